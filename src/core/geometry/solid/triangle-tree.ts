import { range } from "../../base/arrays.ts";
import { areaVector, between, cross, dot, height, minus, type Vector } from "./vector.ts";

export interface Triangle {
  a: Vector;
  b: Vector;
  c: Vector;
}

const LEAF_SIZE = 6;
const MAX_DEPTH = 60;

/** The last result of `squaredGap`: the nearest point is a + shares[0] (b - a) + shares[1] (c - a). */
const shares = new Float64Array(2);

/** By the Voronoi regions of the triangle: Ericson, Real-Time Collision Detection, section 5.1.5. */
function squaredGap({ a, b, c }: Triangle, point: Vector): number {
  const ux = b[0] - a[0];
  const uy = b[1] - a[1];
  const uz = b[2] - a[2];
  const vx = c[0] - a[0];
  const vy = c[1] - a[1];
  const vz = c[2] - a[2];
  const x = point[0] - a[0];
  const y = point[1] - a[1];
  const z = point[2] - a[2];
  const uu = ux * ux + uy * uy + uz * uz;
  const uv = ux * vx + uy * vy + uz * vz;
  const vv = vx * vx + vy * vy + vz * vz;
  const onU = ux * x + uy * y + uz * z;
  const onV = vx * x + vy * y + vz * z;
  const determinant = uu * vv - uv * uv;
  let s = vv * onU - uv * onV;
  let t = uu * onV - uv * onU;
  if (s >= 0 && t >= 0 && s + t < determinant) {
    s /= determinant;
    t /= determinant;
  } else if (t <= 0 && onU > 0 && onU < uu) {
    s = onU / uu;
    t = 0;
  } else if (s <= 0 && onV > 0 && onV < vv) {
    s = 0;
    t = onV / vv;
  } else if (onU <= 0 && onV <= 0) {
    s = 0;
    t = 0;
  } else {
    t = Math.max(0, Math.min(1, (onV - onU + uu - uv) / (uu - 2 * uv + vv)));
    s = 1 - t;
  }
  shares[0] = s;
  shares[1] = t;
  const dx = x - s * ux - t * vx;
  const dy = y - s * uy - t * vy;
  const dz = z - s * uz - t * vz;
  return dx * dx + dy * dy + dz * dz;
}

/** The nearest point of a triangle, with the weights of a, b and c that give it. */
export function nearestOn(triangle: Triangle, point: Vector): { point: Vector; weights: Vector; distance: number } {
  const distance = Math.sqrt(squaredGap(triangle, point));
  const { a, b, c } = triangle;
  const s = shares[0];
  const t = shares[1];
  const at = (i: number): number => a[i] + s * (b[i] - a[i]) + t * (c[i] - a[i]);
  return { point: [at(0), at(1), at(2)], weights: [1 - s - t, s, t], distance };
}

/** Where a segment passes through a triangle, from 0 to 1, or -1. The rim counts, so that nothing slips between two. */
export function pierce({ a, b, c }: Triangle, from: Vector, to: Vector): number {
  const normal = areaVector(a, b, c);
  const before = height(from, a, normal);
  const after = height(to, a, normal);
  if (before > 0 === after > 0) return -1;
  const along = before / (before - after);
  const point = between(from, to, along);
  const slack = -1e-9 * dot(normal, normal);
  const isLeft = (p: Vector, q: Vector): boolean => dot(cross(minus(q, p), minus(point, p)), normal) >= slack;
  return isLeft(a, b) && isLeft(b, c) && isLeft(c, a) ? along : -1;
}

/** Seen along x: whether the edge passes the point at a greater y. Both triangles of an edge get the same answer. */
function passesAbove(p: Vector, q: Vector, point: Vector): boolean {
  if (p[2] > point[2] === q[2] > point[2]) return false;
  const low = p[2] < q[2] ? p : q;
  const high = low === p ? q : p;
  return (high[1] - low[1]) * (point[2] - low[2]) > (point[1] - low[1]) * (high[2] - low[2]);
}

/** A hierarchy of bounding boxes over triangles. */
export class TriangleTree<Item extends Triangle> {
  private readonly items: Item[];
  /** Per box: [min x, y, z, max x, y, z]. */
  private readonly boxes: Float64Array;
  /** Per box: its first child, the second being next, and 0; or, for a leaf, its first item and their number. */
  private readonly links: Int32Array;
  private readonly stack = new Int32Array(MAX_DEPTH + 2);

