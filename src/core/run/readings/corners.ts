import { type Diagnostic, formatPoint } from "../../base/diagnostic.ts";
import { orderOf, pointAt } from "../../base/points.ts";
import { type Expression, fieldTerms } from "../../formula/index.ts";
import { conditionKey } from "../../geometry/domain.ts";
import { isCoupled } from "../../system/solid.ts";
import { isInterpolation } from "../interpolation.ts";
import type { SolvedRun } from "../run.ts";

/** The cosine between the normals of a corner of 100 degrees. Up to a right angle, a change of condition is harmless. */
const OBTUSE = 0.17;

/** That of a corner of 60 degrees. From there on, a solid or a plate is singular where a held side meets a free one. */
const GRIP = -0.5;

/** A wall node on one of `chosen` at which the gradient is infinite: an inward corner, or an obtuse one between two kinds of condition. */
function singularNodeOn({ setup, model, domain, nodes }: SolvedRun, chosen: ReadonlySet<number>): number {
  const { wall, dimension } = nodes;
  const kinds = domain.outline.parts.map((part) => {
    const key = part.role ? undefined : conditionKey(part, setup.problem.boundary);
    return key === undefined ? undefined : String(model.conditions.get(key)?.map(({ order }) => order));
  });
  const isGrip = (held: string, free: string): boolean =>
    model.hidden.length > 0
      ? held.startsWith("0") && !free.startsWith("0")
      : isCoupled(model) && !/[1-9]/.test(held) && !free.includes("0");
  return wall.reentrant.findIndex((isInward, node) => {
    const first = wall.sideOffsets[node];
    const parts = [...wall.sideParts.subarray(first, wall.sideOffsets[node + 1])];
    if (parts.length < 2 || !parts.some((part) => chosen.has(part)) || parts.some((part) => !kinds[part])) return false;
    const [one, other] = [first, first + 1].map((side) => pointAt(wall.sideNormals, dimension, side));
    const cosine = one.reduce((sum, value, axis) => sum + value * other[axis], 0);
    const [own, next] = parts.map((part) => kinds[part] as string);
    const limit = isGrip(own, next) || isGrip(next, own) ? GRIP : OBTUSE;
    return isInward === 1 || (own !== next && cosine > limit);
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
      message: `The integral "${name}" takes derivatives up to the corner ${formatPoint(at)}, where they may be infinite, so it can be off by tens of per cent or more.`,
      hint: "Refine there, or use an integral over the domain, such as that of the source, the stress or the energy.",
      at,
      path: ["integrals", name],
    },
  ];
}
