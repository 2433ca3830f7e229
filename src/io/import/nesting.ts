import { type Bounds, boundsOf, extentOf } from "../../core/base/points.ts";
import { type Segment, SegmentTree, squaredDistanceToSegment } from "../../core/geometry/segment-tree.ts";
import { type Contour, flatten, type Point, pointOn, signedArea } from "./contour.ts";
import { countWere, type ImportJob, placesOf } from "./job.ts";

/** A closed contour among those round it and within it. */
export interface Ring {
  contour: Contour;
  points: Point[];
  area: number;
  bounds: Bounds;
  tree: SegmentTree<Segment>;
  children: Ring[];
}

export function segmentsOf(points: readonly (readonly number[])[]): Segment[] {
  return points.map(([ax, ay], i) => {
    const [bx, by] = points[(i + 1) % points.length];
    return { ax, ay, bx, by };
  });
}

function ringOf(contour: Contour): Ring {
  const points = flatten(contour.edges).slice(0, -1);
  const tree = new SegmentTree(segmentsOf(points));
  return { contour, points, tree, area: signedArea(points), bounds: boundsOf(points.flat(), 2), children: [] };
}

function isNear({ tree }: Ring, [x, y]: Point, reach: number): boolean {
  let found = false;
  tree.search(x - reach, y - reach, x + reach, y + reach, (segment) => {
    found ||= squaredDistanceToSegment(segment, x, y) <= reach * reach;
  });
  return found;
}

function relation(inner: Ring, outer: Ring): "apart" | "inside" | "across" | "same" {
  const [a, b] = [inner.bounds, outer.bounds];
  if ([0, 1].some((axis) => a.min[axis] > b.max[axis] || a.max[axis] < b.min[axis])) return "apart";
  const size = extentOf(b);
  // Chords cut inside a curve, so what touches it from within may seem to stick out.
  const slack = outer.contour.edges.some((edge) => edge.controls) ? 1e-3 * size : 0;
  let [inside, outside, clearlyOutside] = [0, 0, 0];
  for (const point of [...inner.points, ...inner.contour.edges.map((edge) => pointOn(edge, 0.5))]) {
    if (isNear(outer, point, 1e-7 * size)) continue;
    let crossings = 0;
    outer.tree.castRay(point[0], point[1], 0, () => crossings++);
    if (crossings % 2 === 1) inside++;
    else {
      outside++;
      if (clearlyOutside === 0 && !isNear(outer, point, slack)) clearlyOutside++;
    }
  }
  if (clearlyOutside > 0) return inside > 0 ? "across" : "apart";
  if (inside + outside === 0 || Math.abs(inner.area / outer.area) > 1 - 1e-7) return "same";
  return inside > outside ? "inside" : "apart";
}

/** The outermost rings, largest first, each with those directly within it. */
export function nest(contours: readonly Contour[], job: ImportJob): Ring[] {
  const roots: Ring[] = [];
  const repeated: Point[] = [];
  const overlapping: Point[] = [];
  for (const ring of contours.map(ringOf).sort((a, b) => Math.abs(b.area) - Math.abs(a.area))) {
    for (let siblings = roots; ; ) {
      const relations = siblings.map((other) => relation(ring, other));
      const parent = siblings[relations.lastIndexOf("inside")];
      if (relations.includes("same")) repeated.push(ring.points[0]);
      else if (parent) {
        siblings = parent.children;
        continue;
      } else {
        if (relations.includes("across")) overlapping.push(ring.points[0]);
        siblings.push(ring);
      }
      break;
    }
  }
  if (repeated.length > 0) {
    job.note(`${countWere(repeated.length, "repeated outline")} left out, at ${placesOf(repeated)}.`);
  }
  if (overlapping.length > 0) {
    job.note(
      `${countWere(overlapping.length, "overlapping outline")} united with others, at ${placesOf(overlapping)}.`,
    );
  }
  return roots;
}
