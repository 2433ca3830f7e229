import { nearestImage, squaredDistance } from "../base/points.ts";
import type { Domain } from "../geometry/domain.ts";
import { GHOST_ROOM } from "../nodes/ghosts.ts";
import { lookoutOf, type NodeSet } from "../nodes/node-set.ts";

/** In spacings. */
const NARROW_GAP = 0.699;

/** Which nodes a stencil may hold, as seen from its centre. A ghost is seen where its wall node is. */
export class Sight {
  private readonly domain: Domain;
  private readonly nodes: NodeSet;
  /** Per ghost: whether it lies in the domain, beyond a gap, and the nodes that it crowds. */
  private readonly overlaps: { inside: boolean; rivals: number[] }[];
  /**
   * For a wall node on a narrow gap, those just across it. A stencil that sees both leaves both out: two values that
   * far apart at two places that close would give it huge weights.
   */
  private readonly opposites = new Map<number, number[]>();
  /** Where it looks from, and the squared distance within which nothing can be hidden. */
  private viewpoint: Float64Array = new Float64Array(0);
  private clearSquared = 0;

  /** `others` lists the other nodes within a radius of one. */
  constructor(domain: Domain, nodes: NodeSet, others: (node: number, radius: number) => number[]) {
    this.domain = domain;
    this.nodes = nodes;
    this.overlaps = Array.from(nodes.ghostOwners, (_, index) => {
      const ghost = nodes.count + index;
      return { inside: domain.contains(this.placeOf(ghost)), rivals: others(ghost, GHOST_ROOM * nodes.spacing[ghost]) };
    });
    for (let node = 0; node < nodes.wallCount; node++) {
      this.viewpoint = lookoutOf(nodes, node);
      const across = others(node, NARROW_GAP * nodes.spacing[node]).filter(
        (other) => other < nodes.wallCount && !this.sees(other),
      );
      if (across.length > 0) this.opposites.set(node, across);
    }
  }

  /** Nothing farther than `limit` will be asked about. */
  lookFrom(viewpoint: Float64Array, limit: number): void {
    this.viewpoint = viewpoint;
    this.clearSquared = (0.99 * this.domain.clearView(viewpoint, limit)) ** 2;
  }

  admits(centre: number, other: number): boolean {
    const { nodes, sees } = this;
    if (other < nodes.wallCount) return sees(other) && !this.opposites.get(other)?.some(sees);
    return other < nodes.count ? sees(other) : this.admitsGhost(centre, other);
  }

  private placeOf(node: number): Float64Array {
    const { coordinates, dimension } = this.nodes;
    return coordinates.subarray(node * dimension, (node + 1) * dimension);
  }

  private seesPlace(place: Float64Array): boolean {
    const { domain, viewpoint } = this;
    const { periods } = domain.outline;
    const image =
      periods && place.map((value, axis) => viewpoint[axis] + nearestImage(value - viewpoint[axis], periods[axis]));
    return domain.sees(viewpoint, image ?? place);
  }

  private readonly sees = (node: number): boolean => {
    const { nodes, viewpoint } = this;
    const real = node < nodes.count ? node : nodes.ghostOwners[node - nodes.count];
    const places = real < nodes.wallCount ? nodes.wall.lookouts : nodes.coordinates;
    return (
      squaredDistance(viewpoint, 0, places, real, nodes.dimension) < this.clearSquared ||
      this.seesPlace(lookoutOf(nodes, real))
    );
  };

  private admitsGhost(centre: number, ghost: number): boolean {
    const { nodes, sees } = this;
    const isOwn = (node: number): boolean => node >= nodes.count && nodes.ghostOwners[node - nodes.count] === centre;
    if (isOwn(ghost)) return true;
    if (!sees(ghost)) return false;
    // From the end of a gap both sides are in sight, and a ghost must give way to what it overlaps.
    const { inside, rivals } = this.overlaps[ghost - nodes.count];
    if (inside && this.seesPlace(this.placeOf(ghost))) return false;
    return !rivals.some((rival) => (rival < ghost || isOwn(rival)) && sees(rival));
  }
}
