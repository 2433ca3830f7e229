import type { Snapshot } from "../core/run/results.ts";
import type { Figure, Series } from "./figures.ts";
import type { Variant } from "./papers.ts";
import type { Runs } from "./runs.ts";

/** `converged` is 1 or 0, and `steps` counts those of a nonlinear iteration that converged. */
export type IterationMeasure = { type: "converged" | "steps" | "nodalMaxError" };

export function isIterationMeasure(measure: { type: string }): measure is IterationMeasure {
  return ["converged", "steps", "nodalMaxError"].includes(measure.type);
}

/** A run that does not converge is a result here, and any other failure is not. */
async function attempt(variant: Variant, runs: Runs): Promise<Snapshot> {
  const snapshot = await runs.snapshot(variant);
  return snapshot.failure?.path?.[0] === "iteration" && snapshot.failure.kind === "numerical"
    ? snapshot
    : runs.get(variant);
}

export async function measureIteration(measure: Variant & IterationMeasure, runs: Runs): Promise<number> {
  const { report } = await attempt(measure, runs);
  if (measure.type === "converged") return Number(report !== undefined);
  return (
    (measure.type === "steps" ? report?.iterations?.length : Object.values(report?.error ?? {})[0]?.max) ?? Number.NaN
  );
}

/** The residual against the step, for several runs. */
export interface HistoriesRecipe {
  type: "histories";
  curves: (Variant & { label: string })[];
}

/** A residual that grows beyond this is cut off, so that the others stay legible. */
const HIGHEST_RESIDUAL = 1e8;

export async function drawHistories(
  { title, curves }: HistoriesRecipe & { title: string },
  runs: Runs,
): Promise<Figure> {
  const series: Series[] = [];
  for (const curve of curves) {
    const { history = [] } = await attempt(curve, runs);
    const y = history.map(({ residual }) => (residual > 0 && residual < HIGHEST_RESIDUAL ? residual : Number.NaN));
    series.push({ label: curve.label, x: y.map((_, step) => step + 1), y, style: y.length > 60 ? "line" : "both" });
  }
  return { title, kind: "lines", xLabel: "step", yLabel: "relative residual", logY: true, series };
}
