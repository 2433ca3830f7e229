// Recursive LU of a front's candidate rows. Each row looks for its pivot along itself and swaps columns, which reads
// memory in order and does not depend on the scale of the row.
import { applyPivots, TILE_WIDTH } from "./block-update";
import { divide, largestMagnitude, subtractMultiple } from "./entries";
import { Front } from "./front";

/** Blocks of up to this many rows are eliminated row by row. */
const SMALL_BLOCK: i32 = 4;

// The pivoting rule of the running call to `eliminate`.
let keepRatio: f64 = 1;
let acceptRatio: f64 = 1;
let negligible: f64 = 0;

function swapRows(front: Front, first: i32, second: i32): void {
  if (first === second) return;
  const a = front.row(first);
  const b = front.row(second);
  for (let j = 0; j < front.size; j++) {
    const kept = a[j];
    a[j] = b[j];
    b[j] = kept;
  }
  front.rows.swap(first, second);
}

function swapColumns(front: Front, first: i32, second: i32): void {
  if (first === second) return;
  const size = front.size;
  let row = front.values;
  for (let i = 0; i < size; i++) {
    const kept = row[first];
    row[first] = row[second];
    row[second] = kept;
    row = row.from(size);
  }
  front.columns.swap(first, second);
}

/** Brings a pivot to the diagonal of row k. Returns false when no candidate column will do. */
function choosePivot(front: Front, k: i32): bool {
  const row = front.row(k);
  const largest = largestMagnitude(row.from(k), front.size - k);
  if (largest <= negligible) {
    if (front.singular < 0) front.singular = front.columns[k];
    return false;
  }
  if (abs(row[k]) >= keepRatio * largest) return true;
  const best = largestMagnitude(row.from(k), front.candidates - k);
  if (best === 0 || best < acceptRatio * largest) return false;
  let column = k;
  while (abs(row[column]) !== best) column++;
  swapColumns(front, k, column);
  return true;
}

function eliminateSmallBlock(front: Front, top: i32, bottom: i32): i32 {
  let k = top;
  let untried = bottom;
  while (k < untried) {
    if (choosePivot(front, k)) {
      const row = front.row(k);
      const width = front.size - k - 1;
      divide(row.from(k + 1), row[k], width);
      for (let i = k + 1; i < bottom; i++) {
        const later = front.row(i);
        subtractMultiple(later.from(k + 1), later[k], row.from(k + 1), width);
      }
      k++;
    } else {
      untried--;
      swapRows(front, k, untried);
    }
  }
  return k;
}

/**
 * Takes pivots from the rows `top` up to `bottom`, to which all earlier pivots have been applied. Returns the end of
 * the pivots. The rows that gave none follow it, with all pivots applied.
 */
function eliminateBlock(front: Front, top: i32, bottom: i32): i32 {
  if (front.singular >= 0) return top;
  if (bottom - top <= SMALL_BLOCK) return eliminateSmallBlock(front, top, bottom);
  const unit = bottom - top > TILE_WIDTH ? TILE_WIDTH : SMALL_BLOCK;
  const middle = top + ((((bottom - top) >> 1) + unit - 1) & -unit);
  const reached = eliminateBlock(front, top, middle);
  applyPivots(front, top, reached, middle, bottom);
  const refused = middle - reached;
  for (let i = 0; i < min(refused, bottom - middle); i++) swapRows(front, reached + i, bottom - 1 - i);
  const end = eliminateBlock(front, reached, bottom - refused);
  applyPivots(front, reached, end, bottom - refused, bottom);
  return end;
}

/**
 * Eliminates as many candidates as it safely can, leaves the Schur complement in the rest, and returns their number.
 * The diagonal stays the pivot while it is `keep` times the largest of its row. Otherwise the largest candidate
 * is taken if it reaches `accept` times that. A row with nothing above `zero` marks the front as singular.
 */
export function eliminate(front: Front, keep: f64, accept: f64, zero: f64): i32 {
  keepRatio = keep;
  acceptRatio = accept;
  negligible = zero;
  let pivots = 0;
  while (pivots < front.candidates) {
    // Later pivots change a refused row, so it is tried again for as long as any are found.
    const reached = eliminateBlock(front, pivots, front.candidates);
    if (reached === pivots) break;
    pivots = reached;
  }
  applyPivots(front, 0, pivots, front.candidates, front.size);
  front.pivots = pivots;
  return pivots;
}
