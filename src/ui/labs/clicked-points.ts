import { pointAt } from "../../core/base/points.ts";
import type { Inspection } from "../../core/run/results.ts";

/** The inspected node's own stencil. At an interface or a seam, its twin and the twin's stencil follow, and are left out. */
export function clickedPoints({ stencil, coordinates, point }: Inspection): number[][] {
  const points = Array.from(stencil, (_, member) => pointAt(coordinates, point.length, member));
  const distances = points.map((other) => Math.hypot(...other.map((value, axis) => value - points[0][axis])));
  const near = 1e-9 * Math.max(...distances);
  const twin = distances.findIndex((distance, member) => member > 0 && distance <= near);
  return twin < 0 ? points : points.slice(0, twin);
}
