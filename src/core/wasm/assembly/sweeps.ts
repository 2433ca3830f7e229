// The two substitutions of an incomplete LU. A triangle is three arrays, as in compressed rows.

function rowTimes(offsets: usize, columns: usize, values: usize, row: usize, vector: usize): f64 {
  let entry = <usize>load<u32>(offsets + row * 4);
  const end = <usize>load<u32>(offsets + row * 4, 4);
  let sums = f64x2.splat(0);
  for (; entry + 1 < end; entry += 2) {
    const first = v128.load64_zero(vector + <usize>load<u32>(columns + entry * 4) * 8);
    const pair = v128.load64_lane(vector + <usize>load<u32>(columns + entry * 4, 4) * 8, first, 1);
    sums = f64x2.add(sums, f64x2.mul(v128.load(values + entry * 8), pair));
  }
  const sum = f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
  if (entry === end) return sum;
  return sum + load<f64>(values + entry * 8) * load<f64>(vector + <usize>load<u32>(columns + entry * 4) * 8);
}

/** Solves (L + D) solution = side, and spoils `side`. `inverses` has D's blocks inverted, one after another by rows. */
export function sweepDown(
  offsets: usize,
  columns: usize,
  values: usize,
  starts: usize,
  groups: usize,
  inverses: usize,
  side: usize,
  solution: usize,
): void {
  for (let group: usize = 0; group < groups; group++) {
    const first = <usize>load<u32>(starts + group * 4);
    const end = <usize>load<u32>(starts + group * 4, 4);
    for (let row = first; row < end; row++) {
      store<f64>(side + row * 8, load<f64>(side + row * 8) - rowTimes(offsets, columns, values, row, solution));
    }
    for (let row = first; row < end; row++) {
      let sum: f64 = 0;
      for (let other = first; other < end; other++, inverses += 8)
        sum += load<f64>(inverses) * load<f64>(side + other * 8);
      store<f64>(solution + row * 8, sum);
    }
  }
}

/** Divides `solution` by I + U. */
export function sweepUp(offsets: usize, columns: usize, values: usize, size: usize, solution: usize): void {
  for (let row = size; row-- > 0; ) {
    store<f64>(solution + row * 8, load<f64>(solution + row * 8) - rowTimes(offsets, columns, values, row, solution));
  }
}
