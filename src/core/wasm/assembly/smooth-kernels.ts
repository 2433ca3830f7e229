// The infinitely smooth kernels as functions of s = (eps r)^2, on two lanes at once.
import { Pairs } from "./arrays";
import { addProduct, subtractProduct } from "./lanes";

/** In the order of `SMOOTH_FORMS` in linalg/constrained-pair.ts. The last is the inverse quadratic. */
const GAUSSIAN = 0;
const MULTIQUADRIC = 1;
const INVERSE_MULTIQUADRIC = 2;

/** ln 2 in two parts, of which the first has so few bits that its whole multiples are exact. */
const LN2_HIGH: f64 = 0.6931471803691238;
const LN2_LOW: f64 = 1.9082149292705877e-10;
/** Adding it leaves a whole number, with the exponent's bias, in the last bits: 1.5 * 2^52 + 1023. */
const SHIFTER: f64 = 6755399441056767;
/** exp(-300) is nothing beside the diagonal's 1, and its products stay clear of the slow subnormal numbers. */
const LARGEST_DECAY: f64 = 300;

/** Places in the table of constants. Those from 2 to 13 hold 1 / k!. */
const LOG2E_AT = 0;
const SHIFTER_AT = 1;
const HIGH_AT = 14;
const LOW_AT = 15;
const DECAY_AT = 16;

/** An engine builds a vector constant anew at each use, which takes longer than loading it. */
function fillConstants(table: Pairs): void {
  let factorial: f64 = 1;
  for (let k = 2; k <= 13; k++) {
    factorial *= k as f64;
    table[k] = f64x2.splat(1 / factorial);
  }
  table[LOG2E_AT] = f64x2.splat(Math.LOG2E);
  table[SHIFTER_AT] = f64x2.splat(SHIFTER);
  table[HIGH_AT] = f64x2.splat(LN2_HIGH);
  table[LOW_AT] = f64x2.splat(LN2_LOW);
  table[DECAY_AT] = f64x2.splat(-LARGEST_DECAY);
}

/** Terms k to k + 3 of the series, divided by r^k. */
function fourTerms(table: Pairs, k: i32, r: v128, r2: v128): v128 {
  return addProduct(addProduct(table[k], table[k + 1], r), r2, addProduct(table[k + 2], table[k + 3], r));
}

/** exp(-s) for s >= 0, within an ulp: 2^k exp(r) with |r| <= ln(2) / 2, by Taylor's series in Estrin's order. */
function fillGaussian(values: Pairs, count: i32, scale: v128, table: Pairs): void {
  fillConstants(table);
  const negated = f64x2.neg(scale);
  const one = f64x2.add(table[2], table[2]);
  for (let i = 0; i < count; i++) {
    const x = f64x2.pmax(f64x2.mul(values[i], negated), table[DECAY_AT]);
    const shifted = addProduct(table[SHIFTER_AT], table[LOG2E_AT], x);
    const k = f64x2.sub(shifted, table[SHIFTER_AT]);
    const r = subtractProduct(subtractProduct(x, k, table[HIGH_AT]), k, table[LOW_AT]);
    const r2 = f64x2.mul(r, r);
    const r4 = f64x2.mul(r2, r2);
    const high = addProduct(fourTerms(table, 6, r, r2), r4, fourTerms(table, 10, r, r2));
    const tail = addProduct(r, r2, addProduct(fourTerms(table, 2, r, r2), r4, high));
    values[i] = f64x2.mul(f64x2.add(one, tail), i64x2.shl(shifted, 52));
  }
}

/** Replaces each r^2 by the kernel's value. `scale` holds eps^2, and `table` has room for 17 constants. */
export function mapSmooth(values: Pairs, count: i32, form: i32, scale: v128, table: Pairs): void {
  if (form === GAUSSIAN) {
    fillGaussian(values, count, scale, table);
    return;
  }
  const one = f64x2.splat(1);
  for (let i = 0; i < count; i++) {
    let value = addProduct(one, values[i], scale);
    if (form <= INVERSE_MULTIQUADRIC) value = f64x2.sqrt(value);
    values[i] = form === MULTIQUADRIC ? value : f64x2.div(one, value);
  }
}
