import type { Domain } from "../geometry/domain.ts";
import { type NodeSet, totalCount } from "../nodes/node-set.ts";
import { NeighbourFinder } from "./neighbour-finder.ts";
import { type Stencils, stencilAt } from "./stencils.ts";

/** By dimension: among so many nearest neighbours of a chosen node there is no other. That leaves about one node in 2^d. */
const KEPT_CLEAR = [2, 5, 14];

/** Per node, ghosts included: 1 on an evenly thinned subset of the interior nodes. Stencils list the nearest first. */
export function thinInterior(nodes: NodeSet, stencils: Stencils): Uint8Array {
  const chosen = new Uint8Array(totalCount(nodes));
  const barred = new Uint8Array(chosen.length);
  for (let node = nodes.wallCount; node < nodes.count; node++) {
    if (barred[node]) continue;
    const near = stencilAt(stencils, node).subarray(1, 1 + KEPT_CLEAR[nodes.dimension - 1]);
    if (near.some((other) => chosen[other])) continue;
    chosen[node] = 1;
    for (const other of near) barred[other] = 1;
  }
  return chosen;
}

/** For each wall and interior node, the nearest `size` of the `chosen` nodes in sight. */
export function stencilsAmong(
  domain: Domain,
  nodes: NodeSet,
  chosen: Uint8Array,
  size: number,
  blind: boolean,
): Stencils {
  const finder = new NeighbourFinder(
    domain,
    nodes,
    blind,
    chosen.map((isChosen) => 1 - isChosen),
  );
  const offsets = new Int32Array(nodes.count + 1);
  const indices = new Int32Array(nodes.count * size);
  for (let node = 0; node < nodes.count; node++) {
    const master = node < nodes.wallCount ? nodes.wall.masters[node] : -1;
    // The finder always puts the centre first.
    const skipped = 1 - chosen[node];
    const found = new Int32Array(size + skipped);
    const members = found.subarray(
      skipped,
      finder.aroundNode(master < 0 ? node : master, { size: found.length }, found),
    );
    indices.set(members, offsets[node]);
    offsets[node + 1] = offsets[node] + members.length;
  }
  return { offsets, indices: indices.subarray(0, offsets[nodes.count]) };
}
