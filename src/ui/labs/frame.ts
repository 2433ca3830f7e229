import { greatest, tickStep } from "d3-array";
import { boundsOf, extentOf, squaredDistance } from "../../core/base/points.ts";
import { radicalInverse } from "../../core/base/random.ts";
import type { Frame } from "../../core/lab/stencil-lab.ts";

const MARGIN = 1.45;

/** `earlier` while it still suits the points, so that the picture does not move after every edit; else a fitted frame. */
export function frameFor(points: readonly number[][], earlier?: Frame): Frame {
  const dimension = points[0].length;
  const bounds = boundsOf(points.flat(), dimension);
  const halfWidth = (MARGIN * extentOf(bounds)) / 2 || 1;
  const suits =
    earlier?.centre.length === dimension &&
    halfWidth > 0.6 * earlier.halfWidth &&
    points.every((point) =>
      point.every((value, axis) => Math.abs(value - earlier.centre[axis]) < 0.9 * earlier.halfWidth),
    );
  return suits ? earlier : { centre: bounds.min.map((low, axis) => (low + bounds.max[axis]) / 2), halfWidth };
}

/** Nodes move by round steps, so that a symmetric layout can be found again. */
export function stepOf({ halfWidth }: Frame): number {
  return tickStep(0, halfWidth, 30);
}

export function snapped(point: readonly number[], frame: Frame): number[] {
  const step = stepOf(frame);
  return point.map((value) => Number((Math.round(value / step) * step).toPrecision(12)));
}

/** Of some evenly spread places in the middle of the frame, the one farthest from every node. */
export function emptiestPlace(points: readonly number[][], frame: Frame): number[] {
  const { centre, halfWidth } = frame;
  const places = Array.from({ length: 200 }, (_, index) =>
    snapped(
      centre.map((middle, axis) => middle + (halfWidth / MARGIN) * (2 * radicalInverse(index, 2 + axis) - 1)),
      frame,
    ),
  );
  const clearanceOf = (place: number[]): number =>
    Math.min(...points.map((point) => squaredDistance(point, 0, place, 0, centre.length)));
  return greatest(places, clearanceOf) as number[];
}
