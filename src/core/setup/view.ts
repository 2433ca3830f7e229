import * as z from "zod/mini";

const positive = z.number().check(z.positive());
const share = z.number().check(z.gte(0), z.lte(1));
/** One formula per axis. */
const vector = z.optional(z.array(z.string()).check(z.minLength(1), z.maxLength(3)));

export const MOST_LEVELS = 8;

const MAP_IDS = ["lebesgue", "lebesgue-gradient", "truncation", "dominance"] as const;
export type MapId = (typeof MAP_IDS)[number];

/** What is on screen. It changes no number, but for the mode that the probes read. */
export const viewSchema = z.strictObject({
  show: z._default(z.enum(["nodes", "solution", "error", "condition", "quality", ...MAP_IDS]), "solution"),
  /** The field, `let` name or formula that is drawn; absent means the first field. */
  quantity: z.optional(z.string()),
  /** The mode that an eigenproblem shows as its solution, and its point on the path of a band diagram. Both count from 1. */
  mode: z.optional(z.int().check(z.gte(1))),
  wave: z.optional(z.int().check(z.gte(1))),
  arrows: vector,
  streamlines: vector,
  /** The displacement by which the body is drawn deformed. */
  deform: vector,
  /** What `deform` is multiplied by; absent means a factor that makes it plain to see. */
  deformScale: z.optional(positive),
  surface: z._default(z.boolean(), false),
  contours: z._default(z.boolean(), true),
  /** Draw the nodes over a field. */
  nodes: z._default(z.boolean(), false),
  /** The inspected node is the one nearest to this point, so it survives a change of nodes. */
  selected: z.optional(z.array(z.number())),
  /** The lab that is open over the workbench. */
  lab: z.optional(z.enum(["stencil", "qr"])),
  /** The centre and height of the flat view in domain units; absent means fitted to the domain. */
  camera: z.optional(z.strictObject({ center: z.array(z.number()), height: positive })),
  /** The surface or 3-D view's angles in degrees, its magnification, and in 3-D the point looked at, in sizes of the body from its middle. */
  orbit: z.optional(
    z.strictObject({
      azimuth: z.number(),
      elevation: z.number(),
      zoom: positive,
      center: z.optional(z.tuple([z.number(), z.number(), z.number()])),
    }),
  ),
  /** In 3-D: the body is cut across `axis` at this share of its extent, and the lower side kept unless `flip` is set. */
  cut: z.optional(z.strictObject({ axis: z.enum(["x", "y", "z", "none"]), at: share, flip: z.optional(z.boolean()) })),
  /** In 3-D: isosurfaces at these shares of the colour scale. */
  levels: z.optional(z.array(share).check(z.maxLength(MOST_LEVELS))),
});

export type View = z.infer<typeof viewSchema>;
