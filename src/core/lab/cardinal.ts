import { dot } from "../base/arrays.ts";
import { NumericalError } from "../base/diagnostic.ts";
import { factorDense } from "../linalg/dense-lu.ts";
import { SingularMatrixError } from "../linalg/factorisation.ts";
import { LocalProblem } from "../weights/local-problem.ts";
import { monomialAt } from "../weights/polynomials.ts";
import { unisolvence } from "../weights/unisolvence.ts";
import type { PointOperator } from "./classical.ts";
import { type LoneStencil, requestFor, valueOperator } from "./lone-stencil.ts";

/** The share of the largest weight by which the function may miss its own weight: less than a picture shows. */
const AGREEMENT = 1e-3;

function firstLane(pair: Float64Array): Float64Array {
  return pair.filter((_, at) => at % 2 === 0);
}

/**
 * What the method makes of data that are 1 at `node` and 0 at the others, as a function of the offset from the centre.
 * The operator, applied to it there, gives that node's weight. Asking for the value's weights at each place would not
 * do: a relative shape parameter, and a fit's weight function, would then move with the place.
 */
export function cardinalFunction(
  lone: LoneStencil,
  operator: PointOperator,
  weights: Float64Array,
  node: number,
): (offset: readonly number[]) => number {
  const problem = new LocalProblem(requestFor(lone, operator));
  const stencil = problem.load(0);
  const { size, dimension, radius } = stencil;
  const [kernelSide, polynomialSide] = [size, problem.monomials.length].map((count) => new Float64Array(2 * count));
  problem.scheme.fillKernelSide(stencil, kernelSide, 0);
  problem.fillPolynomialSide(polynomialSide, 0);
  const sides = Array.from(firstLane(polynomialSide), (value) => [value]);
  const { columns } = unisolvence(stencil, problem.monomials, sides);
  const monomials = columns.map((column) => problem.monomials[column]);
  const matrix = problem.saddleMatrix(monomials);

  const refusal = new NumericalError(
    "There is no cardinal function: a direct solve does not give these weights back.",
    {
      hint: "The local matrix is probably too ill-conditioned; try a larger shape parameter.",
    },
  );
  let coefficients: Float64Array;
  try {
    coefficients = factorDense(matrix.values, matrix.size).solve(new Float64Array(matrix.size).fill(1, node, node + 1));
  } catch (error) {
    throw error instanceof SingularMatrixError ? refusal : error;
  }
  const weight = dot(
    coefficients,
    Float64Array.of(...firstLane(kernelSide), ...columns.map((column) => sides[column][0])),
  );
  if (!(Math.abs(weight - weights[node]) <= AGREEMENT * Math.max(...weights.map(Math.abs)))) throw refusal;

  const sampler = new LocalProblem(requestFor(lone, valueOperator(dimension)));
  const moved = sampler.load(0);
  return (offset) => {
    const place = offset.map((value) => value / radius);
    for (let i = 0; i < size * dimension; i++) moved.points[i] = stencil.points[i] - place[i % dimension];
    sampler.scheme.fillKernelSide(moved, kernelSide, 0);
    let sum = 0;
    for (let i = 0; i < size; i++) sum += coefficients[i] * kernelSide[2 * i];
    for (let i = 0; i < monomials.length; i++) sum += coefficients[size + i] * monomialAt(monomials[i], place, 0);
    return sum;
  };
}