  constructor(items: readonly Item[]) {
    const order = range(0, items.length);
    const own = new Float64Array(6 * items.length);
    items.forEach(({ a, b, c }, i) => {
      for (let axis = 0; axis < 3; axis++) {
        own[6 * i + axis] = Math.min(a[axis], b[axis], c[axis]);
        own[6 * i + axis + 3] = Math.max(a[axis], b[axis], c[axis]);
      }
    });
    const boxes = new Float64Array(12 * items.length + 6);
    const links = new Int32Array(4 * items.length + 2);
    let boxCount = 1;
    const build = (box: number, start: number, end: number, depth: number): void => {
      let widest = 0;
      let width = 0;
      let split = 0;
      for (let axis = 0; axis < 3; axis++) {
        let [low, high, least, most] = [Infinity, -Infinity, Infinity, -Infinity];
        for (let i = start; i < end; i++) {
          const from = own[6 * order[i] + axis];
          const to = own[6 * order[i] + axis + 3];
          if (from < low) low = from;
          if (to > high) high = to;
          if (from + to < least) least = from + to;
          if (from + to > most) most = from + to;
        }
        boxes[6 * box + axis] = low;
        boxes[6 * box + axis + 3] = high;
        if (most - least > width) [widest, width, split] = [axis, most - least, (least + most) / 2];
      }
      let middle = start;
      for (let i = start; i < end && end - start > LEAF_SIZE && width > 0 && depth < MAX_DEPTH; i++) {
        const item = order[i];
        if (own[6 * item + widest] + own[6 * item + widest + 3] >= split) continue;
        order[i] = order[middle];
        order[middle++] = item;
      }
      const child = boxCount;
      links[2 * box] = middle === start ? start : child;
      links[2 * box + 1] = middle === start ? end - start : 0;
      if (middle === start) return;
      boxCount += 2;
      build(child, start, middle, depth + 1);
      build(child + 1, middle, end, depth + 1);
    };
    build(0, 0, items.length, 0);
    this.items = Array.from(order, (i) => items[i]);
    this.boxes = boxes.slice(0, 6 * boxCount);
    this.links = links.slice(0, 2 * boxCount);
  }

  /** The nearest of the accepted triangles, if one is nearer than `limit`. */
  nearest(point: Vector, limit: number, accepts?: (item: Item) => boolean): Item | undefined {
    const { links, stack, items } = this;
    let best = limit * limit;
    let found: Item | undefined;
    let top = 0;
    stack[top++] = 0;
    while (top > 0) {
      const box = stack[--top];
      if (this.squaredGapToBox(box, point) >= best) continue;
      const first = links[2 * box];
      const count = links[2 * box + 1];
      if (count === 0) {
        const nearer = this.squaredGapToBox(first, point) <= this.squaredGapToBox(first + 1, point) ? 0 : 1;
        stack[top++] = first + 1 - nearer;
        stack[top++] = first + nearer;
      }
      for (let i = first; i < first + count; i++) {
        if (accepts && !accepts(items[i])) continue;
        const squared = squaredGap(items[i], point);
        if (squared >= best) continue;
        best = squared;
        found = items[i];
      }
    }
    return found;
  }

  /** Visits every triangle that meets the box with these opposite corners, and a few near it. */
  search(from: Vector, to: Vector, visit: (item: Item) => void): void {
    const { boxes, links, stack, items } = this;
    const minX = Math.min(from[0], to[0]);
    const minY = Math.min(from[1], to[1]);
    const minZ = Math.min(from[2], to[2]);
    const maxX = Math.max(from[0], to[0]);
    const maxY = Math.max(from[1], to[1]);
    const maxZ = Math.max(from[2], to[2]);
    let top = 0;
    if (items.length > 0) stack[top++] = 0;
    while (top > 0) {
      const box = stack[--top];
      const at = 6 * box;
      if (boxes[at] > maxX || boxes[at + 1] > maxY || boxes[at + 2] > maxZ) continue;
      if (boxes[at + 3] < minX || boxes[at + 4] < minY || boxes[at + 5] < minZ) continue;
      const first = links[2 * box];
      const count = links[2 * box + 1];
      if (count === 0) {
        stack[top++] = first + 1;
        stack[top++] = first;
      }
      for (let i = first; i < first + count; i++) visit(items[i]);
    }
  }

  /** Visits every triangle that a segment meets, and a few near it. */
  searchAlong(from: Vector, to: Vector, visit: (item: Item) => void): void {
    const { boxes, links, stack, items } = this;
    const rates = [1 / (to[0] - from[0]), 1 / (to[1] - from[1]), 1 / (to[2] - from[2])];
    let top = 0;
    stack[top++] = 0;
    while (top > 0) {
      const box = stack[--top];
      let enter = 0;
      let leave = 1;
      for (let axis = 0; axis < 3; axis++) {
        const back = rates[axis] < 0 ? 3 : 0;
        // A segment in a side of the box gives NaN here, which rightly narrows nothing.
        const near = (boxes[6 * box + axis + back] - from[axis]) * rates[axis];
        const far = (boxes[6 * box + axis + 3 - back] - from[axis]) * rates[axis];
        if (near > enter) enter = near;
        if (far < leave) leave = far;
      }
      if (enter > leave + 1e-9) continue;
      const first = links[2 * box];
      const count = links[2 * box + 1];
      if (count === 0) {
        stack[top++] = first + 1;
        stack[top++] = first;
      }
      for (let i = first; i < first + count; i++) visit(items[i]);
    }
  }

  /** Whether a ray from the point crosses an odd number of triangles. */
  encloses(point: Vector): boolean {
    let inside = false;
    this.search(point, [Infinity, point[1], point[2]], ({ a, b, c }) => {
      if ((passesAbove(a, b, point) !== passesAbove(b, c, point)) === passesAbove(c, a, point)) return;
      const normal = areaVector(a, b, c);
      if (height(point, a, normal) * normal[0] < 0) inside = !inside;
    });
    return inside;
  }

  private squaredGapToBox(box: number, point: Vector): number {
    const { boxes } = this;
    let sum = 0;
    for (let axis = 0; axis < 3; axis++) {
      const below = boxes[6 * box + axis] - point[axis];
      const above = point[axis] - boxes[6 * box + axis + 3];
      if (below > 0) sum += below * below;
      else if (above > 0) sum += above * above;
    }
    return sum;
  }
}
