import { type MultiIndex, orderOf, squaredDistance } from "../../base/points.ts";
import type { DenseMatrix } from "../../linalg/dense-matrix.ts";
import { tail, wideProduct, wideSum } from "../../linalg/double-double.ts";
import type { Kernel } from "../kernels.ts";
import { factorial } from "../polynomials.ts";

/** Some derivatives of some fields at one point, each with its coefficient. */
export interface Share {
  point: readonly number[];
  /** A kernel counts in its own material only. */
  region: number;
  terms: readonly { field: number; derivative: MultiIndex; coefficient: number }[];
}

export type Functional = readonly Share[];

/**
 * Interpolation, collocation and stencil weights in one form, in scaled coordinates. A basis function is one of the
 * `columns` applied to the kernel's second argument, or a monomial in one field; `rows` are what the data prescribe.
 */
export interface KernelSystem {
  kernel: Kernel;
  shape: number;
  dimension: number;
  fieldCount: number;
  rows: readonly Functional[];
  columns: readonly Functional[];
  monomials: readonly MultiIndex[];
}

export interface Answer {
  values: Float64Array;
  /** The relative error that the algorithm itself adds, where it can tell. */
  roundOff?: number;
  /** Why round-off may have spoilt the values, as a sentence with no full stop. */
  trouble?: string;
  /** The flat limit does not exist, and the values are the constant term of the series in the shape parameter. */
  diverges?: boolean;
}

/** From this estimate of its own relative error on, a stable algorithm warns. */
export const UNRELIABLE_ROUND_OFF = 1e-5;

/** A system, factorised by some algorithm. */
export interface Expansion {
  label: string;
  /** The one that was factorised, if it holds plain doubles. */
  matrix?: DenseMatrix;
  /** Of the matrix that was factorised. */
  condition(): number;
  /** The backward error of solving with that matrix. */
  residual(data: Float64Array): number;
  /** Each target applied to the function that fits `data`, which has one number per row. */
  values(data: Float64Array, targets: readonly Functional[]): Answer;
  /** A costly second opinion on round-off, which overrules that of `values`. */
  audit?(data: Float64Array): Pick<Answer, "roundOff" | "trouble">;
  /** [target][row]: what the data are multiplied by to give those values. */
  weights(targets: readonly Functional[]): Answer;
}

export function derivativeAt(point: readonly number[], derivative: MultiIndex, field = 0, region = -1): Functional {
  return [{ point, region, terms: [{ field, derivative, coefficient: 1 }] }];
}

export function valueAt(point: readonly number[], field = 0, region = -1): Functional {
  const value = point.map(() => 0);
  return derivativeAt(point, value, field, region);
}

export function sizeOf({ columns, fieldCount, monomials }: KernelSystem): number {
  return columns.length + fieldCount * monomials.length;
}

export function diameterOf({ rows, columns, dimension }: KernelSystem): number {
  let largest = 0;
  for (const [first] of rows) {
    for (const [second] of columns)
      largest = Math.max(largest, squaredDistance(first.point, 0, second.point, 0, dimension));
  }
  return Math.sqrt(largest);
}

/** factor * (the offsets along `axes`) * F^(order) */
interface ChainTerm {
  factor: number;
  order: number;
  axes: number[];
}

const CHAINS = new Map<number, ChainTerm[]>();

/** Of F(|x - z|^2), by `first` in x and `second` in z. */
function chainOf(first: MultiIndex, second: MultiIndex): ChainTerm[] {
  let key = 1;
  for (let axis = 0; axis < first.length; axis++) key = 256 * key + 16 * first[axis] + second[axis];
  const known = CHAINS.get(key);
  if (known) return known;
  let terms: ChainTerm[] = [{ factor: orderOf(second) % 2 ? -1 : 1, order: 0, axes: [] }];
  first.forEach((own, axis) => {
    const a = own + second[axis];
    terms = terms.flatMap(({ factor, order, axes }) =>
      Array.from({ length: (a >> 1) + 1 }, (_, k) => ({
        factor: (factor * 2 ** (a - 2 * k) * factorial(a)) / (factorial(k) * factorial(a - 2 * k)),
        order: order + a - k,
        axes: [...axes, ...new Array<number>(a - 2 * k).fill(axis)],
      })),
    );
  });
  CHAINS.set(key, terms);
  return terms;
}

const offsets = new Float64Array(6);
const sums = new Float64Array(64);
let buffer = new Float64Array(4096);

