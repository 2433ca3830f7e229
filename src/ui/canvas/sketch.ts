import simplify from "simplify-js";
import { boundsOf, extentOf } from "../../core/base/points.ts";
import type { Shape } from "../../core/geometry/shapes.ts";
import { type DomainPoint, roundTo } from "../../view/scene/viewport.ts";
import { decimalSum } from "../domain/handles.ts";
import type { Operation } from "../domain/shape-edits.ts";
import { traceOf } from "../domain/traced-shapes.ts";
import type { DrawTool } from "./canvas-store.ts";
import { footOn, nearest } from "./polylines.ts";

/** How far a freehand stroke may stray from its smooth curve, as a share of its size. */
const STROKE_TOLERANCE = 0.014;
const MOST_HANDLES = 60;

function distance(first: DomainPoint, second: DomainPoint): number {
  return Math.hypot(first[0] - second[0], first[1] - second[1]);
}

/** A hand that closes a loop runs on past its start, and the overlap would make the curve cross itself. */
function withoutOverrun(stroke: DomainPoint[], extent: number): DomainPoint[] {
  const gaps = stroke.map((point) => distance(point, stroke[0]));
  // Passing the start early on, as at the waist of a dumb-bell, is not closing.
  const lateGaps = gaps.slice(Math.floor(0.7 * gaps.length));
  const closest = Math.min(...lateGaps);
  return closest < 0.12 * extent ? stroke.slice(0, gaps.lastIndexOf(closest)) : stroke;
}

/** The point of the stroke that lies furthest from the smooth curve through `handles`, if it is beyond `tolerance`. */
function worstStray(loop: DomainPoint[], handles: DomainPoint[], tolerance: number): DomainPoint | undefined {
  const [curve] = traceOf({ type: "spline", op: "add", points: handles }, new Map()).edges;
  if (!curve) return undefined;
  // Handles that nearly coincide would put a kink in the curve.
  const candidates = loop.filter((point) => handles.every((handle) => distance(point, handle) > 2 * tolerance));
  return nearest(candidates, (point) => -footOn(curve, point).distance, -tolerance);
}

/** A few points through which a smooth closed curve follows the stroke: its main bends, then more where it strays. */
function strokeHandles(stroke: DomainPoint[]): DomainPoint[] {
  const extent = extentOf(boundsOf(stroke.flat(), 2));
  if (!(extent > 0)) return [];
  const open = withoutOverrun(stroke, extent).map(([x, y]) => ({ x, y }));
  const simplified = (share: number): DomainPoint[] =>
    simplify([...open, open[0]], share * extent, true)
      .slice(0, -1)
      .map(({ x, y }) => [x, y]);
  // Each coarser simplification is a subset of the finer ones.
  const loop = simplified(STROKE_TOLERANCE / 4);
  const chosen = new Set(simplified(2 * STROKE_TOLERANCE).map(String));
  const handles = (): DomainPoint[] => loop.filter((point) => chosen.has(String(point)));
  while (chosen.size < MOST_HANDLES) {
    const stray = worstStray(loop, handles(), STROKE_TOLERANCE * extent);
    if (!stray) break;
    chosen.add(String(stray));
  }
  const step = 10 ** Math.floor(Math.log10(extent / 100));
  return handles().map(([x, y]) => [roundTo(x, step), roundTo(y, step)]);
}

/** The shape that the points given to a tool describe; undefined while they are too few or enclose nothing. */
export function sketchedShape(tool: DrawTool, points: DomainPoint[], op: Operation, step: number): Shape | undefined {
  if (tool === "polygon") return points.length >= 3 ? { type: "polygon", op, points } : undefined;
  if (tool === "slit") return points.length >= 2 ? { type: "slit", op: "subtract", points } : undefined;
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
