import type { Sites } from "./resample.ts";
import type { Surroundings } from "./surroundings.ts";

/** A regular grid over the body and a little beyond it, for isosurfaces. x runs fastest. */
export interface Lattice extends Sites {
  /** Points along each axis. */
  sizes: number[];
  /** Per point: the distance to the boundary, negative outside. It is capped at about two cells. */
  depths: Float32Array;
}

const POINTS = { least: 30_000, most: 120_000, perNode: 5 };

export function latticeOf(surroundings: Surroundings): Lattice {
  const { domain, nodes } = surroundings;
  const { min, max } = domain.outline.bounds;
  const sides = max.map((value, axis) => value - min[axis]);
  const wanted = Math.min(POINTS.most, Math.max(POINTS.least, POINTS.perNode * nodes.count));
  const step = Math.max(surroundings.extent / 200, Math.cbrt((sides[0] * sides[1] * sides[2]) / wanted));
  const cells = sides.map((side) => Math.max(3, Math.round(side / step)));
  const sizes = cells.map((count) => count + 2);
  const strides = [1, sizes[0], sizes[0] * sizes[1]];
  // Half a cell off the bounds, so that no point lies on a face of a box.
  const points = Float64Array.from({ length: 3 * strides[2] * sizes[2] }, (_, slot) => {
    const axis = slot % 3;
    const place = Math.floor(slot / 3 / strides[axis]) % sizes[axis];
    return min[axis] + ((place - 0.5) * sides[axis]) / cells[axis];
  });
  const diagonal = Math.hypot(...sides.map((side, axis) => side / cells[axis]));
  const depths = new Float32Array(points.length / 3);
  const sites = surroundings.sitesAt(points, (site) => {
    const point = points.subarray(3 * site, 3 * site + 3);
    const distance = domain.distance(point, diagonal);
    const isInside = domain.contains(point);
    depths[site] = isInside ? distance : -distance;
    return isInside ? { viewpoint: point } : distance < diagonal ? {} : undefined;
  });
  return { ...sites, sizes, depths };
}
