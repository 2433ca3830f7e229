import type { SparseMatrix } from "./sparse-matrix.ts";

/** A field whose constant only one row sees, because `strength` was added to that row's diagonal. */
export interface Level {
  field: number;
  pin: number;
  strength: number;
}

/** Weights that annihilate constants do so to about this share of their size. */
const BLIND = 1e-9;

/** Unknowns are numbered [node][field]. */
export function pinnedLevels({ size, offsets, columns, values }: SparseMatrix, fieldCount: number): Level[] {
  const levels: Level[] = [];
  for (let field = 0; field < fieldCount; field++) {
    const seeing: Level[] = [];
    for (let row = 0; row < size && seeing.length < 2; row++) {
      let [sum, magnitude] = [0, 0];
      for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) {
        if (columns[entry] % fieldCount !== field) continue;
        sum += values[entry];
        magnitude += Math.abs(values[entry]);
      }
      if (Math.abs(sum) > BLIND * magnitude) seeing.push({ field, pin: row, strength: sum });
    }
    // A row that holds nothing else prescribes the value, and would be left empty.
    const isPin = ({ pin }: Level): boolean => pin % fieldCount === field && offsets[pin + 1] - offsets[pin] > 1;
    if (seeing.length === 1 && isPin(seeing[0])) levels.push(seeing[0]);
  }
  return levels;
}

export function withoutPins(matrix: SparseMatrix, levels: readonly Level[]): SparseMatrix {
  if (levels.length === 0) return matrix;
  const values = matrix.values.slice();
  for (const { pin, strength } of levels) values[matrix.columns.indexOf(pin, matrix.offsets[pin])] -= strength;
  return { ...matrix, values };
}

/**
 * Turns a step d for the matrix without pins into one for the matrix with them. The pin is a point source of unknown
 * size a. Its `response` is taken away until the field's mean stands still, and the level is then the one at which
 * the pin supplies a. Left to itself, one pin would move the level only very slowly.
 */
export function restoreLevel(step: Float64Array, level: Level, response: Float64Array, fieldCount: number): void {
  const { field, pin, strength } = level;
  let [drift, driftOfResponse] = [0, 0];
  for (let unknown = field; unknown < step.length; unknown += fieldCount) {
    drift += step[unknown];
    driftOfResponse += response[unknown];
  }
  const source = drift / driftOfResponse;
  for (let unknown = 0; unknown < step.length; unknown++) step[unknown] -= source * response[unknown];
  const shift = source / strength - step[pin];
  for (let unknown = field; unknown < step.length; unknown += fieldCount) step[unknown] += shift;
}
