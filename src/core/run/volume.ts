import { InputError } from "../base/diagnostic.ts";
import type { Domain } from "../geometry/domain.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import type { Quantity } from "./measures.ts";
import { Memo } from "./memo.ts";
import type { CutPlane } from "./volume/cut.ts";
import { type Lattice, latticeOf } from "./volume/lattice.ts";
import { outerPieces, type Patch, patchOf } from "./volume/patch.ts";
import type { Sites } from "./volume/resample.ts";
import { type Section, sectionOf } from "./volume/section.ts";
import { Surroundings } from "./volume/surroundings.ts";
import { fitQuadratics, neighbourhoods } from "./volume/taylor.ts";

export type { CutPlane, Lattice, Section };

/** What the page needs to paint any nodal array on a body. */
export interface Volume {
  /** The boundary, in triangles of about the spacing at most. */
  skin: Patch & Sites;
  /** For each quantity of a solved run, the `terms` of its `Taylor`. */
  quadratics: { name: string; terms: Float64Array }[];
}

interface Body {
  domain?: Domain;
  nodes?: NodeSet;
}

function skinOf(surroundings: Surroundings): Patch & Sites {
  const { extent, domain } = surroundings;
  const sizeAt = (point: number[]): number =>
    Math.max(extent / 250, Math.min(extent / 19, 1.3 * surroundings.spacingAt(point)));
  const patch = patchOf(domain.outline, outerPieces(domain.outline), sizeAt);
  const sites = surroundings.sitesAt(patch.points, (site) => {
    const normal = patch.normals.subarray(3 * site, 3 * site + 3);
    // Deeper than a facet stands off its curved surface.
    const inside = Array.from(normal, (value, axis) => patch.points[3 * site + axis] - 2e-3 * extent * value);
    return { part: patch.labels[site], normal, region: surroundings.regionAt(inside) };
  });
  return { ...patch, ...sites };
}

/** Resamples 3-D runs for drawing. No solver uses it. Whatever depends on the nodes alone is made once for them. */
export class Volumes {
  private readonly surroundings = new Memo<Surroundings>();
  private readonly skins = new Memo<Patch & Sites>();
  private readonly neighbours = new Memo<Int32Array>();
  private readonly sections = new Memo<Section>();
  private readonly lattices = new Memo<Lattice>();

  volume(body: Body, quantities: readonly Quantity[]): Volume {
    const around = this.surroundingsOf(body);
    const skin = this.skins.get([around], () => skinOf(around));
    if (quantities.length === 0) return { skin, quadratics: [] };
    const lists = this.neighbours.get([around], () => neighbourhoods(around));
    const fits = fitQuadratics(
      around,
      lists,
      quantities.map(({ values }) => values),
    );
    return { skin, quadratics: quantities.map(({ name }, index) => ({ name, terms: fits[index] })) };
  }

  section(body: Body, plane: CutPlane): Section {
    const around = this.surroundingsOf(body);
    return this.sections.get([around, plane.axis, plane.position, plane.outward], () => sectionOf(around, plane));
  }

  lattice(body: Body): Lattice {
    const around = this.surroundingsOf(body);
    return this.lattices.get([around], () => latticeOf(around));
  }

  private surroundingsOf({ domain, nodes }: Body): Surroundings {
    if (!domain || nodes?.dimension !== 3 || nodes.count === 0)
      throw new InputError("There are no nodes in 3-D to draw from.");
    // Ghosts leave `wall` the same object.
    return this.surroundings.get([domain, nodes.wall], () => new Surroundings(domain, nodes));
  }
}
