import { useMemo } from "react";
import { type Dimension, pointAt } from "../../core/base/points.ts";
import type { Cloud } from "../../core/run/results.ts";
import { lookoutOf } from "../../view/scene/twins.ts";
import { type Stage, useDepiction, useSubject } from "../canvas/stage.ts";
import { type Subject, subjectOf } from "../canvas/subject.ts";
import { setView } from "../state/edit.ts";
import { useResults } from "../state/results.ts";
import { useShownView } from "../state/shown.ts";
import { selectPart, useWorkbench } from "../state/store.ts";

/** What a plot shows, in any dimension. */
export type Showing = Pick<Stage, "subject" | "waiting" | "picture" | "inspection" | "diagnostics" | "drawing">;

/** While a shape's formula is half typed there is no domain. The last one stays, dimmed, rather than a blank. */
function useSubjectOrLast(dimension: Dimension): { subject: Subject; waiting: boolean } {
  const { subject, waiting } = useSubject(dimension);
  const isBlank = subject.obstacle !== undefined && !subject.run?.snapshot.outline && !subject.obstacle.at;
  const good = useResults(({ lastGood }) =>
    isBlank && lastGood?.snapshot.outline?.dimension === dimension ? lastGood : undefined,
  );
  const show = useShownView();
  const quantity = useWorkbench((state) => state.setup.view.quantity);
  const shown = useMemo((): Subject => {
    const last = good && subjectOf(good, good, { show, quantity });
    return last ? { ...last, obstacle: subject.obstacle, outOfDate: true } : subject;
  }, [subject, good, show, quantity]);
  return { subject: shown, waiting };
}

export function useShowing(dimension: Dimension): Showing {
  const { subject, waiting } = useSubjectOrLast(dimension);
  return { subject, waiting, ...useDepiction(subject) };
}

export function inspect(cloud: Cloud, node: number): void {
  selectPart(undefined);
  setView({
    selected: node < cloud.wallCount ? lookoutOf(cloud, node) : pointAt(cloud.coordinates, cloud.dimension, node),
  });
}
