// Solves [K P; P^T 0] [w; mu] = [f; g] by the null-space method, one stencil in each SIMD lane. Reflection k gathers
// column k of P into row size - 1 - k, so what remains of K is always a prefix of its packed triangle.
import { Integers, Pairs, Reals } from "./arrays";
import { meanRowSum, removeMean, solveLane } from "./flat-lane";
import {
  addProduct,
  dot,
  factorDefinite,
  packedRow,
  reflect,
  reflectSymmetric,
  solveDefinite,
  subtractMultiple,
  subtractProduct,
} from "./lanes";
import { mapSmooth } from "./smooth-kernels";

/** A monomial is dependent when less than this share of it lies outside the span of those before it. */
const RANK_TOLERANCE: f64 = 1e-9;

/** Sizes and addresses, in the order in which linalg/constrained-pair.ts writes them. */
@unmanaged
class Layout {
  dimension: i32;
  size: i32;
  monomials: i32;
  rightSides: i32;
  /** [monomial][axis] */
  exponents: Integers;
  points: Pairs;
  kernel: Pairs;
  kernelSide: Pairs;
  polynomialSide: Pairs;
  weights: Pairs;
  /** [monomial][node]: P, and then each column's reflection followed by its part of the triangular factor. */
  basis: Pairs;
  /** [monomial]: the diagonal of that factor. */
  diagonal: Pairs;
  /** [node], and at least the room that `mapSmooth` needs. */
  scratch: Pairs;
  /** Only for flat kernels: copies of the reduced matrix and of its right sides, and room to pivot in. */
  reduced: Pairs;
  reducedSide: Pairs;
  square: Reals;
}

export function fillSquaredDistances(layout: Layout): void {
  const dimension = layout.dimension;
  const zero = f64x2.splat(0);
  for (let i = 0; i < layout.size; i++) {
    const row = packedRow(layout.kernel, i);
    const point = layout.points.from(i * dimension);
    const x = point[0];
    const y = dimension > 1 ? point[1] : zero;
    const z = dimension > 2 ? point[2] : zero;
    let other = layout.points;
    for (let j = 0; j <= i; j++) {
      let step = f64x2.sub(x, other[0]);
      let sum = f64x2.mul(step, step);
      if (dimension > 1) {
        step = f64x2.sub(y, other[1]);
        sum = addProduct(sum, step, step);
      }
      if (dimension > 2) {
        step = f64x2.sub(z, other[2]);
        sum = addProduct(sum, step, step);
      }
      row[j] = sum;
      other = other.from(dimension);
    }
  }
}

export function fillOddPower(layout: Layout, power: i32): void {
  fillSquaredDistances(layout);
  const kernel = layout.kernel;
  const count = (layout.size * (layout.size + 1)) >> 1;
  for (let i = 0; i < count; i++) {
    const square = kernel[i];
    let value = f64x2.sqrt(square);
    if (power > 1) value = f64x2.mul(value, square);
    for (let reached = 3; reached < power; reached += 2) value = f64x2.mul(value, square);
    kernel[i] = value;
  }
}

export function fillSmooth(layout: Layout, form: i32, first: f64, second: f64): void {
  fillSquaredDistances(layout);
  const count = (layout.size * (layout.size + 1)) >> 1;
  mapSmooth(layout.kernel, count, form, f64x2(first * first, second * second), layout.scratch);
}

function largestMagnitude(values: Pairs, count: i32): v128 {
  let largest = f64x2.splat(0);
  for (let i = 0; i < count; i++) largest = f64x2.pmax(largest, f64x2.abs(values[i]));
  return largest;
}

/** Fills P, and leaves in `diagonal` the length below which each column counts as dependent. */
function fillBasis(layout: Layout): void {
  const size = layout.size;
  const dimension = layout.dimension;
  // Measured against the stencil's reach, not the column's own length, which is round-off on a line of nodes.
  const reach = largestMagnitude(layout.points, size * dimension);
  for (let k = 0; k < layout.monomials; k++) {
    const column = layout.basis.from(k * size);
    let floor = f64x2.splat(RANK_TOLERANCE);
    for (let i = 0; i < size; i++) column[i] = f64x2.splat(1);
    for (let axis = 0; axis < dimension; axis++) {
      const along = layout.points.from(axis);
      for (let left = layout.exponents[k * dimension + axis]; left > 0; left--) {
        floor = f64x2.mul(floor, reach);
        for (let i = 0; i < size; i++) column[i] = f64x2.mul(column[i], along[i * dimension]);
      }
    }
    layout.diagonal[k] = floor;
  }
}

