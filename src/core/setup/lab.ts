import * as z from "zod/mini";
import type { SettingValues } from "../base/choice.ts";
import { LARGEST_STENCIL } from "../stencils/rules.ts";

export const MOST_LAB_POINTS = LARGEST_STENCIL;

export const MOST_LAB_SOLVERS = 8;

/** The default test function, by dimension. No derivative vanishes at the origin, which would flatter the order. */
export const LAB_TESTS = ["exp(x/2)*sin(x + 1)", "exp(x/2)*sin(y + 1)", "exp(x/2 + z/3)*sin(y + 1)"];

const point = z.array(z.number().check(z.gte(-1e100), z.lte(1e100))).check(z.minLength(1), z.maxLength(3));
const index = z.int().check(z.gte(0));

/** What the labs hold. It never changes a run. */
export const labSchema = z.strictObject({
  /** The operator is taken at the first. */
  points: z._default(z.array(point).check(z.minLength(1), z.maxLength(MOST_LAB_POINTS)), () => [
    [0, 0],
    [1, 0],
    [-1, 0],
    [0, 1],
    [0, -1],
  ]),
  operator: z._default(z.string(), "lap(u)"),
  /** Absent means the entry of `LAB_TESTS`. */
  test: z.optional(z.string()),
  /** The point whose cardinal function is drawn. */
  chosen: z._default(index, 0),
  matrix: z._default(
    z.enum(["small", "column", "graded", "lauchli", "vandermonde", "stencil", "kernel", "polynomial"]),
    "graded",
  ),
  algorithm: z._default(z.enum(["classical", "modified", "householder"]), "classical"),
  /** How many columns of the factorisation are done; absent means all. */
  step: z.optional(index),
  /** The solver lab's view, and the horizontal axis of its residuals. */
  tab: z.optional(z.enum(["residuals", "ordering", "mosaic", "subdomains"])),
  against: z.optional(z.enum(["steps", "time"])),
});

export type Lab = z.infer<typeof labSchema> & {
  /** Those that the solver lab compares, each like the section `solver`. */
  solvers?: SettingValues[];
};

export const DEFAULT_LAB: Lab = labSchema.parse({});
