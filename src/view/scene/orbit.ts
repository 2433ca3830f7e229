import { Ray, Vector3 } from "three";
import { type Bounds, extentOf } from "../../core/base/points.ts";
import type { View } from "../../core/setup/view.ts";
import type { ScreenPoint, Size } from "./viewport.ts";

export type Orbit = NonNullable<View["orbit"]>;

export const INITIAL_ORBIT: Orbit = { azimuth: -32, elevation: 32, zoom: 1 };

/** How high level 1 stands in world units. */
export const SURFACE_HEIGHT = 0.42;

/** World units put the domain's centre at 0 and make its longest side 1, so single precision serves in any units. */
export interface WorldFrame {
  origin: [number, number];
  extent: number;
}

export function frameOf(bounds: Bounds): WorldFrame {
  const { min, max } = bounds;
  return { origin: [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2], extent: extentOf(bounds) || 1 };
}

export function toWorld({ origin, extent }: WorldFrame, x: number, y: number, level: number): Vector3 {
  return new Vector3((x - origin[0]) / extent, (y - origin[1]) / extent, level * SURFACE_HEIGHT);
}

/** A parallel projection of the world, in which lengths can be read off the axes. */
export interface Projection {
  frame: WorldFrame;
  size: Size;
  /** The point at the centre of the plot. */
  target: Vector3;
  right: Vector3;
  up: Vector3;
  towardsEye: Vector3;
  /** Pixels per world unit. */
  scale: number;
}

export function orbitProjection(bounds: Bounds, orbit: Orbit, size: Size): Projection {
  const frame = frameOf(bounds);
  const [azimuth, elevation] = [orbit.azimuth, orbit.elevation].map((degrees) => (degrees * Math.PI) / 180);
  const right = new Vector3(Math.cos(azimuth), Math.sin(azimuth), 0);
  const towardsEye = new Vector3(right.y * Math.cos(elevation), -right.x * Math.cos(elevation), Math.sin(elevation));
  const up = new Vector3().crossVectors(towardsEye, right);
  // The scale does not depend on the angles, or the surface would swell and shrink as it turns.
  const diagonal = Math.hypot(bounds.max[0] - bounds.min[0], bounds.max[1] - bounds.min[1]) / frame.extent;
  const fitted = Math.min((0.9 * size.width) / diagonal, (0.88 * size.height) / (0.55 * diagonal + SURFACE_HEIGHT));
  const target = new Vector3(0, 0, 0.42 * SURFACE_HEIGHT);
  return { frame, size, target, right, up, towardsEye, scale: fitted * orbit.zoom };
}

export function project(projection: Projection, x: number, y: number, level: number): ScreenPoint {
  const { frame, size, target, right, up, scale } = projection;
  const offset = toWorld(frame, x, y, level).sub(target);
  return { left: size.width / 2 + scale * offset.dot(right), top: size.height / 2 - scale * offset.dot(up) };
}

/** The line of sight through a pixel, in world units, from well outside the domain's box. */
export function sightLine(projection: Projection, { left, top }: ScreenPoint): Ray {
  const { size, target, right, up, towardsEye, scale } = projection;
  const origin = target
    .clone()
    .addScaledVector(right, (left - size.width / 2) / scale)
    .addScaledVector(up, (size.height / 2 - top) / scale)
    .add(towardsEye);
  return new Ray(origin, towardsEye.clone().negate());
}

export function turnBetween(orbit: Orbit, from: ScreenPoint, to: ScreenPoint, lowest = 0): Orbit {
  const degreesPerPixel = 0.4;
  return {
    azimuth: (orbit.azimuth - degreesPerPixel * (to.left - from.left)) % 360,
    elevation: Math.min(90, Math.max(lowest, orbit.elevation + degreesPerPixel * (to.top - from.top))),
    zoom: orbit.zoom,
  };
}

export function zoomOrbit(orbit: Orbit, factor: number): Orbit {
  return { ...orbit, zoom: Math.min(20, Math.max(0.3, orbit.zoom * factor)) };
}

export function shortOrbit({ azimuth, elevation, zoom }: Orbit): Orbit {
  const short = (value: number): number => Number(value.toPrecision(4));
  return { azimuth: short(azimuth), elevation: short(elevation), zoom: short(zoom) };
}
