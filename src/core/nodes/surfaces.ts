import { range } from "../base/arrays.ts";
import { gatherPoints } from "../base/points.ts";
import { length2, unitVector } from "../base/portable-math.ts";
import { PointTree } from "../geometry/point-tree.ts";
import { projectOnto, type Surface } from "../geometry/surface-domain.ts";
import { advanceFront, frontNodes } from "./advancing-front.ts";
import type { Spacing } from "./generator.ts";
import type { NodeOptions } from "./options.ts";
import { repel } from "./relax.ts";

/** A conformal map of part of the plane onto a surface of size one (Fornberg and Flyer, 2015, section 4). */
interface Chart {
  map(a: number, b: number): number[];
  /** Lengths on the surface over lengths in the plane. */
  stretch(a: number, b: number): number;
  /** How far inside the chart's edge a point lies, in the plane. */
  depth(a: number, b: number): number;
}

/** The upper hemisphere owns the band about the equator, out to this radius in the plane. */
const BAND = 1.05;
/** In spacings: a node nearer than this to one across a seam goes, and those this near a seam are repelled. */
const TOO_NEAR = 0.65;
const REPELLED_BAND = 3;

function hemisphere(sign: number, reach: number): Chart {
  return {
    map: (a, b) => [2 * a, 2 * b, sign * (1 - a * a - b * b)].map((value) => value / (1 + a * a + b * b)),
    stretch: (a, b) => 2 / (1 + a * a + b * b),
    depth: (a, b) => reach - length2(a, b),
  };
}

const TORUS: Chart = {
  map: (a, b) => {
    const [cos, sin] = unitVector(a / 2);
    return [...unitVector(b / 2), sin].map((value) => value / (Math.SQRT2 - cos));
  },
  stretch: (a) => Math.PI / (Math.SQRT2 - unitVector(a / 2)[0]),
  depth: (a, b) => 1 - Math.max(Math.abs(a), Math.abs(b)),
};

/** The advancing front, run in the plane and mapped to the surface, with the seams mended. */
export function surfaceNodes(
  surface: Surface,
  spacing: Spacing,
  { seed = 1, repulsion = 0 }: NodeOptions,
): Float64Array {
  const charts = surface.type === "torus" ? [TORUS] : [hemisphere(1, BAND), hemisphere(-1, 1 / BAND)];
  const mapped: number[] = [];
  const nearSeam: boolean[] = [];
  for (const chart of charts) {
    const placeOf = ([a, b]: Float64Array): Float64Array =>
      Float64Array.from(chart.map(a, b), (value) => surface.scale * value);
    const radiusAt = (point: Float64Array): number =>
      spacing.at(placeOf(point)) / (surface.scale * chart.stretch(point[0], point[1]));
    const half = Math.min(2, Math.max(1.2, BAND + 2 * radiusAt(Float64Array.of(1, 0))));
    frontNodes(advanceFront({ min: [-half, -half], max: [half, half] }, radiusAt, seed), (point, radius) => {
      const depth = chart.depth(point[0], point[1]);
      if (depth <= 0) return false;
      mapped.push(...placeOf(point));
      nearSeam.push(depth < REPELLED_BAND * radius);
      return true;
    });
  }
  const all = Float64Array.from(mapped);
  const tree = PointTree.of(all, 3);
  const dropped = new Set<number>();
  const kept = range(0, nearSeam.length).filter((node) => {
    if (!nearSeam[node]) return true;
    const count = tree.within(all, node, TOO_NEAR * spacing.at(all.subarray(3 * node, 3 * node + 3)));
    if (tree.found.subarray(0, count).some((other) => other < node && !dropped.has(other))) dropped.add(node);
    return !dropped.has(node);
  });
  const points = gatherPoints(all, 3, kept);
  const settle = (_: Float64Array, to: Float64Array): boolean => {
    to.set(projectOnto(surface, to));
    return true;
  };
  repel({
    points,
    dimension: 3,
    movable: range(0, kept.length).filter((i) => nearSeam[kept[i]]),
    spacing,
    sweeps: repulsion,
    settle,
  });
  return points;
}
