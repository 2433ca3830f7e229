import { nearestImage } from "../base/points.ts";
import type { StencilRule } from "./rules.ts";
import { MAX_STENCIL } from "./stencils.ts";

/**
 * A grid's Delaunay triangulation takes either diagonal of a cell by chance. With the rising one in every cell, a node
 * is as many edges away as its offsets, in steps and with zero among them, are spread.
 */
export const GRID_RINGS: StencilRule = {
  id: "grid-rings",
  label: "Rings on a grid",
  advice: "As Delaunay rings, on a grid whose cells are all cut by the same diagonal.",
  varies: true,
  selector: ({ finder, nodes: { coordinates, dimension, spacing }, periods }, { stencil: size = 0, rings = 1 }) => {
    const out = new Int32Array(MAX_STENCIL);
    const reach = rings + 0.5;
    return (centre, interiorOnly) => {
      const wish = { size, radius: reach * Math.sqrt(dimension), interiorOnly };
      const pool = out.subarray(0, finder.aroundNode(centre, wish, out));
      const isReached = (node: number): boolean => {
        const offsets = Array.from({ length: dimension }, (_, axis) =>
          nearestImage(
            coordinates[node * dimension + axis] - coordinates[centre * dimension + axis],
            periods?.[axis] ?? 0,
          ),
        );
        return Math.max(0, ...offsets) - Math.min(0, ...offsets) < reach * spacing[centre];
      };
      let missing = size - pool.filter(isReached).length;
      return pool.filter((node) => isReached(node) || missing-- > 0);
    };
  },
};
