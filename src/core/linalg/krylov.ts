import { createRandom } from "../base/random.ts";
import { Schur } from "./schur.ts";
import {
  combination,
  lengthOf,
  orthogonalise,
  partsOf,
  projections,
  scaled,
  spanOf,
  strongestDirections,
} from "./spans.ts";

export type LinearMap = (vector: Float64Array) => Float64Array;

export interface Operator {
  /** The entries of a vector; a complex one takes twice as many numbers. */
  size: number;
  isComplex: boolean;
  /** Returns a new array. */
  apply: LinearMap;
}

/** What is left of a vector that lies in the span already, as a share of its length. */
const NOTHING_NEW = 1e-13;

/**
 * A V = V H + v b, with V and v orthonormal (Stewart, SIAM J. Matrix Anal. Appl. 23, 2001). The first `locked` vectors
 * span an invariant subspace, and the rest, the active ones, work on what it leaves.
 */
export class Krylov {
  locked = 0;
  private readonly operator: Operator;
  /** Numbers per entry. */
  private readonly width: number;
  private readonly random = createRandom(1);
  /** V, as `spanOf` gives it. */
  private span: Float64Array[] = [];
  /** Of H with b below it. Zeros at the end are left off. */
  private columns: Float64Array[] = [];
  /** v. Absent once the span is invariant. */
  private next?: Float64Array;

  constructor(operator: Operator) {
    this.operator = operator;
    this.width = operator.isComplex ? 2 : 1;
    this.lock();
  }

  get active(): number {
    return this.columns.length - this.locked;
  }

  get canGrow(): boolean {
    return this.next !== undefined;
  }

  /** One step of Arnoldi's method. */
  grow(): void {
    const { next, span, width, operator } = this;
    if (!next) return;
    span.push(...spanOf([next], operator.isComplex));
    const column = new Float64Array(span.length + width);
    column.set(this.continueWith(operator.apply(next)));
    this.columns.push(column);
  }

  /** Of H's active block, or of its locked one. */
  schur(part: "active" | "locked" = "active"): Schur {
    const [from, to] = part === "active" ? [this.locked, this.columns.length] : [0, this.locked];
    return new Schur(this.columns.slice(from, to).map((column) => this.complexEntries(column, from, to)));
  }

  /** |b y|, for the complex coefficients y of a unit vector in the active span: how far its image leaves that span. */
  leakOf(shares: Float64Array): number {
    const last = this.columns.length;
    const row = this.columns.slice(this.locked).map((column) => this.complexEntries(column, last, last + 1));
    return lengthOf(combination(spanOf(row, true), shares));
  }

  /** Orthonormal coefficients for the span of some complex ones. Under a real operator, that must hold its conjugates. */
  basisFor(shares: readonly Float64Array[]): Float64Array[] {
    const { isComplex } = this.operator;
    return strongestDirections(isComplex ? shares : shares.flatMap(partsOf), shares.length, isComplex);
  }

  /** The vector with these coefficients in the locked span. */
  lockedVector(shares: Float64Array): Float64Array {
    return combination(this.span.slice(0, shares.length), shares);
  }

  /** Keeps the first `count` Schur vectors of the active span. */
  restart(schur: Schur, count: number): void {
    const { width, locked, span, columns } = this;
    const { isComplex } = this.operator;
    const kept = this.basisFor(Array.from({ length: count }, (_, i) => schur.vector(i)));
    const [start, end] = [locked * width, span.length];
    const padded = columns.slice(locked).map((column) => new Float64Array(end + width).map((_, i) => column[i] ?? 0));
    const [images, directions] = [spanOf(padded, isComplex), spanOf(kept, isComplex)];
    const columnOf = (shares: Float64Array): Float64Array => {
      const image = combination(images, shares);
      const active = projections(directions, image.subarray(start, end));
      return Float64Array.from([...image.subarray(0, start), ...active, ...image.subarray(end)]);
    };
    const vectors = kept.map((shares) => combination(span.slice(start), shares));
    this.columns = [...columns.slice(0, locked), ...kept.map(columnOf)];
    this.span = [...span.slice(0, start), ...spanOf(vectors, isComplex)];
  }

  /** Takes the span as invariant, and goes on from a random vector outside it. */
  lock(): void {
    this.locked = this.columns.length;
    this.columns = this.columns.map((column) => column.subarray(0, this.span.length));
    const start = new Float64Array(this.operator.size * this.width);
    for (let i = 0; i < start.length; i++) start[i] = this.random() - 0.5;
    this.continueWith(start);
  }

  /** Returns the vector's coefficients in V, and then in the new v. */
  private continueWith(vector: Float64Array): number[] {
    const whole = lengthOf(vector);
    const shares = orthogonalise(vector, this.span);
    const rest = lengthOf(vector);
    const isNew = rest > NOTHING_NEW * whole && this.span.length < vector.length;
    this.next = isNew ? scaled(vector, 1 / rest) : undefined;
    return [...shares, isNew ? rest : 0];
  }

  private complexEntries(column: Float64Array, from: number, to: number): Float64Array {
    const { width } = this;
    const entries = new Float64Array(2 * (to - from));
    for (let i = from * width; i < Math.min(column.length, to * width); i++)
      entries[(2 / width) * (i - from * width)] = column[i];
    return entries;
  }
}
