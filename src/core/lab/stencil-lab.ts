import { countOf, type Diagnostic, NumericalError, toFailure } from "../base/diagnostic.ts";
import { orderOf } from "../base/points.ts";
import { conditionNumber } from "../linalg/condition.ts";
import type { Outcome } from "../run/results.ts";
import { LAB_TESTS, type Lab, MOST_LAB_POINTS } from "../setup/lab.ts";
import { parameterValues } from "../setup/scope.ts";
import type { Setup } from "../setup/setup.ts";
import { computeWeights } from "../weights/compute.ts";
import { LocalProblem } from "../weights/local-problem.ts";
import { UNRELIABLE_CONDITION } from "../weights/method.ts";
import { methodOf } from "../weights/methods.ts";
import { monomialAt, monomialsUpTo } from "../weights/polynomials.ts";
import { StencilState } from "../weights/request.ts";
import { unisolvence } from "../weights/unisolvence.ts";
import { cardinalFunction } from "./cardinal.ts";
import { type ClassicalFormula, classicalFormula, type PointOperator } from "./classical.ts";
import { LabFormulas } from "./formulas.ts";
import { type LoneStencil, loneStencil, requestFor } from "./lone-stencil.ts";
import { type TruncationCurve, truncationCurve } from "./truncation.ts";

/** Samples of the cardinal function along each axis, in 1-D and in 2-D. */
const SAMPLES = [300, 72];
const HIGHEST_TESTED_DEGREE = 14;

/** An interval or a square. */
export interface Frame {
  centre: number[];
  halfWidth: number;
}

export interface StencilQuestion
  extends Pick<Setup, "method" | "parameters">,
    Pick<Lab, "points" | "operator" | "test" | "chosen"> {
  /** Where the cardinal function is wanted. */
  frame?: Frame;
}

export interface StencilAnswer {
  weights: Float64Array;
  /** The weights are exact on all polynomials up to this degree, as measured; -1 for none. */
  exactDegree: number;
  /** No higher degree was tried. */
  isUntested: boolean;
  /** Of the local matrix; absent where the nodes cannot carry all its polynomials. */
  condition?: number;
  classical?: ClassicalFormula;
  notes: (Diagnostic & { tone: "info" | "warning" })[];
  /** At the middles of the frame's cells, row by row from the top. */
  cardinal?: Outcome<{ side: number; values: Float64Array }>;
  truncation: Outcome<{ exact: number; method: TruncationCurve; classical?: TruncationCurve }>;
}

export function attempt<Value>(action: () => Value): Outcome<Value> {
  try {
    return { value: action() };
  } catch (error) {
    return { failure: toFailure(error) };
  }
}

function exactDegree(
  { offsets, radius, dimension }: LoneStencil,
  operator: PointOperator,
  weights: Float64Array,
): number {
  const unit = radius || 1;
  const scaled = offsets.flat().map((value) => value / unit);
  const origin = new Array(dimension).fill(0);
  const tolerance = 1e-11 * weights.reduce((sum, weight) => sum + Math.abs(weight), 0);
  const missed = monomialsUpTo(HIGHEST_TESTED_DEGREE, dimension).find((monomial) => {
    const exact = operator.derivatives.reduce(
      (sum, derivative, i) =>
        sum + (operator.coefficients[i] * monomialAt(monomial, origin, 0, derivative)) / unit ** orderOf(derivative),
      0,
    );
    const sum = weights.reduce((all, weight, node) => all + weight * monomialAt(monomial, scaled, node), 0);
    return Math.abs(sum - exact) > tolerance;
  });
  return missed ? orderOf(missed) - 1 : HIGHEST_TESTED_DEGREE;
}

function weightsOf(lone: LoneStencil, operator: PointOperator, scale = 1): { values?: Float64Array; state: number } {
  const { values, states } = computeWeights(requestFor(lone, operator, scale));
  const isUsable = states[0] <= StencilState.illConditioned && values.every(Number.isFinite);
  return { values: isUsable ? values : undefined, state: states[0] };
}

