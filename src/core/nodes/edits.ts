import { concatenate, range } from "../base/arrays.ts";
import type { Diagnostic } from "../base/diagnostic.ts";
import { boundsOf, gatherPoints, pointAt } from "../base/points.ts";
import { PointTree } from "../geometry/point-tree.ts";
import type { FillRequest } from "./generator.ts";
import { COINCIDENT, pointWarning } from "./given.ts";
import { pointsOf } from "./options.ts";

/** In spacings: how near a removed point must be to its node. Stored points are rounded. */
const REMOVAL_REACH = 0.3;

/** The interior nodes less those removed by hand, then those added by hand. */
export function applyEdits(
  { domain, wall, spacing, options }: FillRequest,
  interior: Float64Array,
): { interior: Float64Array; warnings: Diagnostic[] } {
  const { dimension } = domain.outline;
  const [removed, added] = (["removed", "added"] as const).map((key) => pointsOf(options, key, dimension));
  if (removed.length + added.length === 0) return { interior, warnings: [] };
  const all = concatenate([interior, wall.coordinates]);
  const interiorCount = interior.length / dimension;
  const tree = new PointTree(boundsOf(concatenate([all, added]), dimension));
  for (let node = 0; node < all.length / dimension; node++) tree.insert(all, node);
  const near = (points: Float64Array, index: number, reach: number): Int32Array => {
    const count = tree.sortedWithin(
      points,
      index,
      reach * spacing.at(points.subarray(index * dimension, (index + 1) * dimension)),
    );
    return tree.found.subarray(0, count);
  };
  const isInside = (points: Float64Array, index: number): boolean => domain.contains(pointAt(points, dimension, index));

  const gone = new Set<number>();
  for (const index of range(0, removed.length / dimension).filter((i) => isInside(removed, i))) {
    gone.add(near(removed, index, REMOVAL_REACH).find((node) => node < interiorCount && !gone.has(node)) ?? -1);
  }
  const [outside, merged]: number[][][] = [[], []];
  const kept = range(0, added.length / dimension).filter((index) => {
    const fault = !isInside(added, index)
      ? outside
      : near(added, index, COINCIDENT).some((node) => !gone.has(node))
        ? merged
        : undefined;
    if (fault) fault.push(pointAt(added, dimension, index));
    else tree.insert(added, index);
    return !fault;
  });
  const remaining = range(0, interiorCount).filter((node) => !gone.has(node));
  return {
    interior: concatenate([gatherPoints(interior, dimension, remaining), gatherPoints(added, dimension, kept)]),
    warnings: [
      ...pointWarning(outside, "added by hand lay outside the domain, and stayed out", "added"),
      ...pointWarning(merged, "added by hand coincided with another, and merged with it", "added"),
    ],
  };
}
