import { InputError } from "../core/base/diagnostic.ts";
import { pointAt } from "../core/base/points.ts";
import { finerPoints } from "../core/nodes/layouts.ts";
import { type NodeSet, nearestNode } from "../core/nodes/node-set.ts";
import { triangulate } from "../core/nodes/triangulate.ts";
import { type CardinalTable, cardinalityDefect, cardinalTable } from "../core/run/cardinals.ts";
import { CloudStages } from "../core/run/cloud-stages.ts";
import { localLebesgue } from "../core/run/lebesgue.ts";
import { Pipeline } from "../core/run/pipeline.ts";
import { solved } from "../core/run/run.ts";
import { fittedOrder } from "../core/run/study.ts";
import { parameterValues } from "../core/setup/scope.ts";
import type { LocalSupport } from "../core/solve/local-discretisation.ts";
import { hostRange } from "../core/stencils/hosts.ts";
import type { Figure, Series } from "./figures.ts";
import type { Variant } from "./papers.ts";
import type { Result, Runs } from "./runs.ts";

/** The largest value of the Lebesgue function, or its largest `within` so far of the origin. */
type Peak = Variant & { within?: number };

/** Of cardinal functions, and of the nodal error's length as a share of the solution's. */
export type CardinalMeasure = Variant &
  (
    | { type: "cardinalDefect"; of: "delta" | "unity" | "lebesgue" }
    /** Divided by the peak `over`, if there is one. */
    | ({ type: "lebesguePeak"; over?: Peak } & Peak)
    | { type: "relativeL2" }
    | { type: "relativeL2Order"; counts: number[] }
    /** At how many of the counts the error is below the rival's by `factor`. */
    | { type: "relativeL2Wins"; counts: number[]; rival: Variant; factor: number }
    /** The largest difference from another run on the same nodes. */
    | { type: "solutionGap"; from: Variant }
  );

type Labelled = Variant & { label: string };

export type CardinalRecipe = {
  title: string;
} /** A panel with a point in `at` starts on the cardinal function of the node there. */ & (
  | { type: "cardinals"; panels: (Labelled & { at?: number[] })[]; degrees: number[] }
  | { type: "relativeL2Curves"; curves: Labelled[]; counts: number[] }
);

/** A 2-D node set, and its cardinal functions on a fine mesh. */
export interface CardinalPanel extends CardinalTable {
  label: string;
  points: Float64Array;
  triangles: Uint32Array;
  nodes: Float64Array;
  /** The nodes before this one carry no unknown. */
  firstUnknown: number;
  /** The point whose nearest node is shown at first. */
  at?: number[];
}

export interface CardinalFigure {
  kind: "cardinals";
  frames: { degree: number; stencil: number; panels: CardinalPanel[] }[];
}

interface Sampled {
  support: LocalSupport;
  points: NodeSet;
  table: CardinalTable;
}

const POINTS_PER_NODE = 12;
const sampledByRuns = new WeakMap<Runs, Map<string, Sampled>>();

async function sampled(runs: Runs, variant: Variant): Promise<Sampled> {
  const setup = runs.setupOf(variant);
  const known = sampledByRuns.get(runs) ?? new Map<string, Sampled>();
  sampledByRuns.set(runs, known);
  const key = JSON.stringify(setup);
  if (!known.has(key)) {
    const cloud = new CloudStages();
    const { support, domain } = solved(await new Pipeline(cloud, []).run(setup));
    if ("basis" in support) throw new InputError("These cardinal functions are those of a local method.");
    const { nodes, spacing } = cloud.generated(setup, parameterValues(setup), domain);
    const points = finerPoints(domain, spacing, POINTS_PER_NODE * nodes.count);
    known.set(key, { support, points, table: cardinalTable(support, points) });
  }
  return known.get(key) as Sampled;
}

function largest(values: Float64Array): number {
  return values.length > 0 ? values.reduce((a, b) => Math.max(a, b)) : Number.NaN;
}

async function peakOf(runs: Runs, peak: Peak): Promise<number> {
  const { points, table } = await sampled(runs, peak);
  const { within = Number.POSITIVE_INFINITY } = peak;
  return largest(
    table.lebesgue.filter((_, point) => Math.hypot(...pointAt(points.coordinates, points.dimension, point)) < within),
  );
}

