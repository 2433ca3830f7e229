import { regionNames } from "../../core/geometry/shapes.ts";
import type { Parameter, RangedParameter, Setup } from "../../core/setup/setup.ts";

/** A slider range around `value` that keeps its sign. */
export function withRange(value: number): RangedParameter {
  if (value === 0) return { value, min: -1, max: 1 };
  const far = Number((2 * value).toPrecision(6));
  return { value, min: Math.min(0, far), max: Math.max(0, far) };
}

/** A typed value widens the range if it must; a formula has no range. */
export function withValue(parameter: Parameter, value: number | string): Parameter {
  if (typeof value === "string" || typeof parameter !== "object") return value;
  const { min, max } = parameter;
  return {
    ...parameter,
    value,
    ...(min !== undefined && { min: Math.min(min, value) }),
    ...(max !== undefined && { max: Math.max(max, value) }),
  };
}

/** Every name that the setup gives a meaning in some formula. */
export function takenNames({ parameters, problem, domain, nodes }: Setup): string[] {
  return [
    ...[parameters, problem.let, nodes.distances].flatMap((record) => Object.keys(record ?? {})),
    ...problem.fields,
    ...regionNames(domain),
  ];
}

/** Adds to `draft` those of `parameters` that it has no name for yet. */
export function declareParameters(draft: Setup, parameters: Readonly<Record<string, RangedParameter>> = {}): void {
  const missing = Object.entries(parameters).filter(
    ([name]) => !Object.hasOwn(draft.parameters, name) && !Object.hasOwn(draft.problem.let ?? {}, name),
  );
  draft.parameters = { ...draft.parameters, ...Object.fromEntries(missing) };
}
