import type { Preconditioner } from "./preconditioner.ts";
import { rowNorms } from "./refine.ts";
import type { SparseMatrix } from "./sparse-matrix.ts";

/**
 * Brings every row to a 1-norm of one and a positive diagonal. Without that much, the units and the sign in which a
 * condition happens to be written would decide whether an iteration converges.
 */
export function rowScaling(matrix: SparseMatrix): Preconditioner {
  const { size, offsets, columns, values } = matrix;
  const norms = rowNorms(matrix);
  for (let row = 0; row < size; row++) {
    for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) {
      if (columns[entry] === row && values[entry] < 0) norms[row] *= -1;
    }
  }
  const result = new Float64Array(size);
  return {
    nonZeros: 0,
    apply: (residual) => {
      for (let row = 0; row < size; row++) result[row] = residual[row] / norms[row];
      return result;
    },
  };
}
