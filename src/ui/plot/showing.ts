import { useMemo } from "react";
import { type Dimension, pointAt } from "../../core/base/points.ts";
import type { Cloud } from "../../core/run/results.ts";
import { lookoutOf } from "../../view/scene/twins.ts";
import { type Stage, usePicture, useSubject } from "../canvas/stage.ts";
import { useDrawing } from "../domain/traced-shapes.ts";
import { setView } from "../state/edit.ts";
import { selectPart } from "../state/store.ts";

/** What a plot shows, in any dimension. */
export type Showing = Pick<Stage, "subject" | "waiting" | "picture" | "inspection" | "diagnostics" | "drawing">;

export function useShowing(dimension: Dimension): Showing {
  const { subject, waiting } = useSubject(dimension);
  const snapshot = subject.outOfDate ? undefined : subject.run?.snapshot;
  const diagnostics = useMemo(
    () => [...(snapshot?.failure ? [snapshot.failure] : []), ...(snapshot?.warnings ?? [])],
    [snapshot],
  );
  const inspection = subject.outOfDate ? undefined : subject.run?.inspection?.value;
  const picture = usePicture(subject, inspection, diagnostics);
  return { subject, waiting, picture, inspection, diagnostics, drawing: useDrawing() };
}

export function inspect(cloud: Cloud, node: number): void {
  selectPart(undefined);
  setView({
    selected: node < cloud.wallCount ? lookoutOf(cloud, node) : pointAt(cloud.coordinates, cloud.dimension, node),
  });
}
