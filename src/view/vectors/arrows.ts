import { max, quantile } from "d3-array";
import type { Bounds } from "../../core/base/points.ts";
import type { Cloud } from "../../core/run/results.ts";
import { interpolate, locate } from "../scene/picking.ts";
import { type DomainPoint, pixelsPerUnit, type Viewport, visibleBounds } from "../scene/viewport.ts";
import { magnitudes, roundBelow, type VectorField } from "./deformation.ts";

/** An arrow is cut off at this many times the full length, and gets a bar for a head. */
export const LONGEST = 1.25;
/** A lattice of about so many arrows fills a fitted view, within these distances in pixels. */
const LATTICE = { arrows: 260, least: 15, most: 34 };

/** How vectors become arrows on the screen. */
export interface ArrowScale {
  /** A vector of this size is drawn `pixels` long. */
  full: number;
  pixels: number;
  /** Some vectors are too long to be drawn to scale. */
  clips: boolean;
}

/** The largest size, unless a few stand far above the rest, as at a singular corner. */
export function fullSize(sizes: Iterable<number>): number {
  const finite = Array.from(sizes).filter(Number.isFinite);
  const largest = max(finite) ?? 0;
  return Math.min(largest, 1.5 * (quantile(finite, 0.95) ?? 0)) || largest;
}

/** A round size for the key, and its length. */
export function keyArrow({ full, pixels }: ArrowScale): { size: number; pixels: number } {
  const size = roundBelow((full * Math.min(60, 2 * pixels)) / pixels);
  return { size, pixels: (pixels * size) / full };
}

interface Arrow {
  point: DomainPoint;
  vector: number[];
}

/** At the points of a triangular lattice that lie in the domain. It is tied to the domain, so it moves with a drag. */
function arrowsIn(cloud: Cloud, field: VectorField, { min, max }: Bounds, origin: number[], step: number): Arrow[] {
  const rise = 0.866 * step;
  const arrows: Arrow[] = [];
  for (let row = Math.ceil((min[1] - origin[1]) / rise); origin[1] + row * rise <= max[1]; row++) {
    const start = origin[0] + ((row & 1) * step) / 2;
    for (let column = Math.ceil((min[0] - start) / step); start + column * step <= max[0]; column++) {
      const location = locate(cloud, [start + column * step, origin[1] + row * rise]);
      const vector = location && field.map(({ values }) => interpolate(location, values));
      if (location && vector?.every(Number.isFinite)) arrows.push({ point: location.point, vector });
    }
  }
  return arrows;
}

/** The full size of a planar field. Places count by their area, since nodes crowd where the field is strongest. */
export function planarFullSize(cloud: Cloud, field: VectorField): number {
  const sizes = magnitudes(field).subarray(0, cloud.count);
  const even: number[] = [];
  let owed = 0;
  sizes.forEach((size, node) => {
    owed += Math.min(50, (cloud.spacing[node] / cloud.meanSpacing) ** 2);
    for (; owed > 0.5; owed--) even.push(size);
  });
  return fullSize(even);
}

export function planarArrows(
  cloud: Cloud,
  field: VectorField,
  full: number,
  bounds: Bounds,
  viewport: Viewport,
): { arrows: Arrow[]; scale: ArrowScale } {
  const perUnit = pixelsPerUnit(viewport);
  const fitting = cloud.meanSpacing * Math.sqrt(cloud.count / LATTICE.arrows);
  // The step changes by halves of an octave, so that arrows stand still during most of a zoom.
  const wanted = Math.min(LATTICE.most, Math.max(LATTICE.least, fitting * perUnit));
  const step = fitting * 2 ** (Math.round(2 * Math.log2(wanted / (fitting * perUnit))) / 2);
  const visible = visibleBounds(viewport);
  const shown = {
    min: bounds.min.map((low, axis) => Math.max(low, visible.min[axis])),
    max: bounds.max.map((high, axis) => Math.min(high, visible.max[axis])),
  };
  const middle = bounds.min.map((low, axis) => (low + bounds.max[axis]) / 2);
  const arrows = full > 0 ? arrowsIn(cloud, field, shown, middle, step) : [];
  const clips = arrows.some(({ vector }) => Math.hypot(...vector) > LONGEST * full);
  return { arrows, scale: { full, pixels: 0.95 * step * perUnit, clips } };
}
