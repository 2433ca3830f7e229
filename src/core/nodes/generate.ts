import { concatenate } from "../base/arrays.ts";
import { entryOf } from "../base/choice.ts";
import { type Diagnostic, formatNumber, InputError } from "../base/diagnostic.ts";
import { dimensionRoot, integerPower } from "../base/portable-math.ts";
import { type Domain, requireNodeCount } from "../geometry/domain.ts";
import { packWall } from "../geometry/wall.ts";
import { adoptPoints } from "./adopt.ts";
import { applyEdits } from "./edits.ts";
import type { FillRequest, Generator, Spacing } from "./generator.ts";
import { GENERATORS, generatorsFor } from "./generators.ts";
import { gridWall } from "./lattices.ts";
import { localityOrder } from "./locality.ts";
import { lookoutOf, type NodeSet } from "./node-set.ts";
import type { NodeOptions } from "./options.ts";
import { refinedSpacing } from "./refinement.ts";
import { relaxInterior } from "./relax.ts";
import { sampleSpacing, scaledSpacing } from "./spacing.ts";

/** A wanted count is met within this share, or as nearly as a few tries allow. */
const COUNT_TOLERANCE = 0.02;
const COUNT_TRIES = 4;

/** Nodes before relaxation and edits. */
interface Draft {
  request: FillRequest;
  /** The spacing that was asked for, where the request holds a measured one. */
  asked?: Spacing;
  interior: Float64Array;
  warnings: Diagnostic[];
}

function countOfDraft({ request, interior }: Draft): number {
  return (request.wall.coordinates.length + interior.length) / request.domain.outline.dimension;
}

function draftNodes(
  domain: Domain,
  spacing: Spacing,
  generator: Generator,
  options: NodeOptions,
  parameters: FillRequest["parameters"],
): Draft {
  const whole = generator.whole?.({ domain, spacing, options, parameters });
  if (whole) return { ...adoptPoints(domain, whole, options), asked: spacing };
  const alongWall = options.wallSpacing ? scaledSpacing(spacing, options.wallSpacing) : spacing;
  const wall = packWall(
    options.fit === "none"
      ? { nodes: [], links: [], warnings: [] }
      : options.fit === "grid"
        ? gridWall({ domain, spacing, options })
        : domain.placeWallNodes(alongWall.at),
  );
  const request = { domain, wall, spacing, options };
  return { request, interior: generator.fill(request), warnings: [] };
}

function finish({ request, interior: drafted, warnings }: Draft): NodeSet {
  const { domain, spacing } = request;
  const { dimension, bounds, parts } = domain.outline;
  const relaxed = relaxInterior(request, drafted);
  const edited = applyEdits(
    request,
    request.options.numbering === "sequence" ? relaxed : localityOrder(relaxed, bounds),
  );
  const wall = { ...request.wall, warnings: [...request.wall.warnings, ...warnings, ...edited.warnings] };
  const coordinates = concatenate([wall.coordinates, edited.interior]);
  const count = coordinates.length / dimension;
  requireNodeCount(count);
  const nodes: NodeSet = {
    dimension,
    coordinates,
    spacing: new Float64Array(count).fill(spacing.constant ?? 0),
    regions: new Int32Array(count).fill(-1),
    wall,
    wallCount: wall.coordinates.length / dimension,
    count,
    ghostOwners: new Int32Array(0),
  };
  if (spacing.constant === undefined)
    for (let i = 0; i < count; i++) nodes.spacing[i] = spacing.at(lookoutOf(nodes, i));
  // A region that covers the whole domain has no interface.
  if (parts.some((part) => part.role === "interface") || domain.regionAt(lookoutOf(nodes, count - 1)) >= 0) {
    for (let i = 0; i < count; i++) nodes.regions[i] = domain.regionAt(lookoutOf(nodes, i));
  }
  return nodes;
}

