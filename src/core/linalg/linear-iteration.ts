import { largestMagnitude } from "./dense-matrix.ts";
import type { Cycle, KrylovMethod, Steps } from "./krylov-cycles.ts";
import { type KrylovSystem, lengthOf } from "./krylov-system.ts";
import { type CheckedSolution, ROUND_OFF, rowNorms } from "./refine.ts";
import { multiply, type SparseMatrix } from "./sparse-matrix.ts";

export interface KrylovOptions {
  method: KrylovMethod;
  /** For the true residual, as a share of the first. */
  tolerance: number;
  /** With "update", the tolerance holds for the last step and for the true residual, both as shares of the solution. */
  test?: "residual" | "update";
  /** The most steps. */
  limit: number;
  /** Where the preconditioner stands; absent means on the right. */
  side?: "left" | "right";
  /** Gives up after this many steps in which the residual has not fallen tenfold. */
  patience?: number;
  onProgress?: (fraction: number) => void;
}

/** Residuals are 2-norms with every row scaled to a 1-norm of one, as shares of the first. */
export interface Convergence {
  outcome: "converged" | "exhausted" | "stalled" | "diverged";
  steps: number;
  /** The true residual at the end. */
  residual: number;
  /** From step 0: the residual as the method sees it, by recurrence, and preconditioned if that is done from the left. */
  monitored: number[];
  /** From step 0: the seconds since the start. */
  elapsed: number[];
  /** The true residual, wherever it was computed. */
  checked: { step: number; residual: number }[];
}

export interface KrylovSolution extends CheckedSolution {
  convergence: Convergence;
  /** The most vectors held at once. */
  vectors: number;
}

const DIVERGED = 1e12;
/** A huge solution of a singular system has a residual of round-off too, so that alone is accepted only below this. */
const LOOSEST_FLOOR = 1e-6;
/** So many cycles in a row that gain nothing are a stall. */
const IDLE_CYCLES = 3;

/** Zero, but for the unknowns that a row gives outright. Those rows then have no residual, as if they were eliminated. */
function firstGuess({ size, offsets, columns, values }: SparseMatrix, rightSide: Float64Array): Float64Array {
  const guess = new Float64Array(size);
  for (let row = 0; row < size; row++) {
    const entry = offsets[row];
    if (offsets[row + 1] === entry + 1 && values[entry] !== 0) guess[columns[entry]] = rightSide[row] / values[entry];
  }
  return guess;
}

/** Of any solution, in the measure of `Convergence`. */
export function trueResidual(matrix: SparseMatrix, rightSide: Float64Array, solution: Float64Array): number {
  const norms = rowNorms(matrix);
  const [first, last] = [firstGuess(matrix, rightSide), solution].map((trial) =>
    lengthOf(multiply(matrix, trial).map((value, row) => (rightSide[row] - value) / norms[row])),
  );
  return first === 0 ? 0 : last / first;
}

function backwardError(
  defect: Float64Array,
  side: Float64Array,
  solution: Float64Array,
  weights: Float64Array,
): number {
  let [error, data] = [0, 0];
  for (let row = 0; row < defect.length; row++) {
    error = Math.max(error, defect[row] * defect[row] * weights[row]);
    data = Math.max(data, side[row] * side[row] * weights[row]);
  }
  const ratio = error === 0 ? 0 : Math.sqrt(error) / (largestMagnitude(solution) + Math.sqrt(data));
  return Number.isNaN(ratio) ? Infinity : ratio;
}

/**
 * Runs cycles of a method until the true residual meets the tolerance, or is no more than the round-off of computing it.
 * What the method itself believes only ends a cycle.
 */
