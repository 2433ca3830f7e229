import { range } from "../base/arrays.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import type { Stencils } from "../stencils/stencils.ts";
import type { Rows } from "../system/rows.ts";

/** For each wall and interior node, the lowest node that stencils and joined rows connect it to. */
export function connectedPieces(nodes: NodeSet, { offsets, indices }: Stencils, rows: Rows): Int32Array {
  const parents = range(0, nodes.count);
  const rootOf = (start: number): number => {
    let node = start;
    while (parents[node] !== node) {
      parents[node] = parents[parents[node]];
      node = parents[node];
    }
    return node;
  };
  const join = (first: number, second: number): void => {
    const a = rootOf(first);
    const b = rootOf(second);
    parents[Math.max(a, b)] = Math.min(a, b);
  };
  for (let node = 0; node < nodes.count; node++) {
    for (let i = offsets[node]; i < offsets[node + 1]; i++) if (indices[i] < nodes.count) join(node, indices[i]);
  }
  rows.extraOwners.forEach((owner, extra) => {
    join(rows.centres[owner], rows.centres[rows.rightSide.length + extra]);
  });
  return parents.map((_, node) => rootOf(node));
}
