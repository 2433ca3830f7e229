import { atPath, InputError } from "../base/diagnostic.ts";
import { dimensionRoot } from "../base/portable-math.ts";
import { checkName, evaluateConstant, expand, namesIn, parseExpression, vocabularyIn } from "../formula/index.ts";
import { buildDomain } from "../geometry/build-domain.ts";
import type { Domain } from "../geometry/domain.ts";
import { withPaintedRegions } from "../geometry/painted-regions.ts";
import { PointTree } from "../geometry/point-tree.ts";
import { type GeneratedNodes, generateNodes, ownDimension } from "../nodes/generate.ts";
import type { Spacing } from "../nodes/generator.ts";
import { addGhosts } from "../nodes/ghosts.ts";
import { fingerprintOf, type NodeSet } from "../nodes/node-set.ts";
import { constantSpacing, formulaSpacing } from "../nodes/spacing.ts";
import { spacingSource } from "../nodes/spacing-sources.ts";
import { triangulate } from "../nodes/triangulate.ts";
import { vocabularyOf } from "../setup/scope.ts";
import type { Setup } from "../setup/setup.ts";
import { NeighbourFinder } from "../stencils/neighbour-finder.ts";
import type { RuleContext } from "../stencils/rules.ts";
import { selectStencils } from "../stencils/select.ts";
import type { Stencils } from "../stencils/stencils.ts";
import type { ParameterValues } from "../system/scope.ts";
import { defaultStencilSize } from "../weights/settings.ts";
import { isWeakStrong } from "../weights/weak-strong.ts";
import { Memo } from "./memo.ts";

const LABEL_KEYS = ["type", "name", "op", "edges", "faces", "periodic", "distances", "image", "relax", "fit", "wall"];

/** A section as text, with the values of the parameters that its formulas use. */
function cacheKey(setup: Setup, section: "domain" | "nodes", parameters: ParameterValues): string {
  const vocabulary =
    section === "nodes"
      ? vocabularyOf(setup, "spacing")
      : vocabularyIn(["x", "y", "z", "t", "theta", "phi"], parameters.keys());
  const used = new Set<string>();
  const visit = (value: unknown, key: string): void => {
    if (LABEL_KEYS.includes(key)) return;
    if (Array.isArray(value)) for (const item of value) visit(item, "");
    else if (typeof value === "object" && value !== null)
      for (const [inner, item] of Object.entries(value)) visit(item, inner);
    if (typeof value !== "string") return;
    try {
      for (const name of namesIn(parseExpression(value, vocabulary))) used.add(name);
    } catch {
      // The stage itself reports a formula that does not parse, with its place. Until then it may mean anything.
      for (const name of parameters.keys()) used.add(name);
    }
  };
  visit(setup[section], section);
  return JSON.stringify([setup[section], [...parameters].filter(([name]) => used.has(name))]);
}

function spacingOf(setup: Setup, parameters: ParameterValues, domain: Domain): Spacing {
  const { spacing = 1 } = setup.nodes;
  if (typeof spacing === "number") return constantSpacing(spacing);
  const vocabulary = vocabularyOf(setup, "spacing");
  const { dimension } = vocabulary;
  for (const name of vocabulary.fields) {
    atPath(["nodes", "distances", name], () => checkName(name, "distance"));
    if (!parameters.has(name)) continue;
    throw new InputError(`"${name}" is the name of a parameter, and also of something in the spacing.`, {
      path: ["parameters", name],
      hint: "Rename one.",
    });
  }
  const formula = atPath(["nodes", "spacing"], () =>
    expand(parseExpression(spacing, vocabulary), { dimension, definitions: new Map() }),
  );
  return formulaSpacing(formula, parameters, (name) => spacingSource(name, setup.nodes, domain));
}

function hasSharedWall({ wall, dimension, spacing }: NodeSet): boolean {
  const tree = PointTree.of(wall.coordinates, dimension);
  return wall.masters.some((_, node) => tree.within(wall.coordinates, node, 1e-6 * spacing[node]) > 1);
}

export function meanSpacingOf(domain: Domain, nodes: NodeSet): number {
  return dimensionRoot(domain.measure / nodes.count, ownDimension(domain));
}

/** The cached stages that do not depend on the method, so that runs with different methods can share them. */
export class CloudStages {
  private readonly domains = new Memo<Domain>();
  private readonly nodeSets = new Memo<GeneratedNodes>();
  private readonly ghostSets = new Memo<NodeSet>();
  private readonly finders = new Memo<NeighbourFinder>();
  private readonly meshes = new Memo<Uint32Array>();
  private readonly fingerprints = new Memo<string>();

  domain(setup: Setup, parameters: ParameterValues): Domain {
    const isPainted = isWeakStrong(setup.method) && setup.domain.shapes.some(({ op }) => op === "region");
    const build = isPainted ? withPaintedRegions : buildDomain;
    return this.domains.get([cacheKey(setup, "domain", parameters), build], () => build(setup.domain, parameters));
  }

  /** Each node's near neighbours, whatever the method. They are not cached. */
  smallStencils(domain: Domain, nodes: NodeSet): Stencils {
    return selectStencils(this.ruleContext(domain, nodes), { stencil: defaultStencilSize(2, nodes.dimension) });
  }

  nodes(setup: Setup, parameters: ParameterValues, domain: Domain): NodeSet {
    return this.generated(setup, parameters, domain).nodes;
  }

  generated(setup: Setup, parameters: ParameterValues, domain: Domain): GeneratedNodes {
    return this.nodeSets.get([domain, cacheKey(setup, "nodes", parameters)], () => {
      const given = setup.nodes.count;
      const count = given === undefined ? given : atPath(["nodes", "count"], () => evaluateConstant(given, parameters));
      return generateNodes(domain, spacingOf(setup, parameters, domain), setup.nodes, count, parameters);
    });
  }

  withGhosts(domain: Domain, nodes: NodeSet, wanted: Uint8Array): NodeSet {
    return this.ghostSets.get([nodes, wanted], () => addGhosts(domain, nodes, wanted));
  }

  ruleContext(domain: Domain, nodes: NodeSet, blind = false): RuleContext {
    if (blind && hasSharedWall(nodes)) {
      throw new InputError("Without line of sight, a stencil would hold both nodes of a slit or an interface.", {
        path: ["method", "sight"],
        hint: "Turn it on.",
      });
    }
    const finder = this.finders.get([nodes, blind], () => new NeighbourFinder(domain, nodes, blind));
    return { finder, nodes, periods: domain.outline.periods, triangles: () => this.triangles(domain, nodes) };
  }

  // Ghosts change neither of the next two, and leave `wall` the same object.

  triangles(domain: Domain, nodes: NodeSet): Uint32Array {
    return this.meshes.get([nodes.wall], () => triangulate(domain, nodes));
  }

  fingerprint(nodes: NodeSet): string {
    return this.fingerprints.get([nodes.wall], () => fingerprintOf(nodes));
  }
}
