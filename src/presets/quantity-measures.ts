import { range } from "../core/base/arrays.ts";
import { squaredDistance } from "../core/base/points.ts";
import type { Result } from "./runs.ts";

/** Numbers from the fields and definitions of a run, at its nodes. */
export type QuantityMeasure =
  /** The length of the differences of some pairs, each a quantity and its exact value, over that of the exact values. */
  | { type: "relativeError"; pairs: string[][]; interior?: boolean }
  | { type: "nodalValue"; quantity: string; at: number[] };

export function measureQuantity(measure: QuantityMeasure, { cloud, quantities }: Result): number {
  const { coordinates, dimension, count, wallCount } = cloud;
  const valuesOf = (wanted: string): ArrayLike<number> => quantities?.find(({ name }) => name === wanted)?.values ?? [];
  if (measure.type === "nodalValue") {
    const node = range(0, count).findIndex(
      (other) => squaredDistance(coordinates, other, measure.at, 0, dimension) < 1e-18,
    );
    return valuesOf(measure.quantity)[node] ?? Number.NaN;
  }
  let [misses, sizes] = [0, 0];
  for (const [found, exact] of measure.pairs.map((pair) => pair.map(valuesOf))) {
    for (let node = measure.interior ? wallCount : 0; node < count; node++) {
      misses += (found[node] - exact[node]) ** 2;
      sizes += exact[node] ** 2;
    }
  }
  return Math.sqrt(misses / sizes);
}
