// Sparse rows in single precision. A row is a run of quads: four columns, as byte offsets into a vector, and then their
// four values. Zeros pad the last quad, so that no loop has a remainder.

export const QUAD: usize = 32;
/** From a column to its value. */
export const VALUE: usize = 16;

/** The address of each row's first quad, and one more for the end. */
@unmanaged
export class Rows {
  @inline
  start(row: i32): usize {
    return load<usize>(changetype<usize>(this) + ((row as usize) << 2));
  }

  @inline
  end(row: i32): usize {
    return load<usize>(changetype<usize>(this) + ((row as usize) << 2), 4);
  }

  @inline
  close(row: i32, end: usize): void {
    store<usize>(changetype<usize>(this) + ((row as usize) << 2), end, 4);
  }
}

/** The address of the entry after the one at `at`. */
export function next(at: usize): usize {
  return at + 4 + (((at + 4) & VALUE) as usize);
}

export function columnAt(at: usize): usize {
  return load<usize>(at);
}

export function valueAt(at: usize): f32 {
  return load<f32>(at, VALUE);
}

export function put(at: usize, column: usize, value: f32): void {
  store<usize>(at, column);
  store<f32>(at, value, VALUE);
}

/** Fills the quad that `at` lies in with zeros in `column`, and returns its end. */
export function pad(at: usize, column: usize): usize {
  let end = at;
  for (; end & (QUAD - 1); end = next(end)) put(end, column, 0);
  return end;
}

export function sumOf(lanes: v128): f32 {
  const pairs = f32x4.add(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

// One row at a time is summed in a dense vector, which is all zeros between rows. `list` holds the columns that were
// touched. One whose sum was zero when it was touched again is listed twice, and reads as zero the second time.
export let sums: usize = 0;
export let list: usize = 0;

/** Takes a vector of zeros as long as the finest level, and room for a list eight times as long. */
export function setScratch(sumsAt: usize, listAt: usize): void {
  sums = sumsAt;
  list = listAt;
}

/** Returns the list's new end. There is no branch, since none could be predicted. */
export function add(work: usize, listEnd: usize, column: usize, value: f32): usize {
  const before = load<f32>(work + column);
  store<usize>(listEnd, column);
  store<f32>(work + column, before + value);
  return listEnd + (((reinterpret<i32>(before) === 0) as usize) << 2);
}

/** Reads a sum and clears it. */
export function take(column: usize): f32 {
  const value = load<f32>(sums + column);
  store<f32>(sums + column, 0);
  return value;
}

/** Sums a row of `left` times `right`, and returns the end of the list. */
export function sumProduct(left: Rows, right: Rows, row: i32): usize {
  const work = sums;
  let listEnd = list;
  for (let at = left.start(row), end = left.end(row); at < end; at = next(at)) {
    const factor = valueAt(at);
    if (factor === 0) continue;
    const inner = (columnAt(at) >> 2) as i32;
    for (let quad = right.start(inner), last = right.end(inner); quad < last; quad += QUAD) {
      listEnd = add(work, listEnd, load<usize>(quad), factor * load<f32>(quad, 16));
      listEnd = add(work, listEnd, load<usize>(quad, 4), factor * load<f32>(quad, 20));
      listEnd = add(work, listEnd, load<usize>(quad, 8), factor * load<f32>(quad, 24));
      listEnd = add(work, listEnd, load<usize>(quad, 12), factor * load<f32>(quad, 28));
    }
  }
  return listEnd;
}

/** Appends a row of `left` times `right` to `target`. */
export function productRow(target: Rows, row: i32, left: Rows, right: Rows): void {
  const listEnd = sumProduct(left, right, row);
  let at = target.start(row);
  for (let item = list; item < listEnd; item += 4) {
    const column = load<usize>(item);
    const value = take(column);
    put(at, column, value);
    if (value !== 0) at = next(at);
  }
  target.close(row, pad(at, load<usize>(list)));
}

/**
 * Fills `target`, whose first address must be set, with the transpose of the rows from `first` up to `size`.
 * `cursors` is scratch with one zero per column.
 */
export function transpose(target: Rows, source: Rows, first: i32, size: i32, columns: i32, cursors: usize): void {
  for (let at = source.start(first), end = source.start(size); at < end; at = next(at)) {
    const cursor = cursors + columnAt(at);
    store<usize>(cursor, load<usize>(cursor) + ((valueAt(at) !== 0) as usize));
  }
  for (let column = 0; column < columns; column++) {
    const cursor = cursors + ((column as usize) << 2);
    target.close(column, target.start(column) + ((load<usize>(cursor) + 3) >> 2) * QUAD);
    store<usize>(cursor, target.start(column));
  }
  for (let row = first; row < size; row++) {
    for (let at = source.start(row), end = source.end(row); at < end; at = next(at)) {
      if (valueAt(at) === 0) continue;
      const cursor = cursors + columnAt(at);
      put(load<usize>(cursor), (row as usize) << 2, valueAt(at));
      store<usize>(cursor, next(load<usize>(cursor)));
    }
  }
  for (let column = 0; column < columns; column++) {
    pad(load<usize>(cursors + ((column as usize) << 2)), columnAt(target.start(column)));
  }
}
