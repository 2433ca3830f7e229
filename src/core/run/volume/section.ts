import Constrainautor from "@kninnug/constrainautor";
import Delaunator from "delaunator";
import type { Outline } from "../../geometry/domain.ts";
import type { CutPlane } from "./cut.ts";
import type { Patch } from "./patch.ts";
import type { Sites } from "./resample.ts";
import type { Standing, Surroundings } from "./surroundings.ts";

/** The face that a cut lays open. */
export interface Section {
  plane: CutPlane;
  face: Patch & Sites;
  /** Where the plane meets the boundary and the interfaces: two points of x, y, z for each segment. */
  rim: Float64Array;
}

interface RimSegment {
  ends: number[][];
  part: number;
  normal: number[];
}

/** Points are one if they agree on a grid of so many steps. */
const WELD_STEPS = 2 ** 22;

function rimOf({ pieces }: Outline, { axis, position }: CutPlane): RimSegment[] {
  const segments: RimSegment[] = [];
  for (const { part, points, triangles = new Uint32Array(0) } of pieces) {
    const isAbove = (slot: number): boolean => points[3 * triangles[slot] + axis] > position;
    for (let at = 0; at < triangles.length; at += 3) {
      if (isAbove(at) === isAbove(at + 1) && isAbove(at) === isAbove(at + 2)) continue;
      const corners = Array.from(triangles.subarray(at, at + 3), (vertex) =>
        Array.from(points.subarray(3 * vertex, 3 * vertex + 3)),
      );
      const [above, below] = [true, false].map((side) => corners.filter((corner) => corner[axis] > position === side));
      // Always from above, so that the two triangles at an edge find the very same point.
      const ends = above.flatMap((from) =>
        below.map((to) =>
          from.map((value, i) => value + ((position - from[axis]) / (to[axis] - from[axis])) * (to[i] - value)),
        ),
      );
      const [u, v] = [1, 2].map((end) => corners[end].map((value, i) => value - corners[0][i]));
      const normal = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
      const area = Math.hypot(...normal);
      if (area > 0) segments.push({ ends, part, normal: normal.map((value) => value / area) });
    }
  }
  return segments;
}

/** The points of the face, and the links along its rim. */
class FacePoints {
  readonly points: number[][] = [];
  /** Per point: the segment that it lies on, if any. */
  readonly segments: (RimSegment | undefined)[] = [];
  readonly links: [number, number][] = [];
  /** Two whole numbers per point, on which the triangulation's tests are exact. */
  readonly flat: number[] = [];
  /** In this order, anticlockwise is seen from the side that is cut away. */
  private readonly axes: number[];
  private readonly numbers = new Map<number, number>();
  private readonly surroundings: Surroundings;

  constructor(surroundings: Surroundings, { axis, position, outward }: CutPlane, rim: RimSegment[]) {
    this.surroundings = surroundings;
    this.axes = [(axis + 3 + outward) % 3, (axis + 3 - outward) % 3];
    for (const segment of rim) this.follow(segment, segment.ends[0], segment.ends[1]);
    const { extent, domain } = surroundings;
    const centre = domain.outline.bounds.min.map((value) => value + extent / 2);
    this.fill(centre.with(axis, position), extent);
  }

  private stepAt(point: number[]): number {
    const { extent } = this.surroundings;
    return Math.max(extent / 1000, Math.min(extent / 60, 0.6 * this.surroundings.spacingAt(point)));
  }

  private add(point: number[], segment?: RimSegment): number {
    const { extent, domain } = this.surroundings;
    const [u, v] = this.axes.map((axis) =>
      Math.round((WELD_STEPS * (point[axis] - domain.outline.bounds.min[axis])) / extent),
    );
    const key = 2 * WELD_STEPS * u + v;
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    this.numbers.set(key, this.points.length);
    this.flat.push(u, v);
    this.segments.push(segment);
    return this.points.push(point) - 1;
  }

