import { rowNorms } from "./refine.ts";
import type { SparseMatrix } from "./sparse-matrix.ts";

/** Writes the matrix times `vector` into `result`. */
export type Product = (vector: Float64Array, result: Float64Array) => void;

/** What an iteration needs of its matrix. */
export interface KrylovSystem {
  matrix: SparseMatrix;
  product: Product;
  /** Per row, one over its squared 1-norm. Residuals are measured with these, so that no row counts by its units. */
  weights: Float64Array;
}

function productOf({ size, offsets, columns, values }: SparseMatrix): Product {
  return (vector, result) => {
    for (let row = 0, entry = 0; row < size; row++) {
      let sum = 0;
      for (const end = offsets[row + 1]; entry < end; entry++) sum += values[entry] * vector[columns[entry]];
      result[row] = sum;
    }
  };
}

export function krylovSystem(matrix: SparseMatrix, product = productOf(matrix)): KrylovSystem {
  const weights = rowNorms(matrix);
  for (let row = 0; row < weights.length; row++) weights[row] = 1 / (weights[row] * weights[row]);
  return { matrix, product, weights };
}

export function dot(first: Float64Array, second: Float64Array, weights?: Float64Array): number {
  let sum = 0;
  if (weights) for (let i = 0; i < first.length; i++) sum += first[i] * second[i] * weights[i];
  else for (let i = 0; i < first.length; i++) sum += first[i] * second[i];
  return sum;
}

export function lengthOf(vector: Float64Array, weights?: Float64Array): number {
  return Math.sqrt(dot(vector, vector, weights));
}

/** target += factor * vector */
export function addMultiple(target: Float64Array, factor: number, vector: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * vector[i];
}

export function scale(target: Float64Array, factor: number): Float64Array {
  for (let i = 0; i < target.length; i++) target[i] *= factor;
  return target;
}
