import { formatPoint, InputError } from "../../core/base/diagnostic.ts";
import { readSetup } from "../../core/setup/read.ts";
import type { Setup } from "../../core/setup/setup.ts";
import type { ImportJob } from "./job.ts";
import { dropFlatAxes, mergeNear, type Points } from "./merge.ts";

/** Up to so many nodes, one global spline is quick. */
const MOST_GLOBAL = 2000;

/** One value for each point that is left once those that coincide are merged. */
export function mergedValues(points: Points, values: readonly number[], job: ImportJob): number[] {
  const merged: number[] = [];
  mergeNear(dropFlatAxes(points, job)).numbers.forEach((number, row) => {
    merged[number] ??= values[row];
    if (merged[number] === values[row]) return;
    throw new InputError(
      `The point ${formatPoint(points[row])} has two values, ${merged[number]} and ${values[row]}.`,
      {
        hint: "An interpolant takes one. Delete a line, or average them.",
      },
    );
  });
  return merged;
}

/** Turns a setup whose nodes were just imported into the interpolation of their values. */
export function withValues(setup: Setup, values: number[] | undefined, job: ImportJob): Setup {
  if (!values) return setup;
  const { points } = setup.nodes;
  if (points?.length !== values.length || points[0].length > 2 || /^(add|subtract|region)$/.test(job.given.op ?? "")) {
    throw new InputError("Values are interpolated in 1-D or 2-D, on the table's own points as the nodes.", {
      hint: "Take the nodes with an outline round them, at least 5 on a line or 9 in the plane; or name no values.",
    });
  }
  const isGlobal = values.length <= MOST_GLOBAL;
  job.note(
    `The values are interpolated by ${isGlobal ? "one cubic spline" : "local cubic splines"}, r³ with polynomials.`,
  );
  return readSetup({
    ...setup,
    nodes: { ...setup.nodes, values },
    method: isGlobal ? { type: "kansa", kernel: "phs3", degree: 1 } : { degree: 2 },
    problem: {
      ...setup.problem,
      ...(setup.problem.fields.length > 1 && { fields: ["u"], let: undefined, exact: undefined }),
    },
    analysis: { type: "interpolation" },
    study: undefined,
  });
}
