import { length2, unitVector } from "../base/portable-math.ts";

export type Point2 = readonly [x: number, y: number];

/** A position and its derivative in the curve's parameter. */
export type CurvePoint = readonly [x: number, y: number, dx: number, dy: number];

/** One edge of a shape, for t from 0 to 1. */
export interface Curve {
  at(t: number): CurvePoint;
  /** Ascending from 0 to 1: the chords between them stand in for the curve wherever only topology matters. */
  samples: number[];
}

/** How far a chord may stray from its curve, as a share of the curve's size. */
const FLATNESS = 1e-4;

export function lineCurve([ax, ay]: Point2, [bx, by]: Point2): Curve {
  return {
    at: (t: number): CurvePoint =>
      t === 1 ? [bx, by, bx - ax, by - ay] : [ax + t * (bx - ax), ay + t * (by - ay), bx - ax, by - ay],
    samples: [0, 1],
  };
}

/** Halves the intervals between `knots` until each chord lies within the tolerance for a curve of this size. */
export function smoothCurve(at: Curve["at"], knots: readonly number[], size: number): Curve {
  const samples = [knots[0]];
  const refine = (start: number, a: CurvePoint, end: number, b: CurvePoint, depth: number): void => {
    const middle = (start + end) / 2;
    const m = at(middle);
    const deviation = length2(m[0] - (a[0] + b[0]) / 2, m[1] - (a[1] + b[1]) / 2);
    // The first halving is unconditional: an S-shaped stretch has its midpoint on the chord.
    if (depth === 0 || (depth < 12 && deviation > FLATNESS * size)) {
      refine(start, a, middle, m, depth + 1);
      refine(middle, m, end, b, depth + 1);
    } else samples.push(end);
  };
  for (let i = 1; i < knots.length; i++) refine(knots[i - 1], at(knots[i - 1]), knots[i], at(knots[i]), 0);
  return { at, samples };
}

export function ellipseCurve([cx, cy]: Point2, [a, b]: Point2, degrees: number): Curve {
  const [axisX, axisY] = unitVector(degrees / 360);
  const at = (t: number): CurvePoint => {
    const [cos, sin] = unitVector(t);
    const u = a * cos;
    const v = b * sin;
    const du = -2 * Math.PI * a * sin;
    const dv = 2 * Math.PI * b * cos;
    return [cx + axisX * u - axisY * v, cy + axisY * u + axisX * v, axisX * du - axisY * dv, axisY * du + axisX * dv];
  };
  return smoothCurve(at, [0, 0.25, 0.5, 0.75, 1], Math.max(a, b));
}

export function bezierCurve(a: Point2, [x1, y1, x2, y2]: readonly number[], b: Point2): Curve {
  const at = (t: number): CurvePoint => {
    const s = 1 - t;
    const value = (p: number, q: number, r: number, w: number): number =>
      s * s * (s * p + 3 * t * q) + t * t * (3 * s * r + t * w);
    const slope = (p: number, q: number, r: number, w: number): number =>
      3 * (s * s * (q - p) + 2 * s * t * (r - q) + t * t * (w - r));
    return [value(a[0], x1, x2, b[0]), value(a[1], y1, y2, b[1]), slope(a[0], x1, x2, b[0]), slope(a[1], y1, y2, b[1])];
  };
  const size = Math.max(
    length2(b[0] - a[0], b[1] - a[1]),
    length2(x1 - a[0], y1 - a[1]),
    length2(x2 - a[0], y2 - a[1]),
  );
  return smoothCurve(at, [0, 1], 2 * size);
}
