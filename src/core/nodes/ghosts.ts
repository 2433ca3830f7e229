import { concatenate, pick } from "../base/arrays.ts";
import { boundsOf } from "../base/points.ts";
import type { Domain } from "../geometry/domain.ts";
import { PointTree } from "../geometry/point-tree.ts";
import { lookoutOf, type NodeSet } from "./node-set.ts";

/** In spacings. At 0.7 the solution round the tip of a crack can be wrong by more than its own size. */
const GHOST_OFFSET = 0.5;
/** The room that a ghost needs around itself, in spacings. */
export const GHOST_ROOM = 0.4;

/**
 * Puts a ghost behind each wanted wall node, unless it would crowd something that this node can see. What lies beyond
 * a thin gap is out of sight, so a ghost may overlap the far side; stencils keep the two apart.
 */
export function addGhosts(domain: Domain, nodes: NodeSet, wanted: Uint8Array): NodeSet {
  if (!wanted.includes(1)) return nodes;
  const { dimension, wall, wallCount } = nodes;
  const places = wall.coordinates.map(
    (value, i) => value + GHOST_OFFSET * nodes.spacing[Math.floor(i / dimension)] * wall.normals[i],
  );
  // Interior nodes are covered by the test for lying in the domain, so only the wall and the ghosts are indexed.
  const tree = new PointTree(boundsOf(concatenate([wall.coordinates, places]), dimension));
  for (let node = 0; node < wallCount; node++) tree.insert(wall.coordinates, node);
  const owners: number[] = [];
  const kept: number[] = [];
  for (let node = 0; node < wallCount; node++) {
    if (!wanted[node]) continue;
    const place = places.subarray(node * dimension, (node + 1) * dimension);
    const lookout = lookoutOf(nodes, node);
    if (domain.contains(place) && domain.sees(lookout, place)) continue;
    const count = tree.within(place, 0, GHOST_ROOM * nodes.spacing[node]);
    const isSeen = (other: number): boolean =>
      domain.sees(lookout, lookoutOf(nodes, other < wallCount ? other : owners[other - wallCount]));
    if (tree.found.subarray(0, count).some(isSeen)) continue;
    tree.insert(place);
    owners.push(node);
    kept.push(...place);
  }
  const regions = new Int32Array(nodes.regions.length + owners.length);
  regions.set(nodes.regions);
  regions.set(pick(nodes.regions, owners), nodes.regions.length);
  return {
    ...nodes,
    coordinates: concatenate([nodes.coordinates, Float64Array.from(kept)]),
    spacing: concatenate([nodes.spacing, Float64Array.from(owners, (owner) => nodes.spacing[owner])]),
    regions,
    ghostOwners: Int32Array.from(owners),
  };
}
