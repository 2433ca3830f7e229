import { range } from "../base/arrays.ts";
import { countOf, type Diagnostic, formatPoint, InputError } from "../base/diagnostic.ts";
import { boundsOf, extentOf, gatherPoints, pointAt } from "../base/points.ts";
import { dimensionRoot } from "../base/portable-math.ts";
import { PointTree } from "../geometry/point-tree.ts";
import { type Generator, IGNORED_SEED, RELAXATION } from "./generator.ts";
import { pointsOf } from "./options.ts";

/** Points nearer than this many spacings are one. */
export const COINCIDENT = 1e-3;

/** Each point's spacing: the mean distance to its nearest neighbours, coincident ones left out. */
export function measuredSpacing(points: Float64Array, dimension: number): Float64Array {
  const count = points.length / dimension;
  const tree = PointTree.of(points, dimension);
  const wanted = 2 * dimension + 3;
  let guess = extentOf(boundsOf(points, dimension)) / dimensionRoot(count, dimension) || 1;
  return new Float64Array(count).map((_, node) => {
    const found = Math.min(wanted, tree.nearest(points, node, wanted, guess));
    const distances = Array.from(tree.foundSquared.subarray(0, found), Math.sqrt);
    guess = distances[found - 1] || guess;
    const apart = distances.filter((distance) => distance > COINCIDENT * guess).slice(0, dimension);
    return apart.reduce((sum, distance) => sum + distance, 0) / apart.length || guess;
  });
}

/** Says how many `what`, and where the first is. Nothing if there are none. */
export function pointWarning(places: readonly number[][], what: string, key: string, hint?: string): Diagnostic[] {
  if (places.length === 0) return [];
  const where = `${places.length === 1 ? "at" : "the first at"} ${formatPoint(places[0])}`;
  return [
    { message: `${countOf(places.length, "node")} ${what}, ${where}.`, at: places[0], path: ["nodes", key], hint },
  ];
}

/** The first of each group of coincident points. */
export function mergeCoincident(
  given: Float64Array,
  dimension: number,
): { points: Float64Array; warnings: Diagnostic[] } {
  // Exact repeats go first: a heap of them would hide the spacing.
  const seen = new Set<string>();
  const merged: number[][] = [];
  const keep = (source: Float64Array, isFirst: (node: number) => boolean): Float64Array => {
    const kept = range(0, source.length / dimension).filter(
      (node) => isFirst(node) || !merged.push(pointAt(source, dimension, node)),
    );
    return gatherPoints(source, dimension, kept);
  };
  const distinct = keep(given, (node) => seen.size < seen.add(String(pointAt(given, dimension, node))).size);
  const spacing = measuredSpacing(distinct, dimension);
  const tree = PointTree.of(distinct, dimension);
  const points = keep(distinct, (node) => {
    const count = tree.within(distinct, node, COINCIDENT * spacing[node]);
    return tree.found.subarray(0, count).every((other) => other >= node);
  });
  return { points, warnings: pointWarning(merged, "coincided with another, and merged with it", "points") };
}

export const GIVEN: Generator = {
  id: "given",
  label: "Imported",
  advice: "The nodes of a file, as they are.",
  dimensions: [1, 2, 3],
  surfaces: true,
  settings: [
    {
      kind: "choice",
      key: "wall",
      label: "Wall nodes",
      advice: "Where the nodes that carry the boundary conditions come from.",
      options: [
        { id: "given", label: "From the file", advice: "The points that lie on the boundary." },
        {
          id: "generated",
          label: "Generated",
          advice: "New ones at the points' own spacing. Points near the wall give way.",
        },
      ],
      initial: () => "given",
    },
    IGNORED_SEED,
    ...RELAXATION,
  ],
  density: () => 1,
  fill: () => new Float64Array(0),
  whole: ({ domain, options }) => {
    const points = pointsOf(options, "points", domain.outline.dimension);
    if (points.length > 2 * domain.outline.dimension) return points;
    throw new InputError("There are too few imported nodes.", {
      path: ["nodes", "type"],
      hint: "Drop a table or a mesh on the page, or choose a generator.",
    });
  },
};
