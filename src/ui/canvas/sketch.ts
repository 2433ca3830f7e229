import simplify from "simplify-js";
import { boundsOf, extentOf } from "../../core/base/points.ts";
import type { Shape } from "../../core/geometry/shapes.ts";
import { type DomainPoint, roundTo } from "../../view/scene/viewport.ts";
import { decimalSum } from "../domain/handles.ts";
import type { Operation } from "../domain/shape-edits.ts";
import type { DrawTool } from "./canvas-store.ts";

/** How far a freehand stroke may stray from the polygon of its handles, as a share of its size. */
const STROKE_TOLERANCE = 0.022;

function distance(first: DomainPoint, second: DomainPoint): number {
  return Math.hypot(first[0] - second[0], first[1] - second[1]);
}

/** A hand that closes a loop runs on past its start, and the overlap would make the curve cross itself. */
function withoutOverrun(stroke: DomainPoint[], extent: number): DomainPoint[] {
  const isNearStart = (point: DomainPoint): boolean => distance(point, stroke[0]) < 0.12 * extent;
  const away = stroke.findIndex((point) => distance(point, stroke[0]) > 0.45 * extent);
  const back = stroke.findLastIndex(isNearStart);
  if (away < 0 || back < away) return stroke;
  const returned = stroke.findLastIndex((point, index) => index < back && !isNearStart(point));
  // Passing the start early on, as at the waist of a dumb-bell, is not closing.
  return back > 0.7 * stroke.length ? stroke.slice(0, returned + 1) : stroke;
}

/** A few points through which a smooth closed curve follows the stroke. */
export function strokeHandles(stroke: DomainPoint[]): DomainPoint[] {
  const extent = extentOf(boundsOf(stroke.flat(), 2));
  if (!(extent > 0)) return [];
  const loop = [...withoutOverrun(stroke, extent), stroke[0]].map(([x, y]) => ({ x, y }));
  const step = 10 ** Math.floor(Math.log10(extent / 100));
  const handles: DomainPoint[] = [];
  for (const { x, y } of simplify(loop, STROKE_TOLERANCE * extent, true)) {
    const point: DomainPoint = [roundTo(x, step), roundTo(y, step)];
    // Handles that nearly coincide would put a kink in the curve.
    const neighbours = [...handles.slice(0, 1), ...handles.slice(-1)];
    if (neighbours.every((other) => distance(point, other) > 2 * STROKE_TOLERANCE * extent)) handles.push(point);
  }
  return handles;
}

/** The shape that the points given to a tool describe; undefined while they are too few or enclose nothing. */
export function sketchedShape(tool: DrawTool, points: DomainPoint[], op: Operation, step: number): Shape | undefined {
  if (tool === "polygon") return points.length >= 3 ? { type: "polygon", op, points } : undefined;
  if (tool === "freehand") {
    const handles = strokeHandles(points);
    return handles.length >= 3 ? { type: "spline", op, points: handles } : undefined;
  }
  if (points.length < 2) return undefined;
  const [from, to] = points;
  if (tool === "circle") {
    const radius = roundTo(distance(from, to), step);
    return radius > 0 ? { type: "circle", op, center: from, radius } : undefined;
  }
  if (from[0] === to[0] || from[1] === to[1]) return undefined;
  if (tool === "rectangle") {
    const { min, max } = boundsOf([...from, ...to], 2);
    return { type: "rectangle", op, min: [min[0], min[1]], max: [max[0], max[1]] };
  }
  const radii: DomainPoint = [Math.abs(decimalSum(to[0], -from[0])), Math.abs(decimalSum(to[1], -from[1]))];
  return { type: "ellipse", op, center: from, radii, angle: 0 };
}
