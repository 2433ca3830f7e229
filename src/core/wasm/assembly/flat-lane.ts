// Finishes, with row pivoting, a lane whose reduced matrix is no longer definite in double precision.
import { Pairs, Reals } from "./arrays";

function laneOf(pairs: Pairs, lane: i32): Reals {
  return changetype<Reals>(pairs.address(0)).from(lane);
}

/** 1^T K 1 / size in each lane: in size a lower bound of K's norm, and nearly that norm for a flat kernel. */
export function meanRowSum(packed: Pairs, size: i32): v128 {
  const count = (size * (size + 1)) >> 1;
  let even = f64x2.splat(0);
  let odd = count & 1 ? packed[count - 1] : even;
  let diagonal = even;
  for (let i = 0; i + 1 < count; i += 2) {
    even = f64x2.add(even, packed[i]);
    odd = f64x2.add(odd, packed.after(i));
  }
  for (let i = 0; i < size; i++) diagonal = f64x2.add(diagonal, packed[(i * (i + 3)) >> 1]);
  const triangle = f64x2.add(even, odd);
  return f64x2.div(f64x2.sub(f64x2.add(triangle, triangle), diagonal), f64x2.splat(size as f64));
}

/**
 * Takes the mean entry from K, which a constant among the polynomials absorbs. For a flat kernel that is exact, and it
 * keeps the reflections from adding round-off of their own.
 */
export function removeMean(packed: Pairs, size: i32, rowSum: v128): void {
  const mean = f64x2.div(rowSum, f64x2.splat(size as f64));
  const count = (size * (size + 1)) >> 1;
  for (let i = 0; i < count; i++) packed[i] = f64x2.sub(packed[i], mean);
}

function swapRows(first: Reals, second: Reals, start: i32, end: i32): void {
  for (let j = start; j < end; j += 2) {
    const kept = v128.load(first.address(j));
    v128.store(first.address(j), v128.load(second.address(j)));
    v128.store(second.address(j), kept);
  }
}

/** Reduces the first `count` columns to a triangle. False at a pivot of zero. */
function eliminate(rows: Reals, count: i32, width: i32): bool {
  for (let k = 0; k < count; k++) {
    let best = k;
    let largest: f64 = 0;
    for (let i = k; i < count; i++) {
      const size = abs(rows[i * width + k]);
      best = select(i, best, size > largest);
      largest = select(size, largest, size > largest);
    }
    if (!(largest > 0)) return false;
    const top = rows.from(k * width);
    // Columns go two at a time, so a finished one may be swept along; it is not read again.
    const first = (k + 1) & ~1;
    if (best !== k) swapRows(top, rows.from(best * width), k & ~1, width);
    const inverse = 1 / top[k];
    for (let i = k + 1; i < count; i++) {
      const row = rows.from(i * width);
      const factor = f64x2.splat(row[k] * inverse);
      for (let j = first; j < width; j += 2) {
        const at = row.address(j);
        v128.store(at, f64x2.sub(v128.load(at), f64x2.mul(factor, v128.load(top.address(j)))));
      }
    }
  }
  return true;
}

/** Solves in place for one column to the right of the triangle, and returns the solution's length. */
function substitute(rows: Reals, count: i32, width: i32, column: i32): f64 {
  let squares: f64 = 0;
  for (let i = count - 1; i >= 0; i--) {
    const row = rows.from(i * width);
    let value = row[column];
    for (let j = i + 1; j < count; j++) value -= row[j] * rows[j * width + column];
    value /= row[i];
    row[column] = value;
    squares += value * value;
  }
  return sqrt(squares);
}

/**
 * Solves one lane of the packed symmetric `matrix` for each of `sides`, which lie `stride` apart, into `out`. Two trial
 * sides of length one ride along; the longer of their solutions is returned, a lower bound of the inverse's norm.
 * Returns 0 if the matrix is singular. `rows` is scratch space for count x (count + sideCount + 3) numbers.
 */
export function solveLane(
  matrix: Pairs,
  count: i32,
  sides: Pairs,
  sideCount: i32,
  stride: i32,
  lane: i32,
  rows: Reals,
  out: Pairs,
): f64 {
  const width = (count + sideCount + 3) & ~1;
  const packed = laneOf(matrix, lane);
  const entry = 1 / sqrt(count as f64);
  for (let i = 0, at = 0; i < count; i++) {
    const row = rows.from(i * width);
    for (let j = 0; j <= i; j++, at += 2) {
      row[j] = packed[at];
      rows[j * width + i] = packed[at];
    }
    row[width - 1] = 0;
    row[count] = entry;
    row[count + 1] = i & 1 ? entry : -entry;
    for (let side = 0; side < sideCount; side++) row[count + 2 + side] = laneOf(sides, lane)[2 * (side * stride + i)];
  }
  if (!eliminate(rows, count, width)) return 0;
  for (let side = 0; side < sideCount; side++) {
    const column = count + 2 + side;
    if (!(substitute(rows, count, width, column) < Infinity)) return 0;
    const target = laneOf(out, lane);
    for (let i = 0; i < count; i++) target[2 * (side * stride + i)] = rows[i * width + column];
  }
  return max(substitute(rows, count, width, count), substitute(rows, count, width, count + 1));
}
