import type { Factorisation } from "./factorisation.ts";
import { factorSparse, type SparseAnalysis, type SparseFactorisation, type SparsePrecision } from "./sparse-lu.ts";
import type { SparseMatrix } from "./sparse-matrix.ts";

/**
 * Factors one matrix after another in the same memory. Fresh memory for each point of a sweep would cost page faults
 * and full collections. Earlier factors stay usable: they are computed again if anyone still solves with them.
 */
export class FactorSeries {
  private last?: { retire(): void };

  factor(
    matrix: SparseMatrix,
    analysis: SparseAnalysis,
    onProgress?: (fraction: number) => void,
    precision?: SparsePrecision,
  ): Factorisation {
    this.last?.retire();
    this.last = undefined;
    let factors: SparseFactorisation | undefined = factorSparse(matrix, analysis, onProgress, precision);
    const { size, nonZeros } = factors;
    const current = {
      size,
      nonZeros,
      solve(rightSide: Float64Array): Float64Array {
        factors ??= factorSparse(matrix, analysis, undefined, precision);
        return factors.solve(rightSide);
      },
      retire(): void {
        factors?.release?.();
        factors = undefined;
      },
    };
    this.last = current;
    return current;
  }
}
