import { pointAt } from "../core/base/points.ts";
import { functionOf } from "../core/formula/index.ts";
import type { Snapshot } from "../core/run/results.ts";
import type { Figure, Series } from "./figures.ts";
import type { Variant } from "./papers.ts";
import { type Runs, unwrap } from "./runs.ts";

/**
 * `error` is the relative 2-norm over the interior nodes, and `steps` counts those of a linear solver that converged.
 * `converged` and `lowered` (some stencil could not carry the degree) are 1 or 0. `k` is that of the kernel r^(2k - 1).
 * `largestRank` and `denseOffDiagonal` are of the blocks of a hierarchical LU.
 */
type Reading = "error" | "steps" | "converged" | "lowered" | "stencil" | "k" | "largestRank" | "denseOffDiagonal";

export interface SolverMeasure {
  type: "solver";
  reading: Reading;
  /** The result is divided by the same reading of this run. */
  over?: Variant;
}

export type SolverRecipe = { type: "solver" } & (
  | { shows: "mosaic" }
  | { shows: "residuals"; curves: (Variant & { label: string })[] }
  /** Each point is a run, at `x`. */
  | {
      shows: "readings";
      xLabel: string;
      yLabel: string;
      logX?: boolean;
      logY?: boolean;
      curves: { label: string; reading: Reading; points: (Variant & { x: number })[] }[];
    }
);

/** A solver that does not converge is a result here, and any other failure is not. */
async function attempt(variant: Variant, runs: Runs): Promise<Snapshot> {
  const snapshot = await runs.snapshot(variant);
  const { failure, solver } = snapshot;
  if (failure && !solver) unwrap({ failure });
  return snapshot;
}

function interiorError({ cloud, quantities }: Snapshot, formula: string): number {
  if (!cloud || !quantities) return Number.NaN;
  const exact = functionOf(formula, ["x", "y", "z"], new Map()).value;
  let [missed, whole] = [0, 0];
  for (let node = cloud.wallCount; node < cloud.count; node++) {
    const value = exact(pointAt(cloud.coordinates, cloud.dimension, node));
    missed += (quantities[0].values[node] - value) ** 2;
    whole += value ** 2;
  }
  return Math.sqrt(missed / whole);
}

async function read(reading: Reading, variant: Variant, runs: Runs): Promise<number> {
  const setup = runs.setupOf(variant);
  if (reading === "stencil") return Number(setup.method.stencil);
  if (reading === "k") return (Number(setup.method.power) + 1) / 2;
  if (reading === "largestRank" || reading === "denseOffDiagonal") {
    const { tiles } = unwrap(await runs.session.mosaic(setup));
    if (reading === "largestRank") return tiles.reduce((most, { rank = 0 }) => Math.max(most, rank), 0);
    return tiles.filter(({ row, column, rank }) => row !== column && rank === undefined).length;
  }
  const snapshot = await attempt(variant, runs);
  switch (reading) {
    case "error":
      return interiorError(snapshot, setup.problem.exact?.[setup.problem.fields[0]] ?? "");
    case "steps":
      return snapshot.report?.solver?.steps ?? Number.NaN;
    case "converged":
      return Number(!snapshot.failure);
    case "lowered":
      return Number(snapshot.warnings.some(({ message }) => message.includes("rank-deficient")));
  }
}

export async function measureSolver(measure: Variant & SolverMeasure, runs: Runs): Promise<number> {
  const { reading, over } = measure;
  return (await read(reading, measure, runs)) / (over ? await read(reading, over, runs) : 1);
}

export async function drawSolver(recipe: Variant & SolverRecipe & { title: string }, runs: Runs): Promise<Figure> {
  const { title } = recipe;
  if (recipe.shows === "mosaic")
    return { title, kind: "mosaic", mosaic: unwrap(await runs.session.mosaic(runs.setupOf(recipe))) };
  const series: Series[] = [];
  if (recipe.shows === "residuals") {
    for (const curve of recipe.curves) {
      const { checked = [] } = (await attempt(curve, runs)).solver?.history ?? {};
      series.push({
        label: curve.label,
        x: checked.map(({ step }) => step),
        y: checked.map(({ residual }) => residual),
        style: "line",
      });
    }
    return { title, kind: "lines", xLabel: "step", yLabel: "true residual", logY: true, series };
  }
  for (const { label, reading, points } of recipe.curves) {
    const y: number[] = [];
    for (const point of points) y.push(await read(reading, point, runs));
    series.push({ label, x: points.map(({ x }) => x), y, style: "both" });
  }
  const { xLabel, yLabel, logX, logY } = recipe;
  return { title, kind: "lines", xLabel, yLabel, logX, logY, series };
}
