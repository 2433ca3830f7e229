import { groups } from "d3-array";
import type { StudyPoint } from "../../core/run/results.ts";
import { worstError } from "./study-figure.ts";

/** The runs at one place of a study, which differ only in their seed. */
export interface Spread {
  /** The run with the median max error, the worse of two; a failed run counts as the worst. */
  point: StudyPoint;
  /** Of that run among all the study's points. */
  index: number;
  /** The max errors of the runs that have one, rising. */
  errors: number[];
  runs: number;
}

export function spreadsOf(points: readonly StudyPoint[], variant: number | undefined): Spread[] {
  const own = points
    .map((point, index) => ({ point, index, error: worstError(point, "max") }))
    .filter(({ point }) => point.variant === variant);
  return groups(own, ({ point }) => `${point.value} ${point.second}`).map(([, runs]) => {
    runs.sort((first, second) => (first.error ?? Number.MAX_VALUE) - (second.error ?? Number.MAX_VALUE));
    const { point, index } = runs[Math.floor(runs.length / 2)];
    return { point, index, errors: runs.flatMap(({ error }) => error ?? []), runs: runs.length };
  });
}
