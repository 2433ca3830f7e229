// The product of a matrix in compressed rows with a vector, in double precision.
import { Integers, Reals } from "./arrays";

function gatherPair(vector: Reals, columns: usize): v128 {
  const first = v128.load64_zero(vector.address(load<i32>(columns)));
  return v128.load64_lane(vector.address(load<i32>(columns, 4)), first, 1);
}

export function multiply(
  size: i32,
  offsets: Integers,
  columns: Integers,
  values: Reals,
  vector: Reals,
  result: Reals,
): void {
  for (let row = 0, entry = 0; row < size; row++) {
    const end = offsets[row + 1];
    // Two sums, so that neither addition waits for the other.
    let low = f64x2.splat(0);
    let high = f64x2.splat(0);
    for (; entry + 4 <= end; entry += 4) {
      const at = changetype<usize>(columns.from(entry));
      low = f64x2.add(low, f64x2.mul(v128.load(values.address(entry)), gatherPair(vector, at)));
      high = f64x2.add(high, f64x2.mul(v128.load(values.address(entry), 16), gatherPair(vector, at + 8)));
    }
    low = f64x2.add(low, high);
    let sum = f64x2.extract_lane(low, 0) + f64x2.extract_lane(low, 1);
    for (; entry < end; entry++) sum += values[entry] * vector[columns[entry]];
    result[row] = sum;
  }
}