function noWeights(state: number, count: number): NumericalError {
  return state === StencilState.rankDeficient
    ? new NumericalError(`${countOf(count, "node")} placed like this cannot determine the operator.`, {
        hint: "Add nodes, or move some off the lines that they share.",
      })
    : new NumericalError("The local matrix is singular in double precision.", {
        hint: "Move close nodes apart, or raise the shape parameter if there is one.",
      });
}

function conditionOf(lone: LoneStencil, operator: PointOperator): number | undefined {
  const problem = new LocalProblem(requestFor(lone, operator));
  const { monomials } = problem;
  const noSides = monomials.map((): number[] => []);
  if (unisolvence(problem.load(0), monomials, noSides).columns.length < monomials.length) return undefined;
  const { values, size } = problem.textbookMatrix();
  return conditionNumber(values, size);
}

function sample(
  at: (offset: number[]) => number,
  frame: Frame,
  centre: number[],
): { side: number; values: Float64Array } {
  const side = SAMPLES[centre.length - 1];
  const values = new Float64Array(side ** centre.length).map((_, cell) => {
    const shares = [(2 * (cell % side) + 1) / side - 1, 1 - (2 * Math.floor(cell / side) + 1) / side];
    return at(centre.map((value, axis) => frame.centre[axis] + shares[axis] * frame.halfWidth - value));
  });
  return { side, values };
}

/** All that the stencil lab shows. A fault in the test function or the cardinal function leaves the weights standing. */
export function examineStencil(question: StencilQuestion): StencilAnswer {
  const { points, frame } = question;
  const [centre] = points;
  const lone = loneStencil(points, question.method);
  const { method, dimension, offsets, ranks } = lone;
  const formulas = new LabFormulas(question.operator, centre, parameterValues(question));
  const { operator } = formulas;
  // Too few nodes for the degree are no fault here: the degree gives way, and a note says so.
  const warnings = methodOf(method).check({ ...method, stencil: MOST_LAB_POINTS }, formulas.order, dimension);
  const { values: weights, state } = weightsOf(lone, operator);
  if (!weights) throw noWeights(state, points.length);

  const notes: StencilAnswer["notes"] = warnings
    .filter(({ path }) => path?.[1] !== "stencil")
    .map((warning) => ({ ...warning, tone: "warning" }));
  if (state === StencilState.lowered)
    notes.push({ tone: "info", message: `These nodes cannot carry degree ${method.degree}, so a lower one is used.` });
  const condition = conditionOf(lone, operator);
  if (state === StencilState.illConditioned || (condition ?? 0) >= UNRELIABLE_CONDITION)
    notes.push({
      tone: "warning",
      message: "The local matrix is so ill-conditioned that a direct solve may be noise.",
    });

  const classical = classicalFormula(offsets, operator);
  const truncation = attempt(() => {
    const test = formulas.test(question.test ?? LAB_TESTS[dimension - 1]);
    const shrunk = (scale: number): number[][] => offsets.map((offset) => offset.map((value) => value * scale));
    return {
      exact: test.exact,
      method: truncationCurve(lone, centre, test, (scale) => weightsOf(lone, operator, scale).values),
      classical:
        classical && truncationCurve(lone, centre, test, (scale) => classicalFormula(shrunk(scale), operator)?.weights),
    };
  });
  const chosen = ranks[Math.min(question.chosen, points.length - 1)];
  const cardinal =
    frame && dimension < 3
      ? attempt(() => sample(cardinalFunction(lone, operator, weights, chosen), frame, centre))
      : undefined;
  const degree = exactDegree(lone, operator, weights);
  const asGiven = (sorted: Float64Array): Float64Array => Float64Array.from(ranks, (rank) => sorted[rank]);
  return {
    weights: asGiven(weights),
    exactDegree: degree,
    isUntested: degree === HIGHEST_TESTED_DEGREE,
    condition,
    classical: classical && { ...classical, weights: asGiven(classical.weights) },
    notes,
    cardinal,
    truncation,
  };
}
