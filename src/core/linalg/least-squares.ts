import { withRoom } from "../base/arrays.ts";
import { largestMagnitude } from "./dense-matrix.ts";
import type { Factorisation } from "./factorisation.ts";
import type { CheckedSolution } from "./refine.ts";
import type { SparseMatrix } from "./sparse-matrix.ts";

/** Compressed rows of any number, one fewer than `offsets`. `size` counts the columns. */
export type SparseRows = SparseMatrix;

const MOST_CORRECTIONS = 12;
const SETTLED = 1e-13;

export function rowCountOf({ offsets }: SparseRows): number {
  return offsets.length - 1;
}

export function multiplyRows({ offsets, columns, values }: SparseRows, vector: Float64Array): Float64Array {
  const product = new Float64Array(offsets.length - 1);
  for (let row = 0; row < product.length; row++) {
    let sum = 0;
    for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) sum += values[entry] * vector[columns[entry]];
    product[row] = sum;
  }
  return product;
}

export function transposed(matrix: SparseRows): SparseRows {
  const size = rowCountOf(matrix);
  const offsets = new Int32Array(matrix.size + 1);
  for (const column of matrix.columns) offsets[column + 1]++;
  for (let column = 0; column < matrix.size; column++) offsets[column + 1] += offsets[column];
  const next = offsets.slice();
  const columns = new Int32Array(matrix.columns.length);
  const values = new Float64Array(columns.length);
  for (let row = 0; row < size; row++) {
    for (let entry = matrix.offsets[row]; entry < matrix.offsets[row + 1]; entry++) {
      const place = next[matrix.columns[entry]]++;
      columns[place] = row;
      values[place] = matrix.values[entry];
    }
  }
  return { size, offsets, columns, values };
}

/** The product of two matrices. Entries of one row of `second` that share a column are summed. */
export function sparseProduct(first: SparseRows, second: SparseRows): SparseRows {
  const offsets = new Int32Array(first.offsets.length);
  const places = new Int32Array(second.size).fill(-1);
  let columns: Int32Array = new Int32Array(second.columns.length);
  let values: Float64Array = new Float64Array(columns.length);
  let end = 0;
  for (let row = 0; row < offsets.length - 1; row++) {
    const start = end;
    for (let link = first.offsets[row]; link < first.offsets[row + 1]; link++) {
      const [from, to] = [second.offsets[first.columns[link]], second.offsets[first.columns[link] + 1]];
      const factor = first.values[link];
      columns = withRoom(columns, end + to - from);
      values = withRoom(values, end + to - from);
      for (let entry = from; entry < to; entry++) {
        const column = second.columns[entry];
        if (places[column] < start) {
          places[column] = end;
          columns[end++] = column;
        }
        values[places[column]] += factor * second.values[entry];
      }
    }
    offsets[row + 1] = end;
  }
  return { size: second.size, offsets, columns: columns.slice(0, end), values: values.slice(0, end) };
}

/** Drops the empty columns and scales the others to length one. Column j was column `origins[j]`, times `scales[j]`. */
export function unitColumns(given: SparseRows): { matrix: SparseRows; origins: Int32Array; scales: Float64Array } {
  const squares = new Float64Array(given.size);
  given.columns.forEach((column, entry) => {
    squares[column] += given.values[entry] ** 2;
  });
  const used = new Uint8Array(given.size);
  for (const column of given.columns) used[column] = 1;
  const origins = Int32Array.from(used.keys()).filter((column) => used[column] === 1);
  const scales = Float64Array.from(origins, (column) => 1 / (Math.sqrt(squares[column]) || 1));
  const numbers = new Int32Array(given.size);
  origins.forEach((column, number) => {
    numbers[column] = number;
  });
  const columns = given.columns.map((column) => numbers[column]);
  const values = given.values.map((value, entry) => value * scales[columns[entry]]);
  return { matrix: { size: origins.length, offsets: given.offsets, columns, values }, origins, scales };
}

export interface LeastSquaresSolution extends CheckedSolution {
  /** The last correction as a share of the solution: what round-off has left in it. */
  uncertainty: number;
}

/**
 * Minimises |b - A x| with the factors of A^T A. Correcting with the residual of A itself wins back the digits that
 * squaring the condition number lost (Bjorck, 1987). `residual` is the backward error of the normal equations.
 */
export function solveLeastSquares(
  matrix: SparseRows,
  transpose: SparseRows,
  factors: Factorisation,
  rightSide: Float64Array,
): LeastSquaresSolution {
  const solution = new Float64Array(matrix.size);
  const gradient = (): Float64Array =>
    multiplyRows(
      transpose,
      multiplyRows(matrix, solution).map((value, row) => rightSide[row] - value),
    );
  let uncertainty = Number.POSITIVE_INFINITY;
  for (let step = 0; step < MOST_CORRECTIONS && uncertainty > SETTLED; step++) {
    const correction = factors.solve(gradient());
    for (let i = 0; i < solution.length; i++) solution[i] += correction[i];
    const previous = uncertainty;
    uncertainty = largestMagnitude(correction) / (largestMagnitude(solution) || 1);
    if (!(uncertainty < previous / 2)) break;
  }
  // With columns of length one, the entries of A^T A are at most one.
  const size = largestMagnitude(solution) + largestMagnitude(rightSide);
  const residual = largestMagnitude(gradient()) / (size || 1);
  return { solution, uncertainty, residual: Number.isNaN(residual) ? Number.POSITIVE_INFINITY : residual };
}