async function defectOf(runs: Runs, measure: Extract<CardinalMeasure, { of: string }>): Promise<number> {
  const { support, table } = await sampled(runs, measure);
  const { nodes } = support;
  if (measure.of === "unity") return table.unityDefect;
  if (measure.of === "lebesgue") return largest(localLebesgue(support, nodes, 0).map((sum) => Math.abs(sum - 1)));
  // The most lopsided stencil, and the most even one.
  return cardinalityDefect(support, [0, nearestNode(nodes, [0, 0, 0], nodes.count)]);
}

function solutionOf({ quantities }: Result): Float64Array {
  return quantities?.[0].values ?? new Float64Array(0);
}

function relativeL2(result: Result): number {
  const { errors } = result;
  if (!errors) return Number.NaN;
  return Math.hypot(...errors) / Math.hypot(...solutionOf(result).map((value, node) => value - errors[node]));
}

async function errorCurve(runs: Runs, variant: Variant, counts: number[]): Promise<{ x: number[]; y: number[] }> {
  const results: Result[] = [];
  for (const count of counts)
    results.push(await runs.get({ ...variant, set: { ...variant.set, "nodes.count": count } }));
  return { x: results.map(({ cloud }) => cloud.spacing[0]), y: results.map(relativeL2) };
}

export function isCardinalMeasure(measure: { type: string }): measure is CardinalMeasure {
  return /^(cardinalDefect|lebesguePeak|relativeL2(Order|Wins)?|solutionGap)$/.test(measure.type);
}

export async function cardinalMeasured(measure: CardinalMeasure, runs: Runs): Promise<number> {
  switch (measure.type) {
    case "cardinalDefect":
      return defectOf(runs, measure);
    case "lebesguePeak":
      return (await peakOf(runs, measure)) / (measure.over ? await peakOf(runs, measure.over) : 1);
    case "relativeL2":
      return relativeL2(await runs.get(measure));
    case "relativeL2Order": {
      const { x, y } = await errorCurve(runs, measure, measure.counts);
      return fittedOrder(x, y);
    }
    case "relativeL2Wins": {
      const own = await errorCurve(runs, measure, measure.counts);
      const rival = await errorCurve(runs, measure.rival, measure.counts);
      return own.y.filter((error, i) => measure.factor * error <= rival.y[i]).length;
    }
    case "solutionGap": {
      const other = solutionOf(await runs.get(measure.from));
      return largest(solutionOf(await runs.get(measure)).map((value, node) => Math.abs(value - other[node])));
    }
  }
}

export function isCardinalRecipe(recipe: { type: string }): recipe is CardinalRecipe {
  return recipe.type === "cardinals" || recipe.type === "relativeL2Curves";
}

export async function cardinalFigure(recipe: CardinalRecipe, runs: Runs): Promise<Figure> {
  const { title } = recipe;
  if (recipe.type === "relativeL2Curves") {
    const series: Series[] = [];
    for (const curve of recipe.curves)
      series.push({ label: curve.label, ...(await errorCurve(runs, curve, recipe.counts)), style: "both" });
    return { title, kind: "lines", xLabel: "spacing", yLabel: "relative error", logX: true, logY: true, series };
  }
  const frames: CardinalFigure["frames"] = [];
  for (const degree of recipe.degrees) {
    const frame = { degree, stencil: 0, panels: [] as CardinalPanel[] };
    for (const { label, at, preset, set } of recipe.panels) {
      const { support, points, table } = await sampled(runs, { preset, set: { "method.degree": degree, ...set } });
      const { nodes, domain, method } = support;
      const mesh = { points: points.coordinates, triangles: triangulate(domain, points) };
      const [firstUnknown] = hostRange(nodes, method.layout);
      frame.stencil = method.stencil ?? 0;
      frame.panels.push({ label, at, ...table, ...mesh, nodes: nodes.coordinates, firstUnknown });
    }
    frames.push(frame);
  }
  return { title, kind: "cardinals", frames };
}
