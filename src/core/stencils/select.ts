import { withRoom } from "../base/arrays.ts";
import { entryOf } from "../base/choice.ts";
import { countOf, InputError } from "../base/diagnostic.ts";
import { type RuleContext, type RuleOptions, STENCIL_RULES } from "./rules.ts";
import type { Stencils } from "./stencils.ts";

/**
 * One stencil for each wall and interior node, starting with that node; a copy on a far seam has its master's. It is
 * short only where too few nodes are in sight. Wall nodes flagged in `interiorOnly` take no other wall node.
 */
export function selectStencils(context: RuleContext, options: RuleOptions, interiorOnly?: Uint8Array): Stencils {
  const { count, wallCount, wall } = context.nodes;
  const { rule = STENCIL_RULES[0].id, stencil: size = 0, radius } = options;
  const select = entryOf(STENCIL_RULES, rule).selector(context, options);
  const bulk = rule === "nearest" && radius === undefined ? context.finder.inBulk(size) : undefined;
  const offsets = new Int32Array(count + 1);
  // No stencil is longer than those found in bulk, so these can move up in place.
  let indices: Int32Array = bulk?.indices ?? new Int32Array(count * size);
  for (let node = 0; node < count; node++) {
    const centre = node < wallCount && wall.masters[node] >= 0 ? wall.masters[node] : node;
    const isInteriorOnly = centre < wallCount && interiorOnly?.[centre] === 1;
    if (bulk && bulk.reaches[node] >= 0 && !isInteriorOnly) {
      if (offsets[node] < node * size) indices.copyWithin(offsets[node], node * size, (node + 1) * size);
      offsets[node + 1] = offsets[node] + size;
      continue;
    }
    const members = select(centre, isInteriorOnly);
    offsets[node + 1] = offsets[node] + members.length;
    indices = withRoom(indices, offsets[node + 1]);
    indices.set(members, offsets[node]);
  }
  return { offsets, indices: indices.subarray(0, offsets[count]) };
}

export function tooFewNodes(stencil: number, count: number): InputError {
  return new InputError(`A stencil of ${stencil} needs as many nodes, but there are only ${countOf(count, "node")}.`, {
    path: ["nodes"],
    hint: "Use more nodes, or a smaller stencil and a lower degree.",
  });
}
