import { type Diagnostic, formatNumber, formatPoint } from "../base/diagnostic.ts";
import { pointAt } from "../base/points.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import type { Stencils } from "./stencils.ts";

/** A spacing this many times that of the nearest neighbour leaves a stencil with nodes on one side only. */
const STEEPEST = 2.5;

export function reviewGrading(
  { spacing, count, coordinates, dimension }: NodeSet,
  { offsets, indices }: Stencils,
): Diagnostic[] {
  let worst = { node: 0, jump: STEEPEST };
  for (let node = 0; node < count; node++) {
    const jump = offsets[node + 1] - offsets[node] > 1 ? spacing[node] / spacing[indices[offsets[node] + 1]] : 1;
    if (jump > worst.jump) worst = { node, jump };
  }
  if (worst.jump === STEEPEST) return [];
  const at = pointAt(coordinates, dimension, worst.node);
  return [
    {
      message: `The spacing jumps by a factor of ${formatNumber(Number(worst.jump.toPrecision(2)))} at ${formatPoint(at)}, which makes the stencils there lopsided.`,
      hint: "Let it change gradually, or balance the stencils by sector.",
      at,
      path: ["nodes", "spacing"],
    },
  ];
}
