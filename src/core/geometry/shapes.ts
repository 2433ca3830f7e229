import * as z from "zod/mini";
import type { Dimension } from "../base/points.ts";

/** A number, or a formula in the parameters. */
export const scalarSchema = z.union([z.number(), z.string()]);
export type Scalar = z.infer<typeof scalarSchema>;

const point = z.tuple([scalarSchema, scalarSchema]);
const partName = z.string().check(z.minLength(1));

const common = {
  name: z.optional(partName),
  op: z._default(z.enum(["add", "subtract", "intersect"]), "add"),
};

/** A name, or null, for each edge. */
const edges = z.optional(z.array(z.nullable(z.string())));

export const shapeSchema = z.discriminatedUnion("type", [
  // Edge i runs from point i to point i + 1.
  z.strictObject({ type: z.literal("polygon"), ...common, points: z.array(point), edges }),
  // Its edges are bottom, right, top, left, in that order.
  z.strictObject({ type: z.literal("rectangle"), ...common, min: point, max: point, edges }),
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
]);

export type Shape = z.infer<typeof shapeSchema>;

export const domainSchema = z.strictObject({ shapes: z.array(shapeSchema) });
export type DomainOptions = z.infer<typeof domainSchema>;

const SHAPE_DIMENSIONS: Readonly<Record<Shape["type"], Dimension>> = {
  polygon: 2,
  rectangle: 2,
  circle: 2,
  ellipse: 2,
  spline: 2,
};

/** The first shape decides; an empty drawing is flat. */
export function dimensionOf({ shapes }: DomainOptions): Dimension {
  return shapes.length > 0 ? SHAPE_DIMENSIONS[shapes[0].type] : 2;
}
