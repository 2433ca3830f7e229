// Test matrices, and a textbook solver that shares no code with the ones under test.
import type { SparseMatrix } from "../../../../src/core/linalg/sparse-matrix.ts";

/** A row as pairs of column and value. */
export type Row = [number, number][];

export function fromRows(rows: Row[]): SparseMatrix {
  const offsets = new Int32Array(rows.length + 1);
  rows.forEach((row, index) => {
    offsets[index + 1] = offsets[index] + row.length;
  });
  const entries = rows.flat();
  return {
    size: rows.length,
    offsets,
    columns: Int32Array.from(entries, ([column]) => column),
    values: Float64Array.from(entries, ([, value]) => value),
  };
}

export function randomVector(length: number, random: () => number): Float64Array {
  return Float64Array.from({ length }, () => 2 * random() - 1);
}

export function shuffled<Item>(items: Item[], random: () => number): Item[] {
  return items
    .map((item) => ({ item, key: random() }))
    .sort((a, b) => a.key - b.key)
    .map(({ item }) => item);
}

export function largest(values: ArrayLike<number>): number {
  return Array.from(values).reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

export function distance(a: ArrayLike<number>, b: ArrayLike<number>): number {
  return largest(Array.from(a, (value, index) => value - b[index]));
}

export function applyRows(rows: Row[], vector: ArrayLike<number>): Float64Array {
  return Float64Array.from(rows, (row) => row.reduce((sum, [column, value]) => sum + value * vector[column], 0));
}

export function denseRows(values: Float64Array, size: number): Row[] {
  return Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => [j, values[i * size + j]]));
}

/** The largest defect of a row, against the row's 1-norm times the solution's max norm. */
export function backwardError(rows: Row[], solution: Float64Array, side: Float64Array): number {
  const scale = largest(solution);
  return largest(
    applyRows(rows, solution).map(
      (value, row) => (value - side[row]) / (scale * rows[row].reduce((sum, [, entry]) => sum + Math.abs(entry), 0)),
    ),
  );
}

/** Gauss-Jordan elimination with row pivoting. */
export function referenceSolve(matrix: number[][], side: number[]): number[] {
  const rows = matrix.map((row, index) => [...row, side[index]]);
  for (let k = 0; k < rows.length; k++) {
    let best = k;
    for (let i = k; i < rows.length; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
    [rows[k], rows[best]] = [rows[best], rows[k]];
    for (const row of rows) {
      if (row === rows[k]) continue;
      const factor = row[k] / rows[k][k];
      for (let j = k; j < row.length; j++) row[j] -= factor * rows[k][j];
    }
  }
  return rows.map((row, index) => row[rows.length] / row[index]);
}

export interface Lattice {
  dimension: number;
  coordinates: Float64Array;
  /** [point]: the other points that are at most the reach away. */
  neighbours: number[][];
}

/** The integer points of a box, the first axis running fastest. */
export function lattice(counts: number[], reach: number): Lattice {
  const box = (sizes: number[]): number[][] =>
    sizes.reduce<number[][]>(
      (points, size) => Array.from({ length: size }, (_, at) => points.map((point) => [...point, at])).flat(),
      [[]],
    );
  const half = Math.floor(reach);
  const steps = box(counts.map(() => 2 * half + 1))
    .map((step) => step.map((value) => value - half))
    .filter((step) => Math.hypot(...step) > 0 && Math.hypot(...step) <= reach);
  const points = box(counts);
  const neighbours = points.map((point) =>
    steps
      .map((step) => step.map((value, axis) => value + point[axis]))
      .filter((other) => other.every((value, axis) => value >= 0 && value < counts[axis]))
      .map((other) => other.reduceRight((index, value, axis) => index * counts[axis] + value, 0)),
  );
  return { dimension: counts.length, coordinates: Float64Array.from(points.flat()), neighbours };
}

/** A graph Laplacian with unsymmetric random weights, plus a shift: singular exactly when the shift is zero. */
export function diffusionRows({ neighbours }: Lattice, shift: number, random: () => number): Row[] {
  return neighbours.map((others, point) => {
    const row: Row = others.map((other) => [other, -0.5 - random()]);
    return [...row, [point, shift - row.reduce((sum, [, value]) => sum + value, 0)]];
  });
}
