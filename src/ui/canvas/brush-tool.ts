import { pixelsPerUnit, screenDistance, toDomain } from "../../view/scene/viewport.ts";
import { DAB_GAP, withDab } from "../nodes/brush.ts";
import { edit } from "../state/edit.ts";
import { useWorkbench } from "../state/store.ts";
import { type Pointer, useCanvas } from "./canvas-store.ts";
import { type Behaviour, nodeEditingDrag } from "./gesture.ts";
import type { Stage } from "./stage.ts";

/** A quick hand leaves long gaps between pointer events, which are filled in. */
function paint({ viewport, picture }: Stage, from: Pointer, to: Pointer): void {
  const { brush: mode, brushRadius } = useCanvas.getState();
  const bounds = picture.outline?.bounds;
  const radius = brushRadius / pixelsPerUnit(viewport);
  const touches = Math.max(1, Math.ceil((4 * screenDistance(from, to)) / (DAB_GAP * brushRadius)));
  const before = useWorkbench.getState().setup.nodes.brush ?? [];
  let dabs = before;
  for (let touch = 0; touch <= touches; touch++) {
    const share = touch / touches;
    const point = toDomain(viewport, {
      left: from.left + share * (to.left - from.left),
      top: from.top + share * (to.top - from.top),
    });
    const isOutside =
      bounds && point.some((value, axis) => value < bounds.min[axis] - radius || value > bounds.max[axis] + radius);
    if (mode === "erase" || !isOutside) dabs = withDab(dabs, point, radius, mode);
  }
  if (dabs === before) return;
  edit((draft) => {
    draft.nodes.brush = dabs.length > 0 ? dabs : undefined;
  });
}

export const BRUSHING: Behaviour = {
  click: (stage, pointer) => paint(stage, pointer, pointer),
  drag(_, start) {
    let last = start;
    return nodeEditingDrag((stage, pointer) => {
      useCanvas.setState({ pointer });
      paint(stage, last, pointer);
      last = pointer;
    });
  },
};
