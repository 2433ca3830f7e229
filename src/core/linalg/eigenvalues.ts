import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { Krylov, type LinearMap } from "./krylov.ts";
import { type Complex, modulus } from "./spans.ts";

export type { Complex, LinearMap };

const KRYLOV_STEPS = 120;
/** A Ritz value counts once its residual is below this share of it. */
const CONVERGED = 1e-5;
/** An imaginary part below this share of a value is the round-off of complex arithmetic. */
const REAL = 1e-10;

export function allEigenvalues(size: number, apply: LinearMap): Complex[] {
  const columns = Array.from({ length: size }, (_, column) =>
    apply(new Float64Array(size).fill(1, column, column + 1)),
  );
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(new Matrix(columns));
  return realEigenvalues.map((re, i) => ({ re, im: imaginaryEigenvalues[i] }));
}

/** The eigenvalues on the rim of the spectrum that Arnoldi's method has found. A multiple one may appear only once. */
export function outerEigenvalues(size: number, apply: LinearMap): Complex[] {
  const krylov = new Krylov({ size, isComplex: false, apply });
  while (krylov.canGrow && krylov.active < KRYLOV_STEPS) krylov.grow();
  const schur = krylov.schur();
  return schur.values
    .filter((value, i) => krylov.leakOf(schur.eigenvector(i, 0)) < CONVERGED * modulus(value))
    .map(({ re, im }) => ({ re, im: Math.abs(im) < REAL * Math.abs(re) ? 0 : im }));
}
