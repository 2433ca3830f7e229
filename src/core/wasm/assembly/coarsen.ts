// From one level's matrix to the next level's unknowns and the interpolation from them.
import { Integers, Reals } from "./arrays";
import { add, columnAt, list, next, pad, put, Rows, sumOf, sumProduct, sums, take, valueAt } from "./quads";

/** As shares of a row's largest: the couplings that count at all, and those that make a coarse neighbour suffice. */
const WEAK: f32 = 0.1;
const STRONG: f32 = 0.25;
/** A weight below this share of the largest is left out of the interpolation. */
const SMALLEST_WEIGHT: f32 = 0.1;
/** Weights that sum to less feel a prescribed value nearby, and are not fitted to slopes. */
const FREE_SUM: f64 = 0.9;
/** Added to the second moments, as a share of their trace, since the coarse neighbours may lie on a line. */
const RIDGE: f64 = 0.02;

/**
 * Appends a row of the graph: the neighbours that pull the unknown towards their own value, with weights that sum to
 * one, or to less beside a prescribed value. Only the same field counts, and a follower counts as its leader.
 */
export function graphRow(target: Rows, row: i32, matrix: Rows, leaders: Integers, fields: Integers): void {
  const field = fields[row];
  let listEnd = list;
  let total: f32 = 0;
  for (let at = matrix.start(row), end = matrix.end(row); at < end; at = next(at)) {
    const other = (columnAt(at) >> 2) as i32;
    const leader = leaders[other];
    if (fields[other] !== field || leader < 0) continue;
    total += valueAt(at);
    if (leader !== row) listEnd = add(sums, listEnd, (leader as usize) << 2, -valueAt(at));
  }
  let largest = f32x4.splat(0);
  let pull: f32 = 0;
  for (let item = list; item < listEnd; item += 4) {
    // The vector maximum has no branch, and the scalar one has.
    const value = f32x4.pmax(f32x4.splat(0), v128.load32_splat(sums + load<usize>(item)));
    largest = f32x4.pmax(largest, value);
    pull += f32x4.extract_lane(value, 0);
  }
  const least = WEAK * f32x4.extract_lane(largest, 0);
  const start = target.start(row);
  let end = start;
  for (let item = list; item < listEnd; item += 4) {
    const value = take(load<usize>(item));
    put(end, load<usize>(item), value);
    end = select<usize>(next(end), end, value > least);
  }
  let kept: f32 = 0;
  for (let at = start; at < end; at = next(at)) kept += valueAt(at);
  const scale = pull / (pull + max<f32>(total, 0)) / kept;
  for (let at = start; at < end; at = next(at)) put(at, columnAt(at), scale * valueAt(at));
  target.close(row, pad(end, columnAt(start)));
}

/**
 * Numbers the coarse unknowns, and returns their count: from `first` on, each one with no strong coarse neighbour yet.
 * `numbers` must start as -1.
 */
export function chooseCoarse(graph: Rows, first: i32, size: i32, numbers: Integers): i32 {
  let count = 0;
  for (let row = first; row < size; row++) {
    let largest: f32 = 0;
    let largestCoarse: f32 = 0;
    for (let at = graph.start(row), end = graph.end(row); at < end; at = next(at)) {
      largest = max(largest, valueAt(at));
      if (numbers[(columnAt(at) >> 2) as i32] >= 0) largestCoarse = max(largestCoarse, valueAt(at));
    }
    if (largestCoarse < STRONG * largest) numbers[row] = count++;
  }
  return count;
}

/** Appends a row of the rough interpolation, which takes only an unknown's own coarse neighbours. */
export function roughRow(target: Rows, row: i32, graph: Rows, numbers: Integers): void {
  const start = target.start(row);
  let end = start;
  if (numbers[row] >= 0) {
    put(start, (numbers[row] as usize) << 2, 1);
    end = next(start);
  } else {
    let total: f32 = 0;
    let kept: f32 = 0;
    for (let at = graph.start(row), last = graph.end(row); at < last; at = next(at)) {
      const number = numbers[(columnAt(at) >> 2) as i32];
      total += valueAt(at);
      if (number < 0 || valueAt(at) === 0) continue;
      kept += valueAt(at);
      put(end, (number as usize) << 2, valueAt(at));
      end = next(end);
    }
    for (let at = start; at < end; at = next(at)) put(at, columnAt(at), (valueAt(at) * total) / kept);
  }
  target.close(row, pad(end, columnAt(start)));
}

/**
 * Writes the one quad of a row of the interpolation: the mean of its neighbours' rows in `source`, cut to its four
 * largest weights with their sum kept.
 */
