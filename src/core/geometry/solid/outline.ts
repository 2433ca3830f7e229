import { type Bounds, boundsOf } from "../../base/points.ts";
import { type BoundaryPart, type Outline, type OutlinePiece, partOfShape } from "../domain.ts";
import type { SolidShape } from "../shapes.ts";
import type { Assembly } from "./assembly.ts";
import { SHARP } from "./body.ts";
import type { WallFacet } from "./trim.ts";
import { dot, type Vector } from "./vector.ts";

/** Facets share a vertex unless they meet in a crease, so that smooth shading leaves creases sharp. */
function pieceOf(facets: readonly WallFacet[], part: number, { min, max }: Bounds): OutlinePiece {
  const points: number[] = [];
  const normals: Vector[] = [];
  const numbers = new Map<Vector, number[]>();
  const numberOf = (vertex: Vector, normal: Vector): number => {
    const copies = numbers.get(vertex) ?? [];
    for (const copy of copies) if (dot(normals[copy], normal) > SHARP) return copy;
    copies.push(normals.length);
    numbers.set(vertex, copies);
    // A chip at a corner may stick out a little, which would spoil the size of a periodic cell.
    for (let axis = 0; axis < 3; axis++) points.push(Math.max(min[axis], Math.min(max[axis], vertex[axis])));
    return normals.push(normal) - 1;
  };
  const triangles = new Uint32Array(3 * facets.length);
  facets.forEach(({ a, b, c, normal, reversed }, i) => {
    triangles[3 * i] = numberOf(a, normal);
    triangles[3 * i + 1] = numberOf(reversed ? c : b, normal);
    triangles[3 * i + 2] = numberOf(reversed ? b : c, normal);
  });
  return { part, points: Float64Array.from(points), triangles };
}

/** The parts in the order of their shapes and faces, one piece for each, and each part's facets. */
export function outlineOf(
  shapes: readonly SolidShape[],
  { solids, bounds }: Assembly,
  facets: readonly WallFacet[],
): { outline: Outline; partFacets: WallFacet[][] } {
  const byFace = shapes.map(() => new Map<number, WallFacet[]>());
  for (const facet of facets) {
    const faces = byFace[facet.body.shape];
    if (!faces.has(facet.face)) faces.set(facet.face, []);
    faces.get(facet.face)?.push(facet);
  }
  const parts: BoundaryPart[] = [];
  const partFacets: WallFacet[][] = [];
  byFace.forEach((faces, shape) => {
    for (const [edge, own] of [...faces].sort(([a], [b]) => a - b)) {
      const { faceNames, groupNames } = solids[shape];
      const shapeName = groupNames?.[edge] ?? shapes[shape].name;
      parts.push({ ...partOfShape(shapes, shape, edge), shapeName, edgeName: faceNames[edge] });
      partFacets.push(own);
    }
  });
  const pieces = partFacets.map((own, part) => pieceOf(own, part, bounds));
  const corners = pieces.flatMap(({ points }) => Object.values(boundsOf(points, 3)).flat());
  return { outline: { dimension: 3, bounds: boundsOf(corners, 3), parts, pieces }, partFacets };
}
