import { evaluateConstant } from "../../core/formula/index.ts";
import type { Scalar, Shape } from "../../core/geometry/shapes.ts";
import { type DomainPoint, roundTo } from "../../view/scene/viewport.ts";
import { shiftControls, withVertexAt } from "./bezier-controls.ts";
import { type Vertex, verticesOf } from "./shape-edits.ts";
import { isFlat, type ParameterValues, unlessFaulty } from "./traced-shapes.ts";

/** A point of a shape that can be dragged. */
export interface Handle {
  role: "vertex" | "centre" | "radius" | "angle";
  /** Which vertex, or which of an ellipse's radii. */
  index: number;
  point: DomainPoint;
  /** The formulas that govern it. A drag leaves them as they are. */
  formulas: string[];
}

function formulasIn(scalars: readonly Scalar[]): string[] {
  return scalars.filter((scalar) => typeof scalar === "string");
}

export function evaluatePoint([x, y]: Vertex, parameters: ParameterValues): DomainPoint {
  return [evaluateConstant(x, parameters), evaluateConstant(y, parameters)];
}

function listHandles(shape: Shape, parameters: ParameterValues): Handle[] {
  const placed = (role: Handle["role"], vertex: Vertex, index: number): Handle => {
    return { role, index, point: evaluatePoint(vertex, parameters), formulas: formulasIn(vertex) };
  };
  if (!isFlat(shape)) return [];
  if (!("center" in shape)) return verticesOf(shape).map((vertex, index) => placed("vertex", vertex, index));

  const centre = placed("centre", shape.center, 0);
  if (shape.type === "polar") return [centre];
  const turn = shape.type === "ellipse" ? (evaluateConstant(shape.angle, parameters) * Math.PI) / 180 : 0;
  const onAxis = (role: Handle["role"], index: number, distance: number, scalar: Scalar): Handle => {
    const angle = turn + (index * Math.PI) / 2;
    const [x, y] = centre.point;
    const point: DomainPoint = [x + distance * Math.cos(angle), y + distance * Math.sin(angle)];
    return { role, index, point, formulas: formulasIn([scalar]) };
  };
  const radii = shape.type === "circle" ? [shape.radius] : shape.radii;
  const handles = radii.map((radius, index) => onAxis("radius", index, evaluateConstant(radius, parameters), radius));
  if (shape.type === "ellipse") handles.push(onAxis("angle", 0, -evaluateConstant(radii[0], parameters), shape.angle));
  return [centre, ...handles];
}

export function handlesOf(shape: Shape, parameters: ParameterValues): Handle[] {
  return unlessFaulty(() => listHandles(shape, parameters)) ?? [];
}

/** The sum as one would write it: 0.1 + 0.2 is 0.3. */
export function decimalSum(first: number, second: number): number {
  const size = Math.max(Math.abs(first), Math.abs(second));
  return size === 0 ? 0 : roundTo(first + second, 10 ** (Math.floor(Math.log10(size)) - 12));
}

function unlessFormula(scalar: Scalar, value: number): Scalar {
  return typeof scalar === "string" ? scalar : value;
}

function movePoint([x, y]: Vertex, to: DomainPoint): Vertex {
  return [unlessFormula(x, to[0]), unlessFormula(y, to[1])];
}

/** A side stops short of the opposite one, so that "bottom" stays below "top". */
function moveCorner(
  rectangle: Extract<Shape, { type: "rectangle" }>,
  corner: number,
  to: DomainPoint,
  parameters: ParameterValues,
): Shape {
  const [min, max]: Vertex[] = [[...rectangle.min], [...rectangle.max]];
  [corner === 1 || corner === 2, corner >= 2].forEach((isUpper, axis) => {
    const [own, opposite] = isUpper ? [max, min] : [min, max];
    const [from, limit] = [own, opposite].map((point) => evaluateConstant(point[axis], parameters));
    const keepsSide = to[axis] !== limit && (from === limit || to[axis] > limit === from > limit);
    if (keepsSide) own[axis] = unlessFormula(own[axis], to[axis]);
  });
  return { ...rectangle, min, max };
}

/** The shape with one handle taken to `to`. Radii are rounded to `step`. */
export function moveHandle(
  shape: Shape,
  { role, index }: Handle,
  to: DomainPoint,
  step: number,
  parameters: ParameterValues,
): Shape {
  if (!isFlat(shape) || shape.type === "parametric") return shape;
  if ("points" in shape) return withVertexAt(shape, index, movePoint(shape.points[index], to), parameters);
  if (shape.type === "rectangle") return moveCorner(shape, index, to, parameters);
  if (role === "centre" || shape.type === "polar") return { ...shape, center: movePoint(shape.center, to) };

  const [x, y] = evaluatePoint(shape.center, parameters);
  const distance = Math.max(step, roundTo(Math.hypot(to[0] - x, to[1] - y), step));
  if (shape.type === "circle") return { ...shape, radius: unlessFormula(shape.radius, distance) };
  if (role === "angle") {
    const degrees = (Math.atan2(y - to[1], x - to[0]) * 180) / Math.PI;
    return { ...shape, angle: unlessFormula(shape.angle, roundTo(degrees, 1)) };
  }
  const radii: Vertex = [...shape.radii];
  radii[index] = unlessFormula(radii[index], distance);
  return { ...shape, radii };
}

function positionsOf(shape: Shape): Vertex[] {
  if (shape.type === "parametric") return [[shape.x, shape.y]];
  return isFlat(shape) && "center" in shape ? [shape.center] : verticesOf(shape);
}

export function positionFormulas(shape: Shape): string[] {
  return formulasIn(positionsOf(shape).flat());
}

/** Along an axis on which any position is a formula the shape stays put, since moving the rest would deform it. */
export function translateShape(shape: Shape, offset: DomainPoint): Shape {
  if (!isFlat(shape) || shape.type === "parametric") return shape;
  const isFree = [0, 1].map((axis) => positionsOf(shape).every((position) => typeof position[axis] === "number"));
  const shiftAlong = (axis: number, scalar: Scalar): Scalar => {
    return isFree[axis] && offset[axis] !== 0 ? decimalSum(Number(scalar), offset[axis]) : scalar;
  };
  const shift = ([x, y]: Vertex): Vertex => [shiftAlong(0, x), shiftAlong(1, y)];
  if (shape.type === "polygon" && shape.controls) {
    const controls = shiftControls(shape.controls, (axis, value) => Number(shiftAlong(axis, value)));
    return { ...shape, points: shape.points.map(shift), controls };
  }
  if ("points" in shape) return { ...shape, points: shape.points.map(shift) };
  if ("center" in shape) return { ...shape, center: shift(shape.center) };
  return { ...shape, min: shift(shape.min), max: shift(shape.max) };
}

/** Halfway along an edge; a formula stays a formula. */
export function midpoint(from: Vertex, to: Vertex): Vertex {
  const mean = (first: Scalar, second: Scalar): Scalar => {
    if (first === second) return first;
    if (typeof first === "number" && typeof second === "number") return decimalSum(first / 2, second / 2);
    return `((${first}) + (${second}))/2`;
  };
  return [mean(from[0], to[0]), mean(from[1], to[1])];
}
