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
export const ROUND_OFF = 16 * Number.EPSILON;
const MOST_REFINEMENTS = 10;

type System = SparseMatrix | DenseMatrix;

interface Goal {
  residual: number;
  /** Corrections that are made whatever the residual says. */
  corrections: number;
}

type Refiner = (factors: Factorisation, rightSide: Float64Array, goal: Goal) => CheckedSolution;

function rowNorms(system: System): Float64Array {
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

function check(
  system: System,
  norms: Float64Array,
  rightSide: Float64Array,
  solution: Float64Array,
): CheckedSolution & { defect: Float64Array } {
  const defect = "offsets" in system ? multiply(system, solution) : multiplyDense(system, solution);
  let error = 0;
  let sideNorm = 0;
  for (let row = 0; row < defect.length; row++) {
    defect[row] = rightSide[row] - defect[row];
    error = Math.max(error, Math.abs(defect[row]) / norms[row]);
    sideNorm = Math.max(sideNorm, Math.abs(rightSide[row]) / norms[row]);
  }
  const residual = error === 0 ? 0 : error / (largestMagnitude(solution) + sideNorm);
  return { solution, defect, residual: Number.isNaN(residual) ? Infinity : residual };
}

/** Returns a function that solves, and then refines until the residual reaches its goal or stops halving. */
export function createRefiner(system: System): Refiner {
  const norms = rowNorms(system);
  return (factors, rightSide, goal) => {
    let best = check(system, norms, rightSide, factors.solve(rightSide));
    for (let step = 0; step < MOST_REFINEMENTS; step++) {
      const forced = step < goal.corrections;
      if (!forced && best.residual <= goal.residual) break;
      const corrected = factors.solve(best.defect);
      for (let index = 0; index < corrected.length; index++) corrected[index] += best.solution[index];
      const next = check(system, norms, rightSide, corrected);
      const halved = next.residual < best.residual / 2;
      if (forced || next.residual < best.residual) best = next;
      if (!forced && !halved) break;
    }
    return { solution: best.solution, residual: best.residual };
  };
}

/** Solves, and refines the solution for as long as that is needed and helps. */
export function solveChecked(system: System, factors: Factorisation, rightSide: Float64Array): CheckedSolution {
  return createRefiner(system)(factors, rightSide, { residual: ROUND_OFF, corrections: 0 });
}
