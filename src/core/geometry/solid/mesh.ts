import { range } from "../../base/arrays.ts";
import { extentOf } from "../../base/points.ts";
import { turnsOf } from "../../base/portable-math.ts";
import { type Body, chainSegments, type Foot, isWithin, SHARP, type Sheet, straightCrease } from "./body.ts";
import { type ClosedMesh, type MeshTriangle, nextCorner } from "./mesh-repair.ts";
import { nearestOn, pierce } from "./triangle-tree.ts";
import { dot, height, minus, moved, unit, type Vector, vectorOf } from "./vector.ts";

function vertexAt(triangles: readonly MeshTriangle[], corner: number): Vector {
  const { a, b, c } = triangles[Math.floor(corner / 3)];
  return corner % 3 === 0 ? a : corner % 3 === 1 ? b : c;
}

/**
 * The normal at each corner: the mean over the fan of triangles that no sharp edge parts from it. Weighting by area as
 * well as angle keeps a large flat face flat beside a finely divided fillet.
 */
function cornerNormals({ triangles, twins }: ClosedMesh): (corner: number) => Vector {
  const parents = range(0, twins.length);
  const fanOf = (corner: number): number => {
    let root = corner;
    while (parents[root] !== root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  };
  twins.forEach((twin, edge) => {
    const own = triangles[Math.floor(edge / 3)];
    const other = triangles[Math.floor(twin / 3)];
    if (own.weight === 0 || other.weight === 0 || dot(own.normal, other.normal) < SHARP) return;
    parents[fanOf(edge)] = fanOf(nextCorner(twin));
  });
  const sums = new Float64Array(3 * twins.length);
  for (let corner = 0; corner < twins.length; corner++) {
    const { normal, weight } = triangles[Math.floor(corner / 3)];
    const vertex = vertexAt(triangles, corner);
    const ahead = minus(vertexAt(triangles, nextCorner(corner)), vertex);
    const angle = turnsOf(height(vertexAt(triangles, nextCorner(nextCorner(corner))), vertex, ahead), weight);
    const fan = fanOf(corner);
    for (let axis = 0; axis < 3; axis++) sums[3 * fan + axis] += weight * angle * normal[axis];
  }
  return (corner) => {
    const { normal } = triangles[Math.floor(corner / 3)];
    const mean = unit(vectorOf(sums, fanOf(corner)), normal);
    // At the tip of a cone every edge is gentle, yet the mean is the normal of none of them.
    return dot(mean, normal) > SHARP ? mean : normal;
  };
}

function footOn(triangle: MeshTriangle, target: Vector, normalAt: (corner: number) => Vector): Foot {
  const { point, weights } = nearestOn(triangle, target);
  const { normal, face, index } = triangle;
  let sum: Vector = [0, 0, 0];
  for (let i = 0; i < 3; i++) sum = moved(sum, normalAt(3 * index + i), weights[i]);
  return { point, normal, face, smoothed: unit(sum, normal) };
}

/** Some triangles of one face that no crease parts. */
class Patch implements Sheet {
  readonly flat = true;
  readonly whole: Sheet;
  private readonly triangles: readonly MeshTriangle[];
  private readonly normalAt: (corner: number) => Vector;

  constructor(triangles: readonly MeshTriangle[], whole: Sheet, normalAt: (corner: number) => Vector) {
    this.triangles = triangles;
    this.whole = whole;
    this.normalAt = normalAt;
  }

  foot(point: Vector): Foot {
    const nearest = this.triangles.reduce((best, triangle) =>
      nearestOn(triangle, point).distance < nearestOn(best, point).distance ? triangle : best,
    );
    return footOn(nearest, point, this.normalAt);
  }
}

function sharpLines({ triangles, twins }: ClosedMesh): Vector[][] {
  const segments: [Vector, Vector][] = [];
  twins.forEach((twin, edge) => {
    const own = triangles[Math.floor(edge / 3)];
    const other = triangles[Math.floor(twin / 3)];
    if (twin < edge || (own.face === other.face && dot(own.normal, other.normal) >= SHARP)) return;
    segments.push([vertexAt(triangles, edge), vertexAt(triangles, twin)]);
  });
  return chainSegments(segments, (before, at, after) => dot(unit(minus(at, before)), unit(minus(after, at))) < SHARP);
}

export function meshBody(mesh: ClosedMesh): Body {
  const { tree, bounds } = mesh;
  const normalAt = cornerNormals(mesh);
  const whole: Sheet = {
    flat: false,
    foot: (point) => footOn(tree.nearest(point, Infinity) as MeshTriangle, point, normalAt),
  };
  const isNear = (point: Vector, radius: number): boolean => tree.nearest(point, radius) !== undefined;
  const detail = extentOf(bounds) / 37;
  return {
    bounds,
    convex: false,
    facets: mesh.triangles
      .filter((triangle) => triangle.weight > 0)
      .map((triangle) => {
        const { a, b, c, face } = triangle;
        return { a, b, c, sheet: new Patch([triangle], whole, normalAt), face };
      }),
    creases: sharpLines(mesh).map(straightCrease),
    contains: (point) => isWithin(bounds, point, 0) && tree.encloses(point),
    isNear,
    isDetailed: (point, length) => length > detail && isNear(point, length),
    crossings: (from, to, visit) =>
      tree.searchAlong(from, to, (triangle) => {
        if (height(from, triangle.a, triangle.normal) > 0 === height(to, triangle.a, triangle.normal) > 0) return;
        const along = pierce(triangle, from, to);
        if (along >= 0) visit(along, triangle.normal);
      }),
    sheetsAt(point, tolerance): Sheet[] {
      const touched: MeshTriangle[] = [];
      tree.search(moved(point, [1, 1, 1], -tolerance), moved(point, [1, 1, 1], tolerance), (triangle) => {
        if (nearestOn(triangle, point).distance <= tolerance) touched.push(triangle);
      });
      const patches: MeshTriangle[][] = [];
      for (const triangle of touched.sort((a, b) => a.index - b.index)) {
        const continues = ({ face, normal }: MeshTriangle): boolean =>
          face === triangle.face && dot(normal, triangle.normal) >= SHARP;
        const patch = patches.find((members) => members.some(continues));
        if (patch) patch.push(triangle);
        else patches.push([triangle]);
      }
      return patches.map((members) => new Patch(members, whole, normalAt));
    },
  };
}
