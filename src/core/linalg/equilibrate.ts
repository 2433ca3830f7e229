import { NumericalError } from "../base/diagnostic.ts";
import { SingularMatrixError } from "./factorisation.ts";
import type { SparseAnalysis } from "./sparse-analysis.ts";
import type { SparseMatrix } from "./sparse-matrix.ts";

/** The factors by which each row and each column is multiplied, in the matrix's own numbering. */
export interface Scales {
  rows: Float64Array;
  columns: Float64Array;
}

/** Returns the scale of `row`, and adds the scaled row to the column norms. */
function scaleRow(matrix: SparseMatrix, analysis: SparseAnalysis, row: number, columnNorms: Float64Array): number {
  const { offsets, columns, values } = matrix;
  const { positions, firstDense } = analysis;
  const end = offsets[row + 1];
  let whole = 0;
  for (let entry = offsets[row]; entry < end; entry++) whole += Math.abs(values[entry]);
  if (!Number.isFinite(whole)) {
    throw new NumericalError(`Row ${row} of the system holds a value that is not finite.`, {
      hint: "Look for a coefficient that overflows or divides by zero.",
    });
  }
  // A dense column is a multiplier with units of its own, and must not set the scale of the rows that it enters.
  let local = 0;
  if (firstDense < matrix.size) {
    for (let entry = offsets[row]; entry < end; entry++) {
      if (positions[columns[entry]] < firstDense) local += Math.abs(values[entry]);
    }
  }
  const scale = 1 / (local || whole);
  if (scale === Infinity) throw new SingularMatrixError(row);
  for (let entry = offsets[row]; entry < end; entry++) columnNorms[columns[entry]] += Math.abs(values[entry]) * scale;
  return scale;
}

/** Scales the rows and then the columns to a 1-norm of one, so that pivots can be compared in any units. */
export function equilibrate(matrix: SparseMatrix, analysis: SparseAnalysis): Scales {
  const rows = new Float64Array(matrix.size);
  const columns = new Float64Array(matrix.size);
  for (let row = 0; row < matrix.size; row++) rows[row] = scaleRow(matrix, analysis, row, columns);
  for (let column = 0; column < matrix.size; column++) {
    columns[column] = 1 / columns[column];
    if (columns[column] === Infinity) throw new SingularMatrixError(column);
  }
  return { rows, columns };
}
