import { type Bounds, type Dimension, extentOf } from "../../core/base/points.ts";
import type { Shape } from "../../core/geometry/shapes.ts";
import { roundTo } from "../../view/scene/viewport.ts";
import type { Operation } from "./shape-edits.ts";

/** A mesh comes only from a file. */
export type TypedKind = Exclude<Shape["type"], "mesh">;

export const KINDS_BY_DIMENSION: Readonly<Record<Dimension, TypedKind[]>> = {
  1: ["interval"],
  2: ["parametric", "polar", "slit", "rectangle", "circle", "ellipse", "polygon", "spline"],
  3: ["box", "ball", "cylinder", "extrusion", "radial", "implicit", "sphere", "torus"],
};

/** The cube that a new shape fills: its middle and half its side, both multiples of `step`. */
interface Place {
  centre: number[];
  size: number;
  step: number;
}

/** A hole or a region lies in the middle, an addition across the far side, and an intersection takes off corners. */
function placeFor(op: Operation, bounds: Bounds | undefined): Place {
  if (!bounds) return { centre: [0, 0, 0], size: 1, step: 0.01 };
  const { min, max } = bounds;
  const least = Math.min(...max.map((value, axis) => value - min[axis]));
  const size =
    op === "intersect" ? (min.length === 1 ? 0.4 : 0.6) * extentOf(bounds) : (op === "add" ? 0.3 : 0.2) * least;
  const step = 10 ** Math.floor(Math.log10(size) - 1);
  const centre = [0, 1, 2].map((axis) =>
    op === "add" && axis === 0 ? max[0] : ((min[axis] ?? 0) + (max[axis] ?? 0)) / 2,
  );
  return { centre: centre.map((value) => roundTo(value, step)), size: roundTo(size, step), step: step / 10 };
}

/** A shape that does something visible to a domain with these bounds, or that is a good first one. */
export function startingShape(type: TypedKind, op: Operation, bounds?: Bounds): Shape {
  const { centre, size, step } = placeFor(type === "slit" ? "subtract" : op, bounds);
  const length = (share: number): number => roundTo(share * size, step);
  const along = (axis: number, share: number): number => roundTo(centre[axis] + share * size, step);
  const flat = (x: number, y: number): [number, number] => [along(0, x), along(1, y)];
  const solid = (x: number, y: number, z: number): [number, number, number] => [...flat(x, y), along(2, z)];
  const times = (share: number, formula: string): string =>
    length(share) === 1 ? formula : `${length(share)}*${formula}`;
  const offset = (axis: number): string => (centre[axis] === 0 ? "" : `${centre[axis]} + `);
  const relative = (axis: number): string =>
    centre[axis] === 0 ? "xyz"[axis] : `(${"xyz"[axis]} ${centre[axis] > 0 ? "-" : "+"} ${Math.abs(centre[axis])})`;
  // Through the whole body, as a drilled hole is.
  const reach = bounds?.min.length === 3 && op !== "add" ? (bounds.max[2] - bounds.min[2]) / (2 * size) + 0.5 : 1;
  const triangle = [flat(-1, -0.8), flat(1, -0.8), flat(0, 1)];
  switch (type) {
    case "interval":
      return { type, op, min: along(0, -1), max: along(0, 1) };
    case "polygon":
      return { type, op, points: triangle };
    case "spline":
      return { type, op, points: [flat(-1, -0.5), flat(0, -0.7), flat(1, -0.4), flat(0.5, 0.8), flat(-0.4, 0.4)] };
    case "rectangle":
      return { type, op, min: flat(-1, -1), max: flat(1, 1) };
    case "circle":
      return { type, op, center: flat(0, 0), radius: size };
    case "ellipse":
      return { type, op, center: flat(0, 0), radii: [size, length(0.6)], angle: 0 };
    case "parametric": {
      const y = `${offset(1)}${times(0.7, "sin(t)")} + ${times(0.3, "cos(2*t)")}`;
      return { type, op, x: offset(0) + times(1, "cos(t)"), y, range: [0, "2*pi"] };
    }
    case "polar":
      return { type, op, center: flat(0, 0), radius: `${length(0.85)} + ${times(0.15, "cos(5*theta)")}` };
    case "slit":
      return { type, op: "subtract", points: [flat(-1, 0), flat(1, 0)] };
    case "box":
      return { type, op, min: solid(-1, -1, -1), max: solid(1, 1, 1) };
    case "ball":
      return { type, op, center: solid(0, 0, 0), radius: size };
    case "cylinder":
      return { type, op, from: solid(0, 0, -reach), to: solid(0, 0, reach), radius: size };
    case "extrusion": {
      const shapes = [{ type: "polygon" as const, op: "add" as const, points: triangle }];
      return { type, op, shapes, from: along(2, -reach), to: along(2, reach) };
    }
    case "radial":
      return {
        type,
        op,
        center: solid(0, 0, 0),
        radius: `${length(0.85)} + ${times(0.15, "sin(theta)^3*cos(3*phi)")}`,
      };
    case "implicit": {
      const formula = `${[0, 1, 2].map((axis) => `${relative(axis)}^4`).join(" + ")} - ${size === 1 ? 1 : `${size}^4`}`;
      return { type, op, formula, min: solid(-1.2, -1.2, -1.2), max: solid(1.2, 1.2, 1.2) };
    }
    case "sphere":
      return { type, op: "add", radius: 1 };
    case "torus":
      return { type, op: "add", scale: 1 };
  }
}
