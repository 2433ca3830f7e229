import type { Address } from "../../wasm/workspace.ts";
import { gmres } from "../krylov-cycles.ts";
import { addMultiple, type KrylovSystem, krylovSystem } from "../krylov-system.ts";
import { type Convergence, iterateLinear, runSteps } from "../linear-iteration.ts";
import type { CheckedSolution } from "../refine.ts";
import type { SparseMatrix } from "../sparse-matrix.ts";
import { type Cycle, RESTART } from "./cycle.ts";

export interface RefinedSolution extends CheckedSolution {
  convergence: Convergence;
  /** Per field, the size against which its error was judged. */
  sizes: number[];
}

export interface RefineOptions {
  /** The error that may remain in each field, as a share of its size. The backward error must be as small. */
  goal: number;
  /** Gives up once the pace so far would need more steps than this. */
  limit: number;
  onProgress?: (fraction: number) => void;
}

/** What one round of GMRES can gain before single precision blurs it. */
const ROUND_GAIN = 1e-5;
/** Once a round's error is this many times what it believes, flexible GMRES in double precision goes on. */
const BLUR = 100;
/** A round aims this far below the goal, since another one would cost more than a step. */
const MARGIN = 0.2;
/** Where round-off in the residual keeps the estimated error above the goal, up to this much is accepted. */
const NOISE = 1e-9;
/** A field smaller than this share of what the others put into its rows may be mere round-off. */
const NEGLIGIBLE = 1e-2;
/** The weights of a derivative sum to zero within this share of their size. */
const SUM_NOISE = 1e-11;

/** Per row, one over its 1-norm; and [field][other]: how large the others' entries are in that field's rows. */
export interface Yardsticks {
  inverseNorms: Float64Array;
  couplings: number[][];
  /** Whether no row feeds its own unknown, as a wave or a wall that gains heat does. */
  isDamped: boolean;
}

export function yardsticksOf(
  { size, offsets, columns, values }: SparseMatrix,
  diagonal: Float64Array,
  fieldCount: number,
): Yardsticks {
  const inverseNorms = new Float64Array(size);
  let isDamped = true;
  for (let row = 0, entry = 0; row < size; row++) {
    let norm = 0;
    let sum = 0;
    for (const end = offsets[row + 1]; entry < end; entry++) {
      norm += Math.abs(values[entry]);
      sum += values[entry];
    }
    inverseNorms[row] = 1 / (norm || 1);
    if (sum * Math.sign(diagonal[row]) < -SUM_NOISE * norm) isDamped = false;
  }
  const sums = Array.from({ length: fieldCount }, () => new Array<number>(fieldCount).fill(0));
  // A sample of the rows will do. The odd stride visits every field.
  for (let row = 0; row < size; row += 7 * fieldCount + 1) {
    for (let entry = offsets[row]; entry < offsets[row + 1]; entry++)
      sums[row % fieldCount][columns[entry] % fieldCount] += Math.abs(values[entry]);
  }
  return {
    inverseNorms,
    isDamped,
    couplings: sums.map((row, field) => row.map((sum) => sum / (row[field] || Infinity))),
  };
}

function subtractProduct(matrix: SparseMatrix, side: Float64Array, solution: Float64Array, defect: Float64Array): void {
  const { size, offsets, columns, values } = matrix;
  for (let row = 0, entry = 0; row < size; row++) {
    let rest = side[row];
    for (const end = offsets[row + 1]; entry < end; entry++) rest -= values[entry] * solution[columns[entry]];
    defect[row] = rest;
  }
}

/** The largest and the 2-norm, of every `stride`th entry from `first` on. NaN stays NaN in the second. */
function normsOf(vector: Float64Array, scales?: Float64Array, first = 0, stride = 1): [number, number] {
  let [largest, squares] = [0, 0];
  for (let i = first; i < vector.length; i += stride) {
    const size = Math.abs(scales ? vector[i] * scales[i] : vector[i]);
    if (size > largest) largest = size;
    squares += size * size;
  }
  return [largest, Math.sqrt(squares)];
}

/** Per field: its largest value, or more if the others' round-off would drown that. */
function fieldSizes(solution: Float64Array, couplings: number[][]): number[] {
  const own = couplings.map((_, field) => normsOf(solution, undefined, field, couplings.length)[0]);
  return couplings.map((row, field) =>
    Math.max(own[field], ...row.map((coupling, other) => NEGLIGIBLE * coupling * own[other])),
  );
}

/** Fills the weights of the inner product, which measures a correction of `unit` against each field's size. */
function weigh(cycle: Cycle, weights: Address, sizes: number[]): number {
  const { order } = cycle.condensed;
  const largest = Math.max(...sizes);
  const shares = sizes.map((size) => largest / size).map((share) => (share < Infinity ? share : 1));
  const target = cycle.arena.singles.subarray(weights / 4, weights / 4 + order.length);
  if (sizes.length === 1) target.fill(1);
  else
    for (let position = 0; position < order.length; position++)
      target[position] = shares[order[position] % sizes.length];
  return largest * Math.sqrt(order.length || 1) || 1;
}

/**
 * GMRES from the left, in the arena, so it minimises nearly the error itself. Vector 1 holds the preconditioned residual,
 * of the given length, and then the correction. `stops` is told what share of that length is left after each step.
 */
