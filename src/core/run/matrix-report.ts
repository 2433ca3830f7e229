import { InputError } from "../base/diagnostic.ts";
import { spectralNorm } from "../linalg/condition.ts";
import { type DenseMatrix, largestMagnitude } from "../linalg/dense-matrix.ts";
import { SingularMatrixError } from "../linalg/factorisation.ts";
import { multiplyRows, rowCountOf, type SparseRows, sparseProduct, transposed } from "../linalg/least-squares.ts";
import { analyseSparse, factorSparse } from "../linalg/sparse-lu.ts";
import type { SolvedRun } from "./run.ts";

export interface Pattern {
  rows: number;
  columns: number;
  nonZeros: number;
  /** Of `cells`, each of which stands for a block of entries. */
  height: number;
  width: number;
  /** Row-major: the block's entry of largest size, as a share of the largest in that entry's row. */
  cells: Float64Array;
}

export interface MatrixCondition {
  /** In the 2-norm. */
  value: number;
  /** Of which matrix, in a sentence. */
  note: string;
}

const MOST_CELLS = 400;

function matrixOf({ discretisation: { matrix } }: SolvedRun): SparseRows | DenseMatrix {
  if (!matrix)
    throw new InputError(
      "This basis works with other matrices than one in double precision, so there is none to draw.",
      {
        hint: "Choose the direct basis, with one centre for each node.",
      },
    );
  return matrix;
}

export function patternOf(run: SolvedRun): Pattern {
  return patternOfMatrix(matrixOf(run));
}

export function patternOfMatrix(matrix: SparseRows | DenseMatrix): Pattern {
  const sparse = "offsets" in matrix ? matrix : undefined;
  const [rows, columns] = [sparse ? rowCountOf(sparse) : matrix.size, matrix.size];
  const [height, width] = [Math.min(rows, MOST_CELLS), Math.min(columns, MOST_CELLS)];
  const cells = new Float64Array(height * width);
  let nonZeros = 0;
  for (let row = 0; row < rows; row++) {
    const [start, end] = sparse ? [sparse.offsets[row], sparse.offsets[row + 1]] : [row * columns, (row + 1) * columns];
    const largest = largestMagnitude(matrix.values.subarray(start, end));
    for (let entry = start; entry < end; entry++) {
      if (matrix.values[entry] === 0) continue;
      nonZeros++;
      const column = sparse ? sparse.columns[entry] : entry - start;
      const cell = Math.floor((row * height) / rows) * width + Math.floor((column * width) / columns);
      const share = matrix.values[entry] / largest;
      if (Math.abs(share) > Math.abs(cells[cell])) cells[cell] = share;
    }
  }
  return { rows, columns, nonZeros, height, width, cells };
}

/** Each row divided by its largest entry. */
export function withUnitRows(matrix: SparseRows): SparseRows {
  const values = matrix.values.slice();
  for (let row = 0; row < rowCountOf(matrix); row++) {
    const entries = values.subarray(matrix.offsets[row], matrix.offsets[row + 1]);
    const largest = largestMagnitude(entries) || 1;
    for (let i = 0; i < entries.length; i++) entries[i] /= largest;
  }
  return { ...matrix, values };
}

/** The ratio of the extreme singular values, by power and inverse iteration. */
export function sparseCondition(matrix: SparseRows): number {
  const transpose = transposed(matrix);
  const solverOf = (square: SparseRows): ((vector: Float64Array) => Float64Array) =>
    factorSparse(square, analyseSparse(square), undefined, "double").solve;
  const norm = spectralNorm(
    matrix.size,
    (vector) => multiplyRows(matrix, vector),
    (vector) => multiplyRows(transpose, vector),
  );
  try {
    if (rowCountOf(matrix) === matrix.size)
      return norm * spectralNorm(matrix.size, solverOf(matrix), solverOf(transpose));
    const solve = solverOf(sparseProduct(transpose, matrix));
    return norm * Math.sqrt(spectralNorm(matrix.size, solve, solve));
  } catch (error) {
    if (error instanceof SingularMatrixError) return Number.POSITIVE_INFINITY;
    throw error;
  }
}

export function conditionOf(run: SolvedRun): MatrixCondition {
  const matrix = matrixOf(run);
  if (run.evaluation && "offsets" in matrix) {
    const note = "Of the weighted matrix, with columns of length one. The normal equations have its square.";
    return { value: sparseCondition(matrix), note };
  }
  const pinned = run.floating?.length ? ", and the floating level pinned" : "";
  return {
    value:
      "offsets" in matrix ? sparseCondition(withUnitRows(matrix)) : (run.discretisation.facts.condition ?? Number.NaN),
    note: `With each row scaled to a largest entry of one${pinned}.`,
  };
}
