// Triangular solves with the factors of one front. `side` is indexed by equation and `solution` by unknown;
// `local` is scratch space of the front's size.
import { Reals } from "./arrays";
import { dot, multiplyRows, subtractFromReals } from "./entries";
import { Front } from "./front";

export function substituteForward(front: Front, side: Reals, local: Reals): void {
  const rows = front.rows;
  const pivots = front.pivots;
  for (let i = 0; i < pivots; i++) {
    const row = front.row(i);
    const value = (side[rows[i]] - dot(row, local, i)) / row[i];
    local[i] = value;
    side[rows[i]] = value;
  }
  multiplyRows(front.lowerRow(pivots), front.size - pivots, pivots, local, pivots, local.from(pivots));
  for (let i = pivots; i < front.size; i++) side[rows[i]] -= local[i];
}

export function substituteBackward(front: Front, side: Reals, solution: Reals, local: Reals): void {
  const columns = front.columns;
  const size = front.size;
  const pivots = front.pivots;
  for (let j = pivots; j < size; j++) local[j] = solution[columns[j]];
  multiplyRows(front.values.from(pivots), pivots, size, local.from(pivots), size - pivots, local);
  for (let i = pivots - 1; i >= 0; i--) {
    const value = side[front.rows[i]] - local[i] - dot(front.row(i).from(i + 1), local.from(i + 1), pivots - i - 1);
    local[i] = value;
    solution[columns[i]] = value;
  }
}

/** Solves with the transpose of a front that is a whole matrix. */
export function substituteTransposed(front: Front, side: Reals, solution: Reals, local: Reals): void {
  const size = front.size;
  for (let j = 0; j < size; j++) local[j] = side[front.columns[j]];
  for (let i = 0; i < size; i++) subtractFromReals(local.from(i + 1), local[i], front.row(i).from(i + 1), size - i - 1);
  for (let i = size - 1; i >= 0; i--) {
    const row = front.row(i);
    const value = local[i] / row[i];
    solution[front.rows[i]] = value;
    subtractFromReals(local, value, row, i);
  }
}
