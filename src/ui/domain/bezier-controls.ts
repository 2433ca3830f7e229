import { evaluateConstant } from "../../core/formula/index.ts";
import type { Scalar, Shape } from "../../core/geometry/shapes.ts";

// The control points of a polygon's curved edges, kept in step with its vertices.

type Polygon = Extract<Shape, { type: "polygon" }>;
type Controls = NonNullable<Polygon["controls"]>;
type Parameters = ReadonlyMap<string, number>;
type Point = [number, number];

function short(value: number): number {
  return Number(value.toPrecision(12));
}

function mean([x0, y0]: Point, [x1, y1]: Point): Point {
  return [short((x0 + x1) / 2), short((y0 + y1) / 2)];
}

function valueOfPoint([x, y]: [Scalar, Scalar], parameters: Parameters): Point {
  return [evaluateConstant(x, parameters), evaluateConstant(y, parameters)];
}

/** One for each edge; the setup may give fewer. */
function controlsOf({ points, controls }: Polygon): Controls {
  return points.map((_, edge) => controls?.[edge] ?? null);
}

/** `shift` gives the new value of a coordinate of the control point at one end (0 or 1) of an edge. */
export function shiftControls(
  controls: Controls,
  shift: (axis: number, value: number, edge: number, end: number) => number,
): Controls {
  return controls.map(
    (own, edge) => own && (own.map((value, slot) => shift(slot % 2, value, edge, slot >> 1)) as typeof own),
  );
}

/** The control points beside a vertex go with it, so that the tangents there stay. */
export function withVertexAt<Outlined extends Extract<Shape, { points: unknown }>>(
  shape: Outlined,
  vertex: number,
  point: [Scalar, Scalar],
  parameters: Parameters,
): Outlined {
  const points = shape.points.with(vertex, point);
  if (shape.type !== "polygon" || !shape.controls) return { ...shape, points };
  const [from, to] = [shape.points[vertex], point].map((given) => valueOfPoint(given, parameters));
  const controls = shiftControls(shape.controls, (axis, value, edge, end) =>
    (edge + end) % points.length === vertex ? short(value + (to[axis] - from[axis])) : value,
  );
  return { ...shape, points, controls };
}

/** The controls once an edge is halved, by de Casteljau's rule, and the new vertex if that edge is curved. */
export function splitControls(
  polygon: Polygon,
  edge: number,
  parameters: Parameters,
): { controls: Controls; middle?: Point } {
  const controls = controlsOf(polygon);
  const own = controls[edge];
  if (!own) return { controls: controls.toSpliced(edge, 0, null) };
  const [start, end] = [edge, (edge + 1) % controls.length].map((vertex) =>
    valueOfPoint(polygon.points[vertex], parameters),
  );
  const first = mean(start, [own[0], own[1]]);
  const between = mean([own[0], own[1]], [own[2], own[3]]);
  const last = mean([own[2], own[3]], end);
  const [before, after] = [mean(first, between), mean(between, last)];
  return {
    controls: controls.toSpliced(edge, 1, [...first, ...before], [...after, ...last]),
    middle: mean(before, after),
  };
}

/** The controls once a vertex is gone. Two curved edges become one with their outer controls; else it is straight. */
export function mergeControls(polygon: Polygon, vertex: number): Controls {
  const controls = controlsOf(polygon);
  const previous = (vertex + controls.length - 1) % controls.length;
  const [before, after] = [controls[previous], controls[vertex]];
  return controls.with(previous, before && after && [before[0], before[1], after[2], after[3]]).toSpliced(vertex, 1);
}
