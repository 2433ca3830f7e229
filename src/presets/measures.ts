import { range } from "../core/base/arrays.ts";
import { pointAt, squaredDistance } from "../core/base/points.ts";
import { functionOf } from "../core/formula/index.ts";
import { PointTree } from "../core/geometry/point-tree.ts";
import { fittedOrder } from "../core/run/study.ts";
import { type CardinalMeasure, cardinalMeasured, isCardinalMeasure } from "./cardinal-checks.ts";
import { type EigenMeasure, measureEigen } from "./eigen-checks.ts";
import { type ExpansionMeasure, measureExpansion } from "./expansion-measures.ts";
import { type IterationMeasure, isIterationMeasure, measureIteration } from "./iteration-measures.ts";
import { isMethodMeasure, type MethodMeasure, measureMethod } from "./method-measures.ts";
import type { PaperCheck, Variant } from "./papers.ts";
import { measureQr, type QrMeasure } from "./qr-checks.ts";
import { measureResponse, type ResponseMeasure } from "./response-curves.ts";
import type { Result, Runs } from "./runs.ts";
import { measureSchwarz, type SchwarzMeasure } from "./schwarz-checks.ts";
import { measureSolver, type SolverMeasure } from "./solver-checks.ts";

/** Keeps only the wall nodes, or only those more than so many spacings from the wall. */
interface NodeFilter {
  wall?: boolean;
  clearOfWall?: number;
}

/** A number read from a run. Distances between neighbours are in local spacings. */
export type Measure = Variant &
  (
    | CardinalMeasure
    | IterationMeasure
    | { type: "nodes" | "outside" | "clearance" | "meanError" | "probeDeviation" }
    | ({ type: "neighbours"; statistic: "median" | "least" } & NodeFilter)
    /** Of a formula in x, y and z over the nodes. */
    | { type: "sum" | "largest"; formula: string }
    /** Between two successive nodes of a line; -1 is the last. */
    | { type: "gap" | "probe"; index: number }
    /** The farthest that a node lies from its counterpart in another run. */
    | ({ type: "moved"; from: Variant } & NodeFilter)
    /** Of the mean error against the mean distance between neighbours. */
    | { type: "order"; counts: number[] }
    | QrMeasure
    | SchwarzMeasure
    | SolverMeasure
    | EigenMeasure
    | ResponseMeasure
    | MethodMeasure
    | ExpansionMeasure
  );

function mean(values: ArrayLike<number>): number {
  return Array.from(values).reduce((sum, value) => sum + value, 0) / values.length;
}

/** Not a number for no values, so that a filter which leaves nothing cannot pass a check. */
function extreme(values: readonly number[], pick: (a: number, b: number) => number): number {
  return values.length > 0 ? values.reduce((a, b) => pick(a, b)) : Number.NaN;
}

function nodesOf({ cloud, domain }: Result, { wall, clearOfWall }: NodeFilter): number[] {
  return [...range(0, wall ? cloud.wallCount : cloud.count)].filter((node) => {
    const margin = (clearOfWall ?? 0) * cloud.spacing[node];
    return margin === 0 || domain.distance(pointAt(cloud.coordinates, cloud.dimension, node), margin) >= margin;
  });
}

export function sortedLine({ cloud }: Result): Float64Array {
  return cloud.coordinates.slice(0, cloud.count).sort();
}

/** On a line the nodes keep their order, however far they move. Elsewhere the counterpart is the nearest node. */
function largestMove(to: Result, from: Result, filter: NodeFilter): number {
  const { dimension, coordinates, spacing } = to.cloud;
  if (dimension === 1) {
    const earlier = sortedLine(from);
    return extreme(
      Array.from(sortedLine(to), (x, i) => Math.abs(x - earlier[i])),
      Math.max,
    );
  }
  const tree = PointTree.of(from.cloud.coordinates, dimension);
  const moveOf = (node: number): number =>
    tree.nearest(coordinates, node, 1, spacing[node]) && Math.sqrt(tree.foundSquared[0]);
  return extreme(nodesOf(to, filter).map(moveOf), Math.max);
}

