import type { DrawnFormulas } from "../../core/run/readings/drawn.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { viewFormulas } from "../reading/view-formulas.ts";
import type { Run } from "../state/results.ts";
import type { Lane } from "./lane.ts";

export function missingFormulas({ snapshot, formulas }: Run, setup: Setup): string[] {
  return snapshot.quantities ? viewFormulas(setup).filter((text) => !formulas?.has(text)) : [];
}

/** What the run has of the view's formulas is kept, and what the view no longer shows is let go. */
export async function withFormulas(lane: Lane, run: Run, view: Setup["view"]): Promise<Partial<Run>> {
  const shown = { ...run.setup, view };
  const { value, failure } = await lane.call((api) => api.formulas(run.setup, missingFormulas(run, shown)));
  const formulas: DrawnFormulas = new Map();
  for (const text of viewFormulas(shown)) {
    const outcome = run.formulas?.get(text) ?? value?.get(text) ?? (failure && { failure });
    if (outcome) formulas.set(text, outcome);
  }
  return { formulas };
}
