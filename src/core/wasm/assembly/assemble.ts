// Builds a front of the multifrontal method from its children, and takes its Schur complement out again.
// The order within a front is: its own unknowns, those that its children delayed, and its border.
import { Integers } from "./arrays";
import { copy, ENTRY_BYTES, Entries } from "./entries";
import { createFront, Front } from "./front";

/** Starts a front of zeros that owns the `own` positions from `first`, with room for `delayed` more candidates. */
export function openFront(front: Front, first: i32, own: i32, delayed: i32, border: Integers, borderSize: i32): void {
  const size = own + delayed + borderSize;
  createFront(front, size, own);
  for (let i = 0; i < own; i++) {
    front.rows[i] = first + i;
    front.columns[i] = first + i;
  }
  for (let i = 0; i < borderSize; i++) {
    front.rows[own + delayed + i] = border[i];
    front.columns[own + delayed + i] = border[i];
  }
  memory.fill(front.values.address(0), 0, ((size * size) as usize) * ENTRY_BYTES);
}

/** Records in `places` where each of the front's own and border positions stands. */
export function locate(front: Front, borderSize: i32, places: Integers): void {
  for (let i = 0; i < front.candidates; i++) places[front.rows[i]] = i;
  for (let i = front.size - borderSize; i < front.size; i++) places[front.rows[i]] = i;
}

function scatterRows(first: Entries, second: Entries, source: Entries, targets: Integers, count: i32): void {
  const next = source.from(count);
  for (let j = 0; j < count; j++) {
    const column = targets[j];
    first[column] += source[j];
    second[column] += next[j];
  }
}

/** Adds a child's Schur complement, and takes over the candidates that it delayed. `targets` is scratch space. */
export function addChild(front: Front, child: Front, complement: Entries, places: Integers, targets: Integers): void {
  const count = child.size - child.pivots;
  const delayed = child.candidates - child.pivots;
  for (let i = 0; i < delayed; i++) {
    const place = front.candidates++;
    front.rows[place] = child.rows[child.pivots + i];
    front.columns[place] = child.columns[child.pivots + i];
    targets[i] = place;
  }
  for (let i = delayed; i < count; i++) targets[i] = places[child.rows[child.pivots + i]];
  if (count & 1) {
    const row = front.row(targets[0]);
    for (let j = 0; j < count; j++) row[targets[j]] += complement[j];
  }
  for (let i = count & 1; i < count; i += 2) {
    scatterRows(front.row(targets[i]), front.row(targets[i + 1]), complement.from(i * count), targets, count);
  }
}

/** Moves the Schur complement to `complement`, and closes up the factors that remain. */
export function takeComplement(front: Front, complement: Entries): void {
  const pivots = front.pivots;
  const count = front.size - pivots;
  for (let i = 0; i < count; i++) {
    const row = front.row(pivots + i);
    copy(complement.from(i * count), row.from(pivots), count);
    copy(front.lowerRow(pivots + i), row, pivots);
  }
}