export function* iterateLinear(
  { matrix, product, weights }: KrylovSystem,
  rightSide: Float64Array,
  { method, tolerance, test, limit, side, patience = Infinity, onProgress }: KrylovOptions,
): Steps<KrylovSolution> {
  const started = performance.now();
  const isLeft = side === "left";
  const solution = firstGuess(matrix, rightSide);
  const defect = new Float64Array(matrix.size);
  const measure = (trial: Float64Array): number => {
    product(trial, defect);
    for (let row = 0; row < defect.length; row++) defect[row] = rightSide[row] - defect[row];
    return lengthOf(defect, weights);
  };
  const first = measure(solution);
  const loosest = LOOSEST_FLOOR * Math.max(first, lengthOf(rightSide, weights));
  const isRoundOff = (length: number, level: number, trial: Float64Array): boolean =>
    length <= loosest && length <= level * lengthOf(trial);
  const [monitored, elapsed, checked] = [[1], [0], [{ step: 0, residual: 1 }]];
  let [steps, vectors, idle, length] = [0, 0, 0, first];
  let mark = { step: 0, residual: 1 };
  let isSettled = false;
  let firstSeen: number | undefined;
  const record = (trial: Float64Array): void => {
    length = measure(trial);
    if (checked.at(-1)?.step === steps) checked.pop();
    checked.push({ step: steps, residual: length / first });
  };
  const isMet = (trial: Float64Array): boolean =>
    (test === "update" ? isSettled && length <= tolerance * lengthOf(trial) : length <= tolerance * first) ||
    isRoundOff(length, Number.EPSILON, trial);
  const advance: Cycle["advance"] = function* (vector, image) {
    const change = isLeft ? vector : yield vector;
    product(change, image);
    if (isLeft) image.set(yield image);
    return change;
  };
  const verdict = (): Convergence["outcome"] | undefined => {
    if (!(length <= DIVERGED * first && length < Infinity)) return "diverged";
    if (isMet(solution) || (idle > 0 && isRoundOff(length, ROUND_OFF, solution))) return "converged";
    if (steps >= limit) return "exhausted";
    return idle >= IDLE_CYCLES || steps - mark.step >= patience ? "stalled" : undefined;
  };

  let outcome = verdict();
  while (!outcome) {
    const before = length;
    const residual = isLeft ? (yield defect).slice() : defect;
    const seen = isLeft ? lengthOf(residual) : length;
    firstSeen ??= seen;
    const unit = firstSeen;
    let claimed = false;
    const stops: Cycle["stops"] = (own, current, update = Infinity) => {
      const share = own / unit;
      monitored[++steps] = share;
      elapsed.push((performance.now() - started) / 1000);
      if (share <= mark.residual / 10) {
        mark = { step: steps, residual: share };
        onProgress?.(Math.min(1, Math.log(share) / Math.log(tolerance)));
      }
      if (isLeft) {
        const trial = current();
        record(trial);
        claimed = isMet(trial) || own <= Number.EPSILON * seen;
      } else if (test === "update") {
        isSettled = update <= tolerance * lengthOf(current());
        claimed = isSettled && own <= tolerance * lengthOf(current());
      } else claimed = share <= tolerance;
      return claimed || !(share < DIVERGED) || steps >= limit || steps - mark.step >= patience;
    };
    const held = yield* method({ solution, residual, weights: isLeft ? undefined : weights, advance, stops });
    vectors = Math.max(vectors, held);
    record(solution);
    // From the left, a cycle may gain in its own norm and yet lose in the true one.
    const gain = isLeft && !claimed ? (monitored[steps] * unit) / seen : length / before;
    idle = gain < (claimed ? 0.5 : 0.999) ? 0 : idle + 1;
    outcome = verdict();
  }
  return {
    solution,
    residual: backwardError(defect, rightSide, solution, weights),
    convergence: { outcome, steps, residual: first === 0 ? 0 : length / first, monitored, elapsed, checked },
    vectors: vectors + 3,
  };
}

export function runSteps<Result>(steps: Steps<Result>, apply: (vector: Float64Array) => Float64Array): Result {
  let state = steps.next();
  while (!state.done) state = steps.next(apply(state.value));
  return state.value;
}

export async function runStepsAside<Result>(
  steps: Steps<Result>,
  apply: (vector: Float64Array) => Promise<Float64Array>,
): Promise<Result> {
  let state = steps.next();
  while (!state.done) state = steps.next(await apply(state.value));
  return state.value;
}
