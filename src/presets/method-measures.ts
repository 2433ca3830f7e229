import { range } from "../core/base/arrays.ts";
import { InputError } from "../core/base/diagnostic.ts";
import { type MultiIndex, pointAt } from "../core/base/points.ts";
import { functionOf } from "../core/formula/index.ts";
import { fittedOrder } from "../core/run/study.ts";
import { computeWeights } from "../core/weights/compute.ts";
import { KernelOperator } from "../core/weights/kernel-operator.ts";
import { factorial } from "../core/weights/polynomials.ts";
import { kernelOf } from "../core/weights/settings.ts";
import type { Figure, Series } from "./figures.ts";
import type { Variant } from "./papers.ts";
import { measureQuantity, type QuantityMeasure } from "./quantity-measures.ts";
import { REFERENCE_SOLUTIONS } from "./reference-solutions.ts";
import { type Runs, unwrap } from "./runs.ts";

type Measured = Variant & MethodMeasure;

/** Numbers that tell local methods apart. */
export type MethodMeasure =
  /** The weight of the node at `of` in the stencil at `at`, for the sum of these derivatives. */
  | { type: "stencilWeight"; at: number[]; of: number[]; derivatives: MultiIndex[] }
  /** The 2-D Laplacian, `times` over, of the method's kernel at the distance √s / ε, over ε^(2 times) and the kernel. */
  | { type: "kernelLaplacian"; times: number; s: number }
  /** The mean distance of the first field from a reference solution. */
  | { type: "referenceError"; reference: keyof typeof REFERENCE_SOLUTIONS }
  | { type: "nodalRmsError" }
  | QuantityMeasure
  /**
   * For -lap(u) + u = mode, where the mode is an eigenvector of the discrete Laplacian too, the solution is
   * mode / (1 + k²). This is the relative error of that k.
   */
  | { type: "wavenumberError"; mode: string; wavenumber: number }
  /** 1 if the setup is refused as bad input with these words, else 0. */
  | { type: "refusedWith"; words: string }
  /** Over a sweep: the slope of a measure on logarithmic axes, or as an order its negative; its extremes, or its largest ratio to the one before. */
  | {
      type: "overSweep";
      statistic: "slope" | "order" | "least" | "largestStep";
      sweep: string;
      values: number[];
      of: Measured;
    }
  | { type: "measureRatio"; of: Measured; to: Measured };

const TYPES: Readonly<Record<MethodMeasure["type"], true>> = {
  stencilWeight: true,
  kernelLaplacian: true,
  referenceError: true,
  nodalRmsError: true,
  relativeError: true,
  nodalValue: true,
  wavenumberError: true,
  refusedWith: true,
  overSweep: true,
  measureRatio: true,
};

export function isMethodMeasure(measure: { type: string }): measure is MethodMeasure {
  return Object.hasOwn(TYPES, measure.type);
}

async function stencilWeight(measure: Extract<Measured, { type: "stencilWeight" }>, runs: Runs): Promise<number> {
  const setup = runs.setupOf(measure);
  const { dimension } = (await runs.get(measure)).cloud;
  const { coordinates, stencil } = unwrap(await runs.session.inspect(setup, measure.at));
  const { derivatives } = measure;
  const { values } = computeWeights({
    method: setup.method,
    dimension,
    coordinates,
    stencils: { offsets: Int32Array.of(0, stencil.length), indices: range(0, stencil.length) },
    functionals: {
      stencils: Int32Array.of(0),
      perSite: 1,
      derivatives,
      coefficients: new Float64Array(derivatives.length).fill(1),
    },
  });
  const isWanted = (_: number, node: number): boolean =>
    measure.of.every((value, axis) => Math.abs(coordinates[node * dimension + axis] - value) < 1e-9);
  return values.find(isWanted) ?? Number.NaN;
}