export function interpolationRow(target: Rows, row: i32, graph: Rows, source: Rows, numbers: Integers): void {
  const start = target.start(row);
  if (numbers[row] >= 0) {
    put(start, (numbers[row] as usize) << 2, 1);
    pad(next(start), columnAt(start));
    return;
  }
  const listEnd = sumProduct(graph, source, row);
  v128.store(start, i32x4.splat(0));
  v128.store(start, f32x4.splat(0), 16);
  let total: f32 = 0;
  for (let item = list; item < listEnd; item += 4) {
    const value = take(load<usize>(item));
    total += value;
    let at = start + 12;
    if (!(value > valueAt(at))) continue;
    for (; at > start && value > valueAt(at - 4); at -= 4) put(at, columnAt(at - 4), valueAt(at - 4));
    put(at, load<usize>(item), value);
  }
  let kept: f32 = 0;
  for (let at = start; at < start + 16; at += 4) {
    if (valueAt(at) <= SMALLEST_WEIGHT * valueAt(start)) put(at, columnAt(start), 0);
    kept += valueAt(at);
  }
  if (kept > 0) v128.store(start, f32x4.mul(v128.load(start, 16), f32x4.splat(total / kept)), 16);
}

/** Along one axis, from the point `from` to each of a quad's four coarse points, by the shortest way round a period. */
function stepsTo(quad: usize, coarse: Reals, from: f64, period: f64, unit: f64): v128 {
  for (let lane: usize = 0; lane < 16; lane += 4) {
    let step = coarse[3 * ((columnAt(quad + lane) >> 2) as i32)] - from;
    if (period > 0) step -= period * nearest(step / period);
    store<f32>(list + lane, (step * unit) as f32);
  }
  return v128.load(list);
}

/**
 * Tilts a row of the interpolation by least squares, so that it nearly reproduces linear functions, and with them the
 * rotations of an elastic body. Points have three coordinates. `unit` keeps lengths within single precision.
 */
export function fitSlopes(target: Rows, row: i32, points: Reals, coarse: Reals, periods: Reals, unit: f64): void {
  const quad = target.start(row);
  const weights = v128.load(quad, 16);
  const total: f64 = sumOf(weights);
  if (total < FREE_SUM || valueAt(quad + 4) === 0) return;
  const shares = f32x4.mul(weights, f32x4.splat((1 / total) as f32));
  let x = stepsTo(quad, coarse, points[3 * row], periods[0], unit);
  let y = stepsTo(quad, coarse.from(1), points[3 * row + 1], periods[1], unit);
  let z = stepsTo(quad, coarse.from(2), points[3 * row + 2], periods[2], unit);
  const meanX: f64 = sumOf(f32x4.mul(shares, x));
  const meanY: f64 = sumOf(f32x4.mul(shares, y));
  const meanZ: f64 = sumOf(f32x4.mul(shares, z));
  x = f32x4.sub(x, f32x4.splat(meanX as f32));
  y = f32x4.sub(y, f32x4.splat(meanY as f32));
  z = f32x4.sub(z, f32x4.splat(meanZ as f32));
  let xx: f64 = sumOf(f32x4.mul(shares, f32x4.mul(x, x)));
  let yy: f64 = sumOf(f32x4.mul(shares, f32x4.mul(y, y)));
  let zz: f64 = sumOf(f32x4.mul(shares, f32x4.mul(z, z)));
  const xy: f64 = sumOf(f32x4.mul(shares, f32x4.mul(x, y)));
  const xz: f64 = sumOf(f32x4.mul(shares, f32x4.mul(x, z)));
  const yz: f64 = sumOf(f32x4.mul(shares, f32x4.mul(y, z)));
  const ridge = RIDGE * (xx + yy + zz);
  xx += ridge;
  yy += ridge;
  zz += ridge;
  // Cramer's rule, with the cofactors of the symmetric matrix of moments.
  const cxx = yy * zz - yz * yz;
  const cxy = xz * yz - xy * zz;
  const cxz = xy * yz - xz * yy;
  const cyz = xy * xz - xx * yz;
  const determinant = xx * cxx + xy * cxy + xz * cxz;
  if (!(determinant > 0)) return;
  const slopeX = (cxx * meanX + cxy * meanY + cxz * meanZ) / determinant;
  const slopeY = (cxy * meanX + (xx * zz - xz * xz) * meanY + cyz * meanZ) / determinant;
  const slopeZ = (cxz * meanX + cyz * meanY + (xx * yy - xy * xy) * meanZ) / determinant;
  let tilt = f32x4.mul(x, f32x4.splat(slopeX as f32));
  tilt = f32x4.add(tilt, f32x4.mul(y, f32x4.splat(slopeY as f32)));
  tilt = f32x4.add(tilt, f32x4.mul(z, f32x4.splat(slopeZ as f32)));
  v128.store(quad, f32x4.sub(weights, f32x4.mul(weights, tilt)), 16);
}
