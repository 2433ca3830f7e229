import { Krylov, type Operator } from "./krylov.ts";
import type { Schur } from "./schur.ts";
import { type Complex, lengthOf, modulus, orthogonalise, spanOf } from "./spans.ts";

export interface Eigenpair {
  value: Complex;
  /** Of length one. Under a real operator it is real: a conjugate pair gets two vectors of the plane that it turns. */
  vector: Float64Array;
  /** Orthonormal: the vectors of this eigenvalue, of its repeats and, under a real operator, of its conjugate. */
  span: Float64Array[];
}

/** Of a Schur vector's residual, as a share of its eigenvalue. */
const TOLERANCE = 1e-10;
/** Eigenvalues within this share of each other are one that is repeated. */
const REPEATED = 1e-8;
/** No cut is made between moduli within this share of each other, since it could part two conjugates. */
const INSEPARABLE = 1e-6;
/** As shares of the largest eigenvalue: the round-off in any other, and what counts as zero. */
const NOISE = 4 * Number.EPSILON;
const ZERO = 1e-11;
/** A search for more ends once its best vector can hold no more than this share of a wanted one. */
const HIDDEN = 1e-3;
const STEPS_PER_LOOK = 6;
const SPARE_VECTORS = 24;

export class UnsettledError extends Error {
  override readonly name = "UnsettledError";
  /** The best guess at the dominant eigenvalue. */
  readonly leading: Complex;

  constructor(leading: Complex) {
    super("Arnoldi's method did not converge.");
    this.leading = leading;
  }
}

function cutFrom(sizes: readonly number[], least: number): number {
  let cut = Math.min(least, sizes.length);
  while (cut > 0 && cut < sizes.length && sizes[cut] >= (1 - INSEPARABLE) * sizes[cut - 1]) cut++;
  return cut;
}

/**
 * The eigenvalues of largest modulus, by the Krylov-Schur method. One Krylov space holds a repeated eigenvalue only
 * once, so what has converged is locked and the search begins again from a random vector, until it brings nothing new.
 */
export class DominantEigenpairs {
  private readonly operator: Operator;
  private readonly krylov: Krylov;
  /** The moduli of the locked eigenvalues, falling. */
  private found: number[] = [];

  constructor(operator: Operator) {
    this.operator = operator;
    this.krylov = new Krylov(operator);
  }

  /** By falling modulus; fewer than `count` only if the rest are zero. A later call for more builds on this one. */
  find(count: number, onProgress?: (fraction: number) => void): Eigenpair[] {
    const { krylov } = this;
    const capacity = 2 * count + SPARE_VECTORS;
    for (let steps = 0; krylov.canGrow || krylov.active > 0; ) {
      const missing = Math.max(0, count - this.found.length);
      const goal = Math.max(krylov.active + STEPS_PER_LOOK, 2 * (missing + STEPS_PER_LOOK));
      for (; krylov.canGrow && krylov.active < goal; steps++) krylov.grow();
      const schur = krylov.schur();
      const sizes = schur.values.map(modulus);
      const { wanted, converged, isDone } = this.judge(schur, sizes, count);
      if (isDone) break;
      onProgress?.(Math.min(1, (this.found.length + converged) / (count + 1)));
      if (wanted > 0 && converged === wanted) {
        krylov.restart(schur, wanted);
        krylov.lock();
        this.found = [...this.found, ...sizes.slice(0, wanted)].sort((a, b) => b - a);
      } else if (steps > 30 * capacity) throw new UnsettledError(schur.values[0]);
      else if (krylov.active >= capacity) krylov.restart(schur, cutFrom(sizes, (wanted + capacity) >> 1));
    }
    return this.lockedPairs().slice(0, count);
  }

  /** How many active Ritz values are among the largest, and how many of those have converged. */
  private judge(schur: Schur, sizes: number[], count: number): { wanted: number; converged: number; isDone: boolean } {
    const { found, krylov } = this;
    const largest = Math.max(sizes[0], found[0] ?? 0);
    const toBeat = (rank: number): number => Math.max(ZERO * largest, (1 + REPEATED) * (found[count - 1 - rank] ?? 0));
    const wanted = cutFrom(sizes, sizes.filter((size, rank) => rank < count && size > toBeat(rank)).length);
    const leakAt = (rank: number): number => krylov.leakOf(schur.vector(rank));
    const hasConverged = (rank: number): boolean => leakAt(rank) <= TOLERANCE * sizes[rank] + NOISE * largest;
    let converged = 0;
    while (converged < wanted && hasConverged(converged)) converged++;
    const isDone = wanted === 0 && (hasConverged(0) || leakAt(0) <= HIDDEN * (toBeat(0) - sizes[0]));
    return { wanted, converged, isDone };
  }

  private lockedPairs(): Eigenpair[] {
    const { krylov, found } = this;
    const { isComplex } = this.operator;
    const schur = krylov.schur("locked");
    const { values } = schur;
    const folded = ({ re, im }: Complex): Complex => ({ re, im: isComplex ? im : Math.abs(im) });
    const left = new Set(values.keys());
    const pairs: Eigenpair[] = [];
    for (const first of left) {
      const { re, im } = folded(values[first]);
      const same = REPEATED * modulus(values[first]) + NOISE * found[0];
      const group = [...left].filter((i) => Math.hypot(values[i].re - re, folded(values[i]).im - im) <= same);
      const vectors = krylov
        .basisFor(group.map((i) => schur.eigenvector(i, same)))
        .map((shares) => krylov.lockedVector(shares));
      const span = spanOf(vectors, isComplex);
      group.forEach((i, member) => {
        left.delete(i);
        const value = { re, im: Math.abs(im) <= same ? 0 : Math.sign(values[i].im) * Math.abs(im) };
        pairs.push({ value, vector: vectors[member], span });
      });
    }
    return pairs;
  }
}

/** How far `image`, the operator applied to a pair's vector, lies from the pair's span, as a share of the eigenvalue. */
export function residualOf({ value, span }: Eigenpair, image: Float64Array): number {
  const rest = image.slice();
  orthogonalise(rest, span);
  return lengthOf(rest) / modulus(value);
}
