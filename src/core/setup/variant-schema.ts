import * as z from "zod/mini";

export const MOST_COMPARED = 4;
export const MOST_CURVES = 8;
export const MOST_SEEDS = 50;
const MOST_SECOND_VALUES = 100;

/** Values by path, such as "method.kernel" or "parameters.k". */
export type Changes = Record<string, string | number>;

/** A setup, told by how it differs from the one that holds it. */
export interface Variant {
  label: string;
  set: Changes;
}

export interface Comparison {
  variants: Variant[];
}

/** What a study may hold beside its sweep. Every combination is one run. */
export interface StudyExtras {
  /** One curve each. Absent means the compared variants, and an empty list the setup alone. */
  variants?: Variant[];
  /** A second sweep, which makes a heat map. */
  second?: { sweep: string; values: number[] };
  /** Every point is run on the nodes of each. */
  seeds?: number[];
  /** Plots the error against the time of a run that reuses nothing. */
  against?: "time";
  /** The number that is studied in place of the field's error, by its path in a run's report, such as `probes[0].u`. */
  subject?: string;
  /** The subject's true value: a number, or a formula in the parameters. */
  exact?: number | string;
}

const variantSchema = z.strictObject({
  label: z.string(),
  set: z._default(z.record(z.string(), z.union([z.number(), z.string()])), () => ({})),
});

export const comparisonSchema = z.strictObject({
  variants: z.array(variantSchema).check(z.minLength(2), z.maxLength(MOST_COMPARED)),
});

export const STUDY_EXTRAS = {
  variants: z.optional(z.array(variantSchema).check(z.maxLength(MOST_CURVES))),
  second: z.optional(
    z.strictObject({
      sweep: z.string(),
      values: z.array(z.number()).check(z.minLength(1), z.maxLength(MOST_SECOND_VALUES)),
    }),
  ),
  seeds: z.optional(z.array(z.int()).check(z.minLength(1), z.maxLength(MOST_SEEDS))),
  against: z.optional(z.enum(["time"])),
  subject: z.optional(z.string()),
  exact: z.optional(z.union([z.number(), z.string()])),
};
