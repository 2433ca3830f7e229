import Flatbush from "flatbush";
import { Vector3 } from "three";
import type { Cloud } from "../../core/run/results.ts";
import { type Projection, sightLine, toWorld } from "./orbit.ts";
import type { DomainPoint, ScreenPoint } from "./viewport.ts";

/** Nodes and triangles mostly follow each other in space, so one box stands for a run of this many. */
const RUN = 16;

// Built at the first question, so a cloud that is replaced before the pointer meets it costs nothing.
const nodeIndexes = new WeakMap<Cloud, Flatbush>();
const triangleIndexes = new WeakMap<Cloud, Flatbush>();

/** Boxes round runs of the nodes themselves, or of the triangles with these `corners`. */
function indexOfRuns(xy: Float64Array, corners?: Uint32Array): Flatbush {
  const [length, step] = corners ? [corners.length, 3 * RUN] : [xy.length / 2, RUN];
  const index = new Flatbush(Math.ceil(length / step));
  for (let start = 0; start < length; start += step) {
    let [minX, minY, maxX, maxY] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let i = start; i < start + step && i < length; i++) {
      const at = 2 * (corners ? corners[i] : i);
      minX = Math.min(minX, xy[at]);
      maxX = Math.max(maxX, xy[at]);
      minY = Math.min(minY, xy[at + 1]);
      maxY = Math.max(maxY, xy[at + 1]);
    }
    index.add(minX, minY, maxX, maxY);
  }
  index.finish();
  return index;
}

function membersOf(run: number, count: number): number[] {
  return Array.from({ length: Math.min(RUN, count - run * RUN) }, (_, i) => run * RUN + i);
}

function trianglesIn(cloud: Cloud, from: DomainPoint, to: DomainPoint): number[] {
  const { coordinates, triangles } = cloud;
  if (triangles.length === 0) return [];
  const index = triangleIndexes.get(cloud) ?? indexOfRuns(coordinates, triangles);
  triangleIndexes.set(cloud, index);
  const [low, high] = [Math.min, Math.max].map((end) => [end(from[0], to[0]), end(from[1], to[1])]);
  const overlaps = (triangle: number, axis: number): boolean => {
    const a = coordinates[2 * triangles[3 * triangle] + axis];
    const b = coordinates[2 * triangles[3 * triangle + 1] + axis];
    const c = coordinates[2 * triangles[3 * triangle + 2] + axis];
    return Math.min(a, b, c) <= high[axis] && Math.max(a, b, c) >= low[axis];
  };
  const found: number[] = [];
  for (const run of index.search(low[0], low[1], high[0], high[1])) {
    for (let triangle = run * RUN; triangle < (run + 1) * RUN && 3 * triangle < triangles.length; triangle++) {
      if (overlaps(triangle, 0) && overlaps(triangle, 1)) found.push(triangle);
    }
  }
  return found;
}

export function nodePoint({ coordinates }: Cloud, node: number): DomainPoint {
  return [coordinates[2 * node], coordinates[2 * node + 1]];
}

export function nearestNode(cloud: Cloud, [x, y]: DomainPoint, accept?: (node: number) => boolean): number | undefined {
  const { coordinates } = cloud;
  if (coordinates.length === 0) return undefined;
  const index = nodeIndexes.get(cloud) ?? indexOfRuns(coordinates);
  nodeIndexes.set(cloud, index);
  const accepted = (run: number): number[] =>
    membersOf(run, coordinates.length / 2).filter((node) => accept?.(node) ?? true);
  const distanceTo = (node: number): number => Math.hypot(coordinates[2 * node] - x, coordinates[2 * node + 1] - y);
  const nearestIn = (runs: number[]): number =>
    runs.flatMap(accepted).reduce((best, node) => (distanceTo(node) < distanceTo(best) ? node : best));
  // The nearest box gives a first answer, and only boxes as near as that can hold a better one.
  const first = index.neighbors(x, y, 1, Infinity, accept && ((run) => accepted(run).length > 0));
  if (first.length === 0) return undefined;
  return nearestIn([...first, ...index.neighbors(x, y, Infinity, distanceTo(nearestIn(first)))]);
}

/** A point of the domain as a mean of three nodes. */
export interface Location {
  point: DomainPoint;
  nodes: number[];
  shares: number[];
}

function cornersOf(cloud: Cloud, triangle: number): number[] {
  return Array.from(cloud.triangles.subarray(3 * triangle, 3 * triangle + 3));
}

function locationIn(cloud: Cloud, triangle: number, point: DomainPoint): Location {
  const nodes = cornersOf(cloud, triangle);
  const [a, b, c] = nodes.map((node) => nodePoint(cloud, node).map((value, axis) => value - point[axis]));
  const areas = [b[0] * c[1] - b[1] * c[0], c[0] * a[1] - c[1] * a[0], a[0] * b[1] - a[1] * b[0]];
  const total = areas[0] + areas[1] + areas[2];
  return { point, nodes, shares: areas.map((area) => area / total) };
}

/** Undefined outside the domain, holes included. */
export function locate(cloud: Cloud, point: DomainPoint): Location | undefined {
  return trianglesIn(cloud, point, point)
    .map((triangle) => locationIn(cloud, triangle, point))
    .find(({ shares }) => shares.every((share) => share >= -1e-9));
}

export function interpolate({ nodes, shares }: Location, values: ArrayLike<number>): number {
  return nodes.reduce((sum, node, corner) => sum + shares[corner] * values[node], 0);
}

/** A value that is not finite is drawn at the top. */
export function heightLevel(level: number): number {
  return Number.isNaN(level) ? 1 : level;
}

/** Where the line of sight through `pointer` first meets the surface whose nodes stand at `levels`. */
export function locateOnSurface(
  cloud: Cloud,
  levels: Float32Array,
  projection: Projection,
  pointer: ScreenPoint,
): Location | undefined {
  const { frame } = projection;
  const ray = sightLine(projection, pointer);
  const beneath = ({ x, y }: Vector3): DomainPoint => [
    frame.origin[0] + x * frame.extent,
    frame.origin[1] + y * frame.extent,
  ];
  // Short stretches have small boxes, which hold few triangles. The domain lies between distances 0 and 2.
  const stretches = 128;
  const along = (stretch: number): DomainPoint => beneath(ray.at((2 * stretch) / stretches, new Vector3()));
  let first: { triangle: number; hit: Vector3; distance: number } | undefined;
  for (let stretch = 0; stretch < stretches; stretch++) {
    if (first && first.distance < (2 * stretch) / stretches) break;
    for (const triangle of trianglesIn(cloud, along(stretch), along(stretch + 1))) {
      const [a, b, c] = cornersOf(cloud, triangle).map((node) =>
        toWorld(frame, ...nodePoint(cloud, node), heightLevel(levels[node])),
      );
      const hit = ray.intersectTriangle(a, b, c, false, new Vector3());
      if (!hit) continue;
      const distance = hit.distanceTo(ray.origin);
      if (!first || distance < first.distance) first = { triangle, hit, distance };
    }
  }
  return first && locationIn(cloud, first.triangle, beneath(first.hit));
}
