import type { Mosaic } from "../core/linalg/hierarchical/hierarchical-lu.ts";
import type { PolePicture } from "../core/run/poles.ts";
import type { FrontLog } from "../core/run/results.ts";
import { type CardinalFigure, type CardinalRecipe, cardinalFigure, isCardinalRecipe } from "./cardinal-checks.ts";
import { drawEigen, type EigenFigure, type EigenRecipe } from "./eigen-checks.ts";
import { drawExpansion, type ExpansionRecipe } from "./expansion-figures.ts";
import { drawHistories, type HistoriesRecipe } from "./iteration-measures.ts";
import { convergence, expectedProbes, probeValue, sortedLine } from "./measures.ts";
import { type CurvesRecipe, drawCurves } from "./method-measures.ts";
import type { PaperCheck, Variant } from "./papers.ts";
import { drawProfile, type ProfileRecipe } from "./profile-figure.ts";
import { qrFigure } from "./qr-checks.ts";
import { drawResponses, type ResponseRecipe } from "./response-curves.ts";
import { type Runs, unwrap } from "./runs.ts";
import { drawSchwarz, type SchwarzFigure, type SchwarzRecipe } from "./schwarz-checks.ts";
import { drawSolver, type SolverRecipe } from "./solver-checks.ts";

export interface Series {
  label: string;
  x: number[];
  y: number[];
  style: "line" | "markers" | "both" | "guide";
}

export type Figure = { title: string } & (
  | { kind: "lines"; xLabel: string; yLabel: string; logX?: boolean; logY?: boolean; series: Series[] }
  /** The first `marked` points are wall nodes. */
  | { kind: "points"; dimension: 2 | 3; coordinates: Float64Array; marked?: number }
  | { kind: "histogram"; xLabel: string; values: Float64Array }
  | { kind: "front"; log: FrontLog }
  | { kind: "mosaic"; mosaic: Mosaic }
  | CardinalFigure
  | EigenFigure
  | SchwarzFigure
  | { kind: "poles"; picture: PolePicture }
);

/** How a check's picture is made from its runs. */
export type FigureRecipe = Variant & { title: string } & (
    | CardinalRecipe
    | EigenRecipe
    | HistoriesRecipe
    | SolverRecipe
    | { type: "front" | "points" | "histogram" | "probes" }
    | { type: "qr" }
    /** The gaps between the nodes of a line, for each value of a setting. */
    | { type: "gaps"; sweep: string; values: number[]; label: string }
    | { type: "convergence" | "orders"; counts: number[]; degrees: number[] }
    | CurvesRecipe
    | ResponseRecipe
    | SchwarzRecipe
    | ProfileRecipe
    | ExpansionRecipe
  );

async function gapsFigure(recipe: Extract<FigureRecipe, { type: "gaps" }>, runs: Runs): Promise<Figure> {
  const series: Series[] = [];
  for (const value of recipe.values) {
    const line = [...sortedLine(await runs.get({ ...recipe, set: { [recipe.sweep]: value } }))];
    const [x, y] = [
      line.slice(1).map((right, i) => (right + line[i]) / 2),
      line.slice(1).map((right, i) => right - line[i]),
    ];
    series.push({ label: `${value.toLocaleString("en-US")} ${recipe.label}`, x, y, style: "line" });
  }
  return { title: recipe.title, kind: "lines", xLabel: "x", yLabel: "gap", series };
}

async function degreeFigure(
  recipe: Extract<FigureRecipe, { counts: number[]; degrees: number[] }>,
  runs: Runs,
): Promise<Figure> {
  const { title, degrees } = recipe;
  const curves = [];
  for (const degree of degrees)
    curves.push(await convergence(runs, { ...recipe, set: { "method.degree": degree } }, recipe.counts));
  if (recipe.type === "convergence") {
    const series = curves.map(({ spacings, errors, order }, i): Series => {
      return { label: `degree ${degrees[i]}, slope ${order.toFixed(1)}`, x: spacings, y: errors, style: "both" };
    });
    return {
      title,
      kind: "lines",
      xLabel: "mean neighbour distance",
      yLabel: "mean error",
      logX: true,
      logY: true,
      series,
    };
  }
  const guides = ["k − 1", "k", "k + 1"].map(
    (label, i): Series => ({ label, x: degrees, y: degrees.map((k) => k + i - 1), style: "guide" }),
  );
  const computed: Series = { label: "computed", x: degrees, y: curves.map(({ order }) => order), style: "both" };
  return { title, kind: "lines", xLabel: "degree k", yLabel: "order", series: [computed, ...guides] };
}

export async function drawFigure(recipe: FigureRecipe, runs: Runs, check: PaperCheck): Promise<Figure> {
  if (recipe.type === "qr") return qrFigure(recipe.title, runs.setupOf(recipe));
  if (recipe.type === "histories") return drawHistories(recipe, runs);
  if (recipe.type === "solver") return drawSolver(recipe, runs);
  if (recipe.type === "eigen") return drawEigen(recipe, runs);
  if (recipe.type === "schwarz") return drawSchwarz(recipe, runs);
  if (recipe.type === "responses") return drawResponses(recipe, runs);
  if (isCardinalRecipe(recipe)) return cardinalFigure(recipe, runs);
  if (recipe.type === "methodCurves") return drawCurves(recipe, runs);
  if (recipe.type === "expansion") return drawExpansion(recipe, runs);
  if (recipe.type === "profile") return drawProfile(recipe, runs);
  if (recipe.type === "gaps") return gapsFigure(recipe, runs);
  if ("degrees" in recipe) return degreeFigure(recipe, runs);
  const { title } = recipe;
  if (recipe.type === "front")
    return { title, kind: "front", log: unwrap(await runs.session.frontLog(runs.setupOf(recipe))) };
  const result = await runs.get(recipe);
  const { dimension, coordinates, count, wallCount } = result.cloud;
  if (recipe.type === "histogram")
    return { title, kind: "histogram", xLabel: "nearest-neighbour distance / spacing", values: result.ratios };
  if (recipe.type === "points") {
    return {
      title,
      kind: "points",
      dimension: dimension === 3 ? 3 : 2,
      coordinates: coordinates.slice(0, count * dimension),
      marked: wallCount,
    };
  }
  const probes = expectedProbes(check).map(({ index, expected }) => {
    const point = result.setup.probes[index];
    const distance = Math.hypot(...point);
    return {
      distance,
      axis: "xyz"[point.findIndex((value) => Math.abs(value) === distance)],
      expected,
      computed: probeValue(result, index),
    };
  });
  const curves = [...new Set(probes.map(({ axis }) => axis))].map((axis): Series => {
    const along = probes.filter((probe) => probe.axis === axis);
    return {
      label: axis ? `computed along ${axis}` : "computed",
      x: along.map(({ distance }) => distance),
      y: along.map(({ computed }) => computed),
      style: "line",
    };
  });
  const table: Series = {
    label: "published",
    x: probes.map(({ distance }) => distance),
    y: probes.map(({ expected }) => expected),
    style: "markers",
  };
  return {
    title,
    kind: "lines",
    xLabel: "distance from the origin",
    yLabel: result.setup.problem.fields[0],
    series: [...curves, table],
  };
}
