import { range } from "d3-array";
import type { Cloud } from "../../core/run/results.ts";
import type { Curve, Stretch } from "./line-data.ts";

/** A field over one stretch, if it has values between the nodes too. */
export function fineCurve(cloud: Cloud | undefined, values: Float64Array, { from, to }: Stretch): Curve | undefined {
  if (cloud?.fine?.count !== values.length) return undefined;
  const { coordinates } = cloud.fine;
  const points = range(values.length)
    .filter((point) => coordinates[point] >= from && coordinates[point] <= to)
    .sort((first, second) => coordinates[first] - coordinates[second]);
  return { xs: points.map((point) => coordinates[point]), ys: points.map((point) => values[point]) };
}
