import { withoutReading } from "../../core/run/subjects.ts";
import { type LineCut, MOST_CUTS } from "../../core/setup/readings.ts";
import { edit } from "../state/edit.ts";
import { notify } from "../state/notices.ts";
import { showPanel, useWorkbench } from "../state/store.ts";

/** A place read off the screen, in no more digits than it has. */
export function placeProbe(point: readonly number[], step: number): void {
  const digits = Math.max(0, Math.min(100, -Math.floor(Math.log10(step))));
  edit((draft) => {
    draft.probes.push(point.map((value) => Number(value.toFixed(digits))));
  });
  showPanel("problem");
}

export function moveProbe(index: number, point: number[]): void {
  edit((draft) => ({ ...draft, probes: draft.probes.with(index, point) }));
}

/** An index past the last adds one. */
export function setCut(index: number, cut: LineCut): void {
  if (String(cut.from) === String(cut.to)) return;
  if (index < MOST_CUTS) edit((draft) => ({ ...draft, cuts: (draft.cuts ?? []).toSpliced(index, 1, cut) }));
  else notify({ topic: "edit", tone: "error", message: `A setup holds up to ${MOST_CUTS} cuts.`, hint: "Remove one." });
}

export function cutCount(): number {
  return useWorkbench.getState().setup.cuts?.length ?? 0;
}

export function removeReading(list: "probes" | "cuts", index: number): void {
  edit((draft) => withoutReading(draft, list, index));
}
