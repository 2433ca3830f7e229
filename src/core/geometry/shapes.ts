import * as z from "zod/mini";
import type { Dimension } from "../base/points.ts";

/** A number, or a formula in the parameters. */
export const scalarSchema = z.union([z.number(), z.string()]);
export type Scalar = z.infer<typeof scalarSchema>;

const point = z.tuple([scalarSchema, scalarSchema]);
const point3 = z.tuple([scalarSchema, scalarSchema, scalarSchema]);

const common = {
  name: z.optional(z.string().check(z.minLength(1))),
  // A region leaves the domain as it is, and marks what it covers as a material of its own.
  op: z._default(z.enum(["add", "subtract", "intersect", "region"]), "add"),
};

/** A name, or null, for each edge or face. */
const names = z.optional(z.array(z.nullable(z.string())));

const PLANE_SHAPES = [
  // Edge i runs from point i to point i + 1. With `controls[i]` = [x1, y1, x2, y2] it is a cubic Bezier curve.
  z.strictObject({
    type: z.literal("polygon"),
    ...common,
    points: z.array(point),
    controls: z.optional(z.array(z.nullable(z.tuple([z.number(), z.number(), z.number(), z.number()])))),
    edges: names,
  }),
  // Its edges are bottom, right, top, left, in that order.
  z.strictObject({ type: z.literal("rectangle"), ...common, min: point, max: point, edges: names }),
  z.strictObject({ type: z.literal("circle"), ...common, center: point, radius: scalarSchema }),
  // `angle` turns the first axis anticlockwise, in degrees.
  z.strictObject({
    type: z.literal("ellipse"),
    ...common,
    center: point,
    radii: point,
    angle: z._default(scalarSchema, 0),
  }),
  // A closed smooth curve through the points, which is one edge.
  z.strictObject({ type: z.literal("spline"), ...common, points: z.array(point) }),
  // `x` and `y` are formulas in t. If the ends do not meet, a straight second edge joins them.
  z.strictObject({
    type: z.literal("parametric"),
    ...common,
    x: z.string(),
    y: z.string(),
    range: z._default(point, (): [Scalar, Scalar] => [0, "2*pi"]),
    edges: names,
  }),
  // `radius` is a formula in theta.
  z.strictObject({ type: z.literal("polar"), ...common, center: point, radius: z.string() }),
] as const;

export const planeShapeSchema = z.discriminatedUnion("type", PLANE_SHAPES);
export type PlaneShape = z.infer<typeof planeShapeSchema>;

// A cut of no thickness along an open line. Its two edges are its left and its right side, looking along it.
const slitSchema = z.strictObject({
  type: z.literal("slit"),
  name: common.name,
  op: z._default(z.enum(["subtract"]), "subtract"),
  points: z.array(point),
  edges: names,
});

// Its two "edges" are its left and its right end.
const intervalSchema = z.strictObject({
  type: z.literal("interval"),
  ...common,
  min: scalarSchema,
  max: scalarSchema,
  edges: names,
});

const SOLID_SHAPES = [
  // Its faces are at the least and the greatest x, then y, then z.
  z.strictObject({ type: z.literal("box"), ...common, min: point3, max: point3, faces: names }),
  z.strictObject({ type: z.literal("ball"), ...common, center: point3, radius: scalarSchema }),
  // Its faces are the side, the end at `from`, and the end at `to`.
  z.strictObject({
    type: z.literal("cylinder"),
    ...common,
    from: point3,
    to: point3,
    radius: scalarSchema,
    faces: names,
  }),
  // A drawing swept along z. Its faces are the ends at `from` and at `to`; the drawing's own parts follow, with their names.
  z.strictObject({
    type: z.literal("extrusion"),
    ...common,
    shapes: z.array(planeShapeSchema),
    from: scalarSchema,
    to: scalarSchema,
    faces: names,
  }),
  // `radius` is a formula in theta, the angle from the z axis, and phi, the angle about it.
  z.strictObject({ type: z.literal("radial"), ...common, center: point3, radius: z.string() }),
  // Where `formula`, in x, y and z, is negative within the box from `min` to `max`. Face 0 is its surface; the box's follow.
  z.strictObject({
    type: z.literal("implicit"),
    ...common,
    formula: z.string(),
    min: point3,
    max: point3,
    faces: names,
  }),
  // A closed surface. `vertices` holds x, y, z in turn and `triangles` three vertex numbers each, counted from 0.
  // `groups` gives each triangle's face; without it, all are face 0.
  z.strictObject({
    type: z.literal("mesh"),
    ...common,
    vertices: z.array(z.number()),
    triangles: z.array(z.int().check(z.gte(0))),
    groups: z.optional(z.array(z.int().check(z.gte(0)))),
    faces: names,
  }),
] as const;

