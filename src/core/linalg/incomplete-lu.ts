import { sweepsOf } from "./incomplete-sweeps.ts";
import type { Preconditioner } from "./preconditioner.ts";
import { rowNorms } from "./refine.ts";
import type { SparseMatrix } from "./sparse-matrix.ts";
import { groupsOf, positionsIn } from "./unknown-groups.ts";
import { GrowingRows, WorkingRows } from "./working-rows.ts";

/** The two rules of ILUT (Saad, 1994). */
export interface Dropping {
  /** Entries below this share of their row's scale are dropped. */
  drop: number;
  /** A row of the factors holds at most about this many times the entries of the matrix's. */
  fill: number;
}

/** In rows of a 1-norm of one. A smaller pivot is round-off, and is taken as one: the iteration makes up for it. */
const LOST_PIVOT = 1e-14;

/** The inverse of the diagonal block, by Gauss-Jordan elimination with partial pivoting. */
function invertBlock(rows: readonly Float64Array[], first: number): number[] {
  const size = rows.length;
  if (size === 1) return [Math.abs(rows[0][first]) > LOST_PIVOT ? 1 / rows[0][first] : 1];
  const table = rows.map((row, i) => [...row.subarray(first, first + size), ...rows.map((_, j) => Number(i === j))]);
  for (let step = 0; step < size; step++) {
    let best = step;
    for (let i = step; i < size; i++) if (Math.abs(table[i][step]) > Math.abs(table[best][step])) best = i;
    [table[step], table[best]] = [table[best], table[step]];
    const pivot = Math.abs(table[step][step]) > LOST_PIVOT ? table[step][step] : 1;
    for (let j = 0; j < 2 * size; j++) table[step][j] /= pivot;
    for (let i = 0; i < size; i++) {
      const factor = i === step ? 0 : table[i][step];
      for (let j = 0; j < 2 * size; j++) table[i][j] -= factor * table[step][j];
    }
  }
  return table.flatMap((row) => row.slice(size));
}

/** row -= row[pivot] times that row of the upper factor, within the pattern unless it may grow. */
function eliminate(work: WorkingRows, row: Float64Array, pivot: number, upper: GrowingRows, mayGrow: boolean): void {
  const { offsets, columns, values } = upper;
  const { isHeld } = work;
  const factor = row[pivot];
  for (let entry = offsets[pivot], end = offsets[pivot + 1]; entry < end; entry++) {
    const column = columns[entry];
    if (mayGrow && isHeld[column] === 0) work.hold(column);
    row[column] -= isHeld[column] * factor * values[entry];
  }
}

/** Multiplies the rows by `inverse`, in the columns from `from` on. */
function mixRows(work: WorkingRows, rows: readonly Float64Array[], inverse: readonly number[], from: number): void {
  const height = rows.length;
  const held = rows.map(() => 0);
  for (let i = 0; i < work.count; i++) {
    const column = work.columns[i];
    if (column < from) continue;
    for (let row = 0; row < height; row++) held[row] = rows[row][column];
    for (let row = 0; row < height; row++) {
      let sum = 0;
      for (let other = 0; other < height; other++) sum += inverse[row * height + other] * held[other];
      rows[row][column] = sum;
    }
  }
}

/**
 * (L + D) (I + U), where D has a small dense block for each group of unknowns with one of `labels`, and pivots within it.
 * Without `dropping` it is ILU(0): L and U keep the pattern that the rows of a group have together.
 */
export function incompleteLu(
  matrix: SparseMatrix,
  labels: Int32Array,
  dropping?: Dropping,
  onProgress?: (fraction: number) => void,
): Preconditioner {
  const { size, offsets, columns, values } = matrix;
  const { drop = 0, fill = Infinity } = dropping ?? {};
  const { members, starts } = groupsOf(labels);
  const positions = positionsIn(members, size);
  const norms = rowNorms(matrix);
  const work = new WorkingRows(size);
  const [lower, upper] = [0, 1].map(() => new GrowingRows(size, Math.ceil(0.6 * values.length)));
  const inverses: number[] = [];
  for (let group = 0; group < starts.length - 1; group++) {
    if (group % 2048 === 0) onProgress?.(starts[group] / size);
    const [first, end] = [starts[group], starts[group + 1]];
    work.begin(first, end - first);
    const rows = work.values.slice(0, end - first);
    const least = rows.map((row, i) => {
      const unknown = members[first + i];
      let largest = 0;
      for (let entry = offsets[unknown]; entry < offsets[unknown + 1]; entry++) {
        const column = positions[columns[entry]];
        work.hold(column);
        row[column] = values[entry] / norms[unknown];
        largest = Math.max(largest, Math.abs(row[column]));
      }
      return drop * largest;
    });
    const most = Math.ceil((fill * work.count) / 2);
    for (let pivot = work.takeNext(); pivot >= 0; pivot = work.takeNext()) {
      for (let i = 0; i < rows.length; i++) {
        if (Math.abs(rows[i][pivot]) > least[i]) eliminate(work, rows[i], pivot, upper, dropping !== undefined);
      }
    }
    const inverse = invertBlock(rows, first);
    inverses.push(...inverse);
    mixRows(work, rows, inverse, end);
    rows.forEach((row, i) => {
      lower.append(work, row, 0, first, least[i], most);
      upper.append(work, row, end, size, drop, most);
    });
  }
  return sweepsOf([lower, upper], Float64Array.from(inverses), { members, starts }, norms);
}
