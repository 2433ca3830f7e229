import { frontBytes, type LuExports, type Precision } from "../wasm/lu-module.ts";
import { type Address, aligned, takeReleasedWorkspace, Workspace } from "../wasm/workspace.ts";
import type { Scales } from "./equilibrate.ts";
import { SingularMatrixError } from "./factorisation.ts";
import type { SparseAnalysis } from "./sparse-analysis.ts";
import type { SparseMatrix } from "./sparse-matrix.ts";

/** The diagonal stays the pivot while it is this share of the largest entry in its row. */
const KEEP_DIAGONAL = 0.2;
/** A row whose best pivot is below this share is delayed: it waits for the columns of the parent front. */
const ACCEPT_PIVOT = 0.01;

type FrontValues = Float64Array | Float32Array;

/** A finished front whose Schur complement waits on the stack. */
interface Waiting {
  front: Address;
  delayed: number;
  bytes: number;
}

/** The peak memory of the elimination if no pivot is delayed. */
export function forecast(exports: LuExports, entryBytes: number, analysis: SparseAnalysis): number {
  const { frontStarts, borderStarts, childCounts } = analysis;
  const stackTops = [0];
  let factors = 0;
  let bytes = 0;
  for (let front = 0; front < childCounts.length; front++) {
    const border = borderStarts[front + 1] - borderStarts[front];
    const size = frontStarts[front + 1] - frontStarts[front] + border;
    const before = stackTops[stackTops.length - 1];
    stackTops.length -= childCounts[front];
    const after = stackTops[stackTops.length - 1] + aligned(entryBytes * border * border);
    stackTops.push(after);
    bytes = Math.max(bytes, factors + frontBytes(exports, entryBytes, size) + Math.max(before, after));
    factors += aligned(exports.frontHeaderBytes(size) + entryBytes * (size * size - border * border));
  }
  return bytes;
}

/**
 * The multifrontal elimination (Duff and Reid) of a scaled matrix. The factors grow up from the start of the memory,
 * each front is built where its factors will stay, and the Schur complements form a stack that grows down from the end.
 */
export class Elimination {
  readonly workspace: Workspace<LuExports>;
  /** Three vectors of reals for the solves. Until then they hold lists of integers for the assembly. */
  readonly vectors: [Address, Address, Address];
  /** The finished fronts, in order. */
  readonly fronts: Address[] = [];
  nonZeros = 0;
  factorsEnd: Address;

  private readonly matrix: SparseMatrix;
  private readonly analysis: SparseAnalysis;
  private readonly scales: Scales;
  private readonly Entries: Precision["Entries"];
  /** A scaled row that falls below this is round-off, which builds up like a random walk. */
  private readonly negligible: number;
  private readonly stack: Waiting[] = [];
  private stackBytes = 0;
  private stackEnd: Address;

  /** With `shared`, it works in that memory from `start` on, and leaves what lies below intact. */
  constructor(
    matrix: SparseMatrix,
    analysis: SparseAnalysis,
    scales: Scales,
    precision: Precision,
    shared?: { workspace: Workspace<LuExports>; start: Address },
  ) {
    this.matrix = matrix;
    this.analysis = analysis;
    this.scales = scales;
    this.Entries = precision.Entries;
    this.negligible = 64 * precision.epsilon * Math.sqrt(matrix.size);
    this.workspace = shared?.workspace ?? new Workspace(precision.module(), 0, takeReleasedWorkspace());
    const vectorBytes = aligned(8 * matrix.size);
    const start = shared?.start ?? 0;
    this.vectors = [start, start + vectorBytes, start + 2 * vectorBytes];
    this.factorsEnd = start + 3 * vectorBytes;
    const bytes = forecast(this.workspace.exports, precision.Entries.BYTES_PER_ELEMENT, analysis);
    this.stackEnd = aligned(this.factorsEnd + bytes);
    this.workspace.reserve(this.stackEnd);
  }

