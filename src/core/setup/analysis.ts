import * as z from "zod/mini";
import { InputError } from "../base/diagnostic.ts";
import { regionNames } from "../geometry/shapes.ts";
import { EIGENVALUE } from "../system/pencil.ts";
import type { Analysis, Setup } from "./setup.ts";

export const MOST_MODES = 100;
export const MOST_STEPS = 40;

const wholeUpTo = (most: number): z.ZodMiniOptional<z.ZodMiniType<number>> =>
  z.optional(z.int().check(z.gte(1), z.lte(most)));

export const MODAL_KEYS = {
  count: wholeUpTo(MOST_MODES),
  target: z.optional(z.number()),
  steps: wholeUpTo(MOST_STEPS),
};

/** Whether `lambda` is an eigenvalue. */
export function isModal({ analysis: { type } }: Pick<Setup, "analysis">): boolean {
  return type === "eigen" || type === "bands";
}

/** With the defaults of its type, and without the settings of the others. */
export function completeAnalysis({ count = 6, target, steps = 5, ...common }: Analysis): Analysis {
  if (common.type === "eigen") return { ...common, count, ...(target !== undefined && { target }) };
  return common.type === "bands" ? { ...common, count, steps } : common;
}

/** The parameters, and in an eigenproblem `lambda` beside them. */
export function withEigenvalue(
  setup: Setup,
  parameters: ReadonlyMap<string, number>,
  value = 0,
): ReadonlyMap<string, number> {
  if (!isModal(setup)) return parameters;
  const { problem, domain } = setup;
  const rival = [
    { noun: "parameter", names: [...parameters.keys()], path: ["parameters", EIGENVALUE] },
    { noun: "definition", names: Object.keys(problem.let ?? {}), path: ["problem", "let", EIGENVALUE] },
    { noun: "field", names: problem.fields, path: ["problem", "fields"] },
    { noun: "region", names: regionNames(domain), path: ["domain"] },
  ].find(({ names }) => names.includes(EIGENVALUE));
  if (!rival) return new Map(parameters).set(EIGENVALUE, value);
  throw new InputError(`In this analysis lambda is the eigenvalue, so it cannot be a ${rival.noun} too.`, {
    path: rival.path,
    hint: `Remove that ${rival.noun}, or give it another name, such as lam.`,
  });
}
