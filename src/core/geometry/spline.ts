import { intervalOf } from "../base/arrays.ts";
import { boundsOf, extentOf } from "../base/points.ts";
import { length2 } from "../base/portable-math.ts";
import { type Curve, type CurvePoint, type Point2, smoothCurve } from "./curves.ts";

/** The second derivatives at the knots of the periodic cubic spline through `values`. */
function curvatures(values: readonly number[], steps: readonly number[]): Float64Array {
  const count = values.length;
  const second = new Float64Array(count);
  // The diagonal is twice the rest of its row, so each Gauss-Seidel sweep gains at least a bit.
  for (let sweep = 0; sweep < 54; sweep++) {
    for (let i = 0; i < count; i++) {
      const before = (i + count - 1) % count;
      const after = (i + 1) % count;
      const bend = (values[after] - values[i]) / steps[i] - (values[i] - values[before]) / steps[before];
      second[i] =
        (6 * bend - steps[before] * second[before] - steps[i] * second[after]) / (2 * (steps[before] + steps[i]));
    }
  }
  return second;
}

/** The closed cubic spline through distinct points, with centripetal knots, which overshoot least. */
export function closedSpline(points: readonly Point2[]): Curve {
  const count = points.length;
  const gaps = points.map(([x, y], i) => {
    const next = points[(i + 1) % count];
    return Math.sqrt(length2(next[0] - x, next[1] - y));
  });
  const total = gaps.reduce((sum, gap) => sum + gap, 0);
  const steps = gaps.map((gap) => gap / total);
  const knots = [0];
  for (const step of steps) knots.push(knots[knots.length - 1] + step);
  knots[count] = 1;

  const values = [0, 1].map((axis) => points.map((point) => point[axis]));
  const second = values.map((axisValues) => curvatures(axisValues, steps));
  const at = (t: number): CurvePoint => {
    const i = intervalOf(knots, t);
    const next = (i + 1) % count;
    const step = steps[i];
    const b = (t - knots[i]) / step;
    const a = 1 - b;
    const position = (axis: number): number =>
      a * values[axis][i] +
      b * values[axis][next] +
      (((a * a * a - a) * second[axis][i] + (b * b * b - b) * second[axis][next]) * step * step) / 6;
    const slope = (axis: number): number =>
      (values[axis][next] - values[axis][i]) / step +
      (((1 - 3 * a * a) * second[axis][i] + (3 * b * b - 1) * second[axis][next]) * step) / 6;
    return [position(0), position(1), slope(0), slope(1)];
  };
  return smoothCurve(at, knots, extentOf(boundsOf(points.flat(), 2)) / 2);
}
