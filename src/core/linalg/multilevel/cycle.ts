import { type Address, releaseWorkspace } from "../../wasm/workspace.ts";
import { largestMagnitude } from "../dense-matrix.ts";
import type { SparseMatrix } from "../sparse-matrix.ts";
import { Arena } from "./arena.ts";
import { type Condensed, condense, type Layout } from "./condense.ts";
import { type Lifting, loadFinest } from "./finest.ts";
import { Hierarchy, type Tuning } from "./hierarchy.ts";

/** The most steps of GMRES between two true residuals. */
export const RESTART = 30;

/** What a hierarchy and its GMRES take, measured on 2-D and 3-D stencils. */
export function multilevelBytes(size: number, entries: number, dimension: number): number {
  return (dimension < 3 ? 24 : 21) * entries + 220 * size;
}

let latest: WeakRef<Cycle> | undefined;

/** The memory of the latest cycle, unless it is far more than is wanted: a small job would then keep it for ever. */
function takeLatest(bytes: number): Arena | undefined {
  const cycle = latest?.deref();
  if (!cycle || cycle.bytes > 4 * bytes) return undefined;
  cycle.isSpent = true;
  latest = undefined;
  return cycle.arena;
}

/** Offers the latest cycle's memory to an elimination of `bytes`, which may be taking over from it. */
export function yieldCycleMemory(bytes: number): void {
  const arena = takeLatest(bytes);
  if (arena) releaseWorkspace(arena.workspace);
}

/** A hierarchy, and the way from the system's vectors to its own and back. */
export class Cycle {
  readonly arena: Arena;
  readonly condensed: Condensed;
  readonly hierarchy: Hierarchy;
  /** The condensed matrix and its size. */
  readonly matrix: Address;
  readonly size: number;
  readonly side: Address;
  /** Whether a later cycle has taken its memory. Left to the collector, a series of systems would pile up. */
  isSpent = false;
  private readonly lifting: Lifting;
  private readonly prescribed: number[] = [];
  private readonly mixed: Float64Array;
  private result?: Float64Array;
  private readonly vectors: Address[] = [];

  constructor(matrix: SparseMatrix, layout: Layout, tuning: Tuning) {
    this.condensed = condense(matrix, layout);
    this.size = this.condensed.order.length;
    for (let row = 0; row < matrix.size; row++) if (this.condensed.positions[row] < 0) this.prescribed.push(row);
    const bytes = multilevelBytes(matrix.size, matrix.offsets[matrix.size], layout.dimension);
    this.arena = new Arena(bytes, takeLatest(bytes));
    [this.matrix, this.lifting] = loadFinest(this.arena, matrix, this.condensed);
    this.hierarchy = new Hierarchy(this.arena, this.matrix, this.condensed, layout, tuning);
    this.side = this.arena.vector(this.size);
    this.mixed = new Float64Array(this.size);
    latest = new WeakRef(this);
  }

  get bytes(): number {
    return this.arena.top;
  }

  /** The same one for the same index. */
  vector(index: number): Address {
    this.vectors[index] ??= this.arena.vector(this.size);
    return this.vectors[index];
  }

  /** Runs a cycle on a residual of the system. The correction is `target` times the returned unit. */
  precondition(residual: Float64Array, target: Address): number {
    const { mixed, lifting } = this;
    const { mixture, diagonal } = this.condensed;
    mix(mixture, residual, mixed);
    lift(lifting, diagonal, residual, mixed);
    const unit = normalise(mixed, this.arena.singles.subarray(this.side / 4));
    this.hierarchy.cycle(this.side, target);
    return unit;
  }

  /** One cycle, as a preconditioner. The next call overwrites the result. */
  apply(residual: Float64Array): Float64Array {
    const change = this.vector(1);
    this.result ??= new Float64Array(residual.length);
    this.correct(this.result.fill(0), change, this.precondition(residual, change), residual);
    return this.result;
  }

  /** Adds to `solution` a correction in the arena, and what `residual` asks of the prescribed unknowns. */
  correct(solution: Float64Array, correction: Address, unit: number, residual: Float64Array): void {
    const { order, diagonal } = this.condensed;
    const changes = this.arena.singles.subarray(correction / 4);
    for (const row of this.prescribed) solution[row] += residual[row] / diagonal[row];
    for (let position = 0; position < order.length; position++) solution[order[position]] += unit * changes[position];
  }
}

// The loops stand alone, so that each is compiled once.

function mix({ size, offsets, columns, values }: SparseMatrix, residual: Float64Array, mixed: Float64Array): void {
  for (let position = 0, share = 0; position < size; position++) {
    mixed[position] = 0;
    for (; share < offsets[position + 1]; share++) mixed[position] += values[share] * residual[columns[share]];
  }
}

function lift(
  { positions, unknowns, values }: Lifting,
  diagonal: Float64Array,
  residual: Float64Array,
  mixed: Float64Array,
): void {
  for (let i = 0; i < values.length; i++)
    mixed[positions[i]] -= (values[i] * residual[unknowns[i]]) / diagonal[unknowns[i]];
}

/** Writes `values` over their largest, which it returns, so that they fit single precision in any units. */
function normalise(values: Float64Array, target: Float32Array): number {
  const unit = largestMagnitude(values) || 1;
  for (let i = 0; i < values.length; i++) target[i] = values[i] / unit;
  return unit;
}

/** Builds the cycle at once, and again whenever it is wanted after a later one has taken its memory. */
export function standingCycle(matrix: SparseMatrix, layout: Layout, tuning: Tuning): () => Cycle {
  let cycle = new Cycle(matrix, layout, tuning);
  return () => {
    if (cycle.isSpent) cycle = new Cycle(matrix, layout, tuning);
    return cycle;
  };
}