function kernelLaplacian(measure: Extract<Measured, { type: "kernelLaplacian" }>, runs: Runs): number {
  const { times, s } = measure;
  const terms = Array.from({ length: times + 1 }, (_, i) => [2 * i, 2 * (times - i)]);
  const operator = new KernelOperator(kernelOf(runs.setupOf(measure).method), [[0, 0], ...terms]);
  const [value, ...parts] = operator.evaluate(Float64Array.of(0.6 * Math.sqrt(s), 0.8 * Math.sqrt(s)), 1);
  return (
    parts.reduce((sum, part, i) => sum + (part * factorial(times)) / (factorial(i) * factorial(times - i)), 0) / value
  );
}

async function meanOver(
  variant: Variant,
  runs: Runs,
  term: (value: number, point: number[]) => number,
): Promise<number> {
  const { cloud, quantities } = await runs.get(variant);
  const values = quantities?.[0].values ?? new Float64Array(0);
  const at = (node: number): number[] => pointAt(cloud.coordinates, cloud.dimension, node);
  return values.reduce((sum, value, node) => sum + term(value, at(node)), 0) / values.length;
}

async function swept(measure: Measured, sweep: string, values: readonly number[], runs: Runs): Promise<number[]> {
  const results: number[] = [];
  for (const value of values)
    results.push(await measureMethod({ ...measure, set: { ...measure.set, [sweep]: value } }, runs));
  return results;
}

export async function measureMethod(measure: Measured, runs: Runs): Promise<number> {
  switch (measure.type) {
    case "stencilWeight":
      return stencilWeight(measure, runs);
    case "kernelLaplacian":
      return kernelLaplacian(measure, runs);
    case "referenceError": {
      const exact = REFERENCE_SOLUTIONS[measure.reference]();
      return meanOver(measure, runs, (value, point) => Math.abs(value - exact(point)));
    }
    case "nodalRmsError": {
      const { report, setup } = await runs.get(measure);
      return report?.error?.[setup.problem.fields[0]].rms ?? Number.NaN;
    }
    case "relativeError":
    case "nodalValue":
      return measureQuantity(measure, await runs.get(measure));
    case "wavenumberError": {
      const mode = functionOf(measure.mode, ["x", "y", "z"], new Map()).value;
      const norm = await meanOver(measure, runs, (_, point) => mode(point) ** 2);
      const response = await meanOver(measure, runs, (value, point) => value * mode(point));
      return Math.abs(Math.sqrt(norm / response - 1) / measure.wavenumber - 1);
    }
    case "refusedWith":
      try {
        await runs.get(measure);
        return 0;
      } catch (error) {
        if (error instanceof InputError) return Number(error.message.includes(measure.words));
        throw error;
      }
    case "overSweep": {
      const results = await swept(measure.of, measure.sweep, measure.values, runs);
      if (measure.statistic === "slope") return fittedOrder(measure.values, results);
      if (measure.statistic === "order") return -fittedOrder(measure.values, results);
      if (measure.statistic === "least") return Math.min(...results);
      return Math.max(...results.slice(1).map((result, i) => result / results[i]));
    }
    case "measureRatio":
      return (await measureMethod(measure.of, runs)) / (await measureMethod(measure.to, runs));
  }
}

/** Measures against a swept setting, one curve each. */
export interface CurvesRecipe {
  type: "methodCurves";
  sweep: string;
  values: number[];
  xLabel: string;
  yLabel: string;
  /** Else both axes are logarithmic. */
  linearY?: boolean;
  curves: { label: string; of: Measured }[];
}

export async function drawCurves(recipe: CurvesRecipe & { title: string }, runs: Runs): Promise<Figure> {
  const { title, sweep, values, xLabel, yLabel } = recipe;
  const series: Series[] = [];
  for (const { label, of } of recipe.curves) {
    series.push({ label, x: values, y: await swept(of, sweep, values, runs), style: "both" });
  }
  return { title, kind: "lines", xLabel, yLabel, logX: true, logY: !recipe.linearY, series };
}
