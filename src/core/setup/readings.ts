import * as z from "zod/mini";

export const MOST_CUTS = 8;

/** Without `over` it covers the domain. Else that names a region or a boundary part, or is `*` for the whole boundary. */
const integralSchema = z.strictObject({ of: z.string(), over: z.optional(z.string()) });
const lineCutSchema = z.strictObject({ from: z.array(z.number()), to: z.array(z.number()) });

export type Integral = z.infer<typeof integralSchema>;
export type LineCut = z.infer<typeof lineCutSchema>;

/** What is read from a solution, besides the probes. None of it changes the solution. */
export const READING_KEYS = {
  cuts: z.optional(z.array(lineCutSchema).check(z.maxLength(MOST_CUTS))),
  integrals: z.optional(z.record(z.string(), integralSchema)),
};
