import { BASE64 } from "../../wasm/generated/panels.ts";
import { type Address, lazyModule, Workspace } from "../../wasm/workspace.ts";

/** A row-major matrix in WebAssembly memory. */
export interface Panel {
  at: Address;
  /** The bytes from one row to the next. */
  step: number;
  rows: number;
  columns: number;
}

/** leftᵀ right. Each has one row for each unit of rank. */
export interface LowRank {
  left: Panel;
  right: Panel;
}

/** The functions of assembly/panels.ts, which documents them. */
type PanelExports = Record<
  "addProduct" | "addDots" | "transpose" | "compress" | "clear" | "copyRows",
  (...numbers: number[]) => number
>;

const panelModule = lazyModule(BASE64);
const CHUNK_BYTES = 2 ** 22;
/** Products read a little past the end of a row. */
const OVERHANG = 32;

export function columnsOf({ at, step, rows }: Panel, from: number, columns: number): Panel {
  return { at: at + 8 * from, step, rows, columns };
}

export function rowsOf({ at, step, columns }: Panel, from: number, rows: number): Panel {
  return { at: at + step * from, step, rows, columns };
}

/** Hands out memory like a stack. It takes it in chunks, so that several can grow in one workspace. */
class Arena {
  chunk = -1;
  used = 0;
  private readonly chunks: { at: Address; bytes: number }[] = [];
  private readonly workspace: Workspace<PanelExports>;

  constructor(workspace: Workspace<PanelExports>) {
    this.workspace = workspace;
  }

  /** Its contents are stale. */
  take(rows: number, columns: number): Panel {
    const { chunks } = this;
    const bytes = 8 * rows * columns;
    while (this.chunk < 0 || this.used + bytes > chunks[this.chunk].bytes) {
      this.used = 0;
      if (++this.chunk < chunks.length) continue;
      const size = Math.max(2 * bytes, CHUNK_BYTES * Math.ceil(chunks.length / 4), CHUNK_BYTES / 4);
      chunks.push({ at: this.workspace.allocate(size + OVERHANG), bytes: size });
    }
    const at = chunks[this.chunk].at + this.used;
    this.used += bytes;
    return { at, step: 8 * columns, rows, columns };
  }
}

/** Dense arithmetic in one memory. A panel lasts until the end of the `scoped` call that made it, unless it is kept. */
export class Panels {
  /** The numbers that were kept. */
  kept = 0;
  private readonly workspace = new Workspace<PanelExports>(panelModule());
  private readonly exports = this.workspace.exports;
  private readonly lasting = new Arena(this.workspace);
  private readonly scratch = new Arena(this.workspace);

  scoped<Result>(action: () => Result): Result {
    const { chunk, used } = this.scratch;
    const result = action();
    this.scratch.chunk = chunk;
    this.scratch.used = used;
    return result;
  }

  zeros(rows: number, columns: number): Panel {
    const panel = this.scratch.take(rows, columns);
    this.exports.clear(panel.at, 8 * rows * columns);
    return panel;
  }

  /** Of a panel without gaps. It holds until the next panel is made. */
  valuesOf({ at, rows, columns }: Panel): Float64Array {
    return this.workspace.reals(at, rows * columns);
  }

  copy(source: Panel, target = this.scratch.take(source.rows, source.columns)): Panel {
    this.exports.copyRows(target.at, target.step, source.at, source.step, source.rows, source.columns);
    return target;
  }

  keep(source: Panel): Panel {
    this.kept += source.rows * source.columns;
    return this.copy(source, this.lasting.take(source.rows, source.columns));
  }

  /** target += sign first second */
  addProduct(target: Panel, first: Panel, second: Panel, sign = 1): Panel {
    const { at, step, rows, columns } = target;
    this.exports.addProduct(
      at,
      step,
      first.at,
      first.step,
      8,
      second.at,
      second.step,
      rows,
      columns,
      second.rows,
      sign,
    );
    return target;
  }

  /** target += sign leftᵀ right */
  addOuter(target: Panel, left: Panel, right: Panel, sign = 1): Panel {
    const { at, step, rows, columns } = target;
    this.exports.addProduct(at, step, left.at, 8, left.step, right.at, right.step, rows, columns, right.rows, sign);
    return target;
  }

  /** target += sign first secondᵀ */
  addInner(target: Panel, first: Panel, second: Panel, sign = 1): Panel {
    const { at, step, rows, columns } = second;
    if (first.rows === 1) {
      this.exports.addDots(target.at, first.at, at, step, rows, columns, sign);
      return target;
    }
    return this.scoped(() => {
      const turned = this.scratch.take(columns, rows);
      this.exports.transpose(turned.at, at, step, rows, columns);
      return this.addProduct(target, first, turned, sign);
    });
  }

  /** target += sign vectors leftᵀ right */
  addThrough(target: Panel, vectors: Panel, left: Panel, right: Panel, sign: number): void {
    if (left.rows === 0) return;
    this.scoped(() => {
      this.addProduct(target, this.addInner(this.zeros(vectors.rows, left.rows), vectors, left), right, sign);
    });
  }

  /** Within `tolerance` of the panel, relative to its Frobenius norm. The rows of `right` are orthonormal. */
  compress(panel: Panel, tolerance: number): LowRank {
    const { rows, columns } = panel;
    const most = Math.min(rows, columns);
    const [left, right] = [this.scratch.take(most, rows), this.scratch.take(most, columns)];
    const rank = this.scoped(() =>
      this.exports.compress(this.copy(panel).at, rows, columns, tolerance, left.at, right.at),
    );
    return { left: rowsOf(left, 0, rank), right: rowsOf(right, 0, rank) };
  }
}
