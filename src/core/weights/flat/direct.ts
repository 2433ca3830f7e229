import { concatenate, dot } from "../../base/arrays.ts";
import { formatNumber } from "../../base/diagnostic.ts";
import { conditionNumber } from "../../linalg/condition.ts";
import { type DenseFactorisation, factorDense } from "../../linalg/dense-lu.ts";
import { largestMagnitude } from "../../linalg/dense-matrix.ts";
import { SingularMatrixError } from "../../linalg/factorisation.ts";
import { solveChecked } from "../../linalg/refine.ts";
import { UNRELIABLE_CONDITION } from "../method.ts";
import {
  type Expansion,
  type Functional,
  headsOf,
  type KernelSystem,
  momentPairs,
  piecesOf,
  polynomialPairs,
  sizeOf,
} from "./kernel-system.ts";

const radial = new Float64Array(32);

/** A functional applied to every basis function. */
export function directRow(system: KernelSystem, functional: Functional): Float64Array {
  const row = new Float64Array(sizeOf(system));
  const pieces = piecesOf(system, functional);
  const squared = system.shape ** 2;
  for (let at = 0; at < pieces.length; at += 6 + 2 * pieces[at + 1]) {
    system.kernel.derivatives(squared * pieces[at + 2], pieces[at + 1], radial);
    for (let k = 0, scale = 1; k <= pieces[at + 1]; k++, scale *= squared)
      row[pieces[at]] += pieces[at + 4 + 2 * k] * scale * radial[k];
  }
  row.set(headsOf(polynomialPairs(system, functional)), system.columns.length);
  return row;
}

/** Divides each row by its largest entry, and returns the factors. */
export function equilibrateRows(rows: readonly Float64Array[]): Float64Array {
  return Float64Array.from(rows, (row) => {
    const scale = 1 / (largestMagnitude(row) || 1);
    for (let i = 0; i < row.length; i++) row[i] *= scale;
    return scale;
  });
}

/** Solves in double precision, in any basis. The first `dataCount` rows take data. A singular matrix gives no numbers. */
export function denseExpansion(
  label: string,
  rows: readonly Float64Array[],
  dataCount: number,
  rowOf: (target: Functional) => Float64Array,
): Expansion {
  const size = rows.length;
  const scales = equilibrateRows(rows);
  const matrix = { size, values: concatenate(rows) };
  const nothing = (): Float64Array => new Float64Array(size).fill(Number.NaN);
  let factors: DenseFactorisation = { size, nonZeros: 0, solve: nothing, solveTransposed: nothing };
  let condition = Number.POSITIVE_INFINITY;
  try {
    factors = factorDense(matrix.values, size);
    condition = conditionNumber(matrix.values, size, factors);
  } catch (error) {
    if (!(error instanceof SingularMatrixError)) throw error;
  }
  const trouble =
    condition < UNRELIABLE_CONDITION ? undefined : `The matrix is ill-conditioned (${formatNumber(condition)})`;
  const solve = (data: Float64Array): ReturnType<typeof solveChecked> =>
    solveChecked(
      matrix,
      factors,
      scales.map((scale, row) => scale * (data[row] ?? 0)),
    );
  const weightsOf = (target: Functional): Float64Array =>
    factors
      .solveTransposed(rowOf(target))
      .subarray(0, dataCount)
      .map((weight, row) => weight * scales[row]);
  return {
    label,
    matrix,
    condition: () => condition,
    residual: (data) => solve(data).residual,
    values: (data, targets) => {
      const { solution } = solve(data);
      return { values: Float64Array.from(targets, (target) => dot(rowOf(target), solution)), trouble };
    },
    weights: (targets) => ({ values: concatenate(targets.map(weightsOf)), trouble }),
  };
}

export function directExpansion(system: KernelSystem): Expansion {
  const rowOf = (target: Functional): Float64Array => directRow(system, target);
  const rows = [...system.rows.map(rowOf), ...momentPairs(system).map((pairs) => headsOf(pairs))];
  return denseExpansion("Dense LU", rows, system.rows.length, rowOf);
}
