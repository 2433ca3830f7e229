import type { PlaneShape } from "../../core/geometry/shapes.ts";
import { type Conic, distance, type Edge, type Point, pointOn, upright } from "./contour.ts";

/** Curves within this share of an ellipse's radius from it are that ellipse. */
const ROUNDNESS = 1e-5;

function circleThrough(a: Point, b: Point, c: Point): Conic {
  const [bx, by, cx, cy] = [b[0] - a[0], b[1] - a[1], c[0] - a[0], c[1] - a[1]];
  const [bb, cc, twice] = [bx * bx + by * by, cx * cx + cy * cy, 2 * (bx * cy - by * cx)];
  const center: Point = [a[0] + (cy * bb - by * cc) / twice, a[1] + (bx * cc - cx * bb) / twice];
  return upright(center, distance(center, a));
}

/** The ellipse that a loop follows all the way round, if there is one. */
function conicOf(edges: readonly Edge[]): Conic | undefined {
  if (edges.length < 3 || !edges.every((edge) => edge.controls)) return undefined;
  const third = (i: number): Point => edges[Math.floor((i * edges.length) / 3)].from;
  const conic = edges[0].conic ?? circleThrough(third(0), third(1), third(2));
  const { center, u, v } = conic;
  const isOn = (point: Point): boolean => {
    const [x, y] = [point[0] - center[0], point[1] - center[1]];
    const radius = Math.hypot(x * v[1] - y * v[0], y * u[0] - x * u[1]) / Math.abs(u[0] * v[1] - u[1] * v[0]);
    return Math.abs(radius - 1) < ROUNDNESS;
  };
  return edges.every((edge) => [0, 0.25, 0.5].every((t) => isOn(pointOn(edge, t)))) ? conic : undefined;
}

/** The axes are the eigenvectors of u u^T + v v^T. */
function ellipseShape({ center: [x, y], u, v }: Conic, op: PlaneShape["op"], name?: string): PlaneShape {
  const [xx, xy, yy] = [u[0] ** 2 + v[0] ** 2, u[0] * u[1] + v[0] * v[1], u[1] ** 2 + v[1] ** 2];
  const [mean, spread] = [(xx + yy) / 2, Math.hypot((xx - yy) / 2, xy)];
  if (spread < 1e-9 * mean) return { type: "circle", name, op, center: [x, y], radius: Math.sqrt(mean) };
  const major = Math.sqrt(mean + spread);
  const minor = Math.abs(u[0] * v[1] - u[1] * v[0]) / major;
  const angle = Number(((Math.atan2(2 * xy, xx - yy) * 90) / Math.PI).toFixed(7)) + 0;
  return Math.abs(angle) === 90
    ? { type: "ellipse", name, op, center: [x, y], radii: [minor, major], angle: 0 }
    : { type: "ellipse", name, op, center: [x, y], radii: [major, minor], angle };
}

/** De Casteljau's construction. */
function halves(edge: Edge): Edge[] {
  if (!edge.controls) return [edge];
  const middle = (a: Point, b: Point): Point => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
  const [first, second] = edge.controls;
  const [early, between, late] = [middle(edge.from, first), middle(first, second), middle(second, edge.to)];
  const point = pointOn(edge, 0.5);
  return [
    { ...edge, controls: [early, middle(early, between)], to: point },
    { ...edge, from: point, controls: [middle(between, late), late] },
  ];
}

/** A closed loop as a shape. A name that all its edges share becomes the shape's. */
export function shapeOf(loop: readonly Edge[], op: PlaneShape["op"]): PlaneShape {
  const isUniform = loop.every((edge) => edge.name === loop[0].name);
  const name = isUniform ? loop[0].name : undefined;
  const conic = isUniform ? conicOf(loop) : undefined;
  if (conic) return ellipseShape(conic, op, name);
  // A polygon needs three points.
  const edges = loop.length > 2 ? loop : loop.flatMap(halves).flatMap(halves);
  return {
    type: "polygon",
    name,
    op,
    points: edges.map(({ from }) => [...from]),
    controls: edges.some((edge) => edge.controls)
      ? edges.map(({ controls }) => (controls ? [...controls[0], ...controls[1]] : null))
      : undefined,
    edges: isUniform ? undefined : edges.map((edge) => edge.name ?? null),
  };
}
