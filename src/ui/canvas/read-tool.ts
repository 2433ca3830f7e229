import { type DomainPoint, pixelStep, screenDistance, toScreen } from "../../view/scene/viewport.ts";
import { cutCount, moveProbe, placeProbe, removeReading, setCut } from "../reading/edits.ts";
import { beginGesture, endGesture, undo } from "../state/edit.ts";
import { useWorkbench } from "../state/store.ts";
import type { Pointer } from "./canvas-store.ts";
import type { Behaviour } from "./gesture.ts";
import { footOn, nearest } from "./polylines.ts";
import { snappedPoint } from "./snap.ts";
import type { Stage } from "./stage.ts";
import { locationUnder, partUnder, reachOf } from "./targets.ts";

/** A probe, or an end of a cut. */
interface Grip {
  list: "probes" | "cuts";
  index: number;
  point: number[];
  moveTo(point: number[]): void;
}

export function gripUnder({ viewport }: Stage, pointer: Pointer): Grip | undefined {
  const { probes, cuts = [] } = useWorkbench.getState().setup;
  const grips = [
    ...probes.map((point, index): Grip => ({ list: "probes", index, point, moveTo: (to) => moveProbe(index, to) })),
    ...cuts.flatMap((cut, index) =>
      (["from", "to"] as const).map(
        (end): Grip => ({ list: "cuts", index, point: cut[end], moveTo: (to) => setCut(index, { ...cut, [end]: to }) }),
      ),
    ),
  ];
  return nearest(grips, ({ point }) => screenDistance(pointer, toScreen(viewport, point)), reachOf(pointer));
}

/** On the wall if that is near, else on the grid. Undefined outside the domain. */
function probePoint(stage: Stage, pointer: Pointer): DomainPoint | undefined {
  const snapped = snappedPoint(stage, pointer);
  const wall = partUnder(stage, pointer);
  if (!wall) return locationUnder(stage, pointer) && snapped;
  const least = 1e-6 * pixelStep(stage.viewport);
  const isOnWall = stage.picture.outline?.pieces.some(({ points }) => footOn(points, snapped).distance < least);
  return isOnWall ? snapped : [Number(wall.point[0].toPrecision(7)), Number(wall.point[1].toPrecision(7))];
}

export const READING: Behaviour = {
  click(stage, pointer) {
    const grip = gripUnder(stage, pointer);
    const point = probePoint(stage, pointer);
    if (grip) removeReading(grip.list, grip.index);
    else if (point) placeProbe(point, 1e-4 * pixelStep(stage.viewport));
  },
  drag(stage, start) {
    const grip = gripUnder(stage, start);
    const [from, index] = [snappedPoint(stage, start), cutCount()];
    const readings = (): unknown => useWorkbench.getState().setup[grip?.list ?? "cuts"];
    const before = readings();
    beginGesture();
    return {
      move(now, pointer) {
        const to = (grip?.list === "probes" ? probePoint : snappedPoint)(now, pointer);
        if (to && grip) grip.moveTo(to);
        else if (to) setCut(index, { from, to });
      },
      finish: endGesture,
      cancel() {
        endGesture();
        if (readings() !== before) undo();
      },
    };
  },
};
