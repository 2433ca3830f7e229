import type { Bounds } from "../../base/points.ts";
import { between, dot, height, moved, norm, plus, type Vector } from "./vector.ts";

/** A point on a true surface. */
export interface Foot {
  point: Vector;
  /** Out of the body. */
  normal: Vector;
  /** On a mesh: the normal smoothed across gentle edges. */
  smoothed?: Vector;
  face: number;
}

/** A smooth stretch of a body's surface. Where it has a formula, it carries on past its own rim. */
export interface Sheet {
  flat: boolean;
  foot(point: Vector): Foot;
  /** For a few facets of a mesh: the whole surface. */
  whole?: Sheet;
}

/** A triangle that stands in for some of a sheet, anticlockwise from outside. Neighbours share their vertex objects. */
export interface Facet {
  a: Vector;
  b: Vector;
  c: Vector;
  sheet: Sheet;
  face: number;
}

/** A line where sheets meet. A closed one ends with the object that it starts with. */
export interface Crease {
  points: Vector[];
  /** The sheets that bend the line between point `segment` and the next; none if it is straight. */
  sheetsOf(segment: number): Sheet[];
}

/** A shape, or one of the two whose overlap is a shape. */
export interface Body {
  bounds: Bounds;
  convex: boolean;
  facets: Facet[];
  creases: Crease[];
  contains(point: Vector): boolean;
  /** False only if the surface keeps further away than `radius`. */
  isNear(point: Vector, radius: number): boolean;
  /** Whether the surface within `length` of the point bends too much for a straight edge that long. */
  isDetailed(point: Vector, length: number): boolean;
  /** Reports where a segment crosses the surface, from 0 to 1, with the normal there. Repeats do no harm. */
  crossings(from: Vector, to: Vector, visit: (along: number, normal: Vector) => void): void;
  sheetsAt(point: Vector, tolerance: number): Sheet[];
}

/** The angle that one facet of a curved surface spans, in radians. */
export const FACET_ANGLE = 0.131;

/** The cosine of about 32 degrees: facets that turn by more meet in a crease. */
export const SHARP = 0.85;

export function planeSheet(origin: Vector, normal: Vector, face: number): Sheet {
  return {
    flat: true,
    foot: (point) => ({ point: moved(point, normal, -height(point, origin, normal)), normal, face }),
  };
}

export function straightCrease(points: Vector[]): Crease {
  return { points, sheetsOf: () => [] };
}

/** Two facets per cell of a table of vertices. Down the rows, then along a row, is anticlockwise from outside. */
export function gridFacets(rows: readonly Vector[][], sheet: Sheet, face: number): Facet[] {
  const facets: Facet[] = [];
  for (let i = 1; i < rows.length; i++) {
    for (let j = 1; j < rows[i].length; j++) {
      const [a, c] = [rows[i - 1][j - 1], rows[i][j]];
      facets.push({ a, b: rows[i][j - 1], c, sheet, face }, { a, b: c, c: rows[i - 1][j], sheet, face });
    }
  }
  return facets;
}

/** The values at 0, 1 / steps, ..., 1. */
export function tabulate<Value>(steps: number, at: (share: number) => Value): Value[] {
  return Array.from({ length: steps + 1 }, (_, i) => at(i / steps));
}

export function isWithin({ min, max }: Bounds, point: Vector, margin: number): boolean {
  return (
    point[0] >= min[0] - margin &&
    point[0] <= max[0] + margin &&
    point[1] >= min[1] - margin &&
    point[1] <= max[1] + margin &&
    point[2] >= min[2] - margin &&
    point[2] <= max[2] + margin
  );
}

/** A point near `start` on all the sheets, by Newton's method. A sheet parallel to those before it is passed over. */
export function meet(start: Vector, sheets: readonly Sheet[]): Vector {
  let point = start;
  let first = 0;
  for (let round = 0; round < 6 && sheets.length > 0; round++) {
    const basis: Vector[] = [];
    let step: Vector = [0, 0, 0];
    for (const sheet of sheets) {
      const foot = sheet.foot(point);
      const free = basis.reduce((rest, used) => moved(rest, used, -dot(rest, used) / dot(used, used)), foot.normal);
      if (dot(free, free) < 1e-4) continue;
      step = moved(step, free, (height(foot.point, point, foot.normal) - dot(step, foot.normal)) / dot(free, free));
      basis.push(free);
    }
    point = plus(point, step);
    first ||= norm(step);
    if (norm(step) <= 1e-7 * first) break;
  }
  return point;
}

export function pointOnCrease(crease: Crease, segment: number, share: number): Vector {
  return meet(between(crease.points[segment], crease.points[segment + 1], share), crease.sheetsOf(segment));
}

/** Joins segments that share vertex objects into lines, which end at forks and wherever `isCorner` says. */
export function chainSegments(
  segments: readonly (readonly [Vector, Vector])[],
  isCorner: (before: Vector, at: Vector, after: Vector) => boolean = () => false,
): Vector[][] {
  const neighbours = new Map<Vector, Set<Vector>>();
  const link = (from: Vector, to: Vector): unknown => neighbours.set(from, (neighbours.get(from) ?? new Set()).add(to));
  for (const [a, b] of segments) {
    if (a === b) continue;
    link(a, b);
    link(b, a);
  }
  const ends = new Set<Vector>();
  for (const [vertex, others] of neighbours) {
    const [before, after] = others;
    if (others.size !== 2 || isCorner(before, vertex, after)) ends.add(vertex);
  }
  const lines: Vector[][] = [];
  for (const start of [...ends, ...neighbours.keys()]) {
    while (neighbours.get(start)?.size) {
      const line = [start];
      let at = start;
      do {
        const [next] = neighbours.get(at) as Set<Vector>;
        neighbours.get(at)?.delete(next);
        neighbours.get(next)?.delete(at);
        line.push(next);
        at = next;
      } while (at !== start && !ends.has(at));
      lines.push(line);
    }
  }
  return lines;
}
