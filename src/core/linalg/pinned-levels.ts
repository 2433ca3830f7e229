import type { Steps } from "./krylov-cycles.ts";
import { addMultiple, lengthOf } from "./krylov-system.ts";
import { multiply, type SparseMatrix } from "./sparse-matrix.ts";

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

function driftOf(step: Float64Array, field: number, fieldCount: number): number {
  let sum = 0;
  for (let unknown = field; unknown < step.length; unknown += fieldCount) sum += step[unknown];
  return sum;
}

/** The response to a pin is improved until its update has fallen to this share of the first, or for so many steps. */
const RESPONSE = { accuracy: 0.01, steps: 20 };

/**
 * What a point source at the pin does to a step: the solution y of A y + L c = e, where the even source c makes up for
 * the pin's e, plus L times the step for c. One step for e alone depends too much on where the pin lies among the
 * subdomains. It yields what needs a step, and keeps its best result in case the iteration diverges.
 */
export function* responseTo(
  { field, pin }: Level,
  unpinned: SparseMatrix,
  fieldCount: number,
  isEquation: (row: number) => boolean,
): Steps<Float64Array> {
  const even = new Float64Array(unpinned.size).map((_, row) => Number(row % fieldCount === field && isEquation(row)));
  const evenStep = yield even;
  const residual = new Float64Array(unpinned.size).fill(1, pin, pin + 1);
  const response = new Float64Array(unpinned.size);
  let best = { response, update: Number.POSITIVE_INFINITY };
  for (let count = 0, first = 0; count < RESPONSE.steps && best.update > RESPONSE.accuracy * first; count++) {
    const step = yield residual;
    addMultiple(response, 1, step);
    const source = driftOf(step, field, fieldCount) / driftOf(evenStep, field, fieldCount);
    addMultiple(step, -source, evenStep);
    addMultiple(residual, -1, multiply(unpinned, step));
    addMultiple(residual, -source, even);
    const update = lengthOf(step);
    first ||= update;
    if (update < best.update) best = { response: response.slice(), update };
  }
  return best.response;
}

/**
 * Turns a step d for the matrix without pins into one for the matrix with them. The pin is a point source of unknown
 * size a. Its `response` is taken away until the field's mean stands still, and the level is then the one at which
 * the pin supplies a. Left to itself, one pin would move the level only very slowly.
 */
export function restoreLevel(step: Float64Array, level: Level, response: Float64Array, fieldCount: number): void {
  const { field, pin, strength } = level;
  const source = driftOf(step, field, fieldCount) / driftOf(response, field, fieldCount);
  addMultiple(step, -source, response);
  const shift = source / strength - step[pin];
  for (let unknown = field; unknown < step.length; unknown += fieldCount) step[unknown] += shift;
}
