import { pointAt, squaredDistance } from "../../core/base/points.ts";
import type { Cloud } from "../../core/run/results.ts";

// Across a slit or an interface, wall nodes stand at the same place. Their lookouts tell them apart.

/** The wall nodes at the place of `node`, itself included, in rising order. */
export function nodesAtPlaceOf({ coordinates, dimension, spacing, wallCount }: Cloud, node: number): number[] {
  if (node >= wallCount) return [node];
  const reach = (1e-6 * spacing[node]) ** 2;
  const found: number[] = [];
  for (let other = 0; other < wallCount; other++) {
    if (squaredDistance(coordinates, node, coordinates, other, dimension) <= reach) found.push(other);
  }
  return found;
}

/** What `view.selected` must be to inspect this wall node and no other. */
export function lookoutOf({ lookouts, dimension }: Cloud, node: number): number[] {
  return pointAt(lookouts, dimension, node);
}

/** Of the nodes at the place of `node`, the one on the same side of the wall as `point`. */
export function nodeFacing(cloud: Cloud, node: number, point: readonly number[]): number {
  const place = pointAt(cloud.coordinates, cloud.dimension, node);
  const agreement = (candidate: number): number =>
    lookoutOf(cloud, candidate).reduce(
      (sum, value, axis) => sum + (value - place[axis]) * (point[axis] - place[axis]),
      0,
    );
  return nodesAtPlaceOf(cloud, node).reduce((best, other) => (agreement(other) > agreement(best) ? other : best));
}
