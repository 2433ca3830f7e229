import type { Patch } from "../../core/run/volume/patch.ts";
import type { Lattice } from "../../core/run/volume.ts";

/** Kuhn's six tetrahedra of a cube, whose corners are numbered by their bits x, y, z. Neighbouring cubes fit. */
const TETRAHEDRA = [
  [1, 3],
  [1, 5],
  [2, 3],
  [2, 6],
  [4, 5],
  [4, 6],
].map(([first, second]) => [0, first, second, 7]);

/** x, y, z, the field's gradient, and the depth in the body. */
type Corner = number[];

function between(from: Corner, to: Corner, share: number): Corner {
  return from.map((value, slot) => value + share * (to[slot] - value));
}

/**
 * The surfaces on which `values`, given at the lattice's points, equal each of `levels`, by marching tetrahedra. They
 * end at the boundary. A vertex's label is the number of its level.
 */
export function isosurfaces(
  { sizes, points, depths }: Lattice,
  values: ArrayLike<number>,
  levels: readonly number[],
): Patch {
  const strides = [1, sizes[0], sizes[0] * sizes[1]];
  const offsets = Array.from(
    { length: 8 },
    (_, bits) => (bits & 1) + ((bits >> 1) & 1) * strides[1] + (bits >> 2) * strides[2],
  );
  const placeOf = (site: number, axis: number): number => Math.floor(site / strides[axis]) % sizes[axis];
  const corners: Corner[] = [];
  const [labels, triangles]: number[][] = [[], []];

  function cornerAt(site: number): Corner {
    const gradient = strides.map((stride, axis) => {
      const [before, after] = [-1, 1].map((step) => {
        const place = placeOf(site, axis) + step;
        return place >= 0 && place < sizes[axis] && !Number.isNaN(values[site + step * stride])
          ? site + step * stride
          : site;
      });
      return (values[after] - values[before]) / (points[3 * after + axis] - points[3 * before + axis]) || 0;
    });
    return [points[3 * site], points[3 * site + 1], points[3 * site + 2], ...gradient, depths[site]];
  }

  function add(corner: Corner, label: number): number {
    labels.push(label);
    return corners.push(corner) - 1;
  }

  /** Adds what lies inside the body of a polygon, facing up the gradient. */
  function emit(polygon: number[], label: number): void {
    const kept = polygon.flatMap((vertex, index) => {
      const [from, to] = [corners[vertex], corners[polygon[(index + 1) % polygon.length]]];
      const crossing = from[6] > 0 === to[6] > 0 ? [] : [add(between(from, to, from[6] / (from[6] - to[6])), label)];
      return from[6] > 0 ? [vertex, ...crossing] : crossing;
    });
    for (let i = 2; i < kept.length; i++) {
      const [a, b, c] = [corners[kept[0]], corners[kept[i - 1]], corners[kept[i]]];
      let facing = 0;
      for (let axis = 0; axis < 3; axis++) {
        const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
        facing += a[3 + axis] * ((b[u] - a[u]) * (c[v] - a[v]) - (b[v] - a[v]) * (c[u] - a[u]));
      }
      triangles.push(kept[0], kept[facing > 0 ? i - 1 : i], kept[facing > 0 ? i : i - 1]);
    }
  }

  levels.forEach((level, label) => {
    const crossings = new Map<number, number>();
    const crossing = (low: number, high: number): number => {
      const key = low * values.length + high;
      const vertex =
        crossings.get(key) ??
        add(between(cornerAt(low), cornerAt(high), (level - values[low]) / (values[high] - values[low])), label);
      crossings.set(key, vertex);
      return vertex;
    };
    for (let cube = 0; cube + offsets[7] < values.length; cube++) {
      let above = 0;
      for (let bits = 0; bits < 8; bits++) above += Number(values[cube + offsets[bits]] > level);
      if (above === 0 || above === 8 || placeOf(cube, 0) === sizes[0] - 1 || placeOf(cube, 1) === sizes[1] - 1)
        continue;
      for (const tetrahedron of TETRAHEDRA) {
        const sites = tetrahedron.map((bits) => cube + offsets[bits]);
        const lows = sites.filter((site) => values[site] <= level);
        const highs = sites.filter((site) => values[site] > level);
        if (lows.length + highs.length < 4) continue;
        // The second row runs backwards, so that four crossings go round their quadrilateral.
        emit(
          lows.flatMap((low, row) => (row === 1 ? highs.toReversed() : highs).map((high) => crossing(low, high))),
          label,
        );
      }
    }
  });

  const patch = { points: new Float64Array(3 * corners.length), normals: new Float32Array(3 * corners.length) };
  corners.forEach(([x, y, z, ...gradient], vertex) => {
    const slope = Math.hypot(gradient[0], gradient[1], gradient[2]) || 1;
    patch.points.set([x, y, z], 3 * vertex);
    for (let axis = 0; axis < 3; axis++) patch.normals[3 * vertex + axis] = gradient[axis] / slope;
  });
  return { ...patch, triangles: Uint32Array.from(triangles), labels: Int32Array.from(labels) };
}
