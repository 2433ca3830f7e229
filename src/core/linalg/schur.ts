import { NumericalError } from "../base/diagnostic.ts";
import { type Complex, lengthOf, modulus, scaled } from "./spans.ts";

const MOST_SWEEPS = 100;

/** (x, y) becomes (conj(a) x + conj(b) y, a y - b x), for `count` pairs of complex entries. */
function mix(values: Float64Array, first: number, gap: number, stride: number, count: number, turn: number[]): void {
  const [ar, ai, br, bi] = turn;
  for (let i = 0, at = first; i < count; i++, at += stride) {
    const xr = values[at];
    const xi = values[at + 1];
    const yr = values[at + gap];
    const yi = values[at + gap + 1];
    values[at] = ar * xr + ai * xi + br * yr + bi * yi;
    values[at + 1] = ar * xi - ai * xr + br * yi - bi * yr;
    values[at + gap] = ar * yr - ai * yi - br * xr + bi * xi;
    values[at + gap + 1] = ar * yi + ai * yr - br * xi - bi * xr;
  }
}

const minus = (a: Complex, b: Complex): Complex => ({ re: a.re - b.re, im: a.im - b.im });
const times = (a: Complex, b: Complex): Complex => ({ re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re });

export function reciprocal(value: Complex): Complex {
  const size = modulus(value);
  return { re: value.re / size / size, im: -value.im / size / size || 0 };
}

function squareRoot(value: Complex): Complex {
  const [size, angle] = [Math.sqrt(modulus(value)), Math.atan2(value.im, value.re) / 2];
  return { re: size * Math.cos(angle), im: size * Math.sin(angle) };
}

/**
 * A = U T U* of a small complex matrix by the QR algorithm, with the eigenvalues on T's diagonal by falling modulus.
 * The leading columns of U then span the dominant invariant subspaces, which eigenvectors alone do badly.
 */
export class Schur {
  readonly values: Complex[];
  private readonly size: number;
  /** Both column by column. */
  private readonly triangle: Float64Array;
  private readonly unitary: Float64Array;

  /** Each of `columns` is a complex vector. */
  constructor(columns: readonly Float64Array[]) {
    const size = columns.length;
    this.size = size;
    this.triangle = new Float64Array(2 * size * size);
    this.unitary = new Float64Array(2 * size * size);
    columns.forEach((column, j) => {
      this.triangle.set(column, 2 * j * size);
      this.unitary[2 * (j * size + j)] = 1;
    });
    for (let column = 0; column < size; column++)
      for (let row = size - 1; row > column + 1; row--) this.annihilate(row, column);
    for (let last = size - 1; last > 0; last--) this.deflate(last);
    this.sort();
    this.values = columns.map((_, i) => this.at(i, i));
  }

  vector(index: number): Float64Array {
    return this.unitary.subarray(2 * index * this.size, 2 * (index + 1) * this.size);
  }

  /** Of length one. Eigenvalues within `same` of each other count as one that is repeated, and get independent vectors. */
  eigenvector(index: number, same: number): Float64Array {
    const shares: Complex[] = [];
    const vector = new Float64Array(2 * this.size);
    for (let row = index; row >= 0; row--) {
      let sum = { re: 0, im: 0 };
      for (let column = row + 1; column <= index; column++)
        sum = minus(sum, times(this.at(row, column), shares[column]));
      const gap = minus(this.values[row], this.values[index]);
      shares[row] = modulus(gap) > same ? times(sum, reciprocal(gap)) : { re: Number(row === index), im: 0 };
      const [{ re, im }, column] = [shares[row], this.vector(row)];
      for (let i = 0; i < vector.length; i += 2) {
        vector[i] += re * column[i] - im * column[i + 1];
        vector[i + 1] += re * column[i + 1] + im * column[i];
      }
    }
    return scaled(vector, 1 / lengthOf(vector));
  }

  private at(row: number, column: number): Complex {
    const at = 2 * (column * this.size + row);
    return { re: this.triangle[at], im: this.triangle[at + 1] };
  }

  private clear(row: number, column: number): void {
    const at = 2 * (column * this.size + row);
    this.triangle.fill(0, at, at + 2);
  }

  /** The similarity on places k and k + 1 that turns (a, b) onto the first of them. */
  private rotate(k: number, a: Complex, b: Complex): void {
    const { size, triangle, unitary } = this;
    const length = Math.hypot(a.re, a.im, b.re, b.im);
    if (b.re === 0 && b.im === 0) return;
    const [ar, ai, br, bi] = [a.re / length, a.im / length, b.re / length, b.im / length];
    mix(triangle, 2 * k, 2, 2 * size, size, [ar, ai, br, bi]);
    for (const values of [triangle, unitary]) mix(values, 2 * k * size, 2 * size, 2, size, [ar, -ai, br, -bi]);
  }

  private annihilate(row: number, column: number): void {
    this.rotate(row - 1, this.at(row - 1, column), this.at(row, column));
    this.clear(row, column);
  }

  /** Wilkinson's: the eigenvalue of the last 2 x 2 block that is nearer to its corner. */
  private shiftAt(last: number): Complex {
    const corner = this.at(last, last);
    const half = times(minus(this.at(last - 1, last - 1), corner), { re: 0.5, im: 0 });
    const product = times(this.at(last - 1, last), this.at(last, last - 1));
    const square = times(half, half);
    const root = squareRoot({ re: square.re + product.re, im: square.im + product.im });
    const sign = half.re * root.re + half.im * root.im < 0 ? -1 : 1;
    return { re: corner.re + half.re - sign * root.re, im: corner.im + half.im - sign * root.im };
  }

  /** Sweeps until the entry to the left of the diagonal in row `last` is gone. */
  private deflate(last: number): void {
    const isNegligible = (row: number): boolean =>
      modulus(this.at(row, row - 1)) <=
      Number.EPSILON * (modulus(this.at(row, row)) + modulus(this.at(row - 1, row - 1)));
    for (let sweep = 1; sweep <= MOST_SWEEPS; sweep++) {
      let first = last;
      while (first > 0 && !isNegligible(first)) first--;
      if (first > 0) this.clear(first, first - 1);
      if (first === last) return;
      // An odd shift now and then breaks the cycles that a permutation can cause.
      const odd = sweep % 10 === 0 ? modulus(this.at(last, last - 1)) : 0;
      const shift = minus(this.shiftAt(last), { re: odd, im: odd / 2 });
      this.rotate(first, minus(this.at(first, first), shift), this.at(first + 1, first));
      for (let row = first + 2; row <= last; row++) this.annihilate(row, row - 2);
    }
    throw new NumericalError("The QR algorithm did not converge.", {
      hint: "Look for a coefficient that overflows, or a kernel that is too flat.",
    });
  }

  private sort(): void {
    for (let next = 1; next < this.size; next++) {
      for (let k = next - 1; k >= 0 && modulus(this.at(k, k)) < modulus(this.at(k + 1, k + 1)); k--) {
        this.rotate(k, this.at(k, k + 1), minus(this.at(k + 1, k + 1), this.at(k, k)));
        this.clear(k + 1, k);
      }
    }
  }
}
