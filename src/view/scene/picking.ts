import Flatbush from "flatbush";
import { Vector3 } from "three";
import type { Cloud } from "../../core/run/results.ts";
import { type Projection, sightLine, toWorld } from "./orbit.ts";
import type { DomainPoint, ScreenPoint } from "./viewport.ts";

// Built at the first question, so a cloud that is replaced before the pointer meets it costs nothing.
const nodeIndexes = new WeakMap<Cloud, Flatbush>();
const triangleIndexes = new WeakMap<Cloud, Flatbush>();

function nodeIndex(cloud: Cloud): Flatbush {
  let index = nodeIndexes.get(cloud);
  if (!index) {
    const { coordinates } = cloud;
    index = new Flatbush(coordinates.length / 2);
    for (let i = 0; i < coordinates.length; i += 2) index.add(coordinates[i], coordinates[i + 1]);
    index.finish();
    nodeIndexes.set(cloud, index);
  }
  return index;
}

function trianglesIn(cloud: Cloud, [x0, y0]: DomainPoint, [x1, y1]: DomainPoint): number[] {
  const xy = cloud.coordinates;
  const { triangles } = cloud;
  if (triangles.length === 0) return [];
  let index = triangleIndexes.get(cloud);
  if (!index) {
    index = new Flatbush(triangles.length / 3);
    for (let i = 0; i < triangles.length; i += 3) {
      const [a, b, c] = [2 * triangles[i], 2 * triangles[i + 1], 2 * triangles[i + 2]];
      index.add(
        Math.min(xy[a], xy[b], xy[c]),
        Math.min(xy[a + 1], xy[b + 1], xy[c + 1]),
        Math.max(xy[a], xy[b], xy[c]),
        Math.max(xy[a + 1], xy[b + 1], xy[c + 1]),
      );
    }
    index.finish();
    triangleIndexes.set(cloud, index);
  }
  return index.search(Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1));
}

export function nodePoint({ coordinates }: Cloud, node: number): DomainPoint {
  return [coordinates[2 * node], coordinates[2 * node + 1]];
}

export function nearestNode(cloud: Cloud, [x, y]: DomainPoint, accept?: (node: number) => boolean): number | undefined {
  if (cloud.coordinates.length === 0) return undefined;
  return nodeIndex(cloud).neighbors(x, y, 1, Number.POSITIVE_INFINITY, accept)[0];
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