  private follow(segment: RimSegment, from: number[], to: number[]): void {
    const middle = from.map((value, axis) => (value + to[axis]) / 2);
    if (Math.hypot(...from.map((value, axis) => value - to[axis])) > this.stepAt(middle)) {
      this.follow(segment, from, middle);
      this.follow(segment, middle, to);
    } else this.links.push([this.add(from, segment), this.add(to, segment)]);
  }

  /** The centres of a quadtree's cells that keep clear of the rim. */
  private fill(centre: number[], side: number): void {
    const { domain } = this.surroundings;
    const isInside = domain.contains(centre);
    if (!isInside && domain.distance(centre, side) >= 0.75 * side) return;
    if (side <= this.stepAt(centre)) {
      if (isInside && !this.isNearRim(centre, 0.3 * side)) this.add(centre);
      return;
    }
    const [u, v] = this.axes;
    for (const first of [-side / 4, side / 4]) {
      for (const second of [-side / 4, side / 4])
        this.fill(centre.with(u, centre[u] + first).with(v, centre[v] + second), side / 2);
    }
  }

  /** Judged within the plane, since a face may lie just behind it. */
  private isNearRim(centre: number[], reach: number): boolean {
    const { domain } = this.surroundings;
    if (domain.distance(centre, reach) >= reach) return false;
    return this.axes.some((axis) =>
      [-reach, reach].some((shift) => !domain.contains(centre.with(axis, centre[axis] + shift))),
    );
  }
}

function triangulate({ flat, links }: FacePoints): Uint32Array {
  if (flat.length < 6) return new Uint32Array(0);
  const delaunay = new Delaunator(Float64Array.from(flat));
  if (delaunay.triangles.length === 0) return delaunay.triangles;
  const constrainer = new Constrainautor(delaunay);
  for (const [from, to] of links) {
    try {
      if (from !== to) constrainer.constrainOne(from, to);
    } catch {
      // Links may overlap by a hair where two shapes meet. They are short, and the test of centres still applies.
    }
  }
  return delaunay.triangles;
}

/** Triangles that end at the boundary and at interfaces, where each side has vertices of its own. */
export function sectionOf(surroundings: Surroundings, plane: CutPlane): Section {
  const { domain } = surroundings;
  const rim = rimOf(domain.outline, plane);
  const mesh = new FacePoints(surroundings, plane, rim);
  const candidates = triangulate(mesh);
  const [points, labels, triangles]: number[][] = [[], [], []];
  const standings: Standing[] = [];
  const vertices = new Map<number, number>();

  function vertexOf(point: number, region: number): number {
    const key = region * mesh.points.length + point;
    const known = vertices.get(key);
    if (known !== undefined) return known;
    const segment = mesh.segments[point];
    const isTwoSided = segment && domain.outline.parts[segment.part].role === "interface";
    standings.push(
      segment
        ? { part: segment.part, region, normal: isTwoSided ? undefined : segment.normal }
        : { viewpoint: mesh.points[point] },
    );
    vertices.set(key, labels.length);
    points.push(...mesh.points[point]);
    return labels.push(region) - 1;
  }

  for (let at = 0; at < candidates.length; at += 3) {
    // Delaunator's triangles run clockwise.
    const corners = [candidates[at], candidates[at + 2], candidates[at + 1]];
    const [a, b, c] = corners.map((corner) => mesh.points[corner]);
    const centre = a.map((value, axis) => (value + b[axis] + c[axis]) / 3);
    if (!domain.contains(centre)) continue;
    const region = surroundings.regionAt(centre);
    triangles.push(...corners.map((corner) => vertexOf(corner, region)));
  }
  const face = {
    ...surroundings.sitesAt(Float64Array.from(points), (site) => standings[site]),
    normals: Float32Array.from(points, (_, slot) => (slot % 3 === plane.axis ? plane.outward : 0)),
    triangles: Uint32Array.from(triangles),
    labels: Int32Array.from(labels),
  };
  return { plane, face, rim: Float64Array.from(rim.flatMap(({ ends }) => ends.flat())) };
}
