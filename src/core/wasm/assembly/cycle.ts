// The smoother of a level, and the loops of a cycle and of GMRES. Vectors are single precision, padded to whole quads.
import { Integers, Reals } from "./arrays";
import { columnAt, list, next, pad, put, QUAD, Rows, sumOf, sums, valueAt } from "./quads";

/** A pivot is kept above this share of its diagonal entry. These are no M-matrices, and smaller ones make the sweeps grow. */
const SMALLEST_PIVOT: f32 = 0.5;

/** Appends the part of a row that lies left of the diagonal, sorted. */
export function lowerRow(target: Rows, row: i32, matrix: Rows): void {
  const own = (row as usize) << 2;
  let listEnd = list;
  for (let at = matrix.start(row), end = matrix.end(row); at < end; at = next(at)) {
    store<usize>(listEnd, columnAt(at));
    listEnd += (((columnAt(at) < own) as usize) & ((valueAt(at) !== 0) as usize)) << 2;
  }
  v128.store(listEnd, i32x4.splat(own as i32));
  const start = target.start(row);
  // Each column's place is the count of smaller ones, which takes no branch.
  for (let item = list; item < listEnd; item += 4) {
    const column = v128.load32_splat(item);
    let smaller = i32x4.splat(0);
    for (let other = list; other < listEnd; other += 16) {
      smaller = i32x4.sub(smaller, i32x4.lt_s(v128.load(other), column));
    }
    smaller = i32x4.add(smaller, i32x4.shuffle(smaller, smaller, 2, 3, 0, 1));
    const place = (i32x4.extract_lane(smaller, 0) + i32x4.extract_lane(smaller, 1)) as usize;
    store<usize>(start + (place >> 2) * QUAD + ((place & 3) << 2), load<usize>(item));
  }
  const bytes = listEnd - list;
  target.close(row, pad(start + (bytes >> 4) * QUAD + (bytes & 15), own));
}

/** Appends the part of a row that lies right of the diagonal. */
export function upperRow(target: Rows, row: i32, matrix: Rows): void {
  const own = (row as usize) << 2;
  let end = target.start(row);
  for (let at = matrix.start(row), last = matrix.end(row); at < last; at = next(at)) {
    store<usize>(end, columnAt(at));
    end = select<usize>(next(end), end, ((columnAt(at) > own) as i32) & ((valueAt(at) !== 0) as i32));
  }
  target.close(row, pad(end, own));
}

/**
 * One row of ILU(0), with `shift` times the diagonal added to the pivot. Updates outside the pattern land in sums that
 * nobody reads, so the sums are spoilt afterwards.
 */
export function factorRow(row: i32, matrix: Rows, lower: Rows, upper: Rows, inversePivots: usize, shift: f32): void {
  const own = (row as usize) << 2;
  const work = sums;
  store<f32>(work + own, 0);
  for (let at = matrix.start(row), end = matrix.end(row); at < end; at = next(at)) {
    if (valueAt(at) !== 0) store<f32>(work + columnAt(at), valueAt(at));
  }
  const diagonal = load<f32>(work + own);
  for (let at = lower.start(row), end = lower.end(row); at < end && columnAt(at) !== own; at = next(at)) {
    const column = columnAt(at);
    const factor = load<f32>(work + column) * load<f32>(inversePivots + column);
    put(at, column, factor);
    const above = (column >> 2) as i32;
    for (let quad = upper.start(above), last = upper.end(above); quad < last; quad += QUAD) {
      const first = work + load<usize>(quad);
      const second = work + load<usize>(quad, 4);
      const third = work + load<usize>(quad, 8);
      const fourth = work + load<usize>(quad, 12);
      store<f32>(first, load<f32>(first) - factor * load<f32>(quad, 16));
      store<f32>(second, load<f32>(second) - factor * load<f32>(quad, 20));
      store<f32>(third, load<f32>(third) - factor * load<f32>(quad, 24));
      store<f32>(fourth, load<f32>(fourth) - factor * load<f32>(quad, 28));
    }
  }
  for (let at = upper.start(row), end = upper.end(row); at < end && columnAt(at) !== own; at = next(at)) {
    put(at, columnAt(at), load<f32>(work + columnAt(at)));
  }
  const pivot = load<f32>(work + own);
  store<f32>(inversePivots + own, 1 / (diagonal * (max(pivot / diagonal, SMALLEST_PIVOT) + shift)));
}

