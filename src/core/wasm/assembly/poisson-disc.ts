// The loop of nodes/poisson-disc.ts. Stored links depend on every rounding in it.
import { Integers, Pairs, Reals } from "./arrays";
import { addProduct } from "./lanes";
import { allocate, found, insert, movePoints, POINT_BYTES, Point, startHeap, within } from "./point-tree";

export { plantTree } from "./point-tree";

import { clearanceAt } from "./env";

/** `WALL_MARGIN` of the caller: a candidate known to lie this many spacings inside is not asked about. */
const SURE_MARGIN: f64 = 0.5;

let isSolid = false;
let candidates = 0;
let padded = 0;
/** [set][axis][candidate] */
let directions = changetype<Reals>(0);
/** [axis][candidate]: offsets from the growing node; and as a fourth axis, the squared distance to the nearest node. */
let offsets = changetype<Reals>(0);
/** The offsets of the candidates that the growing node has placed. */
let placed = changetype<Point>(0);
/** Each is tagged with a lower bound of its distance from the wall. */
let nodes = changetype<Point>(0);
let count = 0;
let room = 0;

export function begin(heap: usize, directionsAt: Reals, candidateCount: i32, dimension: i32): void {
  startHeap(heap);
  isSolid = dimension > 2;
  candidates = candidateCount;
  padded = (candidates + 3) & ~3;
  directions = directionsAt;
  offsets = changetype<Reals>(allocate(32 * padded));
  placed = changetype<Point>(allocate(POINT_BYTES * candidates));
  count = 0;
  room = 0;
}

export function nodeCount(): i32 {
  return count;
}

export function nodesAt(): Point {
  return nodes;
}

export function addNode(x: f64, y: f64, z: f64, clearance: f64): bool {
  if (count === room) {
    room = 2 * room + 4096;
    nodes = movePoints(nodes, count, room);
  }
  nodes.at(count).set(x, y, z, clearance);
  return insert(nodes.at(count++));
}

function squaredGap(x: v128, y: v128, dx: v128, dy: v128): v128 {
  const alongX = f64x2.sub(dx, x);
  const alongY = f64x2.sub(dy, y);
  return addProduct(f64x2.mul(alongX, alongX), alongY, alongY);
}

/** Places the candidates of one set, and finds how near each comes to the nodes around. */
function surveyCandidates(node: Point, set: i32, step: f64): void {
  const pairs = padded >> 1;
  const unit = changetype<Pairs>(directions.from(3 * padded * set));
  const xs = changetype<Pairs>(offsets);
  const ys = xs.from(pairs);
  const zs = ys.from(pairs);
  const nearest = zs.from(pairs);
  for (let i = 0; i < 3 * pairs; i++) xs[i] = f64x2.mul(f64x2.splat(step), unit[i]);
  const near = within(node, 2 * step);
  const others = found;
  for (let i = 0; i < near; i++) {
    const other = others.at(i);
    other.set(other.x - node.x, other.y - node.y, other.z - node.z, 0);
  }
  const solid = isSolid;
  const end = changetype<usize>(others.at(near));
  for (let i = 0; i < pairs; i += 2) {
    const firstX = xs[i];
    const firstY = ys[i];
    const firstZ = zs[i];
    const secondX = xs.after(i);
    const secondY = ys.after(i);
    const secondZ = zs.after(i);
    let first = f64x2.splat(Infinity);
    let second = first;
    for (let at = changetype<usize>(others); at < end; at += POINT_BYTES) {
      const dx = v128.load64_splat(at);
      const dy = v128.load64_splat(at, 8);
      let a = squaredGap(firstX, firstY, dx, dy);
      let b = squaredGap(secondX, secondY, dx, dy);
      if (solid) {
        const dz = v128.load64_splat(at, 16);
        a = addProduct(a, f64x2.sub(dz, firstZ), f64x2.sub(dz, firstZ));
        b = addProduct(b, f64x2.sub(dz, secondZ), f64x2.sub(dz, secondZ));
      }
      first = f64x2.pmin(first, a);
      second = f64x2.pmin(second, b);
    }
    nearest.writeTwo(i, first, second);
  }
}

/** Exported so that it stays a function of its own, which an engine can optimise while the batch's loop runs. */
export function growNode(index: i32, set: i32, start: i32, step: f64): bool {
  surveyCandidates(nodes.at(index), set, step);
  const limit = step * step * (1 - 1e-6);
  let placedCount = 0;
  for (let turn = start; turn < start + candidates; turn++) {
    const candidate = offsets.from(turn < candidates ? turn : turn - candidates);
    if (candidate[3 * padded] < limit) continue;
    const dx = candidate[0];
    const dy = candidate[padded];
    const dz = candidate[2 * padded];
    let clear = 0;
    while (clear < placedCount && !(placed.at(clear).squaredDistance(dx, dy, dz) < limit)) clear++;
    if (clear < placedCount) continue;
    const node = nodes.at(index);
    let clearance = node.tag - step;
    if (clearance < SURE_MARGIN * step) clearance = clearanceAt(node.x + dx, node.y + dy, node.z + dz, step, clearance);
    if (clearance < 0) continue;
    if (!addNode(node.x + dx, node.y + dy, node.z + dz, clearance)) return false;
    placed.at(placedCount++).set(dx, dy, dz, 0);
  }
  return true;
}

/** `draws` holds each node's set of directions and its first candidate. False if too many nodes lie at one place. */
export function growNodes(first: i32, batch: i32, draws: Integers, steps: Reals): bool {
  for (let i = 0; i < batch; i++) if (!growNode(first + i, draws[2 * i], draws[2 * i + 1], steps[i])) return false;
  return true;
}
