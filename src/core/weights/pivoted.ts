import { orderOf } from "../base/points.ts";
import { conditionNumber } from "../linalg/condition.ts";
import { factorDense } from "../linalg/dense-lu.ts";
import { SingularMatrixError } from "../linalg/factorisation.ts";
import type { LocalProblem } from "./local-problem.ts";
import { UNRELIABLE_CONDITION } from "./method.ts";
import { StencilState } from "./request.ts";
import { unisolvence } from "./unisolvence.ts";

/** The general path, for a site that is rank-deficient or indefinite. Writes [functional][node] to `out`. */
export function solvePivoted(
  problem: LocalProblem,
  site: number,
  out: Float64Array,
  highestDegree = Number.POSITIVE_INFINITY,
): StencilState {
  const stencil = problem.load(site);
  const { size, functionalCount } = stencil;
  const { monomials } = problem;
  const polynomialSide = new Float64Array(2 * functionalCount * monomials.length);
  problem.fillPolynomialSide(polynomialSide, 0);
  const sides = monomials.map((_, index) =>
    Array.from(
      { length: functionalCount },
      (_, functional) => polynomialSide[2 * (functional * monomials.length + index)],
    ),
  );
  const allowed = monomials.filter((monomial) => orderOf(monomial) <= highestDegree);
  const { degree, columns } = unisolvence(stencil, allowed, sides);
  if (degree < problem.order()) return StencilState.rankDeficient;

  const matrix = problem.saddleMatrix(columns.map((index) => monomials[index]));
  const kernelSide = new Float64Array(2 * functionalCount * size);
  problem.scheme.fillKernelSide(stencil, kernelSide, 0);
  try {
    const factors = factorDense(matrix.values, matrix.size);
    for (let functional = 0; functional < functionalCount; functional++) {
      const side = new Float64Array(matrix.size).map((_, i) =>
        i < size ? kernelSide[2 * (functional * size + i)] : sides[columns[i - size]][functional],
      );
      const weights = factors.solve(side).subarray(0, size);
      if (!weights.every(Number.isFinite)) return StencilState.singular;
      out.set(weights, functional * size);
    }
    if (Number.isFinite(Math.min(degree, highestDegree))) return StencilState.lowered;
    const condition = conditionNumber(matrix.values, matrix.size, factors);
    return condition < UNRELIABLE_CONDITION ? StencilState.sound : StencilState.illConditioned;
  } catch (error) {
    if (error instanceof SingularMatrixError) return StencilState.singular;
    throw error;
  }
}

/**
 * In a strip two or three nodes wide, a high degree is determined only by the nodes' irregularity, and the weights are
 * wild. Lowers the degree until they are not. Returns false, and changes nothing, if they were fine or nothing helps.
 */
export function tameConfined(problem: LocalProblem, site: number, degree: number, weights: Float64Array): boolean {
  problem.load(site);
  if (problem.isCentred(weights)) return false;
  const trial = new Float64Array(weights.length);
  for (let lower = degree - 1; lower >= problem.order(); lower--) {
    if (solvePivoted(problem, site, trial, lower) !== StencilState.lowered || !problem.isCentred(trial)) continue;
    weights.set(trial);
    return true;
  }
  return false;
}
