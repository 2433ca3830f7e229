import { turnBetween } from "../../view/scene/orbit.ts";
import { panBetween } from "../../view/scene/viewport.ts";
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
