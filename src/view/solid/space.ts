import { Vector3 } from "three";
import { type Bounds, extentOf } from "../../core/base/points.ts";
import type { Orbit } from "../scene/orbit.ts";
import type { ScreenPoint, Size } from "../scene/viewport.ts";

/** A parallel view of a body. World units put its centre at 0 and make its longest side 1. */
export interface SpaceView {
  bounds: Bounds;
  size: Size;
  /** The world point at the centre of the plot. */
  target: Vector3;
  right: Vector3;
  up: Vector3;
  towardsEye: Vector3;
  /** Pixels per world unit. */
  scale: number;
}

/** A screen point, and how far it stands towards the eye, in pixels. */
export interface DeepPoint extends ScreenPoint {
  depth: number;
}

export const FIRST_ORBIT: Orbit = { azimuth: -32, elevation: 24, zoom: 1 };

/** Pixels around a fitted body for the axes' labels. */
const MARGIN = { width: 120, height: 72 };

/** World positions of interleaved points. */
export function inWorld(bounds: Bounds, points: ArrayLike<number>): Float32Array {
  const extent = extentOf(bounds);
  const centre = bounds.min.map((value, axis) => (value + bounds.max[axis]) / 2);
  const positions = new Float32Array(points.length);
  for (let i = 0; i < points.length; i++) positions[i] = (points[i] - centre[i % 3]) / extent;
  return positions;
}

export function spaceView(bounds: Bounds, orbit: Orbit, size: Size): SpaceView {
  const [azimuth, elevation, first] = [orbit.azimuth, orbit.elevation, FIRST_ORBIT.elevation].map(
    (degrees) => (degrees * Math.PI) / 180,
  );
  const right = new Vector3(Math.cos(azimuth), Math.sin(azimuth), 0);
  const towardsEye = new Vector3(right.y * Math.cos(elevation), -right.x * Math.cos(elevation), Math.sin(elevation));
  const up = new Vector3().crossVectors(towardsEye, right);
  const [x, y, z] = bounds.max.map((value, axis) => (value - bounds.min[axis]) / extentOf(bounds));
  // The scale does not depend on the angles, or the body would swell and shrink as it turns.
  const width = Math.hypot(x, y);
  const height = Math.max(z * Math.cos(first) + width * Math.sin(first), 0.75 * width);
  const room = (length: number, margin: number): number => Math.max(length - margin, 0.6 * length);
  const fitted = Math.min(room(size.width, MARGIN.width) / width, room(size.height, MARGIN.height) / height);
  return {
    bounds,
    size,
    target: new Vector3(...(orbit.center ?? [])),
    right,
    up,
    towardsEye,
    scale: fitted * orbit.zoom,
  };
}

/** Left, top and depth in turn, of interleaved points of the domain. */
export function projectAll(view: SpaceView, points: ArrayLike<number>): Float32Array {
  const { size, target, right, up, towardsEye, scale } = view;
  const screen = inWorld(view.bounds, points);
  const offset = new Vector3();
  for (let at = 0; at < screen.length; at += 3) {
    offset.fromArray(screen, at).sub(target).multiplyScalar(scale);
    screen[at] = size.width / 2 + offset.dot(right);
    screen[at + 1] = size.height / 2 - offset.dot(up);
    screen[at + 2] = offset.dot(towardsEye);
  }
  return screen;
}

export function projectPoint(view: SpaceView, point: ArrayLike<number>): DeepPoint {
  const [left, top, depth] = projectAll(view, point);
  return { left, top, depth };
}

/** The orbit's centre is kept near the body, so that it cannot be lost. */
function centredOn(orbit: Orbit, target: Vector3): Orbit {
  const [x, y, z] = target
    .clampLength(0, 1)
    .toArray()
    .map((value) => Number(value.toFixed(4)));
  return { ...orbit, center: [x, y, z] };
}

/** Moves the picture by the way from one pointer position to another. */
export function panOrbit(view: SpaceView, orbit: Orbit, from: ScreenPoint, to: ScreenPoint): Orbit {
  const target = new Vector3(...(orbit.center ?? []))
    .addScaledVector(view.right, (from.left - to.left) / view.scale)
    .addScaledVector(view.up, (to.top - from.top) / view.scale);
  return centredOn(orbit, target);
}

/** Looks at a ball about `point` from the same side. */
export function closeUp({ bounds, size }: SpaceView, orbit: Orbit, point: number[], radius: number): Orbit {
  const { scale } = spaceView(bounds, { ...orbit, zoom: 1 }, size);
  const zoom = (0.42 * Math.min(size.width, size.height) * extentOf(bounds)) / (radius * scale);
  const short = Number(Math.min(20, Math.max(1, zoom)).toPrecision(3));
  return centredOn({ ...orbit, zoom: short }, new Vector3().fromArray(inWorld(bounds, point)));
}
