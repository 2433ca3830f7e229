import type { NodeSet } from "../nodes/node-set.ts";
import type { NeighbourFinder } from "./neighbour-finder.ts";
import type { Stencils } from "./stencils.ts";

/**
 * One stencil for each wall and interior node, starting with that node. It is short only where fewer than `size` nodes
 * are in sight. Wall nodes flagged in `interiorOnly` take no other wall node.
 */
export function selectStencils(
  finder: NeighbourFinder,
  nodes: NodeSet,
  size: number,
  interiorOnly?: Uint8Array,
): Stencils {
  const offsets = new Int32Array(nodes.count + 1);
  const indices = new Int32Array(nodes.count * size);
  for (let node = 0; node < nodes.count; node++) {
    const avoidsWall = interiorOnly !== undefined && node < nodes.wallCount && interiorOnly[node] === 1;
    offsets[node + 1] = offsets[node] + finder.aroundNode(node, size, avoidsWall, indices, offsets[node]);
  }
  return { offsets, indices: indices.subarray(0, offsets[nodes.count]) };
}
