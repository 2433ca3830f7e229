import { quantile } from "d3-array";
import Delaunator from "delaunator";
import { type Cell, isStraight } from "./cell-outline.ts";
import type { Points } from "./merge.ts";

/** A side whose opposite angle has a smaller cosine, 120 degrees, passes just outside a point of the wall. */
const FLAT_COSINE = -0.5;

const next = (side: number): number => (side % 3 === 2 ? side - 2 : side + 1);
const cellOf = (side: number): number => Math.floor(side / 3);

export function delaunayCells(points: Points): Cell[] {
  const { triangles } = Delaunator.from([...points]);
  return Array.from({ length: triangles.length / 3 }, (_, cell) => [...triangles.subarray(3 * cell, 3 * cell + 3)]);
}

/** Per point, the longest side of its smallest triangle, which spans no void, smoothed over the neighbours. */
function localSizes(count: number, triangles: Uint32Array, longest: Float64Array): Float64Array {
  let logarithms = new Float64Array(count).fill(Number.POSITIVE_INFINITY);
  const uses = new Int32Array(count);
  triangles.forEach((point, side) => {
    logarithms[point] = Math.min(logarithms[point], Math.log(longest[cellOf(side)]));
    uses[point]++;
  });
  for (let pass = 0; pass < 3; pass++) {
    const means = new Float64Array(count);
    triangles.forEach((point, side) => {
      const others = logarithms[triangles[next(side)]] + logarithms[triangles[next(next(side))]];
      means[point] += (logarithms[point] + others) / (3 * uses[point]);
    });
    logarithms = means;
  }
  return logarithms.map(Math.exp);
}

/**
 * The Delaunay triangles that are left when those across voids are taken away, longest side first, as for the
 * characteristic shape of Duckham and others (2008). Lengths are in local spacings, and the limit rises with the
 * irregularity of the points, so that chance gaps among random points do not become holes. No point is cut off.
 */
export function concaveCells(points: Points): Cell[] {
  const { triangles, halfedges, hull } = Delaunator.from([...points]);
  const lengths = Float64Array.from(triangles, (start, side) => {
    const [a, b] = [points[start], points[triangles[next(side)]]];
    return Math.hypot(a[0] - b[0], a[1] - b[1]);
  });
  const corners = (cell: number): number[] => [0, 1, 2].map((corner) => triangles[3 * cell + corner]);
  const longest = new Float64Array(triangles.length / 3).map((_, cell) =>
    Math.max(...lengths.subarray(3 * cell, 3 * cell + 3)),
  );
  const sizes = localSizes(points.length, triangles, longest);
  const sizeOf = (cell: number): number => Math.max(...corners(cell).map((point) => sizes[point]));
  const stretches = longest.map((length, cell) => length / sizeOf(cell));
  const [low, usual] = [0.25, 0.5].map((share) => quantile(stretches, share) ?? 1);
  // It takes a longer side to open a void than to widen one.
  const limit = usual + Math.max(0.3 * usual, 5 * (usual - low));
  const voidLimit = usual + Math.max(0.9 * usual, 15 * (usual - low));

  const removed = new Uint8Array(longest.length);
  const onWall = new Uint8Array(points.length);
  const uses = new Int32Array(points.length);
  for (const point of hull) onWall[point] = 1;
  for (const point of triangles) uses[point]++;
  const isOpen = (side: number): boolean =>
    !removed[cellOf(side)] && (halfedges[side] < 0 || removed[cellOf(halfedges[side])] === 1);
  const apexOf = (side: number): number => triangles[next(next(side))];
  const remove = (cell: number): void => {
    removed[cell] = 1;
    for (const point of corners(cell)) {
      onWall[point] = 1;
      uses[point]--;
    }
  };

  const acrossVoids = [...longest.keys()].filter((cell) => stretches[cell] > voidLimit);
  for (const cell of acrossVoids.sort((a, b) => longest[b] - longest[a])) {
    if (corners(cell).every((point) => uses[point] > 1)) remove(cell);
  }
  const openSides = (): number[] => [...triangles.keys()].filter(isOpen);
  const isLoose = (side: number): boolean => {
    const [a, b, c] = [lengths[next(side)], lengths[next(next(side))], lengths[side]];
    return c > limit * sizeOf(cellOf(side)) || (a * a + b * b - c * c) / (2 * a * b) < FLAT_COSINE;
  };
  for (let front = openSides(); front.length > 0; ) {
    front = front
      .sort((a, b) => lengths[b] - lengths[a])
      .flatMap((side) => {
        if (!isOpen(side) || onWall[apexOf(side)] || !isLoose(side)) return [];
        remove(cellOf(side));
        return [halfedges[next(side)], halfedges[next(next(side))]].filter((twin) => twin >= 0);
      });
  }

  // The triangle across an inner corner is no longer than others; it shows by the straight walls that run into its apex.
  const walls = openSides();
  const before = new Map(walls.map((side) => [triangles[next(side)], triangles[side]]));
  const after = new Map(walls.map((side) => [triangles[side], triangles[next(side)]]));
  for (const side of walls) {
    const [start, end, apex] = [triangles[side], triangles[next(side)], apexOf(side)];
    const runsIn = (from: number | undefined, through: number): boolean =>
      from !== undefined && isStraight(points[from], points[through], points[apex], 1e-3);
    if (!onWall[apex] && runsIn(before.get(start), start) && runsIn(after.get(end), end)) remove(cellOf(side));
  }
  return [...longest.keys()].filter((cell) => !removed[cell]).map(corners);
}
