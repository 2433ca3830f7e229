import { boundsOf, type Dimension, extentOf, squaredDistance } from "../base/points.ts";
import type { Domain } from "../geometry/domain.ts";
import type { WallNodes } from "../geometry/wall.ts";

/** Where nodes stand in a logically rectangular grid. Places count half steps, so a cell's midpoint has two odd ones. */
export interface MappedGrid {
  /** Along s and along t. */
  cells: number[];
  /** Two per wall and interior node. */
  places: Int32Array;
  /** By place, row by row: a node, or -1. */
  nodes: Int32Array;
}

/** Nodes are numbered wall nodes first, then interior nodes, then ghosts. */
export interface NodeSet {
  dimension: Dimension;
  /** Interleaved: x0, y0, x1, y1, ... Ghosts included. */
  coordinates: Float64Array;
  /** The wanted spacing at each node, ghosts included. */
  spacing: Float64Array;
  /** Per node, ghosts included: the shape whose region holds it, or -1. */
  regions: Int32Array;
  wall: WallNodes;
  wallCount: number;
  /** Wall and interior nodes. */
  count: number;
  /** For ghost g, which is node count + g, the wall node that it stands behind. */
  ghostOwners: Int32Array;
  grid?: MappedGrid;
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

/**
 * The nearest among the first `count` nodes. Wall nodes count by their lookouts, which tells two sides apart.
 * A scan: for single points only.
 */
export function nearestNode(nodes: NodeSet, point: ArrayLike<number>, count: number): number {
  let nearest = 0;
  let best = Number.POSITIVE_INFINITY;
  for (let node = 0; node < count; node++) {
    const squared = squaredDistance(
      node < nodes.wallCount ? nodes.wall.lookouts : nodes.coordinates,
      node,
      point,
      0,
      nodes.dimension,
    );
    if (squared < best) [nearest, best] = [node, squared];
  }
  return nearest;
}

/** Eight hexadecimal digits (FNV-1a) that change when any wall or interior node moves or is renumbered. */
export function fingerprintOf(nodes: NodeSet): string {
  const { dimension } = nodes;
  const coordinates = nodes.coordinates.subarray(0, nodes.count * dimension);
  const extent = extentOf(boundsOf(coordinates, dimension));
  let hash = 0x811c9dc5;
  const mix = (word: number): void => {
    for (let shift = 0; shift < 32; shift += 8) hash = Math.imul(hash ^ ((word >>> shift) & 255), 0x01000193);
  };
  mix(new Uint32Array(Float32Array.of(extent).buffer)[0]);
  // Rounded far above round-off, at an odd offset that round coordinates do not sit on.
  for (let i = 0; i < coordinates.length; i++) mix(Math.floor((coordinates[i] / extent) * 2 ** 22 + 0.3779));
  return (hash >>> 0).toString(16).padStart(8, "0");
}

/** The region of any point of the domain. One on a wall takes that of the nearest wall node. */
export function regionOf(domain: Domain, nodes: NodeSet, point: ArrayLike<number>): number {
  const margin = 1e-3 * nodes.spacing[nearestNode(nodes, point, nodes.count)];
  const isInner = domain.contains(point) && domain.distance(point, margin) >= margin;
  return isInner ? domain.regionAt(point) : nodes.regions[nearestNode(nodes, point, nodes.wallCount)];
}
