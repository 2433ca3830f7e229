import { type DenseMatrix, largestMagnitude } from "../linalg/dense-matrix.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import type { BasisSampler, GlobalBasis } from "../weights/global-basis.ts";
import { coefficientsAt, type Rows, sharesOf } from "./rows.ts";

/** A row's functional applied to every basis function: [field][function]. */
export function collocationRow(rows: Rows, row: number, samples: ReturnType<BasisSampler>, out: Float64Array): void {
  const width = rows.derivatives.length;
  const size = samples.length / width;
  for (let field = 0; field < rows.fieldCount; field++) {
    for (let derivative = 0; derivative < width; derivative++) {
      const coefficient = rows.coefficients[coefficientsAt(rows, row, field) + derivative];
      if (coefficient === 0) continue;
      for (let j = 0; j < size; j++) out[field * size + j] += coefficient * samples[derivative * size + j];
    }
  }
}

/**
 * The matrix of global collocation. Unknown field * basis.size + j is a coefficient; the polynomials' side conditions
 * follow the problem's rows. Each row was multiplied by its `scales` entry, to a largest entry of one.
 */
export function collocate(
  rows: Rows,
  basis: GlobalBasis,
  { coordinates, regions }: NodeSet,
  onProgress: (fraction: number) => void,
): { matrix: DenseMatrix; scales: Float64Array } {
  const { fieldCount, centres } = rows;
  const size = basis.size * fieldCount;
  const values = new Float64Array(size * size);
  const scales = new Float64Array(size);
  const sample = basis.sampler(rows.derivatives);
  for (let row = 0; row < size; row++) {
    if (row % 256 === 0) onProgress(row / size);
    const entries = values.subarray(row * size, (row + 1) * size);
    const moment = row - rows.rightSide.length;
    for (const share of moment < 0 ? sharesOf(rows, row) : []) {
      collocationRow(rows, share, sample(coordinates, centres[share], regions[centres[share]]), entries);
    }
    if (moment >= 0) entries.set(basis.momentRow(Math.floor(moment / fieldCount)), (moment % fieldCount) * basis.size);
    scales[row] = 1 / (largestMagnitude(entries) || 1);
    for (let column = 0; column < size; column++) entries[column] *= scales[row];
  }
  return { matrix: { size, values }, scales };
}
