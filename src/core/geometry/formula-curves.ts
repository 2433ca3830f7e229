import { atPath, formatNumber, InputError, type SetupPath } from "../base/diagnostic.ts";
import { boundsOf, extentOf } from "../base/points.ts";
import { length2, unitVector } from "../base/portable-math.ts";
import { functionOf } from "../formula/index.ts";
import { type Curve, type CurvePoint, lineCurve, type Point2, smoothCurve } from "./curves.ts";

/** The first samples. Their number is prime, so that a wavy outline is not met at the same phase every time. */
const KNOTS = Array.from({ length: 98 }, (_, i) => i / 97);
/** Ends closer than this share of the curve's size meet. */
const CLOSED = 1e-6;

/** A formula in one variable: its value and its slope. Where the slope is not finite, as at a cusp, it reads 0. */
function sampler(
  text: string,
  variable: string,
  parameters: ReadonlyMap<string, number>,
  path: SetupPath,
): (t: number) => Point2 {
  const { value, slopes } = atPath(path, () => functionOf(text, [variable], parameters));
  return (t) => {
    const [result, slope] = [value([t]), slopes[0]([t])];
    if (Number.isFinite(result)) return [result, Number.isFinite(slope) ? slope : 0];
    throw new InputError(`The formula is not finite at ${variable} = ${formatNumber(t)}.`, {
      path,
      hint: "Look for a division by zero, or the root or logarithm of a negative number.",
    });
  };
}

/** The curve, and a straight edge back to its start unless it ends there. */
function closedBy(at: Curve["at"], path: SetupPath): Curve[] {
  const size = extentOf(
    boundsOf(
      KNOTS.flatMap((t) => at(t).slice(0, 2)),
      2,
    ),
  );
  if (size === 0) throw new InputError("This curve is a single point.", { path, hint: "Let it vary, over a range." });
  const [start, end] = [at(0), at(1)];
  if (length2(end[0] - start[0], end[1] - start[1]) > CLOSED * size) {
    return [smoothCurve(at, KNOTS, size / 2), lineCurve([end[0], end[1]], [start[0], start[1]])];
  }
  return [smoothCurve((t): CurvePoint => (t === 1 ? [start[0], start[1], end[2], end[3]] : at(t)), KNOTS, size / 2)];
}

export function parametricCurves(
  formulas: { x: string; y: string },
  [from, to]: Point2,
  parameters: ReadonlyMap<string, number>,
  path: SetupPath,
): Curve[] {
  const [alongX, alongY] = (["x", "y"] as const).map((key) => sampler(formulas[key], "t", parameters, [...path, key]));
  return closedBy((share) => {
    // Newton's method at a corner may step a little past an end.
    const t = from + Math.max(0, Math.min(1, share)) * (to - from);
    const [[x, dx], [y, dy]] = [alongX(t), alongY(t)];
    return [x, y, dx * (to - from), dy * (to - from)];
  }, path);
}

export function polarCurve(
  text: string,
  [cx, cy]: Point2,
  parameters: ReadonlyMap<string, number>,
  path: SetupPath,
): Curve {
  const radiusAt = sampler(text, "theta", parameters, path);
  const curves = closedBy((turns) => {
    const [radius, slope] = radiusAt(2 * Math.PI * turns);
    if (radius < 0) {
      throw new InputError(`The radius is negative at theta = ${formatNumber(2 * Math.PI * turns)}.`, {
        path,
        hint: "Add a constant.",
      });
    }
    const [cos, sin] = unitVector(turns);
    return [
      cx + radius * cos,
      cy + radius * sin,
      2 * Math.PI * (slope * cos - radius * sin),
      2 * Math.PI * (slope * sin + radius * cos),
    ];
  }, path);
  if (curves.length === 1) return curves[0];
  throw new InputError("The radius differs between theta = 0 and 2 pi, so the curve does not close.", {
    path,
    hint: "Use whole multiples of theta, or a parametric curve.",
  });
}
