import { concatenate } from "../core/base/arrays.ts";
import { NumericalError } from "../core/base/diagnostic.ts";
import { polePicture } from "../core/run/poles.ts";
import { errorsAt, gridOver, type MethodVariant, type Reading, readFrom, runOf } from "./expansion-measures.ts";
import type { Figure, Series } from "./figures.ts";
import type { Runs } from "./runs.ts";

type Curve = MethodVariant & { label: string };

export type ExpansionRecipe = { type: "expansion"; title: string } & MethodVariant &
  (
    | { draw: "poles" | "centres" }
    /** The size of the error along a line. */
    | { draw: "profile"; grid: number; curves: Curve[] }
    /** A reading against one of the method's settings. A run that fails numerically leaves a gap. */
    | ({
        draw: "sweep";
        key: string;
        values: number[];
        curves: Curve[];
        xLabel: string;
        yLabel: string;
        logX?: boolean;
      } & Reading)
  );

export async function drawExpansion(recipe: ExpansionRecipe, runs: Runs): Promise<Figure> {
  const { title } = recipe;
  const series: Series[] = [];
  if (recipe.draw === "sweep") {
    const { key, values, xLabel, yLabel, logX } = recipe;
    for (const curve of recipe.curves) {
      const y: number[] = [];
      for (const value of values) {
        const run = await runOf(runs, {
          ...recipe,
          ...curve,
          method: { ...recipe.method, ...curve.method, [key]: value },
        }).catch((error: unknown) => {
          if (!(error instanceof NumericalError)) throw error;
        });
        y.push(run ? readFrom(run, recipe) : Number.NaN);
      }
      series.push({ label: curve.label, x: values, y, style: "both" });
    }
    return { title, kind: "lines", xLabel, yLabel, logX, logY: true, series };
  }
  if (recipe.draw === "profile") {
    for (const curve of recipe.curves) {
      const run = await runOf(runs, { ...recipe, ...curve });
      const x = gridOver(run, recipe.grid);
      series.push({ label: curve.label, x: [...x], y: Array.from(errorsAt(run, x), Math.abs), style: "line" });
    }
    return { title, kind: "lines", xLabel: "x", yLabel: "error", logY: true, series };
  }
  const run = await runOf(runs, recipe);
  if (recipe.draw === "poles") return { title, kind: "poles", picture: polePicture(run) };
  const { nodes, domain } = run;
  const centres = run.discretisation.facts.centres ?? nodes.coordinates;
  const outside = centres.filter(
    (_, at) =>
      domain.distance(centres.subarray(at & ~1, (at | 1) + 1), 1e-9) >= 1e-9 &&
      !domain.contains(centres.subarray(at & ~1, (at | 1) + 1)),
  );
  return {
    title,
    kind: "points",
    dimension: 2,
    coordinates: concatenate([outside, nodes.coordinates]),
    marked: outside.length / 2,
  };
}
