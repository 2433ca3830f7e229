export type Vector = readonly [x: number, y: number, z: number];

export const AXES: readonly Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export function vectorOf(values: ArrayLike<number>, index = 0): Vector {
  return [values[3 * index], values[3 * index + 1], values[3 * index + 2]];
}

export function plus(a: Vector, b: Vector): Vector {
  return [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
}

export function minus(a: Vector, b: Vector): Vector {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

export function times(a: Vector, factor: number): Vector {
  return [a[0] * factor, a[1] * factor, a[2] * factor];
}

/** start + amount * direction */
export function moved(start: Vector, direction: Vector, amount: number): Vector {
  return [start[0] + amount * direction[0], start[1] + amount * direction[1], start[2] + amount * direction[2]];
}

export function between(a: Vector, b: Vector, share: number): Vector {
  return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1]), a[2] + share * (b[2] - a[2])];
}

export function centroid(a: Vector, b: Vector, c: Vector): Vector {
  return [(a[0] + b[0] + c[0]) / 3, (a[1] + b[1] + c[1]) / 3, (a[2] + b[2] + c[2]) / 3];
}

export function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** How far `point` lies beyond the plane through `origin` with this unit normal. */
export function height(point: Vector, origin: Vector, normal: Vector): number {
  return (point[0] - origin[0]) * normal[0] + (point[1] - origin[1]) * normal[1] + (point[2] - origin[2]) * normal[2];
}

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** Normal to a triangle, and twice as long as its area. */
export function areaVector(a: Vector, b: Vector, c: Vector): Vector {
  return cross(minus(b, a), minus(c, a));
}

export function norm(a: Vector): number {
  return Math.sqrt(dot(a, a));
}

export function gap(a: Vector, b: Vector): number {
  const x = a[0] - b[0];
  const y = a[1] - b[1];
  const z = a[2] - b[2];
  return Math.sqrt(x * x + y * y + z * z);
}

export function unit(a: Vector, fallback: Vector = AXES[2]): Vector {
  const length = norm(a);
  return length > 0 && length < Infinity ? [a[0] / length, a[1] / length, a[2] / length] : fallback;
}

/** Two unit vectors that make a right-handed frame with a unit normal. */
export function tangents(normal: Vector): [Vector, Vector] {
  const axis = AXES[Math.abs(normal[0]) < 0.613 ? 0 : 1];
  const first = unit(moved(axis, normal, -dot(axis, normal)));
  return [first, cross(normal, first)];
}
