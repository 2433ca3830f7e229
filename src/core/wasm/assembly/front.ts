import { Integers } from "./arrays";
import { Entries } from "./entries";

const HEADER_BYTES: usize = 32;

/**
 * A dense square block under elimination, followed in memory by its index lists and its values. A dense matrix is one
 * front. After elimination the first `pivots` rows hold L up to and on the diagonal, and a unit U right of it.
 */
@unmanaged
export class Front {
  size: i32;
  /** The leading rows and columns that are complete, and so may give a pivot. */
  candidates: i32;
  pivots: i32;
  /** The column at which a row vanished, or -1. */
  singular: i32;
  /** The equation of each row. */
  rows: Integers;
  /** The unknown of each column. */
  columns: Integers;
  values: Entries;

  @inline
  row(index: i32): Entries {
    return this.values.from(index * this.size);
  }

  /** Once the Schur complement is taken out, the rows below the pivots are `pivots` long. */
  @inline
  lowerRow(index: i32): Entries {
    return this.row(this.pivots).from((index - this.pivots) * this.pivots);
  }
}

/** The distance from a front's address to its values. */
export function frontHeaderBytes(size: i32): usize {
  return (HEADER_BYTES + ((size as usize) << 3) + 15) & ~15;
}

export function createFront(front: Front, size: i32, candidates: i32): void {
  const address = changetype<usize>(front);
  front.size = size;
  front.candidates = candidates;
  front.pivots = 0;
  front.singular = -1;
  front.rows = changetype<Integers>(address + HEADER_BYTES);
  front.columns = front.rows.from(size);
  front.values = changetype<Entries>(address + frontHeaderBytes(size));
}

export function createDenseFront(front: Front, size: i32): void {
  createFront(front, size, size);
  for (let i = 0; i < size; i++) {
    front.rows[i] = i;
    front.columns[i] = i;
  }
}

export function singularColumn(front: Front): i32 {
  return front.singular;
}
