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
  const select = entryOf(STENCIL_RULES, options.rule ?? STENCIL_RULES[0].id).selector(context, options);
  const offsets = new Int32Array(count + 1);
  let indices: Int32Array = new Int32Array(count * (options.stencil ?? 0));
  for (let node = 0; node < count; node++) {
    const centre = node < wallCount && wall.masters[node] >= 0 ? wall.masters[node] : node;
    const members = select(centre, centre < wallCount && interiorOnly?.[centre] === 1);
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
