import { extentOf } from "../base/points.ts";
import { dimensionRoot } from "../base/portable-math.ts";
import type { Domain } from "../geometry/domain.ts";
import { PointTree } from "../geometry/point-tree.ts";
import { lookoutOf, type NodeSet } from "../nodes/node-set.ts";
import { type BulkStencils, keepClearOfWalls, nearestInBulk } from "./bulk.ts";
import { type Candidates, candidatesOf } from "./images.ts";
import { Sight } from "./sight.ts";

/** The search for visible nodes gives up after this many candidates per stencil place. */
const PATIENCE = 60;

export interface Wish {
  /** At least this many nodes, if so many are in sight. */
  size: number;
  /** And all within this many spacings, as far as there is room in the output. */
  radius?: number;
  /** No other wall node. */
  interiorOnly?: boolean;
}

/** Finds the nearest nodes: in line of sight unless `blind`, and round the seams of a periodic cell. */
export class NeighbourFinder {
  private readonly nodes: NodeSet;
  private readonly candidates: Candidates;
  private readonly periods?: number[];
  private readonly domain: Domain;
  private builtTree?: PointTree;
  private readonly sight?: Sight;
  private readonly extent: number;
  /** The last stencil's radius in spacings: the first guess for the next. */
  private reach = 0;
  /** Per wall node: 1 if it belongs to no stencil but its own. */
  private readonly leftOut?: Uint8Array;

  constructor(domain: Domain, nodes: NodeSet, blind = false, leftOut?: Uint8Array) {
    this.leftOut = leftOut;
    this.nodes = nodes;
    this.candidates = candidatesOf(domain, nodes);
    this.periods = domain.outline.periods;
    this.domain = domain;
    this.extent = extentOf(domain.outline.bounds);
    if (domain.convex || blind) return;
    this.sight = new Sight(domain, nodes, (node, radius) => {
      const count = this.tree.within(nodes.coordinates, node, radius);
      return Array.from(
        this.tree.found.subarray(0, count),
        (point) => this.candidates.origins?.[point] ?? point,
      ).filter((other) => other !== node);
    });
  }

  /** Built on first use: in a convex domain, `inBulk` often leaves it nothing to do. */
  private get tree(): PointTree {
    this.builtTree ??= PointTree.of(this.candidates.points, this.nodes.dimension);
    return this.builtTree;
  }

  /** What `aroundNode` gives for a size alone, for all nodes whose stencil no wall or seam has a say in. */
  inBulk(size: number): BulkStencils | undefined {
    const { domain, nodes, sight, leftOut, periods } = this;
    const bulk = nearestInBulk(nodes, size, Boolean(sight ?? periods ?? leftOut));
    if (bulk && (sight || periods)) keepClearOfWalls(domain, nodes, bulk.reaches);
    return bulk;
  }

  /** Writes the stencil of node `centre` to `out`, that node first, and returns its size. */
  aroundNode(centre: number, wish: Wish, out: Int32Array): number {
    return this.search(this.nodes.coordinates, centre, centre, this.nodes.spacing[centre], wish, out);
  }

  /** The stencil of any point inside the domain. */
  aroundPoint(point: Float64Array, spacing: number, size: number): Int32Array {
    const out = new Int32Array(size);
    return out.subarray(0, this.search(point, 0, -1, spacing, { size }, out));
  }

  private search(
    points: Float64Array,
    index: number,
    centre: number,
    spacing: number,
    wish: Wish,
    out: Int32Array,
  ): number {
    const { nodes, tree, sight } = this;
    const { origins } = this.candidates;
    const { size, interiorOnly } = wish;
    // A little over, so that a lattice's nodes at exactly that radius all count.
    const least = 1.000001 * spacing * (wish.radius ?? 0);
    let radius = Math.max(1.01 * least, spacing * (1.08 * this.reach || dimensionRoot(size / 2, nodes.dimension)));
    for (; ; radius *= 1.25) {
      const count = tree.sortedWithin(points, index, radius);
      const exhausted = count === tree.count || count > PATIENCE * size || radius > 4 * (this.extent + spacing);
      if (count < size && !exhausted) continue;
      const { found, foundSquared } = tree;
      // A ghost's wall node can lie a little beyond the radius.
      sight?.lookFrom(centre < 0 ? points : lookoutOf(nodes, centre), radius + spacing);
      let taken = 0;
      let last = 0;
      if (centre >= 0) out[taken++] = centre;
      for (let i = 0; i < count && taken < out.length && (taken < size || foundSquared[i] <= least * least); i++) {
        const other = origins ? origins[found[i]] : found[i];
        if (other === centre || (interiorOnly && other < nodes.wallCount)) continue;
        if (this.leftOut?.[other] === 1) continue;
        if ((origins && !this.isNearestImage(found[i], points, index)) || (sight && !sight.admits(centre, other)))
          continue;
        out[taken++] = other;
        last = foundSquared[i];
      }
      // A tie at the very rim could have lost its other half to the search radius.
      if ((taken >= size && last < radius * radius * (1 - 1e-6)) || exhausted) {
        this.reach = taken >= size ? Math.sqrt(last) / spacing : 0;
        return taken;
      }
    }
  }

  /** Weights place a node at its nearest image, so no other may stand in for it. */
  private isNearestImage(candidate: number, points: Float64Array, index: number): boolean {
    const { dimension } = this.nodes;
    const offsetAlong = (axis: number): number =>
      this.candidates.points[candidate * dimension + axis] - points[index * dimension + axis];
    return (this.periods ?? []).every((period, axis) => period === 0 || Math.abs(offsetAlong(axis)) < 0.499 * period);
  }
}