export function probeValue({ report, setup }: Result, index: number): number {
  return report?.probes?.[index][setup.problem.fields[0]] ?? Number.NaN;
}

/** The check's expected probe values, each with the probe's number. */
export function expectedProbes({ quantities }: PaperCheck): { index: number; expected: number }[] {
  return quantities.flatMap(({ measure, expected }) =>
    measure.type === "probe" ? [{ index: measure.index, expected }] : [],
  );
}

function meanError({ errors }: Result): number {
  return errors ? mean(errors.map(Math.abs)) : Number.NaN;
}

export async function convergence(
  runs: Runs,
  variant: Variant,
  counts: readonly number[],
): Promise<{ spacings: number[]; errors: number[]; order: number }> {
  const results: Result[] = [];
  for (const count of counts)
    results.push(await runs.get({ ...variant, set: { ...variant.set, "nodes.count": count } }));
  const spacings = results.map(({ ratios, cloud }) => mean(ratios.map((ratio, node) => ratio * cloud.spacing[node])));
  const errors = results.map(meanError);
  return { spacings, errors, order: fittedOrder(spacings, errors) };
}

export async function measured(measure: Measure, runs: Runs, check: PaperCheck): Promise<number> {
  if (measure.type === "qr") return measureQr(measure, runs.setupOf(measure));
  if (isIterationMeasure(measure)) return measureIteration(measure, runs);
  if (measure.type === "solver") return measureSolver(measure, runs);
  if (measure.type === "eigen") return measureEigen(measure, runs);
  if (measure.type === "schwarz") return measureSchwarz(measure, runs);
  if (measure.type === "response") return measureResponse(measure, runs);
  if (isCardinalMeasure(measure)) return cardinalMeasured(measure, runs);
  if (isMethodMeasure(measure)) return measureMethod(measure, runs);
  if (measure.type === "expansion") return measureExpansion(measure, runs);
  if (measure.type === "order") return (await convergence(runs, measure, measure.counts)).order;
  const result = await runs.get(measure);
  const { cloud, domain, ratios } = result;
  const { coordinates, dimension, count, wallCount } = cloud;
  const interior = [...range(wallCount, count)];
  switch (measure.type) {
    case "nodes":
      return count;
    case "outside":
      return interior.filter((node) => !domain.contains(pointAt(coordinates, dimension, node))).length;
    case "clearance": {
      const walls = [...range(0, wallCount)];
      const clearanceOf = (node: number): number =>
        Math.sqrt(
          extreme(
            walls.map((wall) => squaredDistance(coordinates, node, coordinates, wall, dimension)),
            Math.min,
          ),
        ) / cloud.spacing[node];
      return extreme(interior.map(clearanceOf), Math.min);
    }
    case "neighbours": {
      const sorted = nodesOf(result, measure)
        .map((node) => ratios[node])
        .sort((a, b) => a - b);
      return sorted[measure.statistic === "median" ? sorted.length >> 1 : 0] ?? Number.NaN;
    }
    case "sum":
    case "largest": {
      const { value } = functionOf(measure.formula, ["x", "y", "z"], new Map());
      const values = nodesOf(result, {}).map((node) => value(pointAt(coordinates, dimension, node)));
      return extreme(values, measure.type === "sum" ? (a, b) => a + b : Math.max);
    }
    case "gap": {
      const line = sortedLine(result);
      const index = measure.index < 0 ? count - 1 + measure.index : measure.index;
      return line[index + 1] - line[index];
    }
    case "moved":
      return largestMove(result, await runs.get(measure.from), measure);
    case "probe":
      return probeValue(result, measure.index);
    case "probeDeviation":
      return mean(expectedProbes(check).map(({ index, expected }) => Math.abs(probeValue(result, index) - expected)));
    case "meanError":
      return meanError(result);
  }
}
