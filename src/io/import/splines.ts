import { boundsOf, extentOf } from "../../core/base/points.ts";
import { distance, type Edge, type Point, pointOn, weighted } from "./contour.ts";

export interface Nurbs {
  degree: number;
  knots: number[];
  points: Point[];
  weights: number[];
}

/** How far a cubic piece may stray from a spline that is not cubic, as a share of its size. */
const TOLERANCE = 1e-6;

/** De Boor's algorithm in homogeneous coordinates, between knots `span` and `span + 1`. */
function evaluate({ degree, knots, points, weights }: Nurbs, span: number, t: number): Point {
  const first = span - degree;
  const rows = points.slice(first, span + 1).map(([x, y], i) => [x, y, 1].map((value) => value * weights[first + i]));
  for (let level = 1; level <= degree; level++) {
    for (let i = degree; i >= level; i--) {
      const share = (t - knots[first + i]) / (knots[span + i + 1 - level] - knots[first + i]);
      rows[i] = rows[i].map((value, axis) => share * value + (1 - share) * rows[i - 1][axis]);
    }
  }
  const [x, y, weight] = rows[degree];
  return [x / weight, y / weight];
}

/** Each piece is the cubic through four points of the spline, which is exact up to degree 3 without weights. */
export function nurbsEdges(spline: Nurbs): Edge[] {
  const { degree, knots, points } = spline;
  const tolerance = TOLERANCE * extentOf(boundsOf(points.flat(), 2));
  const piecesOf = (span: number, start: number, end: number, depth: number): Edge[] => {
    const at = (share: number): Point => evaluate(spline, span, start + share * (end - start));
    const samples = [0, 1 / 3, 2 / 3, 1].map(at);
    const [from, , , to] = samples;
    if (degree === 1) return [{ from, to }];
    const weights = [-5 / 6, 3, -3 / 2, 1 / 3];
    const edge: Edge = { from, to, controls: [weighted(samples, weights), weighted(samples, weights.toReversed())] };
    if (depth === 6 || [0.15, 0.5, 0.85].every((t) => distance(pointOn(edge, t), at(t)) <= tolerance)) return [edge];
    return [
      ...piecesOf(span, start, (start + end) / 2, depth + 1),
      ...piecesOf(span, (start + end) / 2, end, depth + 1),
    ];
  };
  return points.flatMap((_, span) =>
    span >= degree && knots[span + 1] > knots[span] ? piecesOf(span, knots[span], knots[span + 1], 0) : [],
  );
}

/** The cubic spline through points, by chord length. An open end has the given unit tangent, else no curvature. */
export function interpolatingEdges(given: readonly Point[], closed: boolean, tangents: (Point | undefined)[]): Edge[] {
  const ring = closed ? [...given, given[0]] : given;
  const points = ring.filter((point, i) => i === 0 || distance(point, ring[i - 1]) > 0);
  const steps = points.slice(1).map((point, i) => distance(point, points[i]));
  const chords = steps.map((step, i) => weighted([points[i], points[i + 1]], [-1 / step, 1 / step]));
  const last = steps.length;
  if (last === 0) return [];
  const slopes = [...chords, chords[last - 1]];
  // The diagonal is twice the rest of its row, so each Gauss-Seidel sweep gains at least a bit.
  for (let sweep = 0; sweep < 40; sweep++) {
    for (let i = closed ? 0 : 1; i < last; i++) {
      const before = (i + last - 1) % last;
      const share = steps[i] / (steps[i] + steps[before]);
      const terms = [chords[before], chords[i], slopes[before], slopes[i + 1]];
      slopes[i] = weighted(terms, [1.5 * share, 1.5 * (1 - share), -share / 2, (share - 1) / 2]);
    }
    if (!closed) slopes[0] = tangents[0] ?? weighted([chords[0], slopes[1]], [1.5, -0.5]);
    slopes[last] = closed ? slopes[0] : (tangents[1] ?? weighted([chords[last - 1], slopes[last - 1]], [1.5, -0.5]));
  }
  return steps.map((step, i) => ({
    from: points[i],
    to: points[i + 1],
    controls: [
      weighted([points[i], slopes[i]], [1, step / 3]),
      weighted([points[i + 1], slopes[i + 1]], [1, -step / 3]),
    ],
  }));
}
