import * as z from "zod/mini";
import { type ConfigurableChoice, settingSchemas } from "../base/choice.ts";
import { domainSchema } from "../geometry/shapes.ts";
import { GENERATORS } from "../nodes/generators.ts";
import { NODE_KEYS } from "../nodes/options.ts";
import { ITERATION_KEYS, ITERATIONS } from "../solve/iterations.ts";
import { SOLVERS } from "../solve/solvers.ts";
import { namedFormulas, problemSchema } from "../system/options.ts";
import { METHODS } from "../weights/methods.ts";
import { MODAL_KEYS } from "./analysis.ts";
import { labSchema } from "./lab.ts";
import { READING_KEYS } from "./readings.ts";
import { SETUP_VERSION } from "./setup.ts";
import { comparisonSchema, STUDY_EXTRAS } from "./variant-schema.ts";
import { viewSchema } from "./view.ts";

export const MAX_SWEEP_LENGTH = 500;

type Section = { type?: string } & Record<string, unknown>;

/** A section whose `type` picks an entry of `table`; the first entry is the default. */
function sectionSchema(
  table: readonly ConfigurableChoice[],
  common: Record<string, z.ZodMiniType> = {},
): z.ZodMiniType<Section> {
  const [first, ...rest] = table.map((entry) =>
    z.strictObject({ type: z.literal(entry.id), ...common, ...settingSchemas(entry) }),
  );
  const lenientFirst = z.partial(first, { type: true });
  return z.discriminatedUnion("type", [lenientFirst, ...rest]) as z.ZodMiniType<Section>;
}

const optionalNumber = z.optional(z.number());
const parameterSchema = z.union([
  z.number(),
  z.string(),
  z.strictObject({ value: z.number(), min: optionalNumber, max: optionalNumber, step: optionalNumber }),
]);

/** The structure of a setup. Defaults that depend on other settings are filled in by `readSetup`. */
export const setupSchema = z.strictObject({
  version: z.literal(SETUP_VERSION),
  title: z._default(z.string(), "Untitled"),
  description: z.optional(z.string()),
  parameters: z._default(z.record(z.string(), parameterSchema), () => ({})),
  domain: domainSchema,
  nodes: z.prefault(sectionSchema(GENERATORS, NODE_KEYS), {}),
  method: z.prefault(sectionSchema(METHODS), {}),
  solver: z.prefault(sectionSchema(SOLVERS), {}),
  iteration: z.optional(sectionSchema(ITERATIONS, ITERATION_KEYS)),
  problem: problemSchema,
  analysis: z.prefault(
    z.strictObject({
      type: z._default(z.enum(["steady", "nodes", "interpolation", "eigen", "bands"]), "steady"),
      initial: z.optional(namedFormulas),
      ...MODAL_KEYS,
    }),
    {},
  ),
  probes: z._default(z.array(z.array(z.number())), () => []),
  ...READING_KEYS,
  study: z.optional(
    z.strictObject({
      sweep: z.string(),
      values: z.array(z.number()).check(z.minLength(1), z.maxLength(MAX_SWEEP_LENGTH)),
      ...STUDY_EXTRAS,
    }),
  ),
  lab: z.optional(labSchema),
  compare: z.optional(comparisonSchema),
  view: z.prefault(viewSchema, {}),
});
