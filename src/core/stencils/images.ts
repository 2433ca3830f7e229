import type { Domain } from "../geometry/domain.ts";
import { type NodeSet, totalCount } from "../nodes/node-set.ts";

/** Nodes this many spacings from a seam get an image beyond the opposite one: more than the largest stencil's radius. */
const IMAGE_REACH = [160, 16, 8];

/** The points that a stencil can be made of, and the node behind each. Without `origins`, point i is node i. */
export interface Candidates {
  points: Float64Array;
  origins?: Int32Array;
}

/** In a periodic cell: every node but the copies on the far seams, and their images in the cells around. */
export function candidatesOf({ outline: { periods, bounds } }: Domain, nodes: NodeSet): Candidates {
  const { dimension, coordinates, wallCount, wall, spacing } = nodes;
  if (!periods) return { points: coordinates };
  const points: number[] = [];
  const origins: number[] = [];
  for (let node = 0; node < totalCount(nodes); node++) {
    if (node < wallCount && wall.masters[node] >= 0) continue;
    let images = [Array.from(coordinates.subarray(node * dimension, (node + 1) * dimension))];
    periods.forEach((period, axis) => {
      const value = images[0][axis];
      const reach = Math.min(period / 2, IMAGE_REACH[dimension - 1] * spacing[node]);
      const shifts =
        period === 0
          ? []
          : value - bounds.min[axis] < reach
            ? [period]
            : bounds.max[axis] - value <= reach
              ? [-period]
              : [];
      images = [...images, ...shifts.flatMap((shift) => images.map((image) => image.with(axis, value + shift)))];
    });
    for (const image of images) {
      points.push(...image);
      origins.push(node);
    }
  }
  return { points: Float64Array.from(points), origins: Int32Array.from(origins) };
}
