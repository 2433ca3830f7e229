import { type DenseFactorisation, factorDense } from "./dense-lu.ts";
import { largestMagnitude, multiplyDense, multiplyDenseTransposed } from "./dense-matrix.ts";
import { SingularMatrixError } from "./factorisation.ts";

type LinearMap = (vector: Float64Array) => Float64Array;

const FEWEST_STEPS = 6;
const MOST_STEPS = 200;
const SETTLED = 1e-4;

/** Scales `vector` to length one and returns its former length, without overflow in the squares. */
function normalise(vector: Float64Array): number {
  const largest = largestMagnitude(vector);
  if (largest === 0) return 0;
  let sum = 0;
  for (let index = 0; index < vector.length; index++) sum += (vector[index] / largest) ** 2;
  const length = largest * Math.sqrt(sum);
  for (let index = 0; index < vector.length; index++) vector[index] /= length;
  return length;
}

/** A fixed vector with no symmetry, from Park and Miller's generator: the singular vectors of a stencil have many. */
function startingVector(size: number): Float64Array {
  const vector = new Float64Array(size);
  let state = 123456789;
  for (let index = 0; index < size; index++) {
    state = (state * 48271) % 2147483647;
    vector[index] = state / 2147483647 - 0.4;
  }
  normalise(vector);
  return vector;
}

/** The 2-norm of a map by power iteration. The estimates rise towards it. */
export function spectralNorm(size: number, apply: LinearMap, applyTransposed: LinearMap): number {
  let vector = startingVector(size);
  let estimate = 0;
  for (let step = 1; step <= MOST_STEPS; step++) {
    const image = apply(vector);
    normalise(image);
    vector = applyTransposed(image);
    const previous = estimate;
    estimate = normalise(vector);
    if (!Number.isFinite(estimate)) return Infinity;
    if (step >= FEWEST_STEPS && estimate - previous <= SETTLED * estimate) break;
  }
  return estimate;
}

/** The 2-norm condition number of a row-major matrix, to about 1 %. Infinity if the matrix is singular. */
export function conditionNumber(values: Float64Array, size: number, factors?: DenseFactorisation): number {
  try {
    const { solve, solveTransposed } = factors ?? factorDense(values, size);
    const matrix = { size, values };
    const norm = spectralNorm(
      size,
      (vector) => multiplyDense(matrix, vector),
      (vector) => multiplyDenseTransposed(matrix, vector),
    );
    return norm === Infinity ? norm : norm * spectralNorm(size, solve, solveTransposed);
  } catch (error) {
    if (error instanceof SingularMatrixError) return Infinity;
    throw error;
  }
}
