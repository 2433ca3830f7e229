import Constrainautor from "@kninnug/constrainautor";
import Delaunator from "delaunator";
import { orderByKey, range } from "../base/arrays.ts";
import { extentOf, squaredDistance } from "../base/points.ts";
import type { Domain } from "../geometry/domain.ts";
import { lookoutOf, type NodeSet } from "./node-set.ts";

function doubleArea(points: Float64Array, a: number, b: number, c: number): number {
  const [x, y] = [points[2 * a], points[2 * a + 1]];
  return Math.abs((points[2 * b] - x) * (points[2 * c + 1] - y) - (points[2 * c] - x) * (points[2 * b + 1] - y));
}

/** Three nodes of one straight wall. */
function isSliver(points: Float64Array, a: number, b: number, c: number): boolean {
  return doubleArea(points, a, b, c) < 1e-5 * squaredDistance(points, a, points, b, 2);
}

/** Interior nodes follow each other in space, and so do triangles in this order. Drawing and picking are quicker for it. */
function byLastCorner(triangles: Uint32Array, count: number): Int32Array {
  const corners = new Int32Array(triangles.length / 3);
  for (let i = 0; i < corners.length; i++)
    corners[i] = Math.max(triangles[3 * i], triangles[3 * i + 1], triangles[3 * i + 2]);
  return orderByKey(corners, count);
}

/** Triangles of a 2-D node set that stop at the boundary, for drawing, averages and rings. None in 1-D and 3-D. */
export function triangulate(domain: Domain, nodes: NodeSet): Uint32Array {
  if (nodes.dimension !== 2) return new Uint32Array(0);
  const { count, wallCount, wall } = nodes;
  const { bounds } = domain.outline;
  // Lookouts stand in for wall nodes: they differ even where two walls touch.
  const points = nodes.coordinates.slice(0, 2 * count);
  points.set(wall.lookouts);
  const extent = extentOf(bounds);
  const scaled = new Float64Array(points.length);
  for (let i = 0; i < points.length; i++) scaled[i] = (points[i] - bounds.min[i & 1]) / extent;
  const delaunay = new Delaunator(scaled);
  if (!domain.convex && delaunay.triangles.length > 0) {
    const constrainer = new Constrainautor(delaunay);
    for (let link = 0; link < wall.links.length; link += 2) {
      try {
        constrainer.constrainOne(wall.links[link], wall.links[link + 1]);
      } catch {
        // Links cross where the outline has detail finer than the spacing; the test of centres below still applies.
      }
    }
  }
  const { triangles } = delaunay;
  const kept = new Uint32Array(triangles.length);
  const centre = new Float64Array(2);
  let length = 0;
  const order = byLastCorner(triangles, count);
  for (let i = 0; i < order.length; i++) {
    const at = 3 * order[i];
    const a = triangles[at];
    const b = triangles[at + 1];
    const c = triangles[at + 2];
    if (Math.min(a, b, c) < wallCount) {
      for (const axis of [0, 1])
        centre[axis] = (points[2 * a + axis] + points[2 * b + axis] + points[2 * c + axis]) / 3;
      if (!domain.contains(centre) || isSliver(points, a, b, c)) continue;
    }
    kept[length++] = a;
    kept[length++] = b;
    kept[length++] = c;
  }
  return kept.slice(0, length);
}

/**
 * Each node's share of the domain, up to a factor. In 1-D and 2-D it is the trapezoidal rule, of second order; in 3-D,
 * the node's cell at its spacing, halved for each side that it lies on.
 */
export function quadratureWeights(nodes: NodeSet, triangles: Uint32Array): Float64Array {
  const weights = new Float64Array(nodes.count);
  const { wall, wallCount, spacing } = nodes;
  if (nodes.dimension === 3) {
    const sidesOf = (node: number): number =>
      node < wallCount ? wall.sideOffsets[node + 1] - wall.sideOffsets[node] : 0;
    return weights.map((_, node) => spacing[node] ** 3 / 2 ** sidesOf(node));
  }
  if (nodes.dimension === 1) {
    const placeOf = (node: number): number => lookoutOf(nodes, node)[0];
    const order = range(0, nodes.count).sort((a, b) => placeOf(a) - placeOf(b));
    for (let i = 1; i < order.length; i++) {
      // Past a right end lies a gap.
      if (order[i - 1] < wallCount && wall.normals[order[i - 1]] > 0) continue;
      for (const node of [order[i - 1], order[i]]) weights[node] += (placeOf(order[i]) - placeOf(order[i - 1])) / 2;
    }
  }
  for (let at = 0; at < triangles.length; at += 3) {
    const third = doubleArea(nodes.coordinates, triangles[at], triangles[at + 1], triangles[at + 2]) / 6;
    for (let corner = 0; corner < 3; corner++) weights[triangles[at + corner]] += third;
  }
  return weights;
}
