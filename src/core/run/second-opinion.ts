import { type Diagnostic, formatNumber, formatPoint, WorkbenchError } from "../base/diagnostic.ts";
import { pointAt } from "../base/points.ts";
import { shownFields } from "../system/model.ts";
import { methodOf } from "../weights/methods.ts";
import { estimateError } from "./error-map.ts";
import { isInterpolation } from "./interpolation.ts";
import { fieldValues } from "./measures.ts";
import type { Pipeline } from "./pipeline.ts";
import type { Run, SolvedRun } from "./run.ts";

const MOST_NODES = 20_000;
/** Of a field's range. */
const NOTICEABLE_SHARE = 0.05;
/** A field whose range is below this share of its size counts as constant. */
const LEAST_RANGE = 1e-3;

function rangeOf(values: Float64Array): number {
  const [low, high] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  return Math.max(high - low, LEAST_RANGE * Math.max(-low, high));
}

function hintFor({ setup: { method } }: SolvedRun): string {
  const cures = [method.degree === -1 && "append a constant (degree 0)", "use finer nodes"];
  return `See the Error view. Then ${cures.filter(Boolean).join(", ")}, or choose RBF-FD.`;
}

/**
 * Some methods can meet their equations at every node and still be far off: on a weak Robin wall, across unlike
 * materials, or at a loaded corner. With no exact solution, only another method can tell.
 */
export async function secondOpinion(run: Run, reference: Pipeline): Promise<Diagnostic[]> {
  if (run.failed || !methodOf(run.setup.method).needsSecondOpinion) return [];
  const { nodes, exact, setup } = run;
  // Eigenvalues are compared as they are found.
  if (run.modes) return [];
  if (isInterpolation(setup) || exact.every(Boolean) || nodes.count > MOST_NODES) return [];
  const estimate = await estimateError(run, reference).catch((error: unknown) => {
    if (!(error instanceof WorkbenchError)) throw error;
  });
  const ranges = shownFields(run.model).map((_, field) => rangeOf(fieldValues(run, field)));
  // A field that should vanish has no range of its own to be measured by.
  const noise = 1e-9 * Math.max(...ranges);
  const off = estimate?.fields.find(({ max }, field) => max > NOTICEABLE_SHARE * ranges[field] + noise);
  if (!off) return [];
  const worst = off.values.findIndex((value) => Math.abs(value) === off.max);
  const at = pointAt(nodes.coordinates, nodes.dimension, worst);
  const message = `On the same nodes, RBF-FD's ${off.name} differs by ${formatNumber(off.max)} at ${formatPoint(at)}, so at least one of the two is far off.`;
  return [{ message, hint: hintFor(run), at, path: ["method", "type"] }];
}
