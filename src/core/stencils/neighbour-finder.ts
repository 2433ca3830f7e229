import { extentOf, squaredDistance } from "../base/points.ts";
import { dimensionRoot } from "../base/portable-math.ts";
import type { Domain } from "../geometry/domain.ts";
import { PointTree } from "../geometry/point-tree.ts";
import { GHOST_ROOM } from "../nodes/ghosts.ts";
import { lookoutOf, type NodeSet, totalCount } from "../nodes/node-set.ts";

/** The search for visible nodes gives up after this many candidates per stencil place. */
const PATIENCE = 60;
/** In spacings. */
const NARROW_GAP = 0.699;

/** Finds the nearest nodes in line of sight. A ghost is seen where its wall node is. */
export class NeighbourFinder {
  private readonly domain: Domain;
  private readonly nodes: NodeSet;
  private readonly tree: PointTree;
  private readonly extent: number;
  /** Per ghost: whether it lies in the domain, beyond a gap, and the nodes that it crowds. */
  private readonly overlaps: { inside: boolean; rivals: number[] }[];
  /**
   * For a wall node on a narrow gap, those just across it. A stencil that sees both leaves both out: two values that
   * far apart at two places that close would give it huge weights.
   */
  private readonly opposites = new Map<number, number[]>();
  /** The last stencil's radius in spacings: the first guess for the next. */
  private reach = 0;
  /** Where the present search looks from, and the squared distance within which nothing can be hidden. */
  private viewpoint: Float64Array = new Float64Array(0);
  private clearSquared = 0;

  constructor(domain: Domain, nodes: NodeSet) {
    this.domain = domain;
    this.nodes = nodes;
    this.tree = PointTree.of(nodes.coordinates, nodes.dimension);
    this.extent = extentOf(domain.outline.bounds);
    this.overlaps = Array.from(nodes.ghostOwners, (_, index) => {
      const ghost = nodes.count + index;
      const count = this.tree.within(nodes.coordinates, ghost, GHOST_ROOM * nodes.spacing[ghost]);
      const rivals = Array.from(this.tree.found.subarray(0, count)).filter((other) => other !== ghost);
      return { inside: domain.contains(this.placeOf(ghost)), rivals };
    });
    for (let node = 0; node < nodes.wallCount && !domain.convex; node++) {
      const count = this.tree.within(nodes.coordinates, node, NARROW_GAP * nodes.spacing[node]);
      const across = Array.from(this.tree.found.subarray(0, count)).filter(
        (other) =>
          other !== node && other < nodes.wallCount && !domain.sees(lookoutOf(nodes, node), lookoutOf(nodes, other)),
      );
      if (across.length > 0) this.opposites.set(node, across);
    }
  }

  /**
   * Writes up to `size` nodes for node `centre` into `out` from `start`, and returns how many. With `interiorOnly`,
   * no other wall node joins.
   */
  aroundNode(centre: number, size: number, interiorOnly: boolean, out: Int32Array, start: number): number {
    const { coordinates, spacing } = this.nodes;
    return this.search(coordinates, centre, centre, spacing[centre], size, interiorOnly, out, start);
  }

  /** The stencil of any point of the domain. `lookout` is that point, moved inside if it is on the wall. */
  aroundPoint(lookout: Float64Array, spacing: number, size: number): Int32Array {
    const out = new Int32Array(size);
    return out.subarray(0, this.search(lookout, 0, -1, spacing, size, false, out, 0));
  }

  private search(
    points: Float64Array,
    index: number,
    centre: number,
    spacing: number,
    size: number,
    interiorOnly: boolean,
    out: Int32Array,
    start: number,
  ): number {
    const { domain, nodes, tree } = this;
    const everyone = totalCount(nodes);
    let radius = spacing * (1.08 * this.reach || dimensionRoot(size / 2, nodes.dimension));
    for (; ; radius *= 1.25) {
      const candidates = tree.sortedWithin(points, index, radius);
      const exhausted = candidates === everyone || candidates > PATIENCE * size || radius > 4 * (this.extent + spacing);
      if (candidates < size && !exhausted) continue;
      const { found, foundSquared } = tree;
      // A ghost's wall node can lie a little beyond the radius.
      if (!domain.convex) this.lookFrom(centre < 0 ? points : lookoutOf(nodes, centre), radius + spacing);
      let taken = 0;
      let last = 0;
      if (centre >= 0) out[start + taken++] = centre;
      for (let i = 0; i < candidates && taken < size; i++) {
        const other = found[i];
        if (other === centre || (interiorOnly && other < nodes.wallCount)) continue;
        if (!domain.convex && !this.admits(centre, other)) continue;
        out[start + taken++] = other;
        last = foundSquared[i];
      }
      // A tie at the very rim could have lost its other half to the search radius.
      if ((taken === size && last < radius * radius * (1 - 1e-6)) || exhausted) {
        this.reach = taken === size ? Math.sqrt(last) / spacing : 0;
        return taken;
      }
    }
  }

  private placeOf(node: number): Float64Array {
    const { coordinates, dimension } = this.nodes;
    return coordinates.subarray(node * dimension, (node + 1) * dimension);
  }

  private lookFrom(viewpoint: Float64Array, limit: number): void {
    this.viewpoint = viewpoint;
    this.clearSquared = (0.99 * this.domain.clearView(viewpoint, limit)) ** 2;
  }

  private readonly sees = (node: number): boolean => {
    const { nodes, viewpoint } = this;
    const real = node < nodes.count ? node : nodes.ghostOwners[node - nodes.count];
    const places = real < nodes.wallCount ? nodes.wall.lookouts : nodes.coordinates;
    if (squaredDistance(viewpoint, 0, places, real, nodes.dimension) < this.clearSquared) return true;
    return this.domain.sees(viewpoint, lookoutOf(nodes, real));
  };

  private admits(centre: number, other: number): boolean {
    const { nodes, sees } = this;
    if (other < nodes.wallCount) return sees(other) && !this.opposites.get(other)?.some(sees);
    return other < nodes.count ? sees(other) : this.admitsGhost(centre, other);
  }

  private admitsGhost(centre: number, ghost: number): boolean {
    const { nodes, sees } = this;
    const isOwn = (node: number): boolean => node >= nodes.count && nodes.ghostOwners[node - nodes.count] === centre;
    if (isOwn(ghost)) return true;
    if (!sees(ghost)) return false;
    // From the end of a gap both sides are in sight, and a ghost must give way to what it overlaps.
    const { inside, rivals } = this.overlaps[ghost - nodes.count];
    if (inside && this.domain.sees(this.viewpoint, this.placeOf(ghost))) return false;
    return !rivals.some((rival) => (rival < ghost || isOwn(rival)) && sees(rival));
  }
}
