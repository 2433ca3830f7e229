import { boundsOf, extentOf, orderOf } from "../base/points.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import { coefficientsAt, RowRole, type Rows } from "../system/rows.ts";

/** About so many nodes are looked at. */
const SAMPLES = 400;
/** The weakest diffusion in any direction, as a share of the strongest, that counts as diffusion at all. */
const LEAST_DIFFUSION = 1e-6;
/** The wave number times the domain's size up to which the coarsest level still carries the waves. */
const MOST_PHASE = 12;

/** The smallest pivot of a symmetric matrix, by elimination in place. It is positive if the matrix is definite. */
function smallestPivot(tensor: number[][]): number {
  tensor.forEach((pivotRow, axis) => {
    for (const row of tensor.slice(axis + 1)) {
      const factor = row[axis] / pivotRow[axis];
      for (let other = axis; other < row.length; other++) row[other] -= factor * pivotRow[other];
    }
  });
  return Math.min(...tensor.map((row, axis) => row[axis]));
}

/**
 * Whether every equation diffuses its own field, with no waves to speak of. Multigrid needs that. A fourth
 * derivative, pure transport and interpolation all fail it.
 */
export function isDiffusive(rows: Rows, { dimension, coordinates, count }: NodeSet): boolean {
  const { fieldCount, derivatives, coefficients } = rows;
  if (derivatives.some((derivative) => orderOf(derivative) > 2)) return false;
  const extent = extentOf(boundsOf(coordinates, dimension));
  const diffuses = (row: number): boolean => {
    const own = coefficients.subarray(coefficientsAt(rows, row, row % fieldCount));
    const tensor = Array.from({ length: dimension }, () => new Array<number>(dimension).fill(0));
    derivatives.forEach((derivative, i) => {
      if (orderOf(derivative) !== 2) return;
      const [first, last] = [
        derivative.findIndex((order) => order > 0),
        derivative.findLastIndex((order) => order > 0),
      ];
      tensor[first][last] += own[i] / 2;
      tensor[last][first] += own[i] / 2;
    });
    const mean = tensor.reduce((sum, entries, axis) => sum + entries[axis], 0) / dimension;
    const isElliptic = smallestPivot(tensor.map((entries) => entries.map((entry) => entry / mean))) > LEAST_DIFFUSION;
    return isElliptic && (own[0] / mean) * extent ** 2 <= MOST_PHASE ** 2;
  };
  for (let node = count - 1; node >= 0; node -= Math.ceil(count / SAMPLES)) {
    for (let row = node * fieldCount; row < (node + 1) * fieldCount; row++)
      if (rows.roles[row] === RowRole.equation && !rows.weak?.has(row) && !diffuses(row)) return false;
  }
  return true;
}
