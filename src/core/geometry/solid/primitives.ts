import { unitVector } from "../../base/portable-math.ts";
import {
  type Body,
  FACET_ANGLE,
  type Facet,
  gridFacets,
  isWithin,
  planeSheet,
  type Sheet,
  straightCrease,
  tabulate,
} from "./body.ts";
import {
  AXES,
  between,
  dot,
  gap,
  height,
  minus,
  moved,
  norm,
  tangents,
  times,
  unit,
  type Vector,
  vectorOf,
} from "./vector.ts";

/** Facets along the longest side of a flat or straight face. */
const DIVISIONS = 24;

export function divisionsOf(length: number, longest: number): number {
  return Math.ceil((DIVISIONS * length) / longest - 1e-6) || 1;
}

/** `faces` numbers the sides at the least and the greatest x, then y, then z. */
export function boxBody(min: Vector, max: Vector, faces: readonly number[] = [0, 1, 2, 3, 4, 5]): Body {
  const bounds = { min: [...min], max: [...max] };
  const sizes = minus(max, min);
  const at = (axis: number, shares: Vector): Vector =>
    vectorOf(
      min.map((low, i) => {
        const share = shares[(i - axis + 3) % 3];
        return share === 1 ? max[i] : low + share * sizes[i];
      }),
    );
  const sides = faces.map((face, i) => {
    const [axis, upper] = [i >> 1, i & 1];
    const normal = vectorOf(AXES[axis].map((value) => (upper ? value : 0 - value)));
    const origin = upper ? max : min;
    return { axis, upper, face, normal, level: origin[axis], sheet: planeSheet(origin, normal, face) };
  });
  const steps = (axis: number): number => divisionsOf(sizes[axis % 3], Math.max(...sizes));
  const slack = 1e-9 * Math.max(...sizes);
  return {
    bounds,
    convex: true,
    facets: sides.flatMap(({ axis, upper, face, sheet }) => {
      const rows = tabulate(steps(axis + 1), (u) => tabulate(steps(axis + 2), (v) => at(axis, [upper, u, v])));
      return gridFacets(upper ? rows : rows.reverse(), sheet, face);
    }),
    creases: [0, 1, 2].flatMap((axis) =>
      [0, 1, 2, 3].map((i) => straightCrease([at(axis, [0, i & 1, i >> 1]), at(axis, [1, i & 1, i >> 1])])),
    ),
    contains: (point) => isWithin(bounds, point, 0),
    isNear: (point, radius) => isWithin(bounds, point, radius) && !isWithin(bounds, point, -radius),
    isDetailed: () => false,
    crossings(from, to, visit): void {
      for (const { axis, level, normal } of sides) {
        if (from[axis] < level === to[axis] < level) continue;
        const along = (level - from[axis]) / (to[axis] - from[axis]);
        if (isWithin(bounds, between(from, to, along), slack)) visit(along, normal);
      }
    },
    sheetsAt: (point, tolerance) =>
      isWithin(bounds, point, tolerance)
        ? sides.filter(({ axis, level }) => Math.abs(point[axis] - level) <= tolerance).map((side) => side.sheet)
        : [],
  };
}

/** A cube's six faces blown up into a closed surface, with `place` giving the vertex in each direction. */
export function starFacets(divisions: number, sheet: Sheet, place: (direction: Vector) => Vector): Facet[] {
  // Equal angles, so that the facets are of much the same size.
  const slopes = tabulate(divisions, (share) => {
    const [cos, sin] = unitVector((share - 0.5) / 4);
    return share === 0 ? -1 : share === 1 ? 1 : sin / cos;
  });
  const vertices = new Map<number, Vector>();
  const vertex = (axis: number, indices: Vector): Vector => {
    const [i, j, k] = [indices[(3 - axis) % 3], indices[(4 - axis) % 3], indices[(5 - axis) % 3]];
    const key = (i * (divisions + 1) + j) * (divisions + 1) + k;
    if (!vertices.has(key)) vertices.set(key, place(unit([slopes[i], slopes[j], slopes[k]])));
    return vertices.get(key) as Vector;
  };
  return [0, 1, 2, 3, 4, 5].flatMap((side) => {
    const rows = slopes.map((_, i) => slopes.map((_, j) => vertex(side >> 1, [(side & 1) * divisions, i, j])));
    return gridFacets(side & 1 ? rows : rows.reverse(), sheet, 0);
  });
}

/** Reports where offset + t * direction has the length `radius`, for t between 0 and 1. */
function roundCrossings(
  offset: Vector,
  direction: Vector,
  radius: number,
  visit: (along: number, normal: Vector) => void,
): void {
  const squared = dot(direction, direction);
  const nearest = -dot(offset, direction) / squared;
  const spread = Math.sqrt(nearest * nearest - (dot(offset, offset) - radius * radius) / squared);
  for (let sign = -1; sign <= 1; sign += 2) {
    const along = nearest + sign * spread;
    if (along > 0 && along < 1) visit(along, unit(moved(offset, direction, along)));
  }
}

