// Dense products and a rank-revealing QR on row-major panels of doubles. Steps are in bytes.

function dot(first: usize, second: usize, length: i32): f64 {
  let even = f64x2.splat(0);
  let odd = f64x2.splat(0);
  const end = <usize>length * 8;
  let at: usize = 0;
  for (; at + 32 <= end; at += 32) {
    even = f64x2.add(even, f64x2.mul(v128.load(first + at), v128.load(second + at)));
    odd = f64x2.add(odd, f64x2.mul(v128.load(first + at, 16), v128.load(second + at, 16)));
  }
  let sum = total(f64x2.add(even, odd));
  for (; at < end; at += 8) sum += load<f64>(first + at) * load<f64>(second + at);
  return sum;
}

function total(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}

function addMultiple(target: usize, factor: f64, source: usize, length: i32): void {
  const factors = f64x2.splat(factor);
  const end = <usize>length * 8;
  let at: usize = 0;
  for (; at + 16 <= end; at += 16) {
    v128.store(target + at, f64x2.add(v128.load(target + at), f64x2.mul(factors, v128.load(source + at))));
  }
  if (at < end) store<f64>(target + at, load<f64>(target + at) + factor * load<f64>(source + at));
}

/** Adds the first `count` of four numbers. */
function addFour(target: usize, low: v128, high: v128, count: i32, sign: f64): void {
  const signs = f64x2.splat(sign);
  if (count >= 2) v128.store(target, f64x2.add(v128.load(target), f64x2.mul(signs, low)));
  if (count >= 4) v128.store(target, f64x2.add(v128.load(target, 16), f64x2.mul(signs, high)), 16);
  if (count === 1) store<f64>(target, load<f64>(target) + sign * f64x2.extract_lane(low, 0));
  if (count === 3) store<f64>(target, load<f64>(target, 16) + sign * f64x2.extract_lane(high, 0), 16);
}

/** C += sign A B, in tiles of 4 x 4. It may read three numbers past the end of a row of B. */
export function addProduct(
  c: usize,
  cStep: usize,
  a: usize,
  aRowStep: usize,
  aColumnStep: usize,
  b: usize,
  bStep: usize,
  rows: i32,
  columns: i32,
  depth: i32,
  sign: f64,
): void {
  for (let row = 0; row < rows; row += 4) {
    const target = c + <usize>row * cStep;
    const source = a + <usize>row * aRowStep;
    const left = rows - row;
    if (left === 1) {
      for (let k: usize = 0; k < <usize>depth; k++) {
        addMultiple(target, sign * load<f64>(source + k * aColumnStep), b + k * bStep, columns);
      }
      return;
    }
    // A tile that overhangs the last row repeats the first.
    const third: usize = left > 2 ? aRowStep * 2 : 0;
    const fourth: usize = left > 3 ? aRowStep * 3 : 0;
    for (let column = 0; column < columns; column += 4) {
      let low0 = f64x2.splat(0);
      let high0 = low0;
      let low1 = low0;
      let high1 = low0;
      let low2 = low0;
      let high2 = low0;
      let low3 = low0;
      let high3 = low0;
      let from = source;
      let along = b + <usize>column * 8;
      for (let k = depth; k > 0; k--, from += aColumnStep, along += bStep) {
        const low = v128.load(along);
        const high = v128.load(along, 16);
        let factor = v128.load64_splat(from);
        low0 = f64x2.add(low0, f64x2.mul(factor, low));
        high0 = f64x2.add(high0, f64x2.mul(factor, high));
        factor = v128.load64_splat(from + aRowStep);
        low1 = f64x2.add(low1, f64x2.mul(factor, low));
        high1 = f64x2.add(high1, f64x2.mul(factor, high));
        factor = v128.load64_splat(from + third);
        low2 = f64x2.add(low2, f64x2.mul(factor, low));
        high2 = f64x2.add(high2, f64x2.mul(factor, high));
        factor = v128.load64_splat(from + fourth);
        low3 = f64x2.add(low3, f64x2.mul(factor, low));
        high3 = f64x2.add(high3, f64x2.mul(factor, high));
      }
      const corner = target + <usize>column * 8;
      addFour(corner, low0, high0, columns - column, sign);
      addFour(corner + cStep, low1, high1, columns - column, sign);
      if (left > 2) addFour(corner + 2 * cStep, low2, high2, columns - column, sign);
      if (left > 3) addFour(corner + 3 * cStep, low3, high3, columns - column, sign);
    }
  }
}

/** Adds `sign` times the products of `vector` with each row of a panel. */
export function addDots(
  target: usize,
  vector: usize,
  panel: usize,
  step: usize,
  rows: i32,
  length: i32,
  sign: f64,
): void {
  for (let row: usize = 0; row < <usize>rows; row++) {
    store<f64>(target + row * 8, load<f64>(target + row * 8) + sign * dot(vector, panel + row * step, length));
  }
}

/** The target has no gaps between its rows. */
export function transpose(target: usize, source: usize, step: usize, rows: i32, columns: i32): void {
  for (let column: usize = 0; column < <usize>columns; column++) {
    for (let row: usize = 0; row < <usize>rows; row++, target += 8) {
      store<f64>(target, load<f64>(source + row * step + column * 8));
    }
  }
}

/**
 * Gram-Schmidt on the rows of a panel without gaps, longest first, until what is left has at most `tolerance` times its
 * Frobenius norm. The panel is then about sharesᵀ basis, and is itself overwritten. Returns the rank.
 */
export function compress(panel: usize, rows: i32, length: i32, tolerance: f64, shares: usize, basis: usize): i32 {
  const step = <usize>length * 8;
  let goal: f64 = 0;
  let rank = 0;
  for (; ; rank++) {
    const unit = basis + <usize>rank * step;
    let rest: f64 = 0;
    let longest: f64 = 0;
    let pivot = panel;
    for (let row = 0, at = panel; row < rows; row++, at += step) {
      if (rank > 0) {
        const share = dot(at, unit - step, length);
        store<f64>(shares + <usize>((rank - 1) * rows + row) * 8, share);
        addMultiple(at, -share, unit - step, length);
      }
      const squared = dot(at, at, length);
      rest += squared;
      if (squared > longest) {
        longest = squared;
        pivot = at;
      }
    }
    if (rank === 0) goal = tolerance * tolerance * rest;
    if (!(rest > goal) || rank === min(rows, length)) break;
    memory.fill(unit, 0, step);
    addMultiple(unit, 1 / Math.sqrt(longest), pivot, length);
    // A second pass, since a row that has lost most of its length is no longer orthogonal to the earlier ones.
    for (let earlier = basis; earlier < unit; earlier += step)
      addMultiple(unit, -dot(unit, earlier, length), earlier, length);
    addMultiple(unit, 1 / Math.sqrt(dot(unit, unit, length)) - 1, unit, length);
  }
  return rank;
}

export function clear(target: usize, bytes: usize): void {
  memory.fill(target, 0, bytes);
}

export function copyRows(
  target: usize,
  targetStep: usize,
  source: usize,
  sourceStep: usize,
  rows: i32,
  length: i32,
): void {
  for (let row: usize = 0; row < <usize>rows; row++) {
    memory.copy(target + row * targetStep, source + row * sourceStep, <usize>length * 8);
  }
}