  /** Assembles and factors the next front. */
  eliminate(index: number): void {
    const { workspace, stack } = this;
    const { exports } = workspace;
    const entryBytes = this.Entries.BYTES_PER_ELEMENT;
    const { frontStarts, borderStarts, borders, childCounts, order } = this.analysis;
    const [places, targets] = this.vectors;
    const first = frontStarts[index];
    const own = frontStarts[index + 1] - first;
    const border = borders.subarray(borderStarts[index], borderStarts[index + 1]);
    const firstChild = stack.length - childCounts[index];
    let delayed = 0;
    for (let child = firstChild; child < stack.length; child++) delayed += stack[child].delayed;
    const size = own + delayed + border.length;
    const front = this.factorsEnd;
    const frontEnd = front + frontBytes(exports, entryBytes, size);
    const headerBytes = exports.frontHeaderBytes(size);

    this.makeRoom(frontEnd, 0);
    workspace.integers(targets, border.length).set(border);
    exports.openFront(front, first, own, delayed, targets, border.length);
    exports.locate(front, border.length, places);
    const values = new this.Entries(workspace.buffer, front + headerBytes, size * size);
    const placeOf = workspace.integers(places, order.length);
    this.placeRows(first, own, size, values, placeOf);
    this.placeColumns(index, size, values, placeOf);
    for (let child = stack.length - 1; child >= firstChild; child--) {
      exports.addChild(front, stack[child].front, this.stackEnd - this.stackBytes, places, targets);
      this.stackBytes -= stack[child].bytes;
    }
    stack.length = firstChild;

    const pivots = exports.eliminate(front, KEEP_DIAGONAL, ACCEPT_PIVOT, this.negligible);
    const singular = exports.singularColumn(front);
    if (singular >= 0) throw new SingularMatrixError(order[singular]);
    const rest = size - pivots;
    // With no border, every column was a candidate: only overflow leaves a row without a pivot.
    if (border.length === 0 && rest > 0) throw new SingularMatrixError(order[first]);

    const bytes = aligned(entryBytes * rest * rest);
    this.makeRoom(frontEnd, bytes);
    this.stackBytes += bytes;
    exports.takeComplement(front, this.stackEnd - this.stackBytes);
    stack.push({ front, delayed: rest - border.length, bytes });
    this.fronts.push(front);
    this.nonZeros += size * size - rest * rest;
    this.factorsEnd += aligned(headerBytes + entryBytes * (size * size - rest * rest));
  }

  /** Moves the stack up when delayed pivots have outgrown the forecast. */
  private makeRoom(frontEnd: Address, pushed: number): void {
    const needed = frontEnd + pushed + this.stackBytes;
    if (needed <= this.stackEnd) return;
    const end = aligned(1.05 * needed);
    this.workspace.reserve(end);
    this.workspace.move(end - this.stackBytes, this.stackEnd - this.stackBytes, this.stackBytes);
    this.stackEnd = end;
  }

  /** Enters the front's own rows, but for the columns that earlier fronts took. */
  private placeRows(first: number, own: number, size: number, front: FrontValues, placeOf: Int32Array): void {
    const { offsets, columns, values } = this.matrix;
    const { order, positions } = this.analysis;
    const columnScales = this.scales.columns;
    for (let place = 0; place < own; place++) {
      const row = order[first + place];
      const rowScale = this.scales.rows[row];
      for (let entry = offsets[row], end = offsets[row + 1]; entry < end; entry++) {
        const column = columns[entry];
        const position = positions[column];
        if (position >= first)
          front[place * size + placeOf[position]] += values[entry] * rowScale * columnScales[column];
      }
    }
  }

  /** Enters what later rows hold in the front's own columns. */
  private placeColumns(index: number, size: number, front: FrontValues, placeOf: Int32Array): void {
    const { columns, values } = this.matrix;
    const { order, positions, incoming, incomingStarts } = this.analysis;
    const { rows: rowScales, columns: columnScales } = this.scales;
    for (let pair = incomingStarts[index + 1], end = incomingStarts[index + 2]; pair < end; pair++) {
      const position = incoming[2 * pair];
      const entry = incoming[2 * pair + 1];
      const column = columns[entry];
      const value = values[entry] * rowScales[order[position]] * columnScales[column];
      front[placeOf[position] * size + placeOf[positions[column]]] += value;
    }
  }
}
