import { type DenseMatrix, largestMagnitude, multiplyDense } from "./dense-matrix.ts";
import type { Factorisation } from "./factorisation.ts";
import { multiply, type SparseMatrix } from "./sparse-matrix.ts";

export interface CheckedSolution {
  solution: Float64Array;
  /**
   * The backward error |b - A x| / (|A| |x| + |b|) in the max norm, with every row of A scaled to a 1-norm of one.
   * Infinity if the solution is not finite.
   */
  residual: number;
}

/** Computing the residual of a long row commits about this much round-off, so refining below it gains nothing. */
const ROUND_OFF = 16 * Number.EPSILON;
const MOST_REFINEMENTS = 10;

function rowNorms(system: SparseMatrix | DenseMatrix): Float64Array {
  const { size, values } = system;
  const offsets = "offsets" in system ? system.offsets : undefined;
  const norms = new Float64Array(size);
  for (let row = 0, entry = 0; row < size; row++) {
    const end = offsets ? offsets[row + 1] : entry + size;
    let sum = 0;
    for (; entry < end; entry++) sum += Math.abs(values[entry]);
    norms[row] = sum || 1;
  }
  return norms;
}

/** Solves, and refines the solution for as long as that is needed and helps. */
export function solveChecked(
  system: SparseMatrix | DenseMatrix,
  factors: Factorisation,
  rightSide: Float64Array,
): CheckedSolution {
  const norms = rowNorms(system);
  const scaledNorm = (vector: Float64Array): number => {
    let largest = 0;
    for (let row = 0; row < vector.length; row++) largest = Math.max(largest, Math.abs(vector[row]) / norms[row]);
    return largest;
  };
  const check = (solution: Float64Array): CheckedSolution & { defect: Float64Array } => {
    const defect = "offsets" in system ? multiply(system, solution) : multiplyDense(system, solution);
    for (let row = 0; row < defect.length; row++) defect[row] = rightSide[row] - defect[row];
    const error = scaledNorm(defect);
    const residual = error === 0 ? 0 : error / (largestMagnitude(solution) + scaledNorm(rightSide));
    return { solution, defect, residual: Number.isNaN(residual) ? Infinity : residual };
  };

  let best = check(factors.solve(rightSide));
  for (let step = 0; step < MOST_REFINEMENTS && best.residual > ROUND_OFF; step++) {
    const corrected = factors.solve(best.defect);
    for (let index = 0; index < corrected.length; index++) corrected[index] += best.solution[index];
    const next = check(corrected);
    const halved = next.residual < best.residual / 2;
    if (next.residual < best.residual) best = next;
    if (!halved) break;
  }
  return { solution: best.solution, residual: best.residual };
}