function generatorOf({ outline, surface }: Domain, options: NodeOptions): Generator {
  const generator = entryOf(GENERATORS, options.type);
  const fitting = generatorsFor(surface ? "surface" : outline.dimension);
  if (fitting.includes(generator)) return generator;
  throw new InputError(
    `The generator "${generator.label}" does not serve a ${surface?.type ?? `${outline.dimension}-D domain`}.`,
    {
      path: ["nodes", "type"],
      hint: `Choose one of: ${fitting.map(({ id }) => id).join(", ")}.`,
    },
  );
}

/** The dimension of the domain itself, which for a surface is not that of its points. */
export function ownDimension({ outline, surface }: Domain): number {
  return surface ? 2 : outline.dimension;
}

/** About how many nodes a spacing gives inside, and how many more along the wall. */
function expectedCounts(domain: Domain, spacing: Spacing, density: number): { inner: number; rim: number } {
  const dimension = ownDimension(domain);
  const samples = sampleSpacing(domain, spacing);
  const meanOfInverse = (power: number): number =>
    samples.reduce((sum, step) => sum + 1 / integerPower(step, power), 0) / samples.length;
  // A wall node has only half its cell inside the domain.
  return {
    inner: density * domain.measure * meanOfInverse(dimension),
    rim: 0.5 * domain.boundaryMeasure * meanOfInverse(dimension - 1),
  };
}

export interface GeneratedNodes {
  nodes: NodeSet;
  /** The spacing that they were placed with, after any rescaling. */
  spacing: Spacing;
}

/** Wall and interior nodes. With `count`, the spacing gives only the pattern and is rescaled to reach that count. */
export function generateNodes(
  domain: Domain,
  pattern: Spacing,
  options: NodeOptions,
  count?: number,
  parameters?: FillRequest["parameters"],
): GeneratedNodes {
  const generator = generatorOf(domain, options);
  const dimension = ownDimension(domain);
  const draftAt = (spacing: Spacing): Draft => draftNodes(domain, spacing, generator, options, parameters);
  const done = (draft: Draft): GeneratedNodes => {
    const nodes = finish(draft);
    const grid = generator.gridOf?.({ ...draft.request, spacing: draft.asked ?? pattern, parameters }, nodes);
    return { nodes: grid ? { ...nodes, grid } : nodes, spacing: draft.request.spacing };
  };
  const refined = (spacing: Spacing): Spacing => refinedSpacing(spacing, options, domain.outline.dimension);
  if (generator.id === "given") return done(draftAt(pattern));
  const { inner, rim: plainRim } = expectedCounts(domain, pattern, generator.density(dimension, options));
  const rim = plainRim * (options.wallSpacing ? 2 / integerPower(options.wallSpacing, dimension - 1) - 1 : 1);
  requireNodeCount(count ?? inner + rim);
  if (count === undefined) return done(draftAt(refined(pattern)));
  if (!(count >= 3)) {
    throw new InputError(`The node count must be at least 3, but it is ${formatNumber(count)}.`, {
      path: ["nodes", "count"],
    });
  }

  let factor = dimensionRoot(inner / count, dimension);
  for (let step = 0; step < 40; step++) factor = dimensionRoot((inner + rim * factor) / count, dimension);
  let best = { factor, draft: draftAt(scaledSpacing(pattern, factor)) };
  const missOf = (draft: Draft): number => Math.abs(countOfDraft(draft) - count);
  for (let tries = 1, last = best.draft; tries < COUNT_TRIES && missOf(best.draft) > COUNT_TOLERANCE * count; tries++) {
    factor *= dimensionRoot(countOfDraft(last) / count, dimension);
    last = draftAt(scaledSpacing(pattern, factor));
    if (missOf(last) < missOf(best.draft)) best = { factor, draft: last };
  }
  const base = scaledSpacing(pattern, best.factor);
  return done(refined(base) === base ? best.draft : draftAt(refined(base)));
}
