import * as z from "zod/mini";
import { countOf, InputError } from "../base/diagnostic.ts";
import { scalarSchema } from "../geometry/shapes.ts";

const rows = z.optional(z.array(z.array(z.number())));

/** The keys of `nodes` that every generator has, beside `type` and its own settings. */
export const NODE_KEYS = {
  /** The typical distance between neighbours: a number, or a formula in the coordinates and parameters. */
  spacing: z.optional(scalarSchema),
  /** About how many nodes, before `brush` and `spots` add to them. Beside a spacing, it rescales that spacing. */
  count: z.optional(scalarSchema),
  /** Names for use in `spacing`, each the distance to the parts under a boundary name, or under `*` to all. */
  distances: z.optional(z.record(z.string(), z.string())),
  /**
   * Lets `spacing` use `brightness`, from 0 to 1. The picture is stretched over the domain's bounds in x and y.
   * `pixels` is base64, a byte each, row by row from the top.
   */
  image: z.optional(
    z.strictObject({
      width: z.int().check(z.gte(1), z.lte(1024)),
      height: z.int().check(z.gte(1), z.lte(1024)),
      pixels: z.string(),
    }),
  ),
  /** Dabs, each a point, a radius and a factor on the spacing. Overlapping dabs do not add up: the strongest counts. */
  brush: rows,
  /** Each a point and the largest spacing allowed there. Adaptive refinement writes them. */
  spots: rows,
  /** For the generator `mapped`: x and y as formulas in s and t. */
  map: z.optional(z.array(z.string()).check(z.length(2))),
  /** The nodes of the generator `given`. */
  points: rows,
  /** One for each of `points`: what the analysis `interpolation` interpolates. */
  values: z.optional(z.array(z.number())),
  /** Interior nodes put in by hand. */
  added: rows,
  /** The generated interior node at each of these points is left out. */
  removed: rows,
};

export type NodeData = z.infer<z.ZodMiniObject<typeof NODE_KEYS, z.core.$strict>>;

export type NodeSettings = {
  type: string;
  seed?: number;
  aspect?: number;
  wallSpacing?: number;
  midpoints?: string;
  jitter?: number;
  clustering?: number;
  repulsion?: number;
  fit?: string;
  numbering?: string;
  wall?: string;
  relax?: string;
  sweeps?: number;
  pattern?: string;
  interior?: number;
  reach?: number;
  exponent?: number;
};

export type NodeOptions = NodeSettings & NodeData;

export function defaultNodeCount(dimension: number): number {
  return [50, 2000, 3000][dimension - 1];
}

/** The points that the rows of one of the lists start with, interleaved. Each row has `extras` more numbers. */
export function pointsOf(
  options: NodeOptions,
  key: "points" | "added" | "removed" | "brush" | "spots",
  dimension: number,
  extras = 0,
): Float64Array {
  const given = options[key] ?? [];
  const bad = given.findIndex((row) => row.length !== dimension + extras);
  if (bad < 0) return Float64Array.from(given.flatMap((row) => row.slice(0, dimension)));
  throw new InputError(
    `nodes.${key}[${bad}] must hold ${countOf(dimension + extras, "number")} in ${dimension}-D, not ${given[bad].length}.`,
    {
      path: ["nodes", key, bad],
    },
  );
}
