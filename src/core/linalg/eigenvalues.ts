import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { dot } from "../base/arrays.ts";
import { createRandom } from "../base/random.ts";

export interface Complex {
  re: number;
  im: number;
}

export type LinearMap = (vector: Float64Array) => Float64Array;

const KRYLOV_STEPS = 120;
/** A Ritz value counts once its residual is below this share of it. */
const CONVERGED = 1e-5;

function valuesOf({ realEigenvalues, imaginaryEigenvalues }: EigenvalueDecomposition): Complex[] {
  return realEigenvalues.map((re, i) => ({ re, im: imaginaryEigenvalues[i] }));
}

export function allEigenvalues(size: number, apply: LinearMap): Complex[] {
  const columns = Array.from({ length: size }, (_, column) =>
    apply(new Float64Array(size).fill(1, column, column + 1)),
  );
  return valuesOf(new EigenvalueDecomposition(new Matrix(columns)));
}

/** The eigenvalues on the rim of the spectrum that Arnoldi's method has found. A multiple one may appear only once. */
export function outerEigenvalues(size: number, apply: LinearMap): Complex[] {
  const random = createRandom(1);
  const hessenberg = Matrix.zeros(KRYLOV_STEPS + 1, KRYLOV_STEPS);
  const basis: Float64Array[] = [];
  let vector: Float64Array = new Float64Array(size).map(() => random() - 0.5);
  let length = Math.sqrt(dot(vector, vector));
  while (basis.length < Math.min(size, KRYLOV_STEPS) && length > 0) {
    const step = basis.push(vector.map((value) => value / length)) - 1;
    vector = apply(basis[step]);
    // Twice is enough to keep the basis orthogonal.
    for (let pass = 0; pass < 2; pass++) {
      for (const [row, earlier] of basis.entries()) {
        const share = dot(earlier, vector);
        hessenberg.set(row, step, hessenberg.get(row, step) + share);
        for (let i = 0; i < size; i++) vector[i] -= share * earlier[i];
      }
    }
    length = Math.sqrt(dot(vector, vector));
    hessenberg.set(step + 1, step, length);
  }
  const last = basis.length - 1;
  const decomposition = new EigenvalueDecomposition(hessenberg.subMatrix(0, last, 0, last));
  const vectors = decomposition.eigenvectorMatrix;
  return valuesOf(decomposition).filter(({ re, im }, i) => {
    // A conjugate pair's two columns are the real and the imaginary part of its vector.
    const parts = (im === 0 ? [i] : [i, i + Math.sign(im)]).map((column) => vectors.getColumn(column));
    const tail = Math.hypot(...parts.map((part) => part[last])) / Math.hypot(...parts.flat());
    return length * tail < CONVERGED * Math.hypot(re, im);
  });
}
