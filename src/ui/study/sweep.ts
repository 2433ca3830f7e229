import { studySweepables } from "../../core/run/study-plan.ts";
import type { SweepStyle } from "../../core/run/sweeps.ts";
import type { Setup, Study } from "../../core/setup/setup.ts";
import { splitPath, valuesAt } from "../../core/setup/variants.ts";

export const MOST_POINTS = 40;

export function sweepStyle(setup: Setup, sweep: string): SweepStyle & { least: number } {
  const unknown = { name: splitPath(sweep)[1], integer: false, logarithmic: false, least: Number.NEGATIVE_INFINITY };
  return studySweepables(setup).find(({ path }) => path === sweep) ?? unknown;
}

/** What the setup holds for the swept setting, if that is a number. */
export function sweptValue(setup: Setup, { sweep }: Pick<Study, "sweep">): number | undefined {
  const value = valuesAt(setup, [sweep])[sweep];
  return typeof value === "number" ? value : undefined;
}
