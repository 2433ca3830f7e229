import { conditionNumber } from "../core/linalg/condition.ts";
import { largestMagnitude } from "../core/linalg/dense-matrix.ts";
import { CloudStages } from "../core/run/cloud-stages.ts";
import { difference, normsOf, quantitiesAt } from "../core/run/measures.ts";
import { Pipeline } from "../core/run/pipeline.ts";
import { polePicture } from "../core/run/poles.ts";
import { type SolvedRun, solved } from "../core/run/run.ts";
import { changeSetting } from "../core/setup/edit.ts";
import { collocate } from "../core/system/collocate.ts";
import type { Variant } from "./papers.ts";
import type { Runs } from "./runs.ts";

/** A run, with some of its method's settings replaced. */
export type MethodVariant = Variant & { method?: Record<string, string | number> };

/** A number read from a solution anywhere, not only at its nodes. */
export type Reading =
  /** With `from`, the distance from that number. */
  | { read: "value"; at: number[]; from?: number }
  | { read: "error"; at: number[] }
  /** Of the error at those of `grid` points a side, over the bounding box, that lie in the domain or on its wall. */
  | { read: "max" | "rms"; grid: number }
  /** `condition` is that of the matrix that was factorised; `unscaled`, of Kansa's matrix as papers write it. */
  | { read: "poles" | "condition" | "unscaled" };

export type ExpansionMeasure = { type: "expansion" } & MethodVariant &
  Reading & {
    /** Gives the one of these shape parameters at which the reading is least. */
    leastAmong?: number[];
    /** Gives the reading divided by that of another run. */
    over?: MethodVariant;
  };

const pipelines = new WeakMap<Runs, Pipeline>();

export async function runOf(runs: Runs, variant: MethodVariant): Promise<SolvedRun> {
  const setup = Object.entries(variant.method ?? {}).reduce(
    (earlier, [key, value]) => changeSetting(earlier, "method", key, value),
    runs.setupOf(variant),
  );
  const pipeline = pipelines.get(runs) ?? new Pipeline(new CloudStages(), []);
  pipelines.set(runs, pipeline);
  return solved(await pipeline.run(setup));
}

export function gridOver({ domain }: SolvedRun, side: number): Float64Array {
  const { dimension, bounds } = domain.outline;
  const points = Array.from({ length: side ** dimension }, (_, index) =>
    bounds.min.map(
      (low, axis) => low + ((bounds.max[axis] - low) * (Math.floor(index / side ** axis) % side)) / (side - 1),
    ),
  );
  return Float64Array.from(
    points.filter((point) => domain.contains(point) || domain.distance(point, 1e-9) < 1e-9).flat(),
  );
}

/** Of the first field. Not numbers if it has no exact solution. */
export function errorsAt(run: SolvedRun, coordinates: Float64Array): Float64Array {
  const { dimension } = run.nodes;
  const count = coordinates.length / dimension;
  const formula = run.model.exact.get(run.model.fields[0]);
  if (!formula) return new Float64Array(count).fill(Number.NaN);
  const exact = run.scope.evaluate(formula, { count, dimension, coordinates }, new Int32Array(count).fill(-1));
  return difference(quantitiesAt(run, coordinates)[0].values, exact);
}

export function readFrom(run: SolvedRun, reading: Reading): number {
  switch (reading.read) {
    case "value": {
      const [value] = quantitiesAt(run, Float64Array.from(reading.at))[0].values;
      return reading.from === undefined ? value : Math.abs(value - reading.from);
    }
    case "error":
      return largestMagnitude(errorsAt(run, Float64Array.from(reading.at)));
    case "max":
    case "rms":
      return normsOf(errorsAt(run, gridOver(run, reading.grid)))[reading.read];
    case "poles":
      return polePicture(run, undefined, false).poles.length;
    case "condition":
      return run.discretisation.facts.condition ?? Number.NaN;
    case "unscaled": {
      if (!("basis" in run.support)) return Number.NaN;
      const { matrix, scales } = collocate(run.rows, run.support.basis, run.nodes, () => undefined);
      return conditionNumber(
        matrix.values.map((value, at) => value / scales[Math.floor(at / matrix.size)]),
        matrix.size,
      );
    }
  }
}

export async function measureExpansion(measure: ExpansionMeasure, runs: Runs): Promise<number> {
  const readOf = async (variant: MethodVariant): Promise<number> => readFrom(await runOf(runs, variant), measure);
  const { leastAmong, over } = measure;
  if (!leastAmong) return (await readOf(measure)) / (over ? await readOf(over) : 1);
  const readings: number[] = [];
  for (const shape of leastAmong) readings.push(await readOf({ ...measure, method: { ...measure.method, shape } }));
  return leastAmong[readings.indexOf(Math.min(...readings))] ?? Number.NaN;
}
