// Column-major matrices of two independent problems, one in each SIMD lane. Rows are taken four at a time, so every
// column needs three spare rows at its end.
import { Pairs } from "./arrays";
import { subtractProduct } from "./lanes";

/** Rows are numbered in this many of an entry's last bits. */
const ROW_MASK: i64 = 1023;

/** In each lane's low word: the row from `start` to `end` - 1 whose entry is largest, the first bits deciding. */
export function largestRows(column: Pairs, start: i32, end: i32): v128 {
  const leading = i64x2.splat(i64.MAX_VALUE & ~ROW_MASK);
  const one = i64x2.splat(1);
  let row = i64x2.splat(start);
  // A normal number, which also wins over every NaN.
  let largest = v128.or(i64x2.splat((1 as i64) << 52), row);
  for (let i = start; i < end; i++) {
    largest = f64x2.pmax(largest, v128.or(v128.and(column[i], leading), row));
    row = i64x2.add(row, one);
  }
  return v128.and(largest, i64x2.splat(ROW_MASK));
}

/** Swaps row `row` with each lane's own row of `others`. Whole pairs are stored, since a half would stall the next load. */
export function swapRows(matrix: Pairs, columns: i32, stride: i32, row: i32, others: v128): void {
  const first = (i32x4.extract_lane(others, 0) - row) << 4;
  const second = (i32x4.extract_lane(others, 2) - row) << 4;
  const end = matrix.address(row + columns * stride);
  for (let at = matrix.address(row); at < end; at += stride << 4) {
    const own = v128.load(at);
    const a = v128.load(at + first);
    v128.store(at + first, v128.shuffle<f64>(own, a, 0, 3));
    const b = v128.load(at + second);
    v128.store(at + second, v128.shuffle<f64>(b, own, 0, 3));
    v128.store(at, v128.shuffle<f64>(a, b, 0, 3));
  }
}

/**
 * With the pivot at (k, k): in the rows below, columns 0 to k become the cardinal functions of rows 0 to k, and column
 * k + 1 loses its interpolant at those rows.
 */
export function eliminateBelow(matrix: Pairs, stride: i32, k: i32, rows: i32): void {
  const column = matrix.from(k * stride);
  const next = column.from(stride);
  const inverse = f64x2.div(f64x2.splat(1), column[k]);
  const step = (stride as usize) << 4;
  for (let i = k + 1; i < rows; i += 4) {
    const own = column.from(i);
    const target = next.from(i);
    const b0 = f64x2.mul(own[0], inverse);
    const b1 = f64x2.mul(own[1], inverse);
    const b2 = f64x2.mul(own[2], inverse);
    const b3 = f64x2.mul(own[3], inverse);
    own.writeFour(b0, b1, b2, b3);
    let r0 = subtractProduct(target[0], next[k], b0);
    let r1 = subtractProduct(target[1], next[k], b1);
    let r2 = subtractProduct(target[2], next[k], b2);
    let r3 = subtractProduct(target[3], next[k], b3);
    const end = own.address(0);
    const back = ((i - k) as usize) << 4;
    for (let at = matrix.address(i), value = next.address(0); at < end; at += step, value += 16) {
      const atPivot = v128.load(at - back);
      const given = v128.load(value);
      let entry = subtractProduct(v128.load(at), atPivot, b0);
      v128.store(at, entry);
      r0 = subtractProduct(r0, given, entry);
      entry = subtractProduct(v128.load(at, 16), atPivot, b1);
      v128.store(at, entry, 16);
      r1 = subtractProduct(r1, given, entry);
      entry = subtractProduct(v128.load(at, 32), atPivot, b2);
      v128.store(at, entry, 32);
      r2 = subtractProduct(r2, given, entry);
      entry = subtractProduct(v128.load(at, 48), atPivot, b3);
      v128.store(at, entry, 48);
      r3 = subtractProduct(r3, given, entry);
    }
    target.writeFour(r0, r1, r2, r3);
  }
}

/** Two columns of `target` lose left right^T, where `left` has `depth` columns, at least one, and `right` two rows. */
export function subtractTile(
  target: Pairs,
  stride: i32,
  rows: i32,
  left: Pairs,
  leftStride: i32,
  right: Pairs,
  rightStride: i32,
  depth: i32,
): void {
  const leftStep = (leftStride as usize) << 4;
  const rightStep = (rightStride as usize) << 4;
  const end = right.address(depth * rightStride);
  for (let i = 0; i < rows; i += 4) {
    const a = target.from(i);
    const b = a.from(stride);
    let a0 = a[0];
    let a1 = a[1];
    let a2 = a[2];
    let a3 = a[3];
    let b0 = b[0];
    let b1 = b[1];
    let b2 = b[2];
    let b3 = b[3];
    let down = left.address(i);
    let across = right.address(0);
    do {
      const first = v128.load(across);
      const second = v128.load(across, 16);
      let entry = v128.load(down);
      a0 = subtractProduct(a0, entry, first);
      b0 = subtractProduct(b0, entry, second);
      entry = v128.load(down, 16);
      a1 = subtractProduct(a1, entry, first);
      b1 = subtractProduct(b1, entry, second);
      entry = v128.load(down, 32);
      a2 = subtractProduct(a2, entry, first);
      b2 = subtractProduct(b2, entry, second);
      entry = v128.load(down, 48);
      a3 = subtractProduct(a3, entry, first);
      b3 = subtractProduct(b3, entry, second);
      down += leftStep;
      across += rightStep;
    } while (across < end);
    a.writeFour(a0, a1, a2, a3);
    b.writeFour(b0, b1, b2, b3);
  }
}
