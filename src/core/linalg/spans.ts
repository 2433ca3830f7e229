// A complex vector holds the real and the imaginary part of each entry in turn. Over the reals it spans a plane with
// its multiple by i, so the real routines here serve complex vectors too, with coefficients in the same layout.
import { dot } from "../base/arrays.ts";

export interface Complex {
  re: number;
  im: number;
}

export const modulus = ({ re, im }: Complex): number => Math.hypot(re, im);

export const lengthOf = (vector: Float64Array): number => Math.sqrt(dot(vector, vector));

export function scaled(vector: Float64Array, factor: number): Float64Array {
  const product = new Float64Array(vector.length);
  for (let i = 0; i < vector.length; i++) product[i] = factor * vector[i];
  return product;
}

/** A complex vector times a complex number. */
export function turned(vector: Float64Array, { re, im }: Complex = { re: 0, im: 1 }): Float64Array {
  const product = new Float64Array(vector.length);
  for (let i = 0; i < vector.length; i += 2) {
    product[i] = re * vector[i] - im * vector[i + 1];
    product[i + 1] = re * vector[i + 1] + im * vector[i];
  }
  return product;
}

/** The real parts of a complex vector, and the imaginary ones. */
export function partsOf(vector: Float64Array): Float64Array[] {
  return [0, 1].map((part) => new Float64Array(vector.length / 2).map((_, i) => vector[2 * i + part]));
}

/** Real vectors with the same span. */
export function spanOf(vectors: readonly Float64Array[], isComplex: boolean): Float64Array[] {
  return vectors.flatMap((vector) => (isComplex ? [vector, turned(vector)] : [vector]));
}

function dotFour(vector: Float64Array, [a, b, c, d]: readonly Float64Array[], out: Float64Array, at: number): void {
  let alongA = 0;
  let alongB = 0;
  let alongC = 0;
  let alongD = 0;
  for (let i = 0; i < vector.length; i++) {
    const value = vector[i];
    alongA += a[i] * value;
    alongB += b[i] * value;
    alongC += c[i] * value;
    alongD += d[i] * value;
  }
  out[at] = alongA;
  out[at + 1] = alongB;
  out[at + 2] = alongC;
  out[at + 3] = alongD;
}

/** The dot product with each of `span`. */
export function projections(span: readonly Float64Array[], vector: Float64Array): Float64Array {
  const shares = new Float64Array(span.length);
  let at = 0;
  for (; at + 4 <= span.length; at += 4) dotFour(vector, span.slice(at, at + 4), shares, at);
  for (; at < span.length; at++) shares[at] = dot(span[at], vector);
  return shares;
}

function addFour(target: Float64Array, [a, b, c, d]: readonly Float64Array[], factors: Float64Array): void {
  const p = factors[0];
  const q = factors[1];
  const r = factors[2];
  const s = factors[3];
  for (let i = 0; i < target.length; i++) target[i] += p * a[i] + q * b[i] + (r * c[i] + s * d[i]);
}

/** Adds a combination of `span` to `target`, four vectors in a pass, and returns it. */
export function addCombination(
  target: Float64Array,
  span: readonly Float64Array[],
  shares: ArrayLike<number>,
): Float64Array {
  const waiting: Float64Array[] = [];
  const factors = new Float64Array(4);
  let count = 0;
  for (let at = 0; at < span.length; at++) {
    if (shares[at] === 0) continue;
    waiting[count] = span[at];
    factors[count++] = shares[at];
    if (count === 4) addFour(target, waiting, factors);
    count %= 4;
  }
  for (let idle = count; idle < 4; idle++) waiting[idle] = waiting[0];
  if (count > 0) addFour(target, waiting, factors.fill(0, count));
  return target;
}

export function combination(span: readonly Float64Array[], shares: ArrayLike<number>): Float64Array {
  return addCombination(new Float64Array(span[0].length), span, shares);
}

/** Takes from `vector` its part in an orthonormal span, and returns that part's coefficients. Twice is enough. */
export function orthogonalise(vector: Float64Array, span: readonly Float64Array[]): Float64Array {
  const [first, second] = [0, 1].map(() => {
    const shares = projections(span, vector);
    addCombination(vector, span, scaled(shares, -1));
    return shares;
  });
  return first.map((share, i) => share + second[i]);
}

/** An orthonormal basis for the `count` strongest directions among some vectors. */
export function strongestDirections(
  vectors: readonly Float64Array[],
  count: number,
  isComplex = false,
): Float64Array[] {
  const rests = vectors.map((vector) => vector.slice());
  return Array.from({ length: count }, () => {
    const lengths = rests.map(lengthOf);
    const longest = Math.max(...lengths);
    const direction = scaled(rests.splice(lengths.indexOf(longest), 1)[0], 1 / longest);
    const span = spanOf([direction], isComplex);
    for (const rest of rests) orthogonalise(rest, span);
    return direction;
  });
}
