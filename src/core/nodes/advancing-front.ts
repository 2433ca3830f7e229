import { withRoom } from "../base/arrays.ts";
import type { Bounds } from "../base/points.ts";
import { turnsOf, unitVector } from "../base/portable-math.ts";
import { createRandom } from "../base/random.ts";
import { requireNodeCount, type SpacingFunction } from "../geometry/domain.ts";

/** Every step of an advancing front, enough to replay it. Points are interleaved x, y. */
export interface FrontLog {
  box: Bounds;
  /** The first candidates, from left to right. */
  start: Float64Array;
  /** Per step: the accepted node's x and y, and its radius. */
  nodes: Float64Array;
  /** Per step: index, removed, inserted, as for `Array.splice` on the front. */
  splices: Int32Array;
  /** The inserted candidates, in order. */
  candidates: Float64Array;
}

const SHARES = [0.1, 0.3, 0.5, 0.7, 0.9];
/** The first candidates stand this many spacings apart, and are lifted by up to as much. */
const START_GAP = 0.02;
const START_LIFT = 0.01;

function firstCandidates({ min, max }: Bounds, spacing: SpacingFunction, seed: number): Float64Array {
  const random = createRandom(seed);
  const candidates: number[] = [];
  for (let x = min[0]; x <= max[0]; ) {
    const radius = spacing(Float64Array.of(x, min[1]));
    candidates.push(x, min[1] + START_LIFT * radius * random());
    requireNodeCount(candidates.length / 2);
    x += START_GAP * radius;
  }
  return Float64Array.from(candidates);
}

/** Fornberg and Flyer, Computers Math. Applic. 69 (2015), section 2: nodes settle in a box like grains. */
export function advanceFront(box: Bounds, spacing: SpacingFunction, seed: number): FrontLog {
  const start = firstCandidates(box, spacing, seed);
  let front: Float64Array = start.slice();
  let size = start.length / 2;
  const [nodes, splices, candidates]: number[][] = [[], [], []];
  const point = new Float64Array(2);
  while (size > 0) {
    let lowest = 0;
    for (let i = 1; i < size; i++) if (front[2 * i + 1] < front[2 * lowest + 1]) lowest = i;
    const x = front[2 * lowest];
    const y = front[2 * lowest + 1];
    if (y > box.max[1]) break;
    point[0] = x;
    point[1] = y;
    const radius = spacing(point);
    requireNodeCount(nodes.push(x, y, radius) / 12);

    const isCovered = (i: number): boolean => (front[2 * i] - x) ** 2 + (front[2 * i + 1] - y) ** 2 <= radius * radius;
    let left = lowest - 1;
    let right = lowest + 1;
    while (left >= 0 && isCovered(left)) left--;
    while (right < size && isCovered(right)) right++;
    const from = left >= 0 ? turnsOf(front[2 * left] - x, front[2 * left + 1] - y) : 0.5;
    const to = right < size ? turnsOf(front[2 * right] - x, front[2 * right + 1] - y) : 0;
    const fresh: number[] = [];
    for (const share of SHARES) {
      const direction = unitVector(from - share * (from - to));
      const across = x + radius * direction[0];
      if (across >= box.min[0] && across <= box.max[0]) fresh.push(across, y + radius * direction[1]);
    }
    const removed = right - left - 1;
    front = withRoom(front, 2 * size + fresh.length);
    front.copyWithin(2 * (left + 1) + fresh.length, 2 * right, 2 * size);
    front.set(fresh, 2 * (left + 1));
    size += fresh.length / 2 - removed;
    splices.push(left + 1, removed, fresh.length / 2);
    candidates.push(...fresh);
  }
  return {
    box,
    start,
    nodes: Float64Array.from(nodes),
    splices: Int32Array.from(splices),
    candidates: Float64Array.from(candidates),
  };
}

/** The accepted nodes that `keep` wants, interleaved. */
export function frontNodes({ nodes }: FrontLog, keep: (point: Float64Array, radius: number) => boolean): Float64Array {
  const kept: number[] = [];
  for (let at = 0; at < nodes.length; at += 3) {
    if (keep(nodes.subarray(at, at + 2), nodes[at + 2])) kept.push(nodes[at], nodes[at + 1]);
  }
  return Float64Array.from(kept);
}
