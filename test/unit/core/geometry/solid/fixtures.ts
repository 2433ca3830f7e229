import type { Domain } from "../../../../../src/core/geometry/domain.ts";
import { type SolidShape, shapeSchema } from "../../../../../src/core/geometry/shapes.ts";
import { buildSolidDomain } from "../../../../../src/core/geometry/solid/build-solid.ts";

export type Point = readonly number[];
export type Draft = Record<string, unknown>;

export const box = (min: Point, max: Point, more: Draft = {}): Draft => ({ type: "box", min, max, ...more });
export const ball = (center: Point, radius: number, more: Draft = {}): Draft => ({
  type: "ball",
  center,
  radius,
  ...more,
});
export const cylinder = (from: Point, to: Point, radius: number, more: Draft = {}): Draft => ({
  type: "cylinder",
  from,
  to,
  radius,
  ...more,
});
export const implicit = (formula: string, min: Point, max: Point, more: Draft = {}): Draft => ({
  type: "implicit",
  formula,
  min,
  max,
  ...more,
});
export const radial = (radius: string, more: Draft = {}): Draft => ({
  type: "radial",
  center: [0, 0, 0],
  radius,
  ...more,
});

export const SUBTRACT = { op: "subtract" };
export const INTERSECT = { op: "intersect" };
export const CORE = { op: "region", name: "core" };
export const ORIGIN = [0, 0, 0];
export const CUBE = box([-1, -1, -1], [1, 1, 1]);
export const TORUS = implicit("(sqrt(x^2 + y^2) - 1)^2 + z^2 - 0.25", [-1.6, -1.6, -0.6], [1.6, 1.6, 0.6]);
export const PLATE_WITH_HOLE = {
  type: "extrusion",
  from: 0,
  to: 1,
  shapes: [
    { type: "rectangle", name: "plate", min: [-1, -1], max: [1, 1], edges: ["front"] },
    { type: "circle", name: "bore", op: "subtract", center: [0, 0], radius: 0.5 },
  ],
};

export function cubeMesh(low = -1, high = 1): { type: string; vertices: number[]; triangles: number[] } {
  const vertices = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((i) => [1, 2, 4].map((bit) => (i & bit ? high : low)));
  const quads = [
    [0, 4, 6, 2],
    [1, 3, 7, 5],
    [0, 1, 5, 4],
    [2, 6, 7, 3],
    [0, 2, 3, 1],
    [4, 5, 7, 6],
  ];
  return { type: "mesh", vertices, triangles: quads.flatMap(([a, b, c, d]) => [a, b, c, a, c, d]) };
}

/** A torus with the radii 1 and 0.5, of 4 steps^2 triangles. */
export function torusMesh(steps: number): Draft {
  const [vertices, triangles]: number[][] = [[], []];
  const number = (i: number, j: number): number => (i % (2 * steps)) * steps + (j % steps);
  for (let i = 0; i < 2 * steps; i++) {
    for (let j = 0; j < steps; j++) {
      const [u, v] = [(Math.PI * i) / steps, (2 * Math.PI * j) / steps];
      vertices.push((1 + Math.cos(v) / 2) * Math.cos(u), (1 + Math.cos(v) / 2) * Math.sin(u), Math.sin(v) / 2);
      triangles.push(
        number(i, j),
        number(i + 1, j),
        number(i + 1, j + 1),
        number(i, j),
        number(i + 1, j + 1),
        number(i, j + 1),
      );
    }
  }
  return { type: "mesh", vertices, triangles };
}

export function solid(...drafts: Draft[]): Domain {
  return buildSolidDomain(
    drafts.map((draft) => shapeSchema.parse(draft) as SolidShape),
    new Map(),
  );
}

export const minus = (a: Point, b: Point): number[] => a.map((value, axis) => value - b[axis]);
export const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const gap = (a: Point, b: Point): number =>
  Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
export const moved = (a: Point, direction: Point, amount: number): number[] =>
  a.map((value, axis) => value + amount * direction[axis]);
