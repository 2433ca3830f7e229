import { extentOf } from "../../base/points.ts";
import type { Outline, OutlinePiece } from "../../geometry/domain.ts";

/** Triangles to draw. */
export interface Patch {
  /** x, y, z in turn. */
  points: Float64Array;
  normals: Float32Array;
  triangles: Uint32Array;
  /** Per vertex: its part on the boundary, or its region (or -1) on a cut face. */
  labels: Int32Array;
}

/** x, y, z, and the normal there. */
type Corner = number[];
type Facet = Corner[];

/** A facet whose normal is further from its vertex's than this cosine meets a crease there. */
const SMOOTH = 0.9;
/** Vertices are one if they agree on a grid of so many steps. Its cube is an exact number. */
const WELD_STEPS = 2 ** 17;

function facetsOf({ points, triangles = new Uint32Array(0) }: OutlinePiece): Facet[] {
  const sums = new Float64Array(points.length);
  const flat: { vertices: number[]; normal: number[] }[] = [];
  for (let at = 0; at < triangles.length; at += 3) {
    const vertices = [3 * triangles[at], 3 * triangles[at + 1], 3 * triangles[at + 2]];
    const [u, v] = [1, 2].map((end) =>
      [0, 1, 2].map((axis) => points[vertices[end] + axis] - points[vertices[0] + axis]),
    );
    const normal = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
    const area = Math.hypot(...normal);
    if (area === 0) continue;
    for (const vertex of vertices) for (let axis = 0; axis < 3; axis++) sums[vertex + axis] += normal[axis];
    flat.push({ vertices, normal: normal.map((value) => value / area) });
  }
  return flat.map(({ vertices, normal }) =>
    vertices.map((at) => {
      const length = Math.hypot(sums[at], sums[at + 1], sums[at + 2]);
      const [x, y, z] = [sums[at] / length, sums[at + 1] / length, sums[at + 2] / length];
      const isSmooth = x * normal[0] + y * normal[1] + z * normal[2] > SMOOTH;
      return [points[at], points[at + 1], points[at + 2], ...(isSmooth ? [x, y, z] : normal)];
    }),
  );
}

function sizeOf([a, b, c]: Facet): number {
  return Math.max(
    ...[0, 1, 2].map((axis) => Math.max(a[axis], b[axis], c[axis]) - Math.min(a[axis], b[axis], c[axis])),
  );
}

/** The facets below and above a plane. Those that cross it are split. */
function divide(facets: Facet[], axis: number, position: number): [Facet[], Facet[]] {
  const sides: [Facet[], Facet[]] = [[], []];
  for (const facet of facets) {
    if (facet.every((corner) => corner[axis] <= position)) sides[0].push(facet);
    else if (facet.every((corner) => corner[axis] >= position)) sides[1].push(facet);
    else {
      const [lower, upper]: Facet[] = [[], []];
      facet.forEach((from, index) => {
        const to = facet[(index + 1) % facet.length];
        if (from[axis] <= position) lower.push(from);
        if (from[axis] >= position) upper.push(from);
        const share = (position - from[axis]) / (to[axis] - from[axis]);
        if (!(share > 0 && share < 1)) return;
        const crossing = from.map((value, slot) => (slot === axis ? position : value + share * (to[slot] - value)));
        lower.push(crossing);
        upper.push(crossing);
      });
      sides[0].push(lower);
      sides[1].push(upper);
    }
  }
  return sides;
}

/**
 * The triangles of some pieces, with smooth normals. With `sizeAt` they are diced along the walls of an octree whose
 * cells have at most that size: unlike bisection, this makes few pieces of a cylinder's long thin triangles.
 */
export function patchOf(
  { bounds }: Outline,
  pieces: readonly OutlinePiece[],
  sizeAt?: (point: number[]) => number,
): Patch {
  const extent = extentOf(bounds);
  const [points, normals, triangles, labels]: number[][] = [[], [], [], []];
  const welded = new Map<number, number[]>();

  function vertexAt(corner: Corner, part: number): number {
    let key = 0;
    for (let axis = 0; axis < 3; axis++) {
      key = key * WELD_STEPS + Math.round(((corner[axis] - bounds.min[axis]) / extent) * (WELD_STEPS - 1));
    }
    const others = welded.get(key) ?? [];
    const isAlike = (vertex: number): boolean =>
      labels[vertex] === part &&
      [0, 1, 2].every((axis) => Math.abs(normals[3 * vertex + axis] - corner[3 + axis]) < 0.02);
    const known = others.find(isAlike);
    if (known !== undefined) return known;
    welded.set(key, [...others, labels.length]);
    points.push(corner[0], corner[1], corner[2]);
    normals.push(corner[3], corner[4], corner[5]);
    return labels.push(part) - 1;
  }

  function fits([corner]: Facet, size: number): boolean {
    return !sizeAt || size <= sizeAt(corner.slice(0, 3));
  }

  function dice(facets: Facet[], part: number, origin: number[], side: number, axis: number): void {
    if (facets.length === 0 || (axis === 0 && fits(facets[0], side))) {
      emit(facets, part);
      return;
    }
    const middle = origin[axis] + side / 2;
    divide(facets, axis, middle).forEach((half, isUpper) => {
      dice(half, part, isUpper ? origin.with(axis, middle) : origin, axis === 2 ? side / 2 : side, (axis + 1) % 3);
    });
  }

  function emit(facets: Facet[], part: number): void {
    for (const facet of facets) {
      const [first, ...rest] = facet.map((corner) => vertexAt(corner, part));
      for (let i = 1; i < rest.length; i++) {
        if (first !== rest[i - 1] && first !== rest[i] && rest[i - 1] !== rest[i])
          triangles.push(first, rest[i - 1], rest[i]);
      }
    }
  }

  for (const piece of pieces) {
    const facets = facetsOf(piece);
    // All of a piece or none, since a diced facet beside a whole one leaves hairline cracks.
    if (!sizeAt || facets.every((facet) => fits(facet, sizeOf(facet)))) emit(facets, piece.part);
    else dice(facets, piece.part, bounds.min, extent, 0);
  }
  return {
    points: Float64Array.from(points),
    normals: Float32Array.from(normals),
    triangles: Uint32Array.from(triangles),
    labels: Int32Array.from(labels),
  };
}

/** Interfaces lie within the body. */
export function outerPieces({ pieces, parts }: Outline): OutlinePiece[] {
  return pieces.filter(({ part }) => parts[part].role !== "interface");
}
