import type { StudyPoint } from "../../core/run/results.ts";
import { studyKind } from "../../core/run/study.ts";
import { worstError } from "../../view/charts/study-figure.ts";
import { sameComputation } from "../state/results.ts";
import { useWorkbench } from "../state/store.ts";
import { useStudy } from "../state/study.ts";
import { loadPoint, openStudy } from "./actions.ts";

/** The reliable round with the least max error. */
export function bestRound(points: readonly StudyPoint[]): StudyPoint | undefined {
  const errorOf = (point: StudyPoint): number => worstError(point, "max") ?? Number.NaN;
  return points
    .filter((point) => point.reliable && errorOf(point) >= 0)
    .sort((first, second) => errorOf(first) - errorOf(second))[0];
}

let stopWaiting: (() => void) | undefined;

/**
 * Runs the rounds unless they are there, and then loads the best. Any edit meanwhile withdraws the request, so nodes
 * never change under the user's hands.
 */
export function refineAdaptively(): void {
  stopWaiting?.();
  const { study } = useWorkbench.getState().setup;
  if (!study || studyKind(study) !== "adaptive") openStudy("adaptive");
  const asked = useWorkbench.getState();

  function loadIfDone(): void {
    const { activity, outdated, points } = useStudy.getState();
    if (activity !== "idle" || outdated) return;
    stopWaiting?.();
    const best = bestRound(points);
    if (best) loadPoint(best);
  }
  const subscriptions = [
    useStudy.subscribe(loadIfDone),
    useWorkbench.subscribe(({ setup, opening }) => {
      if (opening !== asked.opening || setup.study !== asked.setup.study || !sameComputation(setup, asked.setup))
        stopWaiting?.();
    }),
  ];
  stopWaiting = () => {
    for (const unsubscribe of subscriptions) unsubscribe();
  };
  loadIfDone();
}
