import { type Diagnostic, formatNumber, formatPoint, toFailure } from "../base/diagnostic.ts";
import { pointAt } from "../base/points.ts";
import { largestMagnitude } from "../linalg/dense-matrix.ts";
import { sureSolver } from "../solve/solvers.ts";
import { shownFields } from "../system/model.ts";
import { difference, fieldValues } from "./measures.ts";
import type { Pipeline } from "./pipeline.ts";
import type { Run } from "./run.ts";

const MOST_NODES = 100_000;
/** Of a field's range. */
const NOTICEABLE_SHARE = 1e-3;
/** Of the largest field: what is left of a constant field's range, or of one that should vanish. */
const NOISE = 1e-9;

/**
 * A small residual can hide a large error: in the level of a good conductor, under a large constant, or along the null
 * space of a singular system. With no exact solution, the default solver's answer shows it.
 */
export async function solverOpinion(run: Run, reference: Pipeline): Promise<Diagnostic[]> {
  const solver = sureSolver(run.setup.solver);
  if (run.failed || run.modes || solver === run.setup.solver) return [];
  if (run.exact.every(Boolean) || run.nodes.count > MOST_NODES) return [];
  const sure = await reference.run({ ...run.setup, solver });
  if (sure.failed) {
    const { message, hint, at } = toFailure(sure.error);
    return [
      {
        message: `The iteration converged, but the automatic solver fails on the same system. ${message}`,
        hint,
        at,
        path: ["solver"],
      },
    ];
  }
  const fields = shownFields(run.model).map((name, field) => ({ name, field, values: fieldValues(sure, field) }));
  const noise = NOISE * Math.max(...fields.map(({ values }) => largestMagnitude(values)));
  for (const { name, field, values } of fields) {
    const gaps = difference(fieldValues(run, field), values);
    const gap = largestMagnitude(gaps);
    const range = values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
    if (gap <= NOTICEABLE_SHARE * range + noise) continue;
    const at = pointAt(
      run.nodes.coordinates,
      run.nodes.dimension,
      gaps.findIndex((value) => Math.abs(value) === gap),
    );
    const message = `The residual met its tolerance, but ${name} differs from the automatic solver's by ${formatNumber(gap)} at ${formatPoint(at)}, in a range of ${formatNumber(range)}.`;
    return [
      { message, hint: "Tighten the tolerance, or choose the automatic solver.", at, path: ["solver", "tolerance"] },
    ];
  }
  return [];
}
