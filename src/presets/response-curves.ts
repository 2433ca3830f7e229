import type { Figure, Series } from "./figures.ts";
import type { Variant } from "./papers.ts";
import type { Runs } from "./runs.ts";

/** A field or a `let`, at a probe: the first, unless `index` says otherwise. */
export interface ResponseMeasure {
  type: "response";
  of: string;
  index?: number;
}

export async function measureResponse(measure: Variant & Omit<ResponseMeasure, "type">, runs: Runs): Promise<number> {
  return (await runs.get(measure)).report?.probes?.[measure.index ?? 0][measure.of] ?? Number.NaN;
}

/** Such responses against a swept setting, beside given points. */
export interface ResponseRecipe {
  type: "responses";
  sweep: string;
  xLabel: string;
  yLabel: string;
  curves: (Variant & { label: string; of: string; values: number[]; guide?: boolean })[];
  points: Omit<Series, "style">[];
}

export async function drawResponses(recipe: ResponseRecipe & { title: string }, runs: Runs): Promise<Figure> {
  const { title, sweep, xLabel, yLabel } = recipe;
  const series: Series[] = [];
  for (const curve of recipe.curves) {
    const y: number[] = [];
    for (const value of curve.values)
      y.push(await measureResponse({ ...curve, set: { ...curve.set, [sweep]: value } }, runs));
    series.push({ label: curve.label, x: curve.values, y, style: curve.guide ? "guide" : "line" });
  }
  const points = recipe.points.map((given): Series => ({ ...given, style: "markers" }));
  return { title, kind: "lines", xLabel, yLabel, series: [...series, ...points] };
}
