// The nearest nodes of every node, in the order of `sortedWithin` in geometry/point-tree.ts.
import { Integers, Reals } from "./arrays";
import { allocate, found, insert, POINT_BYTES, Point, startHeap, within } from "./point-tree";

export { plantTree } from "./point-tree";

/** Squared distances closer than this share are a tie, which goes to the lower number. */
const TIE: f64 = 1e-8;
/** Ties this close are round-off, and no run of them adds up to `TIE`. */
const SURE_TIE: f64 = 1e-10;
/** A key is a squared distance in 20 bits, followed by a candidate's place in this many. */
const PLACE_BITS = 10;
const MOST_CANDIDATES = (1 << PLACE_BITS) - 8;
const MOST_TRIES = 60;

let coordinates = changetype<Reals>(0);
let dimension = 0;
let centre = changetype<Point>(0);
/** The nodes in `found` are those within `anchor.tag` of it. Nodes follow each other in space, and share them. */
let anchor = changetype<Point>(0);
let pooled = 0;
let radius: f64 = 0;
let squares = changetype<Reals>(0);
let numbers = changetype<Reals>(0);
let keys = changetype<Integers>(0);
let sorted = changetype<Integers>(0);

export function begin(heap: usize, coordinatesAt: Reals, axes: i32, firstRadius: f64): void {
  startHeap(heap);
  coordinates = coordinatesAt;
  dimension = axes;
  radius = firstRadius;
  centre = changetype<Point>(allocate(POINT_BYTES));
  anchor = changetype<Point>(allocate(POINT_BYTES));
  anchor.set(0, 0, 0, -1);
  squares = changetype<Reals>(allocate(8 << PLACE_BITS));
  numbers = changetype<Reals>(allocate(8 << PLACE_BITS));
  keys = changetype<Integers>(allocate(4 << PLACE_BITS));
  sorted = changetype<Integers>(allocate(4 << PLACE_BITS));
}

function loadCentre(node: i32): void {
  const point = coordinates.from(node * dimension);
  centre.set(point[0], dimension > 1 ? point[1] : 0, dimension > 2 ? point[2] : 0, node);
}

/** False if too many lie at one place. */
export function insertNodes(first: i32, end: i32): bool {
  for (let node = first; node < end; node++) {
    loadCentre(node);
    if (!insert(centre)) return false;
  }
  return true;
}

/** Lists the nodes within `radius`, and returns how many, up to `MOST_CANDIDATES`. */
function collect(): i32 {
  const x = centre.x;
  const y = centre.y;
  const z = centre.z;
  if (sqrt(anchor.squaredDistance(x, y, z)) + 1.0001 * radius > anchor.tag || anchor.tag > 3 * radius) {
    anchor.set(x, y, z, (dimension > 2 ? 1.6 : 1.9) * radius);
    pooled = within(anchor, anchor.tag);
  }
  const limit = radius * radius;
  const ownSquares = squares;
  const ownNumbers = numbers;
  const end = changetype<usize>(found.at(pooled));
  let count = 0;
  for (let at = changetype<usize>(found); at < end && count < MOST_CANDIDATES; at += POINT_BYTES) {
    const point = changetype<Point>(at);
    const squared = point.squaredDistance(x, y, z);
    ownSquares[count] = squared;
    ownNumbers[count] = point.tag;
    count += (squared <= limit) as i32;
  }
  return count;
}

/** Each key goes to the place that the count of smaller ones gives it, which takes no branch. */
function sortKeys(count: i32): void {
  const scale = 0x100000 / (radius * radius);
  const own = keys;
  const out = sorted;
  for (let i = 0; i < count; i++) own[i] = (((squares[i] * scale) as i32) << PLACE_BITS) | i;
  for (let i = count; i < count + 8; i++) own[i] = i32.MAX_VALUE;
  const end = changetype<usize>(own.from(count));
  for (let at = changetype<usize>(own); at < end; at += 32) {
    const low = v128.load(at);
    const high = v128.load(at, 16);
    let lowRanks = i32x4.splat(0);
    let highRanks = lowRanks;
    for (let other = changetype<usize>(own); other < end; other += 8) {
      const first = v128.load32_splat(other);
      const second = v128.load32_splat(other, 4);
      lowRanks = i32x4.sub(lowRanks, i32x4.add(i32x4.gt_s(low, first), i32x4.gt_s(low, second)));
      highRanks = i32x4.sub(highRanks, i32x4.add(i32x4.gt_s(high, first), i32x4.gt_s(high, second)));
    }
    scatter(out, lowRanks, changetype<Integers>(at));
    scatter(out, highRanks, changetype<Integers>(at + 16));
  }
}

