export type Point = readonly [x: number, y: number];

/** As in SVG: (x, y) goes to (a x + c y + e, b x + d y + f). */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

/** The ellipse center + u cos(t) + v sin(t). */
export interface Conic {
  center: Point;
  u: Point;
  v: Point;
}

/** A straight edge or, with `controls`, a cubic Bezier curve. */
export interface Edge {
  from: Point;
  to: Point;
  controls?: readonly [Point, Point];
  /** The ellipse of which this stands for an arc. */
  conic?: Conic;
  name?: string;
}

/** Edges end to end. */
export interface Contour {
  edges: Edge[];
  closed: boolean;
  /** Shared by the contours that are filled together. */
  fill?: { rule: "nonzero" | "evenodd" };
}

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

/** A Bezier curve strays from an arc of this angle by 4e-7 of the radius. */
const LONGEST_ARC = Math.PI / 6;

/** The last is applied first. */
export function compose(...matrices: Matrix[]): Matrix {
  return matrices.reduce((outer, [a, b, c, d, e, f]) => [
    ...turn(outer, [a, b]),
    ...turn(outer, [c, d]),
    ...move(outer, [e, f]),
  ]);
}

export function translation(x: number, y: number): Matrix {
  return [1, 0, 0, 1, x, y];
}

function turn([a, b, c, d]: Matrix, [x, y]: Point): Point {
  return [a * x + c * y, b * x + d * y];
}

function move(matrix: Matrix, point: Point): Point {
  const [x, y] = turn(matrix, point);
  return [x + matrix[4], y + matrix[5]];
}

export function transformEdge({ from, to, controls, conic, name }: Edge, matrix: Matrix): Edge {
  return {
    from: move(matrix, from),
    to: move(matrix, to),
    controls: controls && [move(matrix, controls[0]), move(matrix, controls[1])],
    conic: conic && { center: move(matrix, conic.center), u: turn(matrix, conic.u), v: turn(matrix, conic.v) },
    name,
  };
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

export function weighted(points: readonly Point[], weights: readonly number[]): Point {
  const along = (axis: number): number => points.reduce((sum, point, i) => sum + weights[i] * point[axis], 0);
  return [along(0), along(1)];
}

export function pointOn({ from, to, controls }: Edge, t: number): Point {
  const s = 1 - t;
  if (!controls) return weighted([from, to], [s, t]);
  return weighted([from, ...controls, to], [s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t]);
}

export function reversed(edges: readonly Edge[]): Edge[] {
  return edges.toReversed().map((edge) => ({
    ...edge,
    from: edge.to,
    to: edge.from,
    controls: edge.controls && [edge.controls[1], edge.controls[0]],
  }));
}

export function polylineEdges(points: readonly Point[]): Edge[] {
  return points.slice(1).map((to, i) => ({ from: points[i], to }));
}

export function arcEdges(conic: Conic, start: number, sweep: number): Edge[] {
  const count = Math.max(1, Math.ceil(Math.abs(sweep) / LONGEST_ARC - 1e-6));
  const handle = (4 / 3) * Math.tan(sweep / count / 4);
  const at = (piece: number, along: number): Point => {
    const angle = start + (sweep * piece) / count;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    return weighted([conic.center, conic.u, conic.v], [1, cos - along * sin, sin + along * cos]);
  };
  return Array.from({ length: count }, (_, i) => ({
    from: at(i, 0),
    controls: [at(i, handle), at(i + 1, -handle)],
    to: at(i + 1, 0),
    conic,
  }));
}

export function upright(center: Point, radiusX: number, radiusY = radiusX): Conic {
  return { center, u: [radiusX, 0], v: [0, radiusY] };
}

/** Points along the edges, both ends included. */
export function flatten(edges: readonly Edge[]): Point[] {
  const points = edges.flatMap((edge) => {
    const steps = !edge.controls ? 1 : edge.conic ? 8 : 24;
    return Array.from({ length: steps }, (_, i) => pointOn(edge, i / steps));
  });
  return [...points, edges[edges.length - 1].to];
}

/** Positive for an anticlockwise ring. */
export function signedArea(ring: readonly (readonly number[])[]): number {
  const [x0, y0] = ring[0];
  return ring.reduce((sum, [x, y], i) => {
    const next = ring[(i + 1) % ring.length];
    return sum + ((x - x0) * (next[1] - y0) - (next[0] - x0) * (y - y0)) / 2;
  }, 0);
}
