import { turnBetween } from "../../view/scene/orbit.ts";
import { panBetween } from "../../view/scene/viewport.ts";
import { beginGesture, endGesture, undo } from "../state/edit.ts";
import { useWorkbench } from "../state/store.ts";
import { moveCamera, settleCamera, withMovingCamera } from "./camera.ts";
import { type Pointer, useCanvas } from "./canvas-store.ts";
import type { Stage } from "./stage.ts";

/** A press that has begun to move. */
export interface Drag {
  move(stage: Stage, pointer: Pointer): void;
  finish(stage: Stage, pointer: Pointer): void;
  cancel(): void;
}

/** How a tool answers the pointer. */
export interface Behaviour {
  click(stage: Stage, pointer: Pointer): void;
  /** `start` is where the press began. */
  drag(stage: Stage, start: Pointer): Drag;
}

/** Pans the flat view, or turns the surface. */
export function cameraDrag({ viewport }: Stage, start: Pointer): Drag {
  let last = start;
  return {
    move(stage, pointer) {
      const now = withMovingCamera(stage);
      if (stage.picture.surface) useCanvas.setState({ movingOrbit: turnBetween(now.orbit, last, pointer) });
      else moveCamera(panBetween(now.viewport, last, pointer));
      last = pointer;
    },
    finish: () => settleCamera(viewport),
    cancel: () => settleCamera(viewport),
  };
}

/** A drag whose moves edit `nodes`, all as one undo step. */
export function nodeEditingDrag(move: Drag["move"], onEnd?: () => void): Drag {
  const nodes = (): unknown => useWorkbench.getState().setup.nodes;
  const before = nodes();
  let written = before;
  function finish(): void {
    endGesture();
    onEnd?.();
  }
  beginGesture();
  return {
    move(stage, pointer) {
      // An undo in mid-drag ends it.
      if (nodes() !== written) return;
      move(stage, pointer);
      written = nodes();
    },
    finish,
    cancel() {
      finish();
      if (written !== before && nodes() === written) undo();
    },
  };
}