function scatter(out: Integers, ranks: v128, four: Integers): void {
  out[i32x4.extract_lane(ranks, 0)] = four[0];
  out[i32x4.extract_lane(ranks, 1)] = four[1];
  out[i32x4.extract_lane(ranks, 2)] = four[2];
  out[i32x4.extract_lane(ranks, 3)] = four[3];
}

function placeOf(key: i32): i32 {
  return key & ((1 << PLACE_BITS) - 1);
}

/** Whether a may tie with b, and b with c, but not a with c. Their order then hangs on how they were sorted. */
function mayChain(count: i32): bool {
  for (let i = 0; i < count; i++) {
    let hasLooseTie = false;
    let hasNearMiss = false;
    for (let j = 0; j < count; j++) {
      const share = abs(squares[i] - squares[j]) / squares[i];
      if (share > SURE_TIE && share < 1.0001 * TIE) hasLooseTie = true;
      if (share > 0.9999 * TIE && share < 2.01 * TIE) hasNearMiss = true;
    }
    if (hasLooseTie && hasNearMiss) return true;
  }
  return false;
}

/** Orders the keys that their 20 bits cannot tell apart. False if that order is in doubt. */
function settleTies(count: i32): bool {
  const order = sorted;
  let isClose = false;
  for (let i = 1; i < count; i++) {
    const key = order[i];
    let j = i;
    for (; j > 0 && key - order[j - 1] < 3 << PLACE_BITS; j--) {
      const squared = squares[placeOf(key)];
      const before = squares[placeOf(order[j - 1])];
      const gap = abs(before - squared);
      if (gap > SURE_TIE * squared && gap < 3 * TIE * squared) isClose = true;
      if (gap <= TIE * squared ? numbers[placeOf(order[j - 1])] < numbers[placeOf(key)] : before < squared) break;
      order[j] = order[j - 1];
    }
    order[j] = key;
  }
  return !(isClose && mayChain(count));
}

/**
 * Writes a node's stencil, and returns the distance of its last member, or -1 if the caller must search. Exported so
 * that it stays a function of its own, which an engine can optimise while the batch's loop runs.
 */
export function findStencil(node: i32, size: i32, out: Integers): f64 {
  loadCentre(node);
  let hasGrown = false;
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const count = collect();
    if (count > 2 * size + 16 && !hasGrown) {
      radius *= 0.7;
      continue;
    }
    if (count === MOST_CANDIDATES) return -1;
    if (count >= size) {
      sortKeys(count);
      if (!settleTies(count)) return -1;
      const last = squares[placeOf(sorted[size - 1])];
      // A tie at the very rim could have lost its other half to the radius.
      if (last < radius * radius * (1 - 1e-6)) {
        out[0] = node;
        for (let i = 0, taken = 1; taken < size; i++) {
          const other = numbers[placeOf(sorted[i])] as i32;
          if (other !== node) out[taken++] = other;
        }
        if (last > 0) radius = sqrt(last) * (1 + 0.2 / dimension);
        return sqrt(last);
      }
    }
    hasGrown = true;
    radius *= 8 * count < size ? 1.5 : 1.12;
  }
  return -1;
}

/** A stencil with a member outside `low` to `high` - 1 is left to the caller too. */
export function findStencils(
  first: i32,
  end: i32,
  size: i32,
  low: i32,
  high: i32,
  out: Integers,
  reaches: Reals,
): void {
  for (let node = first; node < end; node++) {
    const members = out.from((node - first) * size);
    let reach = findStencil(node, size, members);
    for (let i = 0; i < size && low > 0; i++) if (members[i] < low || members[i] >= high) reach = -1;
    reaches[node - first] = reach;
  }
}
