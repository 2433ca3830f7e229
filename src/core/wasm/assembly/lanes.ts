// Vector and packed symmetric matrix operations on two independent problems, one in each SIMD lane.
import { Pairs } from "./arrays";

/** sum + a b, rounded twice on every machine. */
export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** sum + a b + c d */
function addProducts(sum: v128, a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.add(sum, f64x2.add(f64x2.mul(a, b), f64x2.mul(c, d)));
}

export function subtractProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.sub(sum, f64x2.mul(a, b));
}

export function packedRow(matrix: Pairs, row: i32): Pairs {
  return matrix.from((row * (row + 1)) >> 1);
}

export function dot(a: Pairs, b: Pairs, count: i32): v128 {
  let sum = f64x2.splat(0);
  for (let i = 0; i < count; i++) sum = addProduct(sum, a[i], b[i]);
  return sum;
}

export function subtractMultiple(target: Pairs, factor: v128, source: Pairs, count: i32): void {
  for (let i = 0; i < count; i++) target[i] = subtractProduct(target[i], factor, source[i]);
}

/** Applies I - v v^T to the first `count` entries of each of `vectors` vectors that lie `stride` apart. */
export function reflect(v: Pairs, count: i32, first: Pairs, vectors: i32, stride: i32): void {
  let vector = 0;
  for (; vector + 2 < vectors; vector += 3) {
    const a = first.from(vector * stride);
    const b = a.from(stride);
    const c = b.from(stride);
    let alongA = f64x2.splat(0);
    let alongB = alongA;
    let alongC = alongA;
    for (let i = 0; i < count; i++) {
      const entry = v[i];
      alongA = addProduct(alongA, entry, a[i]);
      alongB = addProduct(alongB, entry, b[i]);
      alongC = addProduct(alongC, entry, c[i]);
    }
    for (let i = 0; i < count; i++) {
      const entry = v[i];
      a[i] = subtractProduct(a[i], alongA, entry);
      b[i] = subtractProduct(b[i], alongB, entry);
      c[i] = subtractProduct(c[i], alongC, entry);
    }
  }
  for (; vector < vectors; vector++) {
    const a = first.from(vector * stride);
    subtractMultiple(a, dot(v, a, count), v, count);
  }
}

/** product = K v for the leading `count` rows of a packed lower triangle, in blocks of 2 x 2. */
function multiplySymmetric(matrix: Pairs, v: Pairs, count: i32, product: Pairs): void {
  for (let i = 0; i + 1 < count; i += 2) {
    const upper = packedRow(matrix, i);
    const lower = upper.from(i + 1);
    const vUpper = v[i];
    const vLower = v[i + 1];
    let sumUpper = addProduct(f64x2.mul(upper[i], vUpper), lower[i], vLower);
    let sumLower = addProduct(f64x2.mul(lower[i], vUpper), lower[i + 1], vLower);
    for (let j = 0; j < i; j += 2) {
      const a = upper[j];
      const b = upper.after(j);
      const c = lower[j];
      const d = lower.after(j);
      const vLeft = v[j];
      const vRight = v.after(j);
      sumUpper = addProducts(sumUpper, a, vLeft, b, vRight);
      sumLower = addProducts(sumLower, c, vLeft, d, vRight);
      const left = addProducts(product[j], a, vUpper, c, vLower);
      product.writeTwo(j, left, addProducts(product.after(j), b, vUpper, d, vLower));
    }
    product.writeTwo(i, sumUpper, sumLower);
  }
  if (count & 1) {
    const last = count - 1;
    const row = packedRow(matrix, last);
    product[last] = dot(row, v, count);
    subtractMultiple(product, f64x2.neg(v[last]), row, last);
  }
}

/**
 * K = H K H with H = I - v v^T, as the rank-two update K + v w^T + w v^T, where w = (v^T K v / 2) v - K v.
 * `w` is scratch space.
 */
export function reflectSymmetric(v: Pairs, count: i32, matrix: Pairs, w: Pairs): void {
  multiplySymmetric(matrix, v, count, w);
  const half = f64x2.mul(f64x2.splat(0.5), dot(v, w, count));
  for (let i = 0; i < count; i++) w[i] = f64x2.sub(f64x2.mul(half, v[i]), w[i]);
  for (let i = 0; i + 1 < count; i += 2) {
    const upper = packedRow(matrix, i);
    const lower = upper.from(i + 1);
    const vUpper = v[i];
    const wUpper = w[i];
    const vLower = v[i + 1];
    const wLower = w[i + 1];
    for (let j = 0; j < i; j += 2) {
      const vLeft = v[j];
      const wLeft = w[j];
      const vRight = v.after(j);
      const wRight = w.after(j);
      const a = addProducts(upper[j], vUpper, wLeft, wUpper, vLeft);
      upper.writeTwo(j, a, addProducts(upper.after(j), vUpper, wRight, wUpper, vRight));
      const c = addProducts(lower[j], vLower, wLeft, wLower, vLeft);
      lower.writeTwo(j, c, addProducts(lower.after(j), vLower, wRight, wLower, vRight));
    }
    upper[i] = addProducts(upper[i], vUpper, wUpper, wUpper, vUpper);
    lower[i] = addProducts(lower[i], vLower, wUpper, wLower, vUpper);
    lower[i + 1] = addProducts(lower[i + 1], vLower, wLower, wLower, vLower);
  }
  if (count & 1) {
    const row = packedRow(matrix, count - 1);
    const vLast = v[count - 1];
    const wLast = w[count - 1];
    for (let j = 0; j < count; j++) row[j] = addProducts(row[j], vLast, w[j], wLast, v[j]);
  }
}

/**
 * Factors the leading block in place as L D L^T, the form of Cholesky that serves either sign; the diagonal keeps
 * 1 / D. Returns a mask of the lanes in which every `sign` * pivot exceeds `floor`.
 */
export function factorDefinite(matrix: Pairs, count: i32, sign: v128, floor: v128, scratch: Pairs): v128 {
  let sound = i64x2.splat(-1);
  for (let i = 0; i < count; i++) {
    const row = packedRow(matrix, i);
    let pivot = row[i];
    for (let j = 0; j < i; j++) {
      const earlier = packedRow(matrix, j);
      const entry = f64x2.sub(row[j], dot(scratch, earlier, j));
      const multiplier = f64x2.mul(entry, earlier[j]);
      scratch[j] = entry;
      row[j] = multiplier;
      pivot = subtractProduct(pivot, entry, multiplier);
    }
    sound = v128.and(sound, f64x2.gt(f64x2.mul(sign, pivot), floor));
    row[i] = f64x2.div(f64x2.splat(1), pivot);
  }
  return sound;
}

export function solveDefinite(factors: Pairs, count: i32, x: Pairs): void {
  for (let i = 1; i < count; i++) x[i] = f64x2.sub(x[i], dot(packedRow(factors, i), x, i));
  for (let i = 0; i < count; i++) x[i] = f64x2.mul(x[i], packedRow(factors, i)[i]);
  for (let i = count - 1; i > 0; i--) subtractMultiple(x, x[i], packedRow(factors, i), i);
}
