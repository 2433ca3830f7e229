import { DOUBLE, type LuExports, SINGLE } from "../wasm/lu-module.ts";
import { Workspace } from "../wasm/workspace.ts";
import { equilibrate, type Scales } from "./equilibrate.ts";
import { type Factorisation, SingularMatrixError } from "./factorisation.ts";
import { forecast } from "./multifrontal.ts";
import { createRefiner, ROUND_OFF } from "./refine.ts";
import type { SparseAnalysis } from "./sparse-analysis.ts";
import { computeFactors } from "./sparse-factors.ts";
import type { SparseMatrix } from "./sparse-matrix.ts";

export { analyseSparse, type SparseAnalysis, type SparseGeometry } from "./sparse-analysis.ts";

/**
 * "mixed" factors in single precision, in half the time and memory, and refines each solve to double precision, which
 * takes about three passes. "double" therefore suits many solves with one matrix.
 */
export type SparsePrecision = "double" | "mixed";

export interface SparseFactorisation extends Factorisation {
  /** Turns from "mixed" to "double" if a solve finds that single precision is not enough. */
  readonly precision: SparsePrecision;
  /** Hands the memory on to the next factorisation. The factors must not be used afterwards. */
  release?(): void;
}

/** From this many operations on, mixed precision saves more than its refinement costs. */
const MIXED_FROM_WORK = 3e8;
/** The residual is a norm, blind to a field far smaller than the others. Two corrections settle that one too. */
const MIXED_GOAL = { residual: 2 * Number.EPSILON, corrections: 2 };

function factorMixed(
  matrix: SparseMatrix,
  analysis: SparseAnalysis,
  scales: Scales,
  onProgress?: (fraction: number) => void,
): SparseFactorisation {
  const single = computeFactors(matrix, analysis, scales, SINGLE, onProgress);
  const refine = createRefiner(matrix);
  let singleServes = true;
  let double: Factorisation | undefined;
  return {
    size: matrix.size,
    get nonZeros(): number {
      return (double ?? single).nonZeros;
    },
    get precision(): SparsePrecision {
      return singleServes ? "mixed" : "double";
    },
    solve(rightSide: Float64Array): Float64Array {
      if (singleServes) {
        const { solution, residual } = refine(single, rightSide, MIXED_GOAL);
        if (residual <= ROUND_OFF || !rightSide.every(Number.isFinite)) return solution;
        singleServes = false;
        single.release();
      }
      double ??= computeFactors(matrix, analysis, scales, DOUBLE);
      return double.solve(rightSide);
    },
  };
}

function usualPrecision({ work }: SparseAnalysis): SparsePrecision {
  return (work.at(-1) ?? 0) >= MIXED_FROM_WORK ? "mixed" : "double";
}

/** By the bytes of an entry: an instance that only tells sizes. */
const rulers: LuExports[] = [];

/** The memory that `factorSparse` will take, unless pivots are delayed or it falls back on double precision. */
export function factorBytes(analysis: SparseAnalysis, precision = usualPrecision(analysis)): number {
  const { module, Entries } = precision === "mixed" ? SINGLE : DOUBLE;
  const entryBytes = Entries.BYTES_PER_ELEMENT;
  rulers[entryBytes] ??= new Workspace<LuExports>(module()).exports;
  return 24 * analysis.size + forecast(rulers[entryBytes], entryBytes, analysis);
}

/**
 * Sparse LU with threshold pivoting. `analysis` must come from a matrix with the same offsets and columns, and the
 * matrix must not change while the factors are in use. Large matrices get mixed precision by default.
 *
 * Throws `SingularMatrixError` when elimination leaves nothing but round-off in a row: the huge solution of such a
 * system has a small backward error, so a residual would not give it away. A solve that falls back on double
 * precision factors again, and so can throw the same errors.
 */
export function factorSparse(
  matrix: SparseMatrix,
  analysis: SparseAnalysis,
  onProgress?: (fraction: number) => void,
  precision = usualPrecision(analysis),
): SparseFactorisation {
  const { size } = matrix;
  if (size !== analysis.size || matrix.offsets[size] !== analysis.entries) {
    throw new RangeError("The analysis belongs to a matrix with another pattern.");
  }
  const scales = equilibrate(matrix, analysis);
  if (precision === "mixed") {
    try {
      return factorMixed(matrix, analysis, scales, onProgress);
    } catch (error) {
      // What is round-off in single precision may be a sound pivot in double.
      if (!(error instanceof SingularMatrixError)) throw error;
    }
  }
  const { nonZeros, solve, release } = computeFactors(matrix, analysis, scales, DOUBLE, onProgress);
  return { size, nonZeros, solve, release, precision: "double" };
}
