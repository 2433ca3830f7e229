import quickHull from "quickhull3d";
import { countOf, formatNumber, InputError } from "../../core/base/diagnostic.ts";
import { boundsOf, extentOf } from "../../core/base/points.ts";
import { crossing, SegmentTree, squaredDistanceToSegment } from "../../core/geometry/segment-tree.ts";
import type { Shape } from "../../core/geometry/shapes.ts";
import { outerSides, outlineShapes } from "./cell-outline.ts";
import { concaveCells, delaunayCells } from "./concave-outline.ts";
import { signedArea } from "./contour.ts";
import type { ImportJob, Reading } from "./job.ts";
import { requireCount } from "./limits.ts";
import { dropFlatAxes, mergeNodes, type Points } from "./merge.ts";
import { segmentsOf } from "./nesting.ts";
import { areCoplanar, surfaceShape } from "./surface.ts";

type Cloud = Omit<Reading, "format">;

export const NODE_DIGITS = 10;
/** Loose enough for a table with four decimals. */
const ROUNDNESS = 2e-4;
/** By dimension: fewer nodes do not fill a stencil of degree 2. */
const FEWEST_NODES = [5, 9, 20];

/** The file's nodes, unless the user wants only the outline or they are too few to solve on. */
export function takenNodes(points: number[][], wallCount: number, job: ImportJob): number[][] | undefined {
  const fault =
    points.length < FEWEST_NODES[points[0].length - 1]
      ? "are too few to solve on"
      : wallCount === points.length && "all lie on the boundary";
  if (job.choose("take", fault ? "outline" : "nodes") === "nodes") {
    requireCount(points.length, "node", "Take only the outline, or export fewer.");
    return points;
  }
  if (fault) job.note(`The ${countOf(points.length, "point")} ${fault}, so only their outline was taken.`);
  return undefined;
}

/** The radius of the sphere about the origin on which all the points lie, if there is one. */
export function sphereRadius(points: Points): number | undefined {
  if (points[0].length !== 3) return undefined;
  const radii = points.map((point) => Math.hypot(...point));
  const mean = radii.reduce((sum, radius) => sum + radius, 0) / radii.length;
  const scatter = radii.reduce((most, radius) => Math.max(most, Math.abs(radius - mean)), 0);
  if (!(scatter < ROUNDNESS * mean) || areCoplanar(points)) return undefined;
  // The shortest number that the points allow.
  const rounded = Array.from({ length: 12 }, (_, i) => Number(mean.toPrecision(i + 1)));
  return rounded.find((radius) => Math.abs(radius - mean) <= scatter) ?? rounded[11];
}

function sphereCloud(points: Points, radius: number, job: ImportJob): Cloud {
  job.note(`All points lie on the sphere of radius ${formatNumber(radius)}, which takes nodes but no equation.`);
  const projected = points.map((point) => point.map((value) => (value * radius) / Math.hypot(...point)));
  if (points.some((point) => Math.abs(Math.hypot(...point) / radius - 1) > 1e-10))
    job.note("They were moved exactly onto it.");
  return { shapes: [{ type: "sphere", op: "add", radius }], points: projected, digits: 13 };
}

/** Whether the points, joined in order and back to the first, make a ring that never meets itself. */
function isRing(points: Points): boolean {
  const segments = segmentsOf(points);
  const tree = new SegmentTree(segments);
  const reach = 1e-9 * extentOf(boundsOf(points.flat(), 2));
  // Backwards, because in a list of nodes it is the closing segment that most surely crosses others.
  return !segments.toReversed().some((segment, back) => {
    const { ax, ay, bx, by } = segment;
    const i = segments.length - 1 - back;
    let meets = false;
    tree.search(Math.min(ax, bx), Math.min(ay, by), Math.max(ax, bx), Math.max(ay, by), (other, j) => {
      if (j === i || j === (i + 1) % segments.length) return;
      meets ||= squaredDistanceToSegment(segment, other.ax, other.ay) <= reach * reach;
      if (i !== (j + 1) % segments.length) meets ||= crossing(segment, other) !== undefined;
    });
    return meets;
  });
}

function planeCloud(points: number[][], job: ImportJob): Cloud {
  const convex = delaunayCells(points);
  const area = convex.reduce((sum, cell) => sum + Math.abs(signedArea(cell.map((corner) => points[corner]))), 0);
  if (area <= 1e-6 * extentOf(boundsOf(points.flat(), 2)) ** 2) {
    throw new InputError("The points lie on one slanted line, so they enclose nothing.", {
      hint: "For an interval, take one column only.",
    });
  }
  const rule = job.choose("outline", isRing(points) ? "ordered" : "concave");
  if (rule === "ordered") {
    requireCount(points.length, "edge");
    job.note("The points were joined in their order, as the corners of an outline.");
    return { shapes: [{ type: "polygon", op: "add", points: points.map(([x, y]) => [x, y]) }], digits: NODE_DIGITS };
  }
  const sides = outerSides(points, rule === "convex" ? convex : concaveCells(points));
  const shapes = outlineShapes(points, sides);
  const holes = shapes.filter((shape) => shape.op === "subtract").length;
  const found = `${countOf(shapes.length - holes, "piece")} with ${countOf(holes, "hole")}`;
  job.note(
    rule === "convex"
      ? "The domain is the points' convex hull."
      : `The outline was inferred from the points: ${found}.`,
  );
  return {
    shapes,
    points: takenNodes(points, new Set(sides.map((side) => side.start)).size, job),
    digits: NODE_DIGITS,
  };
}

function solidCloud(points: number[][], job: ImportJob): Cloud {
  if (areCoplanar(points)) {
    throw new InputError("The points lie in one slanted plane, so they enclose no volume.", {
      hint: "For a flat domain, take two columns only.",
    });
  }
  const triangles = quickHull(points as [number, number, number][]);
  const facets = triangles.map((corners) => ({ corners }));
  job.note("The three columns were read as x, y and z, and the domain is the points' convex hull.");
  const shapes = [surfaceShape(points, facets, job)];
  return { shapes, points: takenNodes(points, new Set(triangles.flat()).size, job), digits: NODE_DIGITS };
}

/** Bare points, with a domain that is inferred from them. */
export function readCloud(given: Points, job: ImportJob): Cloud {
  requireCount(given.length, "node");
  const { points } = mergeNodes(dropFlatAxes(given, job), job);
  if (points.length < 2) throw new InputError("The file has only one point, which makes no domain.");
  const radius = sphereRadius(points);
  if (radius) return sphereCloud(points, radius, job);
  if (points[0].length === 3) return solidCloud(points, job);
  if (points[0].length === 2) return planeCloud(points, job);
  const { min, max } = boundsOf(points.flat(), 1);
  const interval: Shape = { type: "interval", op: "add", min: min[0], max: max[0], edges: ["left", "right"] };
  return { shapes: [interval], points: takenNodes(points, 2, job), digits: NODE_DIGITS + 2 };
}
