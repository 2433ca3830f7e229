// Operations on runs of reals, two at a time.
import { Reals } from "./arrays";

export function dot(a: Reals, b: Reals, count: i32): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  let i = 0;
  for (; i + 3 < count; i += 4) {
    even = f64x2.add(even, f64x2.mul(v128.load(a.address(i)), v128.load(b.address(i))));
    odd = f64x2.add(odd, f64x2.mul(v128.load(a.address(i), 16), v128.load(b.address(i), 16)));
  }
  even = f64x2.add(even, odd);
  let sum = f64x2.extract_lane(even, 0) + f64x2.extract_lane(even, 1);
  for (; i < count; i++) sum += a[i] * b[i];
  return sum;
}

export function subtractMultiple(target: Reals, factor: f64, source: Reals, count: i32): void {
  const factors = f64x2.splat(factor);
  let i = 0;
  for (; i + 1 < count; i += 2) {
    const at = target.address(i);
    v128.store(at, f64x2.sub(v128.load(at), f64x2.mul(factors, v128.load(source.address(i)))));
  }
  if (i < count) target[i] -= factor * source[i];
}

export function divide(target: Reals, divisor: f64, count: i32): void {
  const divisors = f64x2.splat(divisor);
  let i = 0;
  for (; i + 1 < count; i += 2) v128.store(target.address(i), f64x2.div(v128.load(target.address(i)), divisors));
  if (i < count) target[i] /= divisor;
}

/** Ignores entries that are not a number. */
export function largestMagnitude(values: Reals, count: i32): f64 {
  let largest = f64x2.splat(0);
  let i = 0;
  for (; i + 1 < count; i += 2) largest = f64x2.pmax(largest, f64x2.abs(v128.load(values.address(i))));
  if (i < count) largest = f64x2.pmax(largest, f64x2.abs(f64x2.splat(values[i])));
  return max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
}

/** Safe when `target` starts before `source` in the same array. Short runs beat a call to `memory.copy`. */
export function copy(target: Reals, source: Reals, count: i32): void {
  let i = 0;
  for (; i + 1 < count; i += 2) v128.store(target.address(i), v128.load(source.address(i)));
  if (i < count) target[i] = source[i];
}
