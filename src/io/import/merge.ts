import { formatNumber, InputError } from "../../core/base/diagnostic.ts";
import { boundsOf, extentOf } from "../../core/base/points.ts";
import { PointTree } from "../../core/geometry/point-tree.ts";
import { countWere, type ImportJob, placesOf } from "./job.ts";

export type Points = readonly number[][];

export interface Merged {
  points: number[][];
  /** For each given point, its number among `points`. */
  numbers: number[];
}

/** Points this much nearer to each other than to any others are one point. */
const COINCIDENT = 1e-3;

export function mergeEqual(given: Points, keyOf = (point: number[]): string => point.join()): Merged {
  const known = new Map<string, number>();
  const points: number[][] = [];
  const numbers = given.map((point) => {
    const key = keyOf(point);
    if (!known.has(key)) known.set(key, points.push(point) - 1);
    return known.get(key) as number;
  });
  return { points, numbers };
}

/** The tolerance is a share of the local spacing, so that a finely graded patch is not mistaken for one point. */
export function mergeNear(given: Points, share = COINCIDENT): Merged {
  const dimension = given[0].length;
  const bounds = boundsOf(given.flat(), dimension);
  const extent = extentOf(bounds) || 1;
  if (extent > 1e100) throw new InputError(`The points are too far apart to compute with: ${formatNumber(extent)}.`);
  // The tree cannot hold many points at one place.
  const distinct = mergeEqual(given, (point) =>
    point.map((x, axis) => Math.round((1e11 * (x - bounds.min[axis])) / extent)).join(),
  );
  const coordinates = Float64Array.from(distinct.points.flat());
  const tree = PointTree.of(coordinates, dimension);
  const meanSpacing = extent / distinct.points.length ** (1 / dimension);
  const numbers = new Int32Array(distinct.points.length).fill(-1);
  const points: number[][] = [];
  distinct.points.forEach((point, i) => {
    if (numbers[i] >= 0) return;
    numbers[i] = points.push(point) - 1;
    const near = tree.sortedWithin(coordinates, i, share * meanSpacing);
    if (near === 1) return;
    // More than a handful of near points is a fine patch, so the search need not reach beyond them.
    const most = Math.min(near, 16);
    const reach = most < near ? Math.sqrt(tree.foundSquared[most]) : Math.sqrt(tree.foundSquared[near - 1]) / share;
    const count = tree.sortedWithin(coordinates, i, reach);
    const isGapAfter = (k: number): boolean =>
      k + 1 >= count || tree.foundSquared[k] <= share ** 2 * tree.foundSquared[k + 1];
    let last = most - 1;
    while (last > 0 && !isGapAfter(last)) last--;
    for (const twin of tree.found.subarray(0, last + 1)) if (numbers[twin] < 0) numbers[twin] = numbers[i];
  });
  return { points, numbers: distinct.numbers.map((number) => numbers[number]) };
}

/** As `mergeNear`, with a note of how many and where. */
export function mergeNodes(given: Points, job: ImportJob): Merged {
  const merged = mergeNear(given);
  const copies = new Int32Array(merged.points.length);
  for (const number of merged.numbers) copies[number]++;
  const places = merged.points.filter((_, i) => copies[i] > 1);
  const count = given.length - merged.points.length;
  if (count > 0) job.note(`${countWere(count, "coincident point")} merged, at ${placesOf(places)}.`);
  return merged;
}

/** Leaves out the axes along which nothing varies, the last first. */
export function dropFlatAxes(points: Points, job: ImportJob): number[][] {
  const bounds = boundsOf(points.flat(), points[0].length);
  const all = [...points[0].keys()];
  const axes = all.filter((axis) => bounds.max[axis] - bounds.min[axis] > 1e-9 * extentOf(bounds));
  if (axes.length === 0 || axes.length === all.length) return [...points];
  const flat = all.filter((axis) => !axes.includes(axis));
  const spell = (list: number[]): string => list.map((axis) => "xyz"[axis]).join(" and ");
  if (axes.some((axis, i) => axis !== i)) {
    job.note(`All points have the same ${spell(flat)}, so ${spell(axes)} became ${spell([...axes.keys()])}.`);
  } else if (flat.some((axis) => bounds.min[axis] !== 0)) {
    job.note(`All points have the same ${spell(flat)}, which was left out.`);
  }
  return points.map((point) => axes.map((axis) => point[axis]));
}