export type SolidShape = z.infer<(typeof SOLID_SHAPES)[number]>;

// Closed surfaces, which stand alone and take nodes but no equation. The torus has the radii sqrt(2) and 1 times `scale`.
const SURFACE_SHAPES = [
  z.strictObject({ type: z.literal("sphere"), ...common, radius: z._default(scalarSchema, 1) }),
  z.strictObject({ type: z.literal("torus"), ...common, scale: z._default(scalarSchema, 1) }),
] as const;

export type SurfaceShape = z.infer<(typeof SURFACE_SHAPES)[number]>;

export const shapeSchema = z.discriminatedUnion("type", [
  ...PLANE_SHAPES,
  slitSchema,
  intervalSchema,
  ...SOLID_SHAPES,
  ...SURFACE_SHAPES,
]);
export type Shape = z.infer<typeof shapeSchema>;
export type FlatShape = PlaneShape | z.infer<typeof slitSchema>;
export type IntervalShape = z.infer<typeof intervalSchema>;

export const domainSchema = z.strictObject({
  shapes: z.array(shapeSchema),
  /** Along these axes the domain's bounding box is one cell of an endless repetition. */
  periodic: z.optional(z.array(z.enum(["x", "y", "z"]))),
});
export type DomainOptions = z.infer<typeof domainSchema>;

export type ShapeFamily = "line" | "plane" | "solid" | "surface";

export const SHAPE_FAMILIES: Readonly<Record<Shape["type"], ShapeFamily>> = {
  interval: "line",
  polygon: "plane",
  rectangle: "plane",
  circle: "plane",
  ellipse: "plane",
  spline: "plane",
  parametric: "plane",
  polar: "plane",
  slit: "plane",
  box: "solid",
  ball: "solid",
  cylinder: "solid",
  extrusion: "solid",
  radial: "solid",
  implicit: "solid",
  mesh: "solid",
  sphere: "surface",
  torus: "surface",
};

/** The first shape decides; an empty drawing is flat. */
export function familyOf({ shapes }: DomainOptions): ShapeFamily {
  return shapes.length > 0 ? SHAPE_FAMILIES[shapes[0].type] : "plane";
}

/** The number of coordinates of a point. */
export function dimensionOf(domain: DomainOptions): Dimension {
  return ({ line: 1, plane: 2, solid: 3, surface: 3 } as const)[familyOf(domain)];
}

/** The name given to an edge or a face. */
export function partName(shape: Shape, index: number): string | undefined {
  return (("edges" in shape && shape.edges) || ("faces" in shape && shape.faces) || [])[index] || undefined;
}

/** Every name that can be a key of `problem.boundary`, with repeats where edges or shapes share one. */
export function boundaryNames(shapes: readonly Shape[]): string[] {
  return shapes
    .flatMap((shape) => [
      shape.name,
      ...(("edges" in shape && shape.edges) || ("faces" in shape && shape.faces) || []),
      ...(shape.type === "extrusion" ? boundaryNames(shape.shapes) : []),
    ])
    .filter((name): name is string => Boolean(name));
}

/** The names of the regions. In a formula each is 1 inside its region and 0 elsewhere. */
export function regionNames({ shapes }: DomainOptions): string[] {
  return [...new Set(shapes.flatMap((shape) => (shape.op === "region" && shape.name ? [shape.name] : [])))];
}

/** How a message refers to a shape. */
export function describeShape(shapes: readonly Shape[], index: number): string {
  return shapes[index].name ? `"${shapes[index].name}"` : `shape ${index + 1}`;
}

/** Regions of one name are one material, known by the first of them. -1 stays. */
export function firstOfName(shapes: readonly Shape[], region: number): number {
  const name = shapes[region]?.name;
  return name === undefined ? region : shapes.findIndex((shape) => shape.op === "region" && shape.name === name);
}
