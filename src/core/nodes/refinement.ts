import { InputError } from "../base/diagnostic.ts";
import { squaredDistance } from "../base/points.ts";
import type { Spacing } from "./generator.ts";
import { type NodeOptions, pointsOf } from "./options.ts";

/** How fast the spacing may grow with the distance from a spot. Faster growth makes stencils lopsided. */
export const SPOT_GRADING = 0.15;
const MOST_ROWS = 5000;

/** The points of a list's rows, and for each the `extras` positive numbers that follow. */
function columnsOf(
  options: NodeOptions,
  key: "brush" | "spots",
  dimension: number,
  extras: number,
): { points: Float64Array; values: number[][] } {
  const rows = options[key] ?? [];
  if (rows.length > MOST_ROWS)
    throw new InputError(`nodes.${key} can hold up to ${MOST_ROWS} entries.`, { path: ["nodes", key] });
  const points = pointsOf(options, key, dimension, extras);
  const values = rows.map((row) => row.slice(dimension));
  const bad = values.findIndex((row) => row.some((value) => !(value > 0)));
  if (bad >= 0)
    throw new InputError(`nodes.${key}[${bad}] must end in positive numbers.`, { path: ["nodes", key, bad] });
  return { points, values };
}

/** The spacing with the brush's dabs and then the spots applied; itself if there are none. */
export function refinedSpacing(base: Spacing, options: NodeOptions, dimension: number): Spacing {
  const dabs = columnsOf(options, "brush", dimension, 2);
  const spots = columnsOf(options, "spots", dimension, 1);
  if (dabs.values.length + spots.values.length === 0) return base;
  return {
    at: (point) => {
      let finer = 1;
      let coarser = 1;
      for (let i = 0; i < dabs.values.length; i++) {
        const radius = dabs.values[i][0];
        const squared = squaredDistance(point, 0, dabs.points, i, dimension);
        if (squared >= 2.25 * radius * radius) continue;
        // Full strength out to half the radius, fading to nothing at one and a half.
        const factor = 1 + (dabs.values[i][1] - 1) * Math.min(1, 1.5 - Math.sqrt(squared) / radius);
        finer = Math.min(finer, factor);
        coarser = Math.max(coarser, factor);
      }
      let spacing = base.at(point) * finer * coarser;
      for (let i = 0; i < spots.values.length; i++) {
        const distance = Math.sqrt(squaredDistance(point, 0, spots.points, i, dimension));
        spacing = Math.min(spacing, spots.values[i][0] + SPOT_GRADING * distance);
      }
      return spacing;
    },
  };
}
