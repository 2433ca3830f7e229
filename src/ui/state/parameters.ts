import type { RangedParameter, Setup } from "../../core/setup/setup.ts";

/** A slider range around `value` that keeps its sign. */
export function withRange(value: number): RangedParameter {
  if (value === 0) return { value, min: -1, max: 1 };
  const far = Number((2 * value).toPrecision(6));
  return { value, min: Math.min(0, far), max: Math.max(0, far) };
}

/** Adds to `draft` those of `parameters` that it has no name for yet. */
export function declareParameters(draft: Setup, parameters: Readonly<Record<string, RangedParameter>> = {}): void {
  const missing = Object.entries(parameters).filter(
    ([name]) => !Object.hasOwn(draft.parameters, name) && !Object.hasOwn(draft.problem.let ?? {}, name),
  );
  draft.parameters = { ...draft.parameters, ...Object.fromEntries(missing) };
}
