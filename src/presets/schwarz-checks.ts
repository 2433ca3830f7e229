import { addMultiple } from "../core/linalg/krylov-system.ts";
import { multiply, type SparseMatrix } from "../core/linalg/sparse-matrix.ts";
import { CloudStages } from "../core/run/cloud-stages.ts";
import { Pipeline } from "../core/run/pipeline.ts";
import type { Snapshot } from "../core/run/results.ts";
import { solved } from "../core/run/run.ts";
import { meanSize, type SubdomainMap, subdomainMap } from "../core/run/subdomain-map.ts";
import { buildSchwarz } from "../core/solve/schwarz-solver.ts";
import type { Figure, Series } from "./figures.ts";
import type { Variant } from "./papers.ts";
import { type Runs, unwrap } from "./runs.ts";

/** With `over`, the quantity is divided by that of another run, or of another step. */
export interface SchwarzMeasure {
  type: "schwarz";
  of: "steps" | "size" | "rmsError" | "maxError" | "distanceToDirect" | "iterateError";
  /** For errors; absent means the first. */
  field?: string;
  /** For `iterateError`, which is a max error. */
  step?: number;
  over?: Variant & { step?: number };
}

export type SchwarzRecipe = { type: "schwarz" } & (
  | { draws: "subdomains" }
  | { draws: "iterates"; steps: number }
  | { draws: "steps"; overlaps: number[]; curves: (Variant & { label: string })[] }
);

export interface SchwarzFigure {
  kind: "subdomains";
  map: SubdomainMap;
}

async function converged(variant: Variant, runs: Runs): Promise<Snapshot & { map: SubdomainMap }> {
  const snapshot = await runs.snapshot(variant);
  if (snapshot.failure) unwrap({ failure: snapshot.failure });
  const { cloud, solver } = snapshot;
  if (!cloud || !solver?.decomposition) throw new RangeError("This run has no subdomains.");
  return { ...snapshot, map: subdomainMap(cloud, solver.decomposition) };
}

/** The first iterates from zero, of a problem with one field and an exact solution. */
async function iteratesOf(
  variant: Variant,
  runs: Runs,
  steps: number,
): Promise<{ places: Float64Array; exact: Float64Array; iterates: Float64Array[] }> {
  const setup = runs.setupOf(variant);
  const run = solved(await new Pipeline(new CloudStages(), []).run({ ...setup, solver: { type: "direct" } }));
  const { nodes, rows } = run;
  const matrix = run.discretisation.matrix as SparseMatrix;
  const step = buildSchwarz({ matrix, nodes, rows, options: setup.solver, workers: [] });
  const iterate = new Float64Array(matrix.size);
  const iterates = Array.from({ length: steps }, () => {
    const residual = multiply(matrix, iterate).map((value, row) => rows.rightSide[row] - value);
    addMultiple(iterate, 1, step.apply(residual));
    return iterate.slice(0, nodes.count);
  });
  return { places: nodes.coordinates, exact: run.exact[0] as Float64Array, iterates };
}

async function quantityOf(measure: Variant & SchwarzMeasure, runs: Runs): Promise<number> {
  if (measure.of === "iterateError") {
    const { exact, iterates } = await iteratesOf(measure, runs, measure.step ?? 1);
    return iterates[iterates.length - 1].reduce(
      (most, value, node) => Math.max(most, Math.abs(value - exact[node])),
      0,
    );
  }
  const { solver, report, quantities = [], map } = await converged(measure, runs);
  if (measure.of === "steps") return solver?.history?.steps ?? Number.NaN;
  if (measure.of === "size") return meanSize(map);
  if (measure.of !== "distanceToDirect") {
    return (
      report?.error?.[measure.field ?? quantities[0].name][measure.of === "rmsError" ? "rms" : "max"] ?? Number.NaN
    );
  }
  const direct = await runs.snapshot({ preset: measure.preset, set: { "solver.type": "direct" } });
  const { values } = quantities[0];
  const squares = direct.quantities?.[0].values.reduce((sum, value, node) => sum + (value - values[node]) ** 2, 0);
  return Math.sqrt((squares ?? Number.NaN) / values.length);
}

export async function measureSchwarz(measure: Variant & SchwarzMeasure, runs: Runs): Promise<number> {
  const { over } = measure;
  return (await quantityOf(measure, runs)) / (over ? await quantityOf({ ...measure, ...over }, runs) : 1);
}

export async function drawSchwarz(recipe: Variant & SchwarzRecipe & { title: string }, runs: Runs): Promise<Figure> {
  const { title } = recipe;
  if (recipe.draws === "subdomains") return { title, kind: "subdomains", map: (await converged(recipe, runs)).map };
  if (recipe.draws === "iterates") {
    const { places, exact, iterates } = await iteratesOf(recipe, runs, recipe.steps);
    const order = [...exact.keys()].sort((a, b) => places[a] - places[b]);
    const curve = (label: string, values: Float64Array, style: Series["style"]): Series => {
      return { label, x: order.map((node) => places[node]), y: order.map((node) => values[node]), style };
    };
    const series = iterates.map((values, step) => curve(`step ${step + 1}`, values, "line"));
    return { title, kind: "lines", xLabel: "x", yLabel: "u", series: [...series, curve("exact", exact, "guide")] };
  }
  const series: Series[] = [];
  for (const { label, set } of recipe.curves) {
    const curve: Series = { label, x: [], y: [], style: "both" };
    for (const overlap of recipe.overlaps) {
      const { map, solver } = await converged({ set: { ...set, "solver.overlap": overlap } }, runs);
      curve.x.push(map.ratio);
      curve.y.push(solver?.history?.steps ?? Number.NaN);
    }
    series.push(curve);
  }
  return { title, kind: "lines", xLabel: "overlap ratio ρ", yLabel: "steps", logY: true, series };
}
