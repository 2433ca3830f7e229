import { dot } from "../base/arrays.ts";
/** Row-major, with at least as many rows as columns. */
export interface TallMatrix {
  rows: number;
  columns: number;
  values: Float64Array;
}

export type QrAlgorithm = "classical" | "modified" | "householder";

/** A = Q R, reduced. What the steps have not reached yet is zero. */
export interface QrFactors {
  q: TallMatrix;
  r: TallMatrix;
  /** What the steps have made of A: in the end Q for Gram-Schmidt, and R over zeros for Householder. */
  work: TallMatrix;
}

export function matrixOf(rows: number, columns: number, entry: (row: number, column: number) => number): TallMatrix {
  const values = new Float64Array(rows * columns).map((_, at) => entry(Math.floor(at / columns), at % columns));
  return { rows, columns, values };
}

export function columnsOf({ rows, columns, values }: TallMatrix): Float64Array[] {
  return Array.from({ length: columns }, (_, j) => new Float64Array(rows).map((_, i) => values[i * columns + j]));
}

function fromColumns(columns: readonly Float64Array[]): TallMatrix {
  return matrixOf(columns[0].length, columns.length, (i, j) => columns[j][i]);
}

function subtractMultiple(target: Float64Array, factor: number, vector: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] -= factor * vector[i];
}

/** Returns the former length. A zero vector stays zero, which is how a dependent column shows. */
function normalise(vector: Float64Array): number {
  const length = Math.hypot(...vector);
  if (length > 0) for (let i = 0; i < vector.length; i++) vector[i] /= length;
  return length;
}

/** Each method changes the columns `work` in place, and writes those of R to `r`. It returns the first columns of Q. */
type Sweep = (work: Float64Array[], r: Float64Array[], steps: number) => Float64Array[];

const classical: Sweep = (work, r, steps) => {
  for (let j = 0; j < steps; j++) {
    for (let i = 0; i < j; i++) r[j][i] = dot(work[i], work[j]);
    for (let i = 0; i < j; i++) subtractMultiple(work[j], r[j][i], work[i]);
    r[j][j] = normalise(work[j]);
  }
  return work.slice(0, steps);
};

const modified: Sweep = (work, r, steps) => {
  for (let i = 0; i < steps; i++) {
    r[i][i] = normalise(work[i]);
    for (let j = i + 1; j < work.length; j++) {
      r[j][i] = dot(work[i], work[j]);
      subtractMultiple(work[j], r[j][i], work[i]);
    }
  }
  return work.slice(0, steps);
};

const householder: Sweep = (work, r, steps) => {
  const reflect = (vector: Float64Array, normal: Float64Array): void =>
    subtractMultiple(vector, 2 * dot(normal, vector), normal);
  const normals: Float64Array[] = [];
  for (let k = 0; k < steps; k++) {
    const normal = work[k].slice().fill(0, 0, k);
    // Moving away from the first entry's side avoids cancellation; zero counts as positive.
    normal[k] += (normal[k] < 0 ? -1 : 1) * Math.hypot(...normal);
    normalise(normal);
    normals.push(normal);
    for (let j = k; j < work.length; j++) {
      reflect(work[j], normal);
      r[j][k] = work[j][k];
    }
  }
  return normals.map((_, j) => {
    const column = new Float64Array(work[0].length);
    column[j] = 1;
    for (let k = j; k >= 0; k--) reflect(column, normals[k]);
    return column;
  });
};

const SWEEPS: Readonly<Record<QrAlgorithm, Sweep>> = { classical, modified, householder };

/** The three algorithms as textbooks give them, with no pivoting and no second pass, so that their faults show. */
export function textbookQr(matrix: TallMatrix, algorithm: QrAlgorithm, steps = matrix.columns): QrFactors {
  const work = columnsOf(matrix);
  const r = work.map(() => new Float64Array(matrix.columns));
  const q = SWEEPS[algorithm](work, r, steps);
  return {
    q: matrixOf(matrix.rows, matrix.columns, (i, j) => (j < steps ? q[j][i] : 0)),
    r: fromColumns(r),
    work: fromColumns(work),
  };
}

/** Solves with the leading upper triangle of `r`. */
export function backSubstitute({ columns, values }: TallMatrix, side: Float64Array): Float64Array {
  const solution = side.slice();
  for (let i = side.length - 1; i >= 0; i--) {
    for (let j = i + 1; j < side.length; j++) solution[i] -= values[i * columns + j] * solution[j];
    solution[i] /= values[i * columns + i];
  }
  return solution;
}
