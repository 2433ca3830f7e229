import * as z from "zod/mini";

const formulas = z.array(z.string());
export const namedFormulas = z.record(z.string(), z.union([z.string(), z.pipe(z.number(), z.transform(String))]));

export const problemSchema = z.strictObject({
  fields: z._default(z.array(z.string()).check(z.minLength(1)), () => ["u"]),
  equations: formulas,
  /** By edge name, shape name or `*`: one condition per field. */
  boundary: z._default(z.record(z.string(), formulas), () => ({})),
  let: z.optional(namedFormulas),
  exact: z.optional(namedFormulas),
  manufacture: z._default(z.boolean(), false),
});

export type ProblemOptions = z.infer<typeof problemSchema>;
