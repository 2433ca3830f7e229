import { type Dimension, squaredDistance } from "../base/points.ts";
import type { WallNodes } from "../geometry/domain.ts";

/** Nodes are numbered wall nodes first, then interior nodes, then ghosts. */
export interface NodeSet {
  dimension: Dimension;
  /** Interleaved: x0, y0, x1, y1, ... Ghosts included. */
  coordinates: Float64Array;
  /** The wanted spacing at each node, ghosts included. */
  spacing: Float64Array;
  wall: WallNodes;
  wallCount: number;
  /** Wall and interior nodes. */
  count: number;
  /** For ghost g, which is node count + g, the wall node that it stands behind. */
  ghostOwners: Int32Array;
}

export function totalCount(nodes: NodeSet): number {
  return nodes.count + nodes.ghostOwners.length;
}

/** Where a node looks from: its own place or, for a wall node and its ghost, just inside the wall. */
export function lookoutOf(nodes: NodeSet, node: number): Float64Array {
  const { dimension, count } = nodes;
  const real = node < count ? node : nodes.ghostOwners[node - count];
  const source = real < nodes.wallCount ? nodes.wall.lookouts : nodes.coordinates;
  return source.subarray(real * dimension, (real + 1) * dimension);
}

/** For each wall node, the number of its ghost, or -1. */
export function ghostsOfWall(nodes: NodeSet): Int32Array {
  const ghosts = new Int32Array(nodes.wallCount).fill(-1);
  nodes.ghostOwners.forEach((owner, ghost) => {
    ghosts[owner] = nodes.count + ghost;
  });
  return ghosts;
}

/** The nearest among the first `count` nodes. A scan: for single points only. */
export function nearestNode(nodes: NodeSet, point: ArrayLike<number>, count: number): number {
  let nearest = 0;
  let best = Number.POSITIVE_INFINITY;
  for (let node = 0; node < count; node++) {
    const squared = squaredDistance(nodes.coordinates, node, point, 0, nodes.dimension);
    if (squared < best) [nearest, best] = [node, squared];
  }
  return nearest;
}

/** Eight hexadecimal digits (FNV-1a) that change when any wall or interior node moves or is renumbered. */
export function fingerprintOf(nodes: NodeSet): string {
  // Single precision, and bytes taken by shifting, so that neither round-off nor byte order matters.
  const words = new Uint32Array(new Float32Array(nodes.coordinates.subarray(0, nodes.count * nodes.dimension)).buffer);
  let hash = 0x811c9dc5;
  for (let i = 0; i < words.length; i++) {
    const word = words[i] === 0x80000000 ? 0 : words[i];
    for (let shift = 0; shift < 32; shift += 8) hash = Math.imul(hash ^ ((word >>> shift) & 255), 0x01000193);
  }
  return (hash >>> 0).toString(16).padStart(8, "0");
}