/** Householder factorisation of P. Returns a mask of the lanes in which it has full rank. */
function factorBasis(layout: Layout): v128 {
  const size = layout.size;
  let sound = i64x2.splat(-1);
  for (let k = 0; k < layout.monomials; k++) {
    const column = layout.basis.from(k * size);
    const count = size - k;
    const length = f64x2.sqrt(dot(column, column, count));
    sound = v128.and(sound, f64x2.gt(length, layout.diagonal[k]));
    const signedLength = v128.or(length, v128.and(column[count - 1], f64x2.splat(-0.0)));
    const last = f64x2.add(column[count - 1], signedLength);
    column[count - 1] = last;
    layout.diagonal[k] = f64x2.neg(signedLength);
    // Scaled to v^T v = 2, so that the reflection is I - v v^T.
    const scale = f64x2.div(f64x2.splat(1), f64x2.sqrt(f64x2.mul(signedLength, last)));
    for (let i = 0; i < count; i++) column[i] = f64x2.mul(column[i], scale);
    reflect(column, count, column.from(size), layout.monomials - k - 1, size);
  }
  return sound;
}

/** Meets constraint k, and moves its share of K w to the right side. */
function removeConstraint(layout: Layout, k: i32): void {
  const size = layout.size;
  const column = layout.basis.from(k * size);
  const last = size - 1 - k;
  reflectSymmetric(column, last + 1, layout.kernel, layout.scratch);
  reflect(column, last + 1, layout.weights, layout.rightSides, size);
  for (let side = 0; side < layout.rightSides; side++) {
    const w = layout.weights.from(side * size);
    let value = layout.polynomialSide[side * layout.monomials + k];
    for (let i = last + 1; i < size; i++) value = subtractProduct(value, column[i], w[i]);
    value = f64x2.div(value, layout.diagonal[k]);
    w[last] = value;
    subtractMultiple(w, value, packedRow(layout.kernel, last), last);
  }
}

/** Pivots the lanes whose bits are given, and returns the bits of those with a condition number of `limit` or more. */
function solveFlat(layout: Layout, lanes: i32, norms: v128, limit: f64): i32 {
  const free = layout.size - layout.monomials;
  let solved = 0;
  for (let lane = 0; lane < 2; lane++) {
    if (!(lanes & (1 << lane))) continue;
    const inverseNorm = solveLane(
      layout.reduced,
      free,
      layout.reducedSide,
      layout.rightSides,
      layout.size,
      lane,
      layout.square,
      layout.weights,
    );
    const norm = lane === 0 ? f64x2.extract_lane(norms, 0) : f64x2.extract_lane(norms, 1);
    if (abs(norm) * inverseNorm >= limit) solved |= 1 << lane;
  }
  return solved;
}

/** Returns a bit for each lane that failed, and above those a bit for each that `solveFlat` took. 0 is no limit. */
export function solve(layout: Layout, sign: f64, limit: f64): i32 {
  const size = layout.size;
  const free = size - layout.monomials;
  if (free < 0) return 3;
  const largest = largestMagnitude(layout.kernel, (size * (size + 1)) >> 1);
  const roundOff = f64x2.mul(largest, f64x2.splat(4 * f64.EPSILON * (size as f64)));
  memory.copy(layout.weights.address(0), layout.kernelSide.address(0), (layout.rightSides * size) << 4);
  const norms = limit > 0 ? meanRowSum(layout.kernel, size) : largest;
  if (limit > 0 && layout.monomials > 0) removeMean(layout.kernel, size, norms);

  fillBasis(layout);
  const fullRank = factorBasis(layout);
  for (let k = 0; k < layout.monomials; k++) removeConstraint(layout, k);
  if (limit > 0) {
    memory.copy(layout.reduced.address(0), layout.kernel.address(0), (free * (free + 1)) << 3);
    memory.copy(layout.reducedSide.address(0), layout.weights.address(0), (layout.rightSides * size) << 4);
  }
  const definite = factorDefinite(layout.kernel, free, f64x2.splat(sign), roundOff, layout.scratch);
  for (let side = 0; side < layout.rightSides; side++) {
    solveDefinite(layout.kernel, free, layout.weights.from(side * size));
  }
  const flat = limit > 0 ? solveFlat(layout, i64x2.bitmask(v128.andnot(fullRank, definite)), norms, limit) : 0;
  for (let k = layout.monomials - 1; k >= 0; k--) {
    reflect(layout.basis.from(k * size), size - k, layout.weights, layout.rightSides, size);
  }
  return ((i64x2.bitmask(v128.and(fullRank, definite)) | flat) ^ 3) | (flat << 2);
}
