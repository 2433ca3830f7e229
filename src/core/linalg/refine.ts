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

export function rowNorms(system: System): Float64Array {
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

/** target = first + sign * target */
function combine(target: Float64Array, first: Float64Array, sign: 1 | -1): Float64Array {
  for (let index = 0; index < target.length; index++) target[index] = first[index] + sign * target[index];
  return target;
}

function scaledNorm(vector: Float64Array, norms: Float64Array): number {
  let largest = 0;
  for (let row = 0; row < vector.length; row++) largest = Math.max(largest, Math.abs(vector[row]) / norms[row]);
  return largest;
}

function check(
  system: System,
  norms: Float64Array,
  rightSide: Float64Array,
  solution: Float64Array,
): CheckedSolution & { defect: Float64Array } {
  const product = "offsets" in system ? multiply(system, solution) : multiplyDense(system, solution);
  const defect = combine(product, rightSide, -1);
  const error = scaledNorm(defect, norms);
  const residual = error === 0 ? 0 : error / (largestMagnitude(solution) + scaledNorm(rightSide, norms));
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
      const next = check(system, norms, rightSide, combine(factors.solve(best.defect), best.solution, 1));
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
