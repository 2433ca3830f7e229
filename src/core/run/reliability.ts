import { largestMagnitude } from "../linalg/dense-matrix.ts";
import { isStable } from "../weights/flat/settings.ts";
import { UNRELIABLE_CONDITION } from "../weights/method.ts";
import type { SolvedRun } from "./run.ts";

/**
 * Whether a run's `error` is its method's, and not round-off. Under a stable basis the direct matrix's `condition`
 * says nothing: the algorithm judges itself, and warns at `method.basis`.
 */
export function isClearOfRoundOff({ setup, discretisation, values }: SolvedRun, error: number, condition = 0): boolean {
  if (!isStable(setup.method)) return condition < UNRELIABLE_CONDITION;
  const { warnings, facts } = discretisation;
  return (
    error > (facts.roundOff ?? 0) * largestMagnitude(values) && !warnings.some(({ path }) => path?.[1] === "basis")
  );
}
