// The numbers of a front, and operations on runs of them. The build sets `Entry` to f64 or f32.
import { Reals } from "./arrays";

export const ENTRY_BYTES: usize = sizeof<Entry>();
export const SINGLE: bool = sizeof<Entry>() === 4;
/** Entries in a SIMD vector. */
export const LANES: i32 = SINGLE ? 4 : 2;

@unmanaged
export class Entries {
  [key: number]: Entry;

  @inline
  @operator("[]")
  read(index: i32): Entry {
    return load<Entry>(this.address(index));
  }

  @inline
  @operator("[]=")
  write(index: i32, value: Entry): void {
    store<Entry>(this.address(index), value);
  }

  @inline
  address(index: i32): usize {
    return changetype<usize>(this) + (index as usize) * ENTRY_BYTES;
  }

  @inline
  from(index: i32): Entries {
    return changetype<Entries>(this.address(index));
  }

  /** Two neighbours in double precision. */
  @inline
  widened(index: i32): v128 {
    return SINGLE ? f64x2.promote_low_f32x4(v128.load64_zero(this.address(index))) : v128.load(this.address(index));
  }
}

/** The sum of the lanes of `a`, and that of `b`. */
function addLanes(a: v128, b: v128): v128 {
  return f64x2.add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3));
}

/** Sums in double precision, whatever the entries are. */
export function dot(a: Entries, b: Reals, count: i32): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  let i = 0;
  for (; i + 3 < count; i += 4) {
    even = f64x2.add(even, f64x2.mul(a.widened(i), v128.load(b.address(i))));
    odd = f64x2.add(odd, f64x2.mul(a.widened(i + 2), v128.load(b.address(i), 16)));
  }
  even = f64x2.add(even, odd);
  let sum = f64x2.extract_lane(even, 0) + f64x2.extract_lane(even, 1);
  for (; i < count; i++) sum += (a[i] as f64) * b[i];
  return sum;
}

/** Sets `products` to the dot products of `vector` with `rows` runs that lie `stride` apart, four at a time. */
export function multiplyRows(first: Entries, rows: i32, stride: i32, vector: Reals, count: i32, products: Reals): void {
  let row = 0;
  for (; row + 3 < rows; row += 4) {
    const a = first.from(row * stride);
    const b = a.from(stride);
    const c = b.from(stride);
    const d = c.from(stride);
    let sumA = f64x2.splat(0);
    let sumB = sumA;
    let sumC = sumA;
    let sumD = sumA;
    let i = 0;
    for (; i + 1 < count; i += 2) {
      const factors = v128.load(vector.address(i));
      sumA = f64x2.add(sumA, f64x2.mul(a.widened(i), factors));
      sumB = f64x2.add(sumB, f64x2.mul(b.widened(i), factors));
      sumC = f64x2.add(sumC, f64x2.mul(c.widened(i), factors));
      sumD = f64x2.add(sumD, f64x2.mul(d.widened(i), factors));
    }
    v128.store(products.address(row), addLanes(sumA, sumB));
    v128.store(products.address(row), addLanes(sumC, sumD), 16);
    if (i < count) {
      for (let k = row; k < row + 4; k++) products[k] += (first[k * stride + i] as f64) * vector[i];
    }
  }
  for (; row < rows; row++) products[row] = dot(first.from(row * stride), vector, count);
}

export function subtractFromReals(target: Reals, factor: f64, source: Entries, count: i32): void {
  const factors = f64x2.splat(factor);
  let i = 0;
  for (; i + 1 < count; i += 2) {
    const at = target.address(i);
    v128.store(at, f64x2.sub(v128.load(at), f64x2.mul(factors, source.widened(i))));
  }
  if (i < count) target[i] -= factor * (source[i] as f64);
}

export function subtractMultiple(target: Entries, factor: Entry, source: Entries, count: i32): void {
  const factors = v128.splat<Entry>(factor);
  let i = 0;
  for (; i + LANES <= count; i += LANES) {
    const at = target.address(i);
    v128.store(at, v128.sub<Entry>(v128.load(at), v128.mul<Entry>(factors, v128.load(source.address(i)))));
  }
  for (; i < count; i++) target[i] -= factor * source[i];
}

/**
 * In single precision, drops what is too small to matter in a scaled matrix. Fill decays with distance, and its
 * products would be subnormal numbers, on which many processors are a hundred times slower.
 */
export function flushed(values: v128): v128 {
  return SINGLE ? v128.andnot(values, f32x4.lt(f32x4.abs(values), f32x4.splat(1e-15))) : values;
}

export function divide(target: Entries, divisor: Entry, count: i32): void {
  const divisors = v128.splat<Entry>(divisor);
  let i = 0;
  for (; i + LANES <= count; i += LANES) {
    v128.store(target.address(i), flushed(v128.div<Entry>(v128.load(target.address(i)), divisors)));
  }
  for (; i < count; i++) target[i] /= divisor;
}

/** Ignores entries that are not a number. */
export function largestMagnitude(values: Entries, count: i32): Entry {
  let largest = v128.splat<Entry>(0);
  let i = 0;
  for (; i + LANES <= count; i += LANES) {
    largest = v128.pmax<Entry>(largest, v128.abs<Entry>(v128.load(values.address(i))));
  }
  for (; i < count; i++) largest = v128.pmax<Entry>(largest, v128.splat<Entry>(abs(values[i])));
  if (SINGLE) largest = f32x4.pmax(largest, v128.shuffle<f32>(largest, largest, 2, 3, 0, 1));
  return max(v128.extract_lane<Entry>(largest, 0), v128.extract_lane<Entry>(largest, 1));
}

/** Safe when `target` starts before `source` in the same array. On short runs it beats a call to `memory.copy`. */
export function copy(target: Entries, source: Entries, count: i32): void {
  let i = 0;
  for (; i + LANES <= count; i += LANES) v128.store(target.address(i), v128.load(source.address(i)));
  for (; i < count; i++) target[i] = source[i];
}