/** Fills `sums` with the G_k below, and returns the highest k, or -1. */
function sumChains(first: Share, second: Share): number {
  let highest = -1;
  for (const own of first.terms) {
    for (const other of second.terms) {
      if (own.field !== other.field) continue;
      for (const { factor, order, axes } of chainOf(own.derivative, other.derivative)) {
        for (; highest < order; highest++) sums[2 * highest + 2] = sums[2 * highest + 3] = 0;
        let value = wideProduct(own.coefficient, 0, other.coefficient, 0);
        if (factor !== 1) value = wideProduct(value, tail[0], factor, 0);
        for (const axis of axes) value = wideProduct(value, tail[0], offsets[2 * axis], offsets[2 * axis + 1]);
        sums[2 * order] = wideSum(value, tail[0], sums[2 * order], sums[2 * order + 1]);
        sums[2 * order + 1] = tail[0];
      }
    }
  }
  return highest;
}

/**
 * A functional applied to each kernel column is a sum of pieces, G_k eps^2k F^(k)(eps^2 s) summed over k, in which only
 * eps varies. Per piece: the column, the highest k, then s, G_0, G_1, ... as double-doubles. The array is reused.
 */
export function piecesOf({ columns, dimension }: KernelSystem, functional: Functional): Float64Array {
  let at = 0;
  for (let column = 0; column < columns.length; column++) {
    for (const first of functional) {
      for (const second of columns[column]) {
        if (first.region !== second.region) continue;
        if (buffer.length < at + 4 + sums.length) buffer = new Float64Array([...buffer, ...buffer]);
        buffer[at + 2] = buffer[at + 3] = 0;
        for (let axis = 0; axis < dimension; axis++) {
          const offset = wideSum(first.point[axis], 0, -second.point[axis], 0);
          offsets[2 * axis] = offset;
          offsets[2 * axis + 1] = tail[0];
          const square = wideProduct(offset, tail[0], offset, tail[0]);
          buffer[at + 2] = wideSum(square, tail[0], buffer[at + 2], buffer[at + 3]);
          buffer[at + 3] = tail[0];
        }
        const highest = sumChains(first, second);
        if (highest < 0) continue;
        buffer[at] = column;
        buffer[at + 1] = highest;
        at += 4;
        for (let i = 0; i < 2 * highest + 2; i++) buffer[at++] = sums[i];
      }
    }
  }
  return buffer.subarray(0, at);
}

/** A functional applied to each monomial, [field][monomial], as double-doubles. */
export function polynomialPairs({ monomials, fieldCount }: KernelSystem, functional: Functional): Float64Array {
  const pairs = new Float64Array(2 * fieldCount * monomials.length);
  for (const { point, terms } of functional) {
    for (const { field, derivative, coefficient } of terms) {
      monomials.forEach((exponents, index) => {
        let value = wideSum(coefficient, 0, 0, 0);
        exponents.forEach((power, axis) => {
          for (let k = 0; k < derivative[axis]; k++) value = wideProduct(value, tail[0], power - k, 0);
          for (let k = derivative[axis]; k < power; k++) value = wideProduct(value, tail[0], point[axis], 0);
        });
        const at = 2 * (field * monomials.length + index);
        pairs[at] = wideSum(value, tail[0], pairs[at], pairs[at + 1]);
        pairs[at + 1] = tail[0];
      });
    }
  }
  return pairs;
}

/** The polynomials' side conditions, which follow the system's rows, as double-doubles. */
export function momentPairs(system: KernelSystem): Float64Array[] {
  const size = sizeOf(system);
  const moments = Array.from({ length: size - system.columns.length }, () => new Float64Array(2 * size));
  system.columns.forEach((functional, column) => {
    polynomialPairs(system, functional).forEach((value, at) => {
      moments[at >> 1][2 * column + (at & 1)] = value;
    });
  });
  return moments;
}

/** Doubles as `size` pairs, real or exact. */
export function toPairs(values: Float64Array, size: number): Float64Array {
  const pairs = new Float64Array(2 * size);
  for (let i = 0; i < values.length; i++) pairs[2 * i] = values[i];
  return pairs;
}

export function headsOf(pairs: Float64Array, count = pairs.length / 2): Float64Array {
  const heads = new Float64Array(count);
  for (let i = 0; i < count; i++) heads[i] = pairs[2 * i];
  return heads;
}