function rowTimes(matrix: Rows, row: i32, vector: usize): f32 {
  let sum = f32x4.splat(0);
  for (let quad = matrix.start(row), end = matrix.end(row); quad < end; quad += QUAD) {
    let gathered = v128.load32_zero(vector + load<usize>(quad));
    gathered = v128.load32_lane(vector + load<usize>(quad, 4), gathered, 1);
    gathered = v128.load32_lane(vector + load<usize>(quad, 8), gathered, 2);
    gathered = v128.load32_lane(vector + load<usize>(quad, 12), gathered, 3);
    sum = f32x4.add(sum, f32x4.mul(gathered, v128.load(quad, 16)));
  }
  return sumOf(sum);
}

/** target[i] -= that row of the matrix which `rows[i]` names, times the vector */
export function subtractRows(target: Reals, matrix: Rows, rows: Integers, count: i32, vector: usize): void {
  for (let i = 0; i < count; i++) target[i] -= inline.always(rowTimes(matrix, rows[i], vector));
}

export function multiply(target: usize, matrix: Rows, size: i32, vector: usize): void {
  for (let row = 0; row < size; row++)
    store<f32>(target + ((row as usize) << 2), inline.always(rowTimes(matrix, row, vector)));
}

/** side = L^-1 (side - matrix solution) */
export function sweepForward(side: usize, matrix: Rows, lower: Rows, size: i32, solution: usize): void {
  for (let row = 0; row < size; row++) {
    const at = side + ((row as usize) << 2);
    store<f32>(
      at,
      load<f32>(at) - inline.always(rowTimes(matrix, row, solution)) - inline.always(rowTimes(lower, row, side)),
    );
  }
}

/** side = U^-1 side, and that is added to the solution. */
export function sweepBackward(side: usize, upper: Rows, inversePivots: usize, size: i32, solution: usize): void {
  for (let row = size - 1; row >= 0; row--) {
    const own = (row as usize) << 2;
    const change = (load<f32>(side + own) - inline.always(rowTimes(upper, row, side))) * load<f32>(inversePivots + own);
    store<f32>(side + own, change);
    store<f32>(solution + own, load<f32>(solution + own) + change);
  }
}

/** The inner product of two vectors that are first multiplied by `weights`, summed in double precision. */
export function dot(first: usize, second: usize, weights: usize, size: i32): f64 {
  let low = f64x2.splat(0);
  let high = f64x2.splat(0);
  for (let at: usize = 0, end = (size as usize) << 2; at < end; at += 16) {
    const weight = v128.load(weights + at);
    const product = f32x4.mul(f32x4.mul(v128.load(first + at), weight), f32x4.mul(v128.load(second + at), weight));
    low = f64x2.add(low, f64x2.promote_low_f32x4(product));
    high = f64x2.add(high, f64x2.promote_low_f32x4(i32x4.shuffle(product, product, 2, 3, 0, 1)));
  }
  const sum = f64x2.add(low, high);
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}

/** target = kept * target + factor * other */
export function combine(target: usize, kept: f32, other: usize, factor: f32, size: i32): void {
  for (let at: usize = 0, end = (size as usize) << 2; at < end; at += 16) {
    const own = f32x4.mul(f32x4.splat(kept), v128.load(target + at));
    v128.store(target + at, f32x4.add(own, f32x4.mul(f32x4.splat(factor), v128.load(other + at))));
  }
}
