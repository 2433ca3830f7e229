import type { Bounds } from "../../core/base/points.ts";
import { shortOrbit, zoomOrbit } from "../../view/scene/orbit.ts";
import {
  type Camera,
  fitCamera,
  type ScreenPoint,
  shortCamera,
  type Viewport,
  zoomAbout,
} from "../../view/scene/viewport.ts";
import { setView } from "../state/edit.ts";
import { releaseFit, useCanvas } from "./canvas-store.ts";
import type { Stage } from "./stage.ts";

const FLIGHT_MILLISECONDS = 380;

let flight = 0;

/** The stage with the camera as it is this instant; React may not have drawn the last move yet. */
export function withMovingCamera(stage: Stage): Stage {
  const { movingCamera = stage.viewport.camera, movingOrbit = stage.orbit } = useCanvas.getState();
  return { ...stage, viewport: { ...stage.viewport, camera: movingCamera }, orbit: movingOrbit };
}

export function moveCamera(movingCamera: Camera): void {
  cancelAnimationFrame(flight);
  useCanvas.setState({ movingCamera });
}

/** Writes a camera that has moved to the setup, where links find it. */
export function settleCamera({ size }: Viewport): void {
  const { movingCamera, movingOrbit } = useCanvas.getState();
  if (movingCamera) setView({ camera: shortCamera({ camera: movingCamera, size }) });
  if (movingOrbit) setView({ orbit: shortOrbit(movingOrbit) });
  useCanvas.setState({ movingCamera: undefined, movingOrbit: undefined });
}

export function zoom(stage: Stage, about: ScreenPoint, factor: number): void {
  const { viewport, orbit, picture } = withMovingCamera(stage);
  if (picture.surface) useCanvas.setState({ movingOrbit: zoomOrbit(orbit, factor) });
  else moveCamera(zoomAbout(viewport, about, factor));
}

export function zoomCentred(stage: Stage, factor: number): void {
  const { width, height } = stage.viewport.size;
  zoom(stage, { left: width / 2, top: height / 2 }, factor);
  settleCamera(stage.viewport);
}

export function fitView({ picture }: Stage): void {
  cancelAnimationFrame(flight);
  useCanvas.setState({ movingCamera: undefined, movingOrbit: undefined });
  releaseFit();
  setView(picture.surface ? { orbit: undefined } : { camera: undefined });
}

export function flyToBounds({ viewport }: Stage, bounds: Bounds): void {
  const from = viewport.camera;
  const to = fitCamera(bounds, viewport.size);
  const start = performance.now();
  const isInstant = matchMedia("(prefers-reduced-motion: reduce)").matches;
  setView({ surface: false });
  moveCamera(from);

  function advance(): void {
    // Another setup was opened in mid-flight.
    if (!useCanvas.getState().movingCamera) return;
    const time = isInstant ? 1 : Math.min(1, (performance.now() - start) / FLIGHT_MILLISECONDS);
    const between = (first: number, last: number): number => first + (last - first) * time * time * (3 - 2 * time);
    const center = to.center.map((value, axis) => between(from.center[axis], value));
    moveCamera({ center, height: between(from.height, to.height) });
    if (time < 1) flight = requestAnimationFrame(advance);
    else settleCamera(viewport);
  }
  advance();
}

/** Close enough to tell the nodes there apart. */
export function flyToPoint(stage: Stage, [x, y]: number[]): void {
  const { picture, fitted } = stage;
  const extent = Math.max(fitted.max[0] - fitted.min[0], fitted.max[1] - fitted.min[1]);
  const reach = Math.min(extent / 4, 10 * (picture.cloud?.meanSpacing ?? extent));
  flyToBounds(stage, { min: [x - reach, y - reach], max: [x + reach, y + reach] });
}
