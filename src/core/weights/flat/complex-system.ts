import { COMPLEX, PairLu } from "../../linalg/pair-lu.ts";
import {
  type Functional,
  headsOf,
  type KernelSystem,
  momentPairs,
  piecesOf,
  polynomialPairs,
  sizeOf,
  toPairs,
} from "./kernel-system.ts";
import { FLAT_EXPONENTS } from "./settings.ts";

/** What does not change with the shape parameter. */
export interface PreparedRow {
  pieces: Float64Array;
  polynomials: Float64Array;
}

/** A kernel system at complex values (re, im) of the squared shape parameter. */
export class ComplexSystem {
  readonly size: number;
  private readonly system: KernelSystem;
  private readonly exponent: number;
  private readonly rows: PreparedRow[];
  private readonly moments: Float64Array[];

  constructor(system: KernelSystem) {
    this.system = system;
    this.size = sizeOf(system);
    this.exponent = FLAT_EXPONENTS.get(system.kernel.id) as number;
    this.rows = system.rows.map((row) => this.prepare(row));
    this.moments = momentPairs(system).map((pairs) => toPairs(headsOf(pairs), this.size));
  }

  prepare(functional: Functional): PreparedRow {
    const { system } = this;
    return { pieces: piecesOf(system, functional).slice(), polynomials: headsOf(polynomialPairs(system, functional)) };
  }

  /** Adds the row to `out`, from `start` on. */
  row(
    { pieces, polynomials }: PreparedRow,
    re: number,
    im: number,
    out = new Float64Array(2 * this.size),
    start = 0,
  ): Float64Array {
    const { exponent } = this;
    for (let at = 0; at < pieces.length; at += 6 + 2 * pieces[at + 1]) {
      const u = re * pieces[at + 2];
      const v = im * pieces[at + 2];
      const norm = (1 + u) * (1 + u) + v * v;
      // (x, y) is F, and then each derivative of it.
      let x = (1 + u) / norm;
      let y = -v / norm;
      if (exponent === 0) {
        const magnitude = Math.exp(-u);
        x = magnitude * Math.cos(v);
        y = -magnitude * Math.sin(v);
      } else if (exponent !== -1) {
        const modulus = Math.sqrt(norm);
        const major = Math.sqrt((modulus + Math.abs(1 + u)) / 2);
        const minor = v / (2 * major);
        const scale = exponent > 0 ? 1 : 1 / modulus;
        x = scale * (u > -1 ? major : Math.abs(minor));
        y = scale * 2 * exponent * (u > -1 ? minor : v < 0 ? -major : major);
      }
      for (let k = 0, to = start + 2 * pieces[at]; ; k++) {
        out[to] += pieces[at + 4 + 2 * k] * x;
        out[to + 1] += pieces[at + 4 + 2 * k] * y;
        if (k === pieces[at + 1]) break;
        const stepRe = exponent === 0 ? -re : ((exponent - k) * (re * (1 + u) + im * v)) / norm;
        const stepIm = exponent === 0 ? -im : ((exponent - k) * (im * (1 + u) - re * v)) / norm;
        const next = x * stepRe - y * stepIm;
        y = x * stepIm + y * stepRe;
        x = next;
      }
    }
    for (let i = 0; i < polynomials.length; i++) out[start + 2 * (this.system.columns.length + i)] = polynomials[i];
    return out;
  }

  factor(re: number, im: number): PairLu {
    const { size, rows, moments } = this;
    const matrix = new Float64Array(2 * size * size);
    for (let i = 0; i < rows.length; i++) this.row(rows[i], re, im, matrix, 2 * size * i);
    for (let i = 0; i < moments.length; i++) matrix.set(moments[i], 2 * size * (rows.length + i));
    return new PairLu(COMPLEX, matrix, size);
  }
}
