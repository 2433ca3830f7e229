import type { Bounds } from "../../base/points.ts";
import type { Domain } from "../domain.ts";

/** One point of a quadrature rule. */
export interface Sample {
  point: readonly number[];
  weight: number;
  /** The material that it counts for: a region's shape, or -1. */
  region: number;
  /** For a point on or very near a wall: a place just inside, on its own side. */
  lookout?: readonly number[];
}

/** A slit or an interface has one for each side. */
export interface WallSample extends Sample {
  part: number;
  /** Out of its own side. */
  normal: readonly number[];
}

export interface Resolution {
  /** Gauss points along each axis of a cell. */
  order: number;
  /** The longest side that a cell near a point may have. */
  sizeAt(point: readonly number[]): number;
}

/** Rules that follow the true walls of one domain. */
export interface Quadrature {
  /** `cells` tile the bounding box. */
  inside(cells: readonly Bounds[]): Sample[];
  walls(parts: ReadonlySet<number>): WallSample[];
}

/** A periodic domain is integrated over one cell. */
export function withoutRepeats(domain: Domain): Domain {
  return domain.cell ?? domain;
}

/** P_0(x) to P_degree(x). */
export function legendre(x: number, degree: number): number[] {
  const values = [1, x];
  for (let n = 1; n < degree; n++) values.push(((2 * n + 1) * x * values[n] - n * values[n - 1]) / (n + 1));
  return values;
}

type Abscissa = readonly [share: number, weight: number];

const gaussRules = new Map<number, Abscissa[]>();

/** The Gauss-Legendre rule on [0, 1]. */
export function gauss(count: number): readonly Abscissa[] {
  const abscissa = (index: number): Abscissa => {
    let x = -Math.cos((Math.PI * (index + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let step = 0; step < 8; step++) {
      const values = legendre(x, count);
      slope = (count * (x * values[count] - values[count - 1])) / (x * x - 1);
      x -= values[count] / slope;
    }
    return [(x + 1) / 2, 1 / ((1 - x * x) * slope * slope)];
  };
  const rule = gaussRules.get(count) ?? Array.from({ length: count }, (_, index) => abscissa(index));
  gaussRules.set(count, rule);
  return rule;
}

export function middleOf({ min, max }: Bounds): number[] {
  return min.map((low, axis) => (low + max[axis]) / 2);
}

export function longestAxis({ min, max }: Bounds): number {
  const sides = max.map((high, axis) => high - min[axis]);
  return sides.indexOf(Math.max(...sides));
}

/** The tensor rule of a box that lies in one material. */
export function boxSamples({ min, max }: Bounds, order: number, region: number): Sample[] {
  return min.reduce<Sample[]>(
    (samples, low, axis) =>
      samples.flatMap(({ point, weight }) =>
        gauss(order).map(([share, own]) => ({
          point: [...point, low + share * (max[axis] - low)],
          weight: weight * own * (max[axis] - low),
          region,
        })),
      ),
    [{ point: [], weight: 1, region }],
  );
}
