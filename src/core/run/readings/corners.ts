import { type Diagnostic, formatPoint } from "../../base/diagnostic.ts";
import { orderOf, pointAt } from "../../base/points.ts";
import { type Expression, fieldTerms } from "../../formula/index.ts";
import { conditionKey } from "../../geometry/domain.ts";
import { isInterpolation } from "../interpolation.ts";
import type { SolvedRun } from "../run.ts";

/** The cosine between the normals of a corner of 100 degrees. Up to a right angle, a change of condition is harmless. */
const OBTUSE = 0.17;

/** A wall node on one of `chosen` at which the gradient is infinite: an inward corner, or an obtuse one between two kinds of condition. */
function singularNodeOn({ setup, model, domain, nodes }: SolvedRun, chosen: ReadonlySet<number>): number {
  const { wall, dimension } = nodes;
  const kinds = domain.outline.parts.map((part) => {
    const key = part.role ? undefined : conditionKey(part, setup.problem.boundary);
    return key === undefined ? undefined : String(model.conditions.get(key)?.map(({ order }) => order));
  });
  return wall.reentrant.findIndex((isInward, node) => {
    const first = wall.sideOffsets[node];
    const parts = [...wall.sideParts.subarray(first, wall.sideOffsets[node + 1])];
    if (parts.length < 2 || !parts.some((part) => chosen.has(part)) || parts.some((part) => !kinds[part])) return false;
    const [one, other] = [first, first + 1].map((side) => pointAt(wall.sideNormals, dimension, side));
    const cosine = one.reduce((sum, value, axis) => sum + value * other[axis], 0);
    return isInward === 1 || (kinds[parts[0]] !== kinds[parts[1]] && cosine > OBTUSE);
  });
}

/** No interpolant follows an infinite gradient, and much of a flux may pass just there. */
export function reviewWallIntegral(
  run: SolvedRun,
  name: string,
  formula: Expression,
  parts: ReadonlySet<number>,
): Diagnostic[] {
  const hasDerivative = fieldTerms(formula).some(({ derivative }) => orderOf(derivative) > 0);
  if (!hasDerivative || run.model.manufactured || isInterpolation(run.setup)) return [];
  const node = singularNodeOn(run, parts);
  if (node < 0) return [];
  const at = pointAt(run.nodes.coordinates, run.nodes.dimension, node);
  return [
    {
      message: `The integral "${name}" takes derivatives up to the corner ${formatPoint(at)}, where they may be infinite, so it can be off by tens of per cent.`,
      hint: "Refine there, or use an integral over the domain, such as that of the source or the energy.",
      at,
      path: ["integrals", name],
    },
  ];
}