export function ballBody(center: Vector, radius: number): Body {
  const sheet: Sheet = {
    flat: false,
    foot(point) {
      const normal = unit(minus(point, center));
      return { point: moved(center, normal, radius), normal, face: 0 };
    },
  };
  const isNear = (point: Vector, reach: number): boolean => Math.abs(gap(point, center) - radius) <= reach;
  return {
    bounds: { min: center.map((value) => value - radius), max: center.map((value) => value + radius) },
    convex: true,
    facets: starFacets(18, sheet, (direction) => moved(center, direction, radius)),
    creases: [],
    contains: (point) => gap(point, center) <= radius,
    isNear,
    isDetailed: (point, length) => length > FACET_ANGLE * radius && isNear(point, length),
    crossings: (from, to, visit) => roundCrossings(minus(from, center), minus(to, from), radius, visit),
    sheetsAt: (point, tolerance) => (isNear(point, tolerance) ? [sheet] : []),
  };
}

export function cylinderBody(start: Vector, end: Vector, radius: number): Body {
  const length = gap(start, end);
  const axis = unit(minus(end, start));
  const [first, second] = tangents(axis);
  const across = (vector: Vector): Vector => moved(vector, axis, -dot(vector, axis));
  const offAxis = (point: Vector): number => norm(across(minus(point, start)));
  const side: Sheet = {
    flat: false,
    foot(point) {
      const normal = unit(across(minus(point, start)), first);
      return { point: moved(moved(start, axis, height(point, start, axis)), normal, radius), normal, face: 0 };
    },
  };
  const ends = [start, end].map((origin, i) => {
    const normal = times(axis, 2 * i - 1);
    return { origin, normal, sheet: planeSheet(origin, normal, i + 1) };
  });
  const isInside = (point: Vector, margin: number): boolean =>
    Math.abs(height(point, start, axis) - length / 2) <= length / 2 + margin && offAxis(point) <= radius + margin;
  const isNear = (point: Vector, reach: number): boolean => isInside(point, reach) && !isInside(point, -reach);

  const spokes = tabulate(64, unitVector).map(([cos, sin]) => moved(times(first, cos), second, sin));
  const ring = (middle: Vector, size: number): Vector[] => {
    const points = spokes.slice(1).map((spoke) => moved(middle, spoke, size));
    return [points[points.length - 1], ...points];
  };
  const longest = Math.max(length, 2 * radius);
  const rings = tabulate(divisionsOf(length, longest), (share) => ring(between(start, end, share), radius));
  const rims = [rings[0], rings[rings.length - 1]];
  const caps = ends.flatMap(({ origin, sheet }, i) => {
    const steps = divisionsOf(radius, longest);
    const rows = tabulate(steps, (share) => (share === 1 ? rims[i] : ring(origin, share * radius)));
    return gridFacets(i === 1 ? rows : rows.reverse(), sheet, i + 1);
  });
  const reach = axis.map((share) => radius * Math.sqrt(Math.max(0, 1 - share * share)));
  return {
    bounds: {
      min: reach.map((extra, i) => Math.min(start[i], end[i]) - extra),
      max: reach.map((extra, i) => Math.max(start[i], end[i]) + extra),
    },
    convex: true,
    facets: [...gridFacets(rings.reverse(), side, 0), ...caps],
    creases: rims.map((points, i) => ({ points, sheetsOf: () => [ends[i].sheet, side] })),
    contains: (point) => isInside(point, 0),
    isNear,
    isDetailed: (point, edge) =>
      edge > FACET_ANGLE * radius && Math.abs(offAxis(point) - radius) <= edge && isInside(point, edge),
    crossings(from, to, visit): void {
      const report = (along: number, normal: Vector): void => {
        if (isInside(between(from, to, along), 1e-9 * longest)) visit(along, normal);
      };
      roundCrossings(across(minus(from, start)), across(minus(to, from)), radius, report);
      for (const { origin, normal } of ends) {
        const before = height(from, origin, normal);
        const after = height(to, origin, normal);
        if (before > 0 !== after > 0) report(before / (before - after), normal);
      }
    },
    sheetsAt(point, tolerance): Sheet[] {
      if (!isInside(point, tolerance)) return [];
      const touched = ends.filter(({ origin, normal }) => height(point, origin, normal) >= -tolerance);
      return [...touched.map(({ sheet }) => sheet), ...(offAxis(point) >= radius - tolerance ? [side] : [])];
    },
  };
}
