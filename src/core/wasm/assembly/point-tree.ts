// A k-d tree that grows point by point and halves its cells, as geometry/point-tree.ts does. It takes its memory from
// the address given to `startHeap` upwards.
import { Integers, Reals } from "./arrays";

const BUCKET_SIZE = 24;
const MAX_DEPTH = 200;
export const POINT_BYTES: usize = 32;
const CELL_BYTES: usize = 16;

/** Missing axes are 0. */
@unmanaged
export class Point {
  x: f64;
  y: f64;
  z: f64;
  /** Whatever the caller keeps with it. */
  tag: f64;

  @inline
  at(index: i32): Point {
    return changetype<Point>(changetype<usize>(this) + (index as usize) * POINT_BYTES);
  }

  @inline
  along(axis: i32): f64 {
    return changetype<Reals>(this)[axis];
  }

  @inline
  set(x: f64, y: f64, z: f64, tag: f64): void {
    this.x = x;
    this.y = y;
    this.z = z;
    this.tag = tag;
  }

  @inline
  copy(other: Point): void {
    v128.store(changetype<usize>(this), v128.load(changetype<usize>(other)));
    v128.store(changetype<usize>(this), v128.load(changetype<usize>(other), 16), 16);
  }

  @inline
  squaredDistance(x: f64, y: f64, z: f64): f64 {
    const dx = this.x - x;
    const dy = this.y - y;
    const dz = this.z - z;
    return dx * dx + dy * dy + dz * dz;
  }
}

@unmanaged
class Cell {
  split: f64;
  /** For a leaf, -1 - the number of its points. */
  axis: i32;
  /** The address of the lower child, the upper being next; or of a leaf's points. */
  link: usize;

  @inline
  child(upper: bool): Cell {
    return changetype<Cell>(this.link + (upper as usize) * CELL_BYTES);
  }

  @inline
  put(point: Point): void {
    changetype<Point>(this.link)
      .at(-1 - this.axis--)
      .copy(point);
  }
}

let top: usize = 0;
let root = changetype<Cell>(0);
/** [min x, y, z, max x, y, z] of the root, and then of the cell to be split. */
let boxes = changetype<Reals>(0);
let stack = changetype<Integers>(0);
let foundRoom = 0;
/** The results of `within`, which may move. */
export let found = changetype<Point>(0);

export function startHeap(start: usize): void {
  top = start;
}

/** A quarter more than is needed, since growing a memory is slow. */
export function allocate(bytes: usize): usize {
  const address = top;
  top += (bytes + 31) & ~31;
  const missing = ((top >>> 16) as i32) + 1 - memory.size();
  if (missing > 0 && memory.grow(missing + 16 + (memory.size() >> 2)) < 0) unreachable();
  return address;
}

/** A larger home for `count` points. */
export function movePoints(points: Point, count: i32, room: i32): Point {
  const address = allocate((room as usize) * POINT_BYTES);
  memory.copy(address, changetype<usize>(points), (count as usize) * POINT_BYTES);
  return changetype<Point>(address);
}

function makeLeaf(cell: Cell, bucket: usize): void {
  cell.axis = -1;
  cell.link = bucket;
}

export function plantTree(minX: f64, minY: f64, minZ: f64, maxX: f64, maxY: f64, maxZ: f64): void {
  boxes = changetype<Reals>(allocate(96));
  changetype<Point>(boxes).set(minX, minY, minZ, 0);
  changetype<Point>(boxes.from(3)).set(maxX, maxY, maxZ, 0);
  stack = changetype<Integers>(allocate(4 * (MAX_DEPTH + 2)));
  foundRoom = 0;
  root = changetype<Cell>(allocate(CELL_BYTES));
  makeLeaf(root, allocate(POINT_BYTES * BUCKET_SIZE));
}

/** Halves the full leaf that holds `point`, across its longest side. False if it lies too deep. */
function splitLeaf(point: Point): bool {
  const box = boxes.from(6);
  for (let i = 0; i < 6; i++) box[i] = boxes[i];
  let cell = root;
  for (let depth = 1; cell.axis >= 0; depth++) {
    if (depth === MAX_DEPTH) return false;
    const upper = point.along(cell.axis) >= cell.split;
    box[upper ? cell.axis : cell.axis + 3] = cell.split;
    cell = cell.child(upper);
  }
  let axis = 0;
  for (let other = 1; other < 3; other++) if (box[other + 3] - box[other] > box[axis + 3] - box[axis]) axis = other;
  const points = changetype<Point>(cell.link);
  cell.axis = axis;
  cell.split = (box[axis] + box[axis + 3]) / 2;
  cell.link = allocate(2 * CELL_BYTES);
  makeLeaf(cell.child(false), changetype<usize>(points));
  makeLeaf(cell.child(true), allocate(POINT_BYTES * BUCKET_SIZE));
  for (let i = 0; i < BUCKET_SIZE; i++) cell.child(points.at(i).along(axis) >= cell.split).put(points.at(i));
  return true;
}

/** False if more than a leaf's worth of points lie at that place. */
export function insert(point: Point): bool {
  let cell = root;
  do {
    while (cell.axis >= 0) cell = cell.child(point.along(cell.axis) >= cell.split);
    if (cell.axis > -1 - BUCKET_SIZE) {
      cell.put(point);
      return true;
    }
  } while (splitLeaf(point));
  return false;
}

/** Copies the points within `radius` to `found`, in no order, and returns how many. */
export function within(centre: Point, radius: f64): i32 {
  const x = centre.x;
  const y = centre.y;
  const z = centre.z;
  const limit = radius * radius;
  const waiting = stack;
  let count = 0;
  waiting[0] = changetype<i32>(root);
  for (let height = 1; height > 0; ) {
    let cell = changetype<Cell>(waiting[--height]);
    while (cell.axis >= 0) {
      const offset = centre.along(cell.axis) - cell.split;
      // Here and below, written always and kept by counting: a branch would be mispredicted half the time.
      waiting[height] = changetype<i32>(cell.child(true));
      height += (abs(offset) <= radius) as i32;
      cell = cell.child(offset > radius);
    }
    if (count + BUCKET_SIZE > foundRoom) {
      foundRoom = 2 * foundRoom + 16 * BUCKET_SIZE;
      found = movePoints(found, count, foundRoom);
    }
    const out = found;
    const end = changetype<usize>(changetype<Point>(cell.link).at(-1 - cell.axis));
    for (let at = cell.link; at < end; at += POINT_BYTES) {
      const point = changetype<Point>(at);
      const isNear = point.squaredDistance(x, y, z) <= limit;
      out.at(count).copy(point);
      count += isNear as i32;
    }
  }
  return count;
}
