import { atPath, formatNumber, InputError, type SetupPath } from "../base/diagnostic.ts";
import { boundsOf, extentOf } from "../base/points.ts";
import { length2 } from "../base/portable-math.ts";
import { evaluateConstant } from "../formula/index.ts";
import { bezierCurve, type Curve, ellipseCurve, lineCurve, type Point2 } from "./curves.ts";
import { parametricCurves, polarCurve } from "./formula-curves.ts";
import type { FlatShape, Scalar } from "./shapes.ts";
import { closedSpline } from "./spline.ts";

type Parameters = ReadonlyMap<string, number>;

function polygonCurves(points: readonly Point2[], controls: readonly (number[] | null)[] = []): Curve[] {
  return points.map((point, i) => {
    const next = points[(i + 1) % points.length];
    return controls[i] ? bezierCurve(point, controls[i], next) : lineCurve(point, next);
  });
}

function requireArea(points: readonly Point2[], type: string, path: SetupPath): void {
  if (points.length < 3) {
    throw new InputError(`A ${type} needs at least 3 different points; this one has ${points.length}.`, {
      at: points[0] && [...points[0]],
      path,
      hint: "Add points, or delete the shape.",
    });
  }
  const extent = extentOf(boundsOf(points.flat(), 2));
  const [x0, y0] = points[0];
  const [x1, y1] = points.find(([x, y]) => length2(x - x0, y - y0) >= extent / 2) ?? points[0];
  if (points.every(([x, y]) => Math.abs((x1 - x0) * (y - y0) - (y1 - y0) * (x - x0)) <= 1e-9 * extent * extent)) {
    throw new InputError(`The points of this ${type} lie on one line, so it encloses nothing.`, {
      at: [...points[1]],
      path,
      hint: "Move a point off the line, or delete the shape.",
    });
  }
}

/** The edges of a shape, or the segments of a slit. `path` is the shape's place in the setup, for messages. */
export function shapeCurves(shape: FlatShape, parameters: Parameters, path: SetupPath = []): Curve[] {
  const number = (value: Scalar, ...keys: SetupPath): number =>
    typeof value === "number" ? value : atPath([...path, ...keys], () => evaluateConstant(value, parameters));
  const point = ([x, y]: readonly [Scalar, Scalar], ...keys: SetupPath): Point2 => [
    number(x, ...keys, 0),
    number(y, ...keys, 1),
  ];
  const radius = (value: Scalar, center: Point2, ...keys: SetupPath): number => {
    const size = number(value, ...keys);
    if (size > 0) return size;
    throw new InputError(`A radius must be positive, but this one is ${formatNumber(size)}.`, {
      at: [...center],
      path: [...path, ...keys],
    });
  };

  switch (shape.type) {
    case "polygon": {
      const points = shape.points.map((given, i) => point(given, "points", i));
      const controls = (shape.controls ?? []).flatMap((four): Point2[] =>
        four
          ? [
              [four[0], four[1]],
              [four[2], four[3]],
            ]
          : [],
      );
      requireArea([...points, ...controls], "polygon", path);
      return polygonCurves(points, shape.controls);
    }
    case "rectangle": {
      const { min, max } = boundsOf([...point(shape.min, "min"), ...point(shape.max, "max")], 2);
      const corners: Point2[] = [
        [min[0], min[1]],
        [max[0], min[1]],
        [max[0], max[1]],
        [min[0], max[1]],
      ];
      requireArea(corners, "rectangle", path);
      return polygonCurves(corners);
    }
    case "circle": {
      const center = point(shape.center, "center");
      const size = radius(shape.radius, center, "radius");
      return [ellipseCurve(center, [size, size], 0)];
    }
    case "ellipse": {
      const center = point(shape.center, "center");
      const radii: Point2 = [radius(shape.radii[0], center, "radii", 0), radius(shape.radii[1], center, "radii", 1)];
      return [ellipseCurve(center, radii, number(shape.angle, "angle"))];
    }
    case "spline": {
      const points = shape.points.map((given, i) => point(given, "points", i));
      const distinct = points.filter(([x, y], i) => {
        const next = points[(i + 1) % points.length];
        return x !== next[0] || y !== next[1];
      });
      requireArea(distinct, "smooth outline", path);
      return [closedSpline(distinct)];
    }
    case "parametric":
      return parametricCurves(shape, point(shape.range, "range"), parameters, path);
    case "polar":
      return [polarCurve(shape.radius, point(shape.center, "center"), parameters, [...path, "radius"])];
    case "slit": {
      const points = shape.points.map((given, i) => point(given, "points", i));
      if (points.some(([x, y]) => x !== points[0][0] || y !== points[0][1])) return polygonCurves(points).slice(0, -1);
      throw new InputError("A slit needs at least 2 different points.", { path, hint: "Add a point, or delete it." });
    }
  }
}

/** One polyline (x0, y0, x1, y1, ...) for each edge of a shape; for a slit, its left and its right side. */
export function traceShape(shape: FlatShape, parameters: Parameters): Float64Array[] {
  const edges = shapeCurves(shape, parameters).map((curve) => curve.samples.map((t) => curve.at(t).slice(0, 2)));
  const line = edges.flatMap((edge, i) => edge.slice(i === 0 ? 0 : 1));
  return (shape.type === "slit" ? [line, line.toReversed()] : edges).map((edge) => Float64Array.from(edge.flat()));
}
