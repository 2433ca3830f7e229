import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { dot } from "../base/arrays.ts";
import { NumericalError } from "../base/diagnostic.ts";
import { factorDense } from "../linalg/dense-lu.ts";
import {
  backSubstitute,
  columnsOf,
  matrixOf,
  type QrAlgorithm,
  type QrFactors,
  type TallMatrix,
  textbookQr,
} from "../linalg/textbook-qr.ts";
import { QR_ALGORITHMS } from "./qr-choices.ts";
import { type MatrixSource, qrSubject } from "./qr-matrices.ts";

export interface QrScore {
  algorithm: QrAlgorithm;
  /** |r_jj| */
  diagonal: number[];
  /** The 2-norm of Q^T Q - I. */
  loss: number;
  /** Q R - A, relative to A, in the Frobenius norm. */
  residual: number;
}

export type FitRoute = "householder" | "carried" | "modified" | "classical" | "normal";

export interface QrComparison {
  label: string;
  matrix: TallMatrix;
  singularValues: number[];
  scores: QrScore[];
  /** The last coefficient of the matrix's least-squares problem, if it has one. */
  fits?: Record<FitRoute, number>;
}

export interface QrStage extends QrFactors {
  steps: number;
  /** Q^T Q - I, over the columns that are done. */
  defect: TallMatrix;
}

function singularValuesOf({ rows, columns, values }: TallMatrix): number[] {
  const options = { computeLeftSingularVectors: false, computeRightSingularVectors: false };
  return new SingularValueDecomposition(Matrix.from1DArray(rows, columns, values), options).diagonal;
}

export function qrStage(matrix: TallMatrix, algorithm: QrAlgorithm, wanted = matrix.columns): QrStage {
  const steps = Math.min(wanted, matrix.columns);
  const factors = textbookQr(matrix, algorithm, steps);
  const q = columnsOf(factors.q);
  const defect = matrixOf(q.length, q.length, (i, j) => dot(q[i], q[j]) - Number(i === j && i < steps));
  return { ...factors, steps, defect };
}

function score(matrix: TallMatrix, algorithm: QrAlgorithm): QrScore {
  const { rows, columns, values } = matrix;
  const { q, r, defect } = qrStage(matrix, algorithm);
  const upper = columnsOf(r);
  const miss = matrixOf(
    rows,
    columns,
    (i, j) => dot(q.values.subarray(i * columns, (i + 1) * columns), upper[j]) - values[i * columns + j],
  ).values;
  return {
    algorithm,
    diagonal: upper.map((column, j) => Math.abs(column[j])),
    loss: singularValuesOf(defect)[0],
    residual: Math.sqrt(dot(miss, miss) / (dot(values, values) || 1)),
  };
}

function lastCoefficients(matrix: TallMatrix, side: Float64Array): Record<FitRoute, number> {
  const { rows, columns, values } = matrix;
  const last = (solution: Float64Array): number => solution[columns - 1];
  const project = (onto: TallMatrix): Float64Array => Float64Array.from(columnsOf(onto), (column) => dot(column, side));
  const explicit = (algorithm: QrAlgorithm): number => {
    const { q, r } = textbookQr(matrix, algorithm);
    return last(backSubstitute(r, project(q)));
  };
  // As one more column, the data undergo the very steps that the matrix does.
  const widened = matrixOf(rows, columns + 1, (i, j) => (j < columns ? values[i * columns + j] : side[i]));
  const carried = (algorithm: QrAlgorithm): number => {
    const { r } = textbookQr(widened, algorithm, columns);
    return last(backSubstitute(r, columnsOf(r)[columns].subarray(0, columns)));
  };
  const vectors = columnsOf(matrix);
  const gram = matrixOf(columns, columns, (i, j) => dot(vectors[i], vectors[j]));
  return {
    householder: carried("householder"),
    carried: carried("modified"),
    modified: explicit("modified"),
    classical: explicit("classical"),
    normal: last(factorDense(gram.values, columns).solve(project(matrix))),
  };
}

/** All three algorithms on one matrix. */
export function compareQr(source: MatrixSource): QrComparison {
  const { label, matrix, singularValues, side } = qrSubject(source);
  if (matrix.columns === 0 || !matrix.values.every(Number.isFinite))
    throw new NumericalError("This stencil's matrix is empty or not finite.", {
      hint: "Change its nodes or the method.",
    });
  return {
    label,
    matrix,
    singularValues: singularValues ?? singularValuesOf(matrix),
    scores: QR_ALGORITHMS.map(({ id }) => score(matrix, id)),
    fits: side && lastCoefficients(matrix, side),
  };
}
