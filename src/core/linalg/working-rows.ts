import { withRoom } from "../base/arrays.ts";

/** A few sparse rows with one pattern, under elimination. */
export class WorkingRows {
  /** [row][column] */
  readonly values: Float64Array[] = [];
  /** Per column: whether it is in the pattern. */
  readonly isHeld: Uint8Array;
  /** The pattern, in the order of arrival. */
  readonly columns: Int32Array;
  count = 0;
  /** A binary heap of the columns before `first` that are still to be eliminated. */
  private readonly pending: Int32Array;
  private pendingCount = 0;
  private first = 0;
  private height = 0;

  constructor(size: number) {
    this.isHeld = new Uint8Array(size);
    this.columns = new Int32Array(size);
    this.pending = new Int32Array(size + 1);
  }

  /** Clears the way for the `height` rows from `first` on. Their own columns are always in the pattern. */
  begin(first: number, height: number): void {
    const { columns, count, isHeld } = this;
    for (const row of this.values.slice(0, this.height)) for (let i = 0; i < count; i++) row[columns[i]] = 0;
    for (let i = 0; i < count; i++) isHeld[columns[i]] = 0;
    while (this.values.length < height) this.values.push(new Float64Array(isHeld.length));
    this.first = first;
    this.height = height;
    this.count = 0;
    for (let row = 0; row < height; row++) this.hold(first + row);
  }

  hold(column: number): void {
    if (this.isHeld[column]) return;
    this.isHeld[column] = 1;
    this.columns[this.count++] = column;
    if (column >= this.first) return;
    const { pending } = this;
    let at = ++this.pendingCount;
    for (; at > 1 && pending[at >> 1] > column; at >>= 1) pending[at] = pending[at >> 1];
    pending[at] = column;
  }

  /** The leftmost column that is still to be eliminated, or -1. */
  takeNext(): number {
    if (this.pendingCount === 0) return -1;
    const { pending } = this;
    const next = pending[1];
    const last = pending[this.pendingCount--];
    let at = 1;
    for (let child = 2; child <= this.pendingCount; at = child, child *= 2) {
      if (child < this.pendingCount && pending[child + 1] < pending[child]) child++;
      if (pending[child] >= last) break;
      pending[at] = pending[child];
    }
    pending[at] = last;
    return next;
  }
}

/** Compressed rows, written one after another. */
export class GrowingRows {
  readonly offsets: Int32Array;
  columns: Int32Array;
  values: Float64Array;
  private count = 0;
  private sizes: Float64Array = new Float64Array(256);

  constructor(size: number, capacity: number) {
    this.offsets = new Int32Array(size + 1);
    this.columns = new Int32Array(capacity);
    this.values = new Float64Array(capacity);
  }

  get entries(): number {
    return this.offsets[this.count];
  }

  /** Adds the entries of `row` in the columns from `from` up to `to` that exceed `least`, or the `most` largest of those. */
  append(work: WorkingRows, row: Float64Array, from: number, to: number, least: number, most: number): void {
    const start = this.entries;
    this.columns = withRoom(this.columns, start + work.count);
    this.values = withRoom(this.values, start + work.count);
    const { columns, values } = this;
    let end = start;
    for (let i = 0; i < work.count; i++) {
      const column = work.columns[i];
      if (column < from || column >= to || Math.abs(row[column]) <= least) continue;
      columns[end] = column;
      values[end++] = row[column];
    }
    this.offsets[++this.count] = end - start > most ? this.keepLargest(start, end, most) : end;
  }

  private keepLargest(start: number, end: number, most: number): number {
    const { columns, values } = this;
    this.sizes = withRoom(this.sizes, end - start);
    const sizes = this.sizes.subarray(0, end - start);
    for (let entry = start; entry < end; entry++) sizes[entry - start] = Math.abs(values[entry]);
    const bar = sizes.sort()[end - start - most];
    let kept = start;
    for (let entry = start; entry < end; entry++) {
      if (Math.abs(values[entry]) < bar) continue;
      columns[kept] = columns[entry];
      values[kept++] = values[entry];
    }
    return kept;
  }
}
