import {
  type DomainPoint,
  gridStep,
  pixelStep,
  roundTo,
  screenDistance,
  toDomain,
  toScreen,
} from "../../view/scene/viewport.ts";
import { handlesOf } from "../domain/handles.ts";
import { type Pointer, useCanvas } from "./canvas-store.ts";
import { nearest } from "./polylines.ts";
import type { Stage } from "./stage.ts";

const VERTEX_PULL_PIXELS = 7;

function isSnapping({ free }: Pointer): boolean {
  return useCanvas.getState().snap && !free;
}

/** What lengths and coordinates are rounded to. */
export function stepFor({ viewport }: Stage, pointer: Pointer): number {
  return isSnapping(pointer) ? gridStep(viewport) : pixelStep(viewport);
}

/** A nearby vertex or centre of any shape but `moved`, else the nearest grid point. */
export function snappedPoint(stage: Stage, pointer: Pointer, moved?: number): DomainPoint {
  const { drawing, viewport } = stage;
  const anchors = drawing.shapes
    .filter((_, index) => isSnapping(pointer) && index !== moved)
    .flatMap(({ shape }) => handlesOf(shape, drawing.parameters))
    .filter(({ role }) => role === "vertex" || role === "centre");
  const anchor = nearest(
    anchors,
    ({ point }) => screenDistance(pointer, toScreen(viewport, point)),
    VERTEX_PULL_PIXELS,
  );
  const [x, y] = toDomain(viewport, pointer);
  const step = stepFor(stage, pointer);
  return anchor?.point ?? [roundTo(x, step), roundTo(y, step)];
}
