import type { LuExports, Precision } from "../wasm/lu-module.ts";
import { type Address, releaseWorkspace, type Workspace } from "../wasm/workspace.ts";
import type { Scales } from "./equilibrate.ts";
import { checkLength, type Factorisation } from "./factorisation.ts";
import { Elimination } from "./multifrontal.ts";
import type { SparseAnalysis } from "./sparse-analysis.ts";
import type { SparseMatrix } from "./sparse-matrix.ts";

export interface SparseFactors extends Factorisation {
  /** Hands the memory on to the next factorisation. The factors must not be used afterwards. */
  release(): void;
}

const PROGRESS_STEP = 0.02;

/** The columns of the singletons: their diagonal, by position, and their entries in other rows. */
interface SingletonColumns {
  diagonal: Float64Array;
  /** Positions. */
  rows: Int32Array;
  /** Unknowns. */
  columns: Int32Array;
  /** Scaled like their rows. */
  values: Float64Array;
}

export function copySingletonColumns(matrix: SparseMatrix, analysis: SparseAnalysis, scales: Scales): SingletonColumns {
  const { order, singletons, incoming, incomingStarts } = analysis;
  const diagonal = new Float64Array(singletons);
  for (let position = 0; position < singletons; position++) {
    diagonal[position] = matrix.values[matrix.offsets[order[position]]];
  }
  const count = incomingStarts[1];
  const rows = new Int32Array(count);
  const columns = new Int32Array(count);
  const values = new Float64Array(count);
  for (let pair = 0; pair < count; pair++) {
    rows[pair] = incoming[2 * pair];
    columns[pair] = matrix.columns[incoming[2 * pair + 1]];
    values[pair] = matrix.values[incoming[2 * pair + 1]] * scales.rows[order[rows[pair]]];
  }
  return { diagonal, rows, columns, values };
}

// The loops of a solve stand alone, so that each is compiled once: in one function, each would undo the last's code.

function gatherSide(side: Float64Array, rightSide: Float64Array, order: Int32Array, scales: Float64Array): void {
  for (let position = 0; position < order.length; position++) {
    side[position] = rightSide[order[position]] * scales[order[position]];
  }
}

function scatterSolution(solution: Float64Array, scaled: Float64Array, order: Int32Array, scales: Float64Array): void {
  for (let position = 0; position < order.length; position++) {
    solution[order[position]] = scaled[position] * scales[order[position]];
  }
}

/** Solves the singletons' rows unscaled, so that a prescribed value comes back to the last bit. */
function solveSingletons(
  solution: Float64Array,
  rightSide: Float64Array,
  order: Int32Array,
  diagonal: Float64Array,
): void {
  for (let position = 0; position < diagonal.length; position++) {
    solution[order[position]] = rightSide[order[position]] / diagonal[position];
  }
}

function subtractSingletons(
  side: Float64Array,
  solution: Float64Array,
  { rows, columns, values }: SingletonColumns,
): void {
  for (let entry = 0; entry < values.length; entry++) side[rows[entry]] -= values[entry] * solution[columns[entry]];
}

/** Takes only what a solve needs, so that the factors keep neither the matrix nor the analysis alive. */
export function createSolve(
  workspace: Workspace<LuExports>,
  [sideAt, solutionAt, localAt]: readonly Address[],
  fronts: readonly Address[],
  order: Int32Array,
  scales: Scales,
  singletons: SingletonColumns,
): Factorisation["solve"] {
  const size = order.length;
  const { substituteForward, substituteBackward } = workspace.exports;
  const side = workspace.reals(sideAt, size);
  const firstInFront = singletons.diagonal.length;
  const scaledSolution = workspace.reals(solutionAt, size).subarray(firstInFront);
  return (rightSide) => {
    checkLength("The right side", rightSide, size);
    const solution = new Float64Array(size);
    gatherSide(side, rightSide, order, scales.rows);
    solveSingletons(solution, rightSide, order, singletons.diagonal);
    subtractSingletons(side, solution, singletons);
    for (const front of fronts) substituteForward(front, sideAt, localAt);
    for (const front of fronts.toReversed()) substituteBackward(front, sideAt, solutionAt, localAt);
    scatterSolution(solution, scaledSolution, order.subarray(firstInFront), scales.columns);
    return solution;
  };
}

/** Eliminates every front in one precision. The solves are as accurate as that precision, and no more. */
export function computeFactors(
  matrix: SparseMatrix,
  analysis: SparseAnalysis,
  scales: Scales,
  precision: Precision,
  onProgress?: (fraction: number) => void,
): SparseFactors {
  const elimination = new Elimination(matrix, analysis, scales, precision);
  const { workspace, vectors, fronts } = elimination;
  const { work, order } = analysis;
  try {
    for (let front = 0, reported = 0; front < work.length; front++) {
      elimination.eliminate(front);
      const fraction = work[front] / work[work.length - 1];
      if (fraction < 1 && fraction >= reported + PROGRESS_STEP) {
        reported = fraction;
        onProgress?.(fraction);
      }
    }
  } catch (error) {
    releaseWorkspace(workspace);
    throw error;
  }
  onProgress?.(1);
  const singletons = copySingletonColumns(matrix, analysis, scales);
  return {
    size: matrix.size,
    nonZeros: elimination.nonZeros + singletons.diagonal.length + singletons.values.length,
    solve: createSolve(workspace, vectors, fronts, order, scales, singletons),
    release: () => releaseWorkspace(workspace),
  };
}
