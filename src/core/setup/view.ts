import * as z from "zod/mini";

const positive = z.number().check(z.positive());

/** What is on screen. It never changes a number. */
export const viewSchema = z.strictObject({
  show: z._default(z.enum(["nodes", "solution", "error", "condition"]), "solution"),
  /** The field or `let` name that is drawn; absent means the first field. */
  quantity: z.optional(z.string()),
  surface: z._default(z.boolean(), false),
  contours: z._default(z.boolean(), true),
  /** Draw the nodes over a field. */
  nodes: z._default(z.boolean(), false),
  /** The inspected node is the one nearest to this point, so it survives a change of nodes. */
  selected: z.optional(z.array(z.number())),
  /** The centre and height of the flat view in domain units; absent means fitted to the domain. */
  camera: z.optional(z.strictObject({ center: z.array(z.number()), height: positive })),
  /** The surface view's angles in degrees, and its magnification. */
  orbit: z.optional(z.strictObject({ azimuth: z.number(), elevation: z.number(), zoom: positive })),
});

export type View = z.infer<typeof viewSchema>;
