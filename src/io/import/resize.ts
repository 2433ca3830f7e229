import { formatNumber, InputError } from "../../core/base/diagnostic.ts";
import { type Bounds, boundsOf, extentOf } from "../../core/base/points.ts";
import type { Shape } from "../../core/geometry/shapes.ts";
import { type Edge, type Point, pointOn } from "./contour.ts";
import { numberOf } from "./decode.ts";
import { type ImportJob, quoted, type Reading } from "./job.ts";

/** A reading at its final size and place. */
export interface Imported extends Reading {
  bounds: Bounds;
  /** The extents in the file's own unit. */
  fileSize: number[];
}

/** The points of a Bezier curve at which x or y turns back. */
function turningPoints(edge: Edge & { controls: readonly [Point, Point] }): Point[] {
  return [0, 1].flatMap((axis) => {
    const [p, q, r, s] = [edge.from, ...edge.controls, edge.to].map((point) => point[axis]);
    const [a, b, c] = [s - p + 3 * (q - r), p - 2 * q + r, q - p];
    const stable = -b - (b < 0 ? -1 : 1) * Math.sqrt(b * b - a * c);
    return [stable / a, c / stable].filter((t) => t > 0 && t < 1).map((t) => pointOn(edge, t));
  });
}

/** Interleaved points whose bounding box is the shape's. */
function extremesOf(shape: Shape): number[] {
  switch (shape.type) {
    case "polygon": {
      const points = shape.points as unknown as Point[];
      return points.flatMap((from, i) => {
        const c = shape.controls?.[i];
        const to = points[(i + 1) % points.length];
        return [
          from,
          ...(c
            ? turningPoints({
                from,
                to,
                controls: [
                  [c[0], c[1]],
                  [c[2], c[3]],
                ],
              })
            : []),
        ].flat();
      });
    }
    case "circle":
    case "ellipse": {
      const [a, b, degrees] = (
        shape.type === "circle" ? [shape.radius, shape.radius, 0] : [...shape.radii, shape.angle]
      ).map(Number);
      const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
      const reach = [Math.hypot(a * cos, b * sin), Math.hypot(a * sin, b * cos)];
      return [-1, 1].flatMap((side) => reach.map((length, axis) => Number(shape.center[axis]) + side * length));
    }
    case "interval":
      return [Number(shape.min), Number(shape.max)];
    case "sphere":
      return [-1, -1, -1, 1, 1, 1].map((side) => side * Number(shape.radius));
    case "mesh":
      return shape.vertices;
    default:
      throw new Error(`No importer makes a ${shape.type}.`);
  }
}

function mapShape(
  shape: Shape,
  place: (value: number, axis: number) => number,
  length: (value: number) => number,
): Shape {
  const pair = ([x, y]: readonly (number | string)[]): [number, number] => [place(Number(x), 0), place(Number(y), 1)];
  switch (shape.type) {
    case "polygon":
      return {
        ...shape,
        points: shape.points.map(pair),
        controls: shape.controls?.map((c) => c && [...pair(c), ...pair(c.slice(2))]),
      };
    case "circle":
      return { ...shape, center: pair(shape.center), radius: length(Number(shape.radius)) };
    case "ellipse":
      return {
        ...shape,
        center: pair(shape.center),
        radii: [length(Number(shape.radii[0])), length(Number(shape.radii[1]))],
      };
    case "interval":
      return { ...shape, min: place(Number(shape.min), 0), max: place(Number(shape.max), 0) };
    case "sphere":
      return { ...shape, radius: length(Number(shape.radius)) };
    case "mesh":
      return { ...shape, vertices: shape.vertices.map((value, i) => place(value, i % 3)) };
    default:
      throw new Error(`No importer makes a ${shape.type}.`);
  }
}

/** Rounds to `digits` decimal digits, counted from the first of `size`. */
export function rounding(size: number, digits: number): (value: number) => number {
  const decimals = digits - 1 - Math.floor(Math.log10(size * (1 + 1e-6)));
  return (value) => Number(`${BigInt(Math.round(value * 10 ** decimals))}e${-decimals}`);
}

function chooseWidth(own: number, job: ImportJob): number {
  const text = job.choose("width", String(own));
  const width = numberOf(text.trim());
  if (width >= 1e-30 && width <= 1e30) return width;
  throw new InputError(`The width must be a positive number from 1e-30 to 1e30, not ${quoted(text)}.`);
}

function chooseCenter(own: number[], job: ImportJob): number[] {
  const text = job.choose("center", own.join(", "));
  const center = text
    .replace(/[()]/g, "")
    .trim()
    .split(/[\s,;]+/)
    .map(numberOf);
  if (center.length === own.length && center.every((value) => Math.abs(value) <= 1e40)) return center;
  throw new InputError(`The centre must be a point such as ${own.map(formatNumber).join(", ")}, not ${quoted(text)}.`);
}

/** Scales and moves a reading as the options say, and drops the digits that mean nothing. */
export function resize(reading: Reading, dimension: number, job: ImportJob): Imported {
  const bounds = boundsOf(reading.shapes.flatMap(extremesOf), dimension);
  const extent = extentOf(bounds);
  if (!(extent > 1e-100 && extent < 1e100 && bounds.max[0] > bounds.min[0])) {
    throw new InputError(
      `The file's contents have no usable size: they are ${formatNumber(bounds.max[0] - bounds.min[0])} wide.`,
    );
  }
  const exactSize = bounds.max.map((high, axis) => high - bounds.min[axis]);
  const fileSize = exactSize.map(rounding(extent, reading.digits));
  const width = chooseWidth(fileSize[0], job);
  const scale = width === fileSize[0] ? 1 : width / exactSize[0];
  const round = rounding(scale * extent, reading.digits);
  const middle = bounds.min.map((low, axis) => (scale * (low + bounds.max[axis])) / 2);
  const center = reading.shapes[0].type === "sphere" ? middle : chooseCenter(middle.map(round), job);
  const shift = middle.map((value, axis) => (job.given.center === undefined ? 0 : center[axis] - value));
  const place = (value: number, axis: number): number => round(scale * value + shift[axis]);
  return {
    ...reading,
    shapes: reading.shapes.map((shape) => mapShape(shape, place, (value) => round(scale * value))),
    points: reading.points?.map((point) => point.map(place)),
    bounds: { min: bounds.min.map(place), max: bounds.max.map(place) },
    fileSize,
  };
}