function improve(cycle: Cycle, weights: Address, length: number, stops: (share: number) => boolean): void {
  const { size, side, hierarchy } = cycle;
  const { dot, combine, multiply } = cycle.arena.kernels;
  const basis = [cycle.vector(1)];
  const hessenberg: number[][] = [];
  // The left null vector of the Hessenberg matrix, whose length gives the least residual (Ayachour, 2003).
  const normal = [1];
  let [rest, squares] = [length, 1];
  do {
    const last = basis[basis.length - 1];
    const image = cycle.vector(basis.length + 1);
    combine(last, 1 / rest, last, 0, size);
    multiply(side, cycle.matrix, size, last);
    hierarchy.cycle(side, image);
    const column = basis.map((vector) => {
      const share = dot(vector, image, weights, size);
      combine(image, 1, vector, -share, size);
      return share;
    });
    rest = Math.sqrt(dot(image, image, weights, size)) || 1e-30;
    normal.push(-column.reduce((sum, share, i) => sum + share * normal[i], 0) / rest);
    squares += normal[basis.length] ** 2;
    hessenberg.push([...column, rest]);
    basis.push(image);
  } while (!stops(1 / Math.sqrt(squares)) && hessenberg.length < RESTART);
  // Without its first row the Hessenberg matrix is triangular.
  const amounts = normal.slice(1).map((entry) => (-length * entry) / squares);
  for (let step = amounts.length - 1; step >= 0; step--) {
    amounts[step] /= hessenberg[step][step + 1];
    for (let earlier = 0; earlier < step; earlier++) amounts[earlier] -= amounts[step] * hessenberg[step][earlier + 1];
  }
  amounts.forEach((amount, step) => {
    combine(basis[0], step === 0 ? 0 : 1, basis[step], amount, size);
  });
}

/**
 * Iterative refinement in double precision around GMRES in single. It ends when the true residual is at the goal and
 * the cycle's answer to that residual, which estimates the error, is too in every field.
 */
export function refineByCycles(
  matrix: SparseMatrix,
  cycle: Cycle,
  { inverseNorms, couplings }: Yardsticks,
  rightSide: Float64Array,
  { goal, limit, onProgress }: RefineOptions,
): RefinedSolution {
  const started = performance.now();
  const [weights, change] = [cycle.vector(0), cycle.vector(1)];
  const solution = new Float64Array(matrix.size);
  const defect = rightSide.slice();
  const [data, first] = normsOf(rightSide, inverseNorms);
  const [monitored, elapsed] = [[1], [0]];
  const checked: Convergence["checked"] = [];
  let precise: KrylovSystem | undefined;
  const best = { error: Infinity, backward: Infinity };
  for (let steps = 0; ; ) {
    const unit = cycle.precondition(defect, change);
    const guess = steps > 0 ? solution : new Float64Array(matrix.size);
    if (steps === 0) cycle.correct(guess, change, unit, defect);
    const sizes = fieldSizes(guess, couplings);
    const whole = weigh(cycle, weights, sizes);
    const length = Math.sqrt(cycle.arena.kernels.dot(change, change, weights, cycle.size));
    const error = (unit * length) / whole;
    const [worst, left] = normsOf(defect, inverseNorms);
    const backward = left === 0 ? 0 : worst / (normsOf(solution)[0] + data);
    checked.push({ step: steps, residual: left / (first || 1) });
    onProgress?.(Math.max(0, Math.min(1, Math.log(error) / Math.log(goal))) || 0);

    // A round that gained far less than it believed has met the limit of single precision, as across a large jump.
    const isBlurred = !precise && steps > 0 && error > Math.max(BLUR * monitored[steps], NOISE);
    if (isBlurred) precise = krylovSystem(matrix);
    const isIdle = !isBlurred && !(error < best.error / 2 || (backward > goal && backward < best.backward / 2));
    const isSlow =
      steps >= limit || (steps >= RESTART && !isBlurred && steps * Math.log(goal) < limit * Math.log(error));
    let outcome: Convergence["outcome"] | undefined;
    if (!(error + left < Infinity)) outcome = "diverged";
    else if (backward <= goal && error <= Math.max(10 * goal, isIdle ? NOISE : 0)) outcome = "converged";
    else if (isIdle || isSlow) outcome = isIdle ? "stalled" : "exhausted";
    if (outcome) {
      const convergence = { outcome, steps, residual: left / (first || 1), monitored, elapsed, checked };
      return { solution, residual: outcome === "diverged" ? Infinity : backward, convergence, sizes };
    }

    // The first cycle may be far off, and with it the sizes, so the first round is not held to a gain.
    if (steps > 0) [best.error, best.backward] = [Math.min(error, best.error), Math.min(backward, best.backward)];
    const wanted = Math.max(ROUND_GAIN, Math.min(0.1, (MARGIN * goal) / Math.max(error, backward)));
    const level = steps === 0 ? 1 : error;
    const stops = (share: number): boolean => {
      monitored[++steps] = level * share;
      elapsed.push((performance.now() - started) / 1000);
      return !(share > wanted);
    };
    if (precise) {
      const options = { method: gmres(RESTART), tolerance: wanted, limit: RESTART };
      const round = runSteps(iterateLinear(precise, defect, options), (residual) => cycle.apply(residual));
      round.convergence.monitored.slice(1).forEach(stops);
      addMultiple(solution, 1, round.solution);
    } else {
      if (length > 0) improve(cycle, weights, length, stops);
      else stops(0);
      cycle.correct(solution, change, unit, defect);
    }
    subtractProduct(matrix, rightSide, solution, defect);
  }
}
