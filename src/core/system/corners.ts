import type { NodeSet } from "../nodes/node-set.ts";
import type { WallConditions } from "./wall-conditions.ts";

/** Sides whose normals are nearer than this cosine meet smoothly. */
const STRAIGHT = 0.99;

/** Per wall node: 1 where the wall turns sharply between sides that carry conditions, and so join nothing. */
export function cornersOf({ wall, wallCount, dimension }: NodeSet, { held }: WallConditions): Uint8Array {
  const { sideOffsets, sideNormals } = wall;
  return new Uint8Array(wallCount).map((_, node) => {
    if (held[node].some((shares) => shares.length === 0 || shares.some(({ join }) => join))) return 0;
    const first = sideOffsets[node];
    for (let side = first + 1; side < sideOffsets[node + 1]; side++) {
      let cosine = 0;
      for (let axis = 0; axis < dimension; axis++)
        cosine += sideNormals[first * dimension + axis] * sideNormals[side * dimension + axis];
      if (cosine < STRAIGHT) return 1;
    }
    return 0;
  });
}
