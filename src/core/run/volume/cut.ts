import type { Bounds } from "../../base/points.ts";
import type { Outline } from "../../geometry/domain.ts";
import type { View } from "../../setup/view.ts";

export type Cut = NonNullable<View["cut"]>;

/** What lies beyond `position` along `axis`, in the direction `outward`, is cut away. */
export interface CutPlane {
  axis: number;
  position: number;
  outward: 1 | -1;
}

/** It opens the body towards the first view. */
export const DEFAULT_CUT: Cut = { axis: "y", at: 0.5, flip: true };

/** The plane stands this share of the extent further in, so that it does not coincide with a face at a round place. */
const INSET = 2e-5;

export function cutPosition({ min, max }: Bounds, axis: number, at: number): number {
  return min[axis] + at * (max[axis] - min[axis]);
}

/** Undefined if nothing is cut away. */
export function planeOf(
  { bounds, isSurface }: Outline,
  { axis: name, at, flip }: Cut = DEFAULT_CUT,
): CutPlane | undefined {
  if (isSurface || name === "none" || at === (flip ? 0 : 1)) return undefined;
  const axis = "xyz".indexOf(name);
  const outward = flip ? -1 : 1;
  return {
    axis,
    outward,
    position: cutPosition(bounds, axis, Math.min(1 - INSET, Math.max(INSET, at - outward * INSET))),
  };
}
