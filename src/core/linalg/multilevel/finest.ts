import type { Address } from "../../wasm/workspace.ts";
import type { SparseMatrix } from "../sparse-matrix.ts";
import type { Arena } from "./arena.ts";
import type { Condensed } from "./condense.ts";

/** The entries of the condensed rows that lie in the columns of prescribed unknowns. */
export interface Lifting {
  positions: number[];
  unknowns: number[];
  values: number[];
}

/** The sum of several rows, each column once. */
function mixRows(
  matrix: SparseMatrix,
  mixture: SparseMatrix,
  position: number,
  places: Int32Array,
  sum: SparseMatrix,
): void {
  let count = 0;
  for (let share = mixture.offsets[position]; share < mixture.offsets[position + 1]; share++) {
    const row = mixture.columns[share];
    for (let entry = matrix.offsets[row]; entry < matrix.offsets[row + 1]; entry++) {
      const column = matrix.columns[entry];
      if (places[column] >= count || sum.columns[places[column]] !== column) {
        places[column] = count;
        sum.columns[count] = column;
        sum.values[count++] = 0;
      }
      sum.values[places[column]] += mixture.values[share] * matrix.values[entry];
    }
  }
  sum.offsets[1] = count;
}

/** Writes the condensed matrix into the arena, in single precision. */
export function loadFinest(arena: Arena, matrix: SparseMatrix, { mixture, positions }: Condensed): [Address, Lifting] {
  const lifting: Lifting = { positions: [], unknowns: [], values: [] };
  const places = new Int32Array(matrix.size);
  const sum = {
    size: 1,
    offsets: new Int32Array(2),
    columns: new Int32Array(matrix.size),
    values: new Float64Array(matrix.size),
  };
  const target = arena.build(mixture.size, mixture.size, (target, position) => {
    const share = mixture.offsets[position];
    const isPlain = mixture.offsets[position + 1] === share + 1;
    if (!isPlain) mixRows(matrix, mixture, position, places, sum);
    const { offsets, columns, values } = isPlain ? matrix : sum;
    const row = isPlain ? mixture.columns[share] : 0;
    const scale = isPlain ? mixture.values[share] : 1;
    const { words, singles } = arena;
    // In words: four columns, then their four values.
    let at = words[(target >>> 2) + position] >>> 2;
    for (let entry = offsets[row], end = offsets[row + 1]; entry < end; entry++) {
      const column = positions[columns[entry]];
      if (column < 0) {
        lifting.positions.push(position);
        lifting.unknowns.push(columns[entry]);
        lifting.values.push(scale * values[entry]);
        continue;
      }
      if (values[entry] === 0) continue;
      words[at] = 4 * column;
      singles[at + 4] = scale * values[entry];
      at += 1 + ((at + 1) & 4);
    }
    for (; at & 7; at += 1 + ((at + 1) & 4)) {
      words[at] = 4 * position;
      singles[at + 4] = 0;
    }
    words[(target >>> 2) + position + 1] = 4 * at;
  });
  return [target, lifting];
}
