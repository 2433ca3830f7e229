import type { Bounds } from "../../core/base/points.ts";
import type { View } from "../../core/setup/view.ts";

/** CSS pixels from the top left corner of the plot. */
export interface ScreenPoint {
  left: number;
  top: number;
}

export type DomainPoint = [x: number, y: number];

export interface Size {
  width: number;
  height: number;
}

export type Camera = NonNullable<View["camera"]>;

/** The flat view: a camera and the size of the plot that it fills. */
export interface Viewport {
  camera: Camera;
  size: Size;
}

/** Room around a fitted domain for ghost nodes and the labels of boundary parts. */
const FIT_MARGIN = 40;

export function pixelsPerUnit({ camera, size }: Viewport): number {
  return size.height / camera.height;
}

export function toScreen(viewport: Viewport, point: ArrayLike<number>): ScreenPoint {
  const scale = pixelsPerUnit(viewport);
  return {
    left: viewport.size.width / 2 + (point[0] - viewport.camera.center[0]) * scale,
    top: viewport.size.height / 2 - (point[1] - viewport.camera.center[1]) * scale,
  };
}

export function toDomain(viewport: Viewport, { left, top }: ScreenPoint): DomainPoint {
  const scale = pixelsPerUnit(viewport);
  return [
    viewport.camera.center[0] + (left - viewport.size.width / 2) / scale,
    viewport.camera.center[1] - (top - viewport.size.height / 2) / scale,
  ];
}

export function visibleBounds(viewport: Viewport): Bounds {
  const { width, height } = viewport.size;
  return { min: toDomain(viewport, { left: 0, top: height }), max: toDomain(viewport, { left: width, top: 0 }) };
}

export function screenDistance(first: ScreenPoint, second: ScreenPoint): number {
  return Math.hypot(first.left - second.left, first.top - second.top);
}

export function fitCamera({ min, max }: Bounds, size: Size): Camera {
  const room = (length: number): number => Math.max(length - 2 * FIT_MARGIN, 0.7 * length);
  const unitsPerPixel = Math.max((max[0] - min[0]) / room(size.width), (max[1] - min[1]) / room(size.height));
  return { center: [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2], height: unitsPerPixel * size.height || 1 };
}

/** Within what doubles can tell apart: closer than this, neighbouring pixels would have the same coordinates. */
function boundedHeight(height: number, [x, y]: number[]): number {
  return Math.min(1e30, Math.max(1e-9 * Math.hypot(x, y), 1e-30, height));
}

/** A camera from a file or a link may have any number of coordinates, and any height. */
export function usableCamera({ center: [x = 0, y = 0], height }: Camera): Camera {
  return { center: [x, y], height: boundedHeight(height, [x, y]) };
}

/** Magnifies by `factor`, and keeps the point under `pointer` where it is. */
export function zoomAbout(viewport: Viewport, pointer: ScreenPoint, factor: number): Camera {
  const { center, height } = viewport.camera;
  const anchor = toDomain(viewport, pointer);
  const zoomed = boundedHeight(height / factor, anchor);
  return { center: anchor.map((value, axis) => value + ((center[axis] - value) * zoomed) / height), height: zoomed };
}

/** Moves the picture by the way from one pointer position to another. */
export function panBetween(viewport: Viewport, from: ScreenPoint, to: ScreenPoint): Camera {
  const scale = pixelsPerUnit(viewport);
  const { center, height } = viewport.camera;
  return { center: [center[0] - (to.left - from.left) / scale, center[1] + (to.top - from.top) / scale], height };
}

/** The smallest of 1, 2 or 5 times a power of ten that is at least `pixels` long on screen. */
export function roundStep(viewport: Viewport, pixels: number, digits: readonly number[] = [1, 2, 5]): number {
  const least = pixels / pixelsPerUnit(viewport);
  const power = Math.floor(Math.log10(least));
  return digits.map((digit) => Number(`${digit}e${power}`)).find((step) => step >= least) ?? Number(`1e${power + 1}`);
}

/** Each step divides all coarser ones, so a point snapped at one zoom stays on the grid when zooming in. */
export function gridStep(viewport: Viewport): number {
  return roundStep(viewport, 9, [1, 5]);
}

/** The largest power of ten that is below a pixel: finer digits of a pointer position mean nothing. */
export function pixelStep(viewport: Viewport): number {
  return roundStep(viewport, 0.1, [1]);
}

/** The nearest multiple of a round `step`, with no stray binary digits. */
export function roundTo(value: number, step: number): number {
  return Number((Math.round(value / step) * step).toPrecision(14)) + 0;
}

/** The same picture to within a pixel, in few digits. */
export function shortCamera(viewport: Viewport): Camera {
  const { center, height } = viewport.camera;
  return { center: center.map((value) => roundTo(value, pixelStep(viewport))), height: Number(height.toPrecision(4)) };
}
