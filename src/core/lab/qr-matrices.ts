import { InputError } from "../base/diagnostic.ts";
import { orderOf } from "../base/points.ts";
import { createRandom } from "../base/random.ts";
import { matrixOf, type TallMatrix, textbookQr } from "../linalg/textbook-qr.ts";
import type { Lab } from "../setup/lab.ts";
import { LocalProblem } from "../weights/local-problem.ts";
import type { MethodOptions } from "../weights/method.ts";
import { methodOf } from "../weights/methods.ts";
import { monomialAt, monomialCount } from "../weights/polynomials.ts";
import { loneStencil, requestFor, valueOperator } from "./lone-stencil.ts";

export interface QrSubject {
  label: string;
  matrix: TallMatrix;
  /** Where they are known exactly. */
  singularValues?: number[];
  /** The data of a least-squares fit whose last coefficient is 1. */
  side?: Float64Array;
}

export interface MatrixSource extends Pick<Lab, "points" | "matrix"> {
  method: MethodOptions;
}

function fromRows(rows: number[][]): TallMatrix {
  return matrixOf(rows.length, rows[0].length, (i, j) => rows[i][j]);
}

/** U diag(1/2, 1/4, ...) V^T, where U and V are the orthogonal factors of Gaussian matrices. */
function graded(size: number): QrSubject {
  const random = createRandom(1);
  const gaussian = (): number => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const [u, v] = [0, 1].map(() => textbookQr(matrixOf(size, size, gaussian), "householder").q.values);
  const singularValues = Array.from({ length: size }, (_, k) => 2 ** -(k + 1));
  const matrix = matrixOf(size, size, (i, j) =>
    singularValues.reduce((sum, value, k) => sum + u[i * size + k] * value * v[j * size + k], 0),
  );
  return { label: "Graded matrix", matrix, singularValues };
}

/** Trefethen and Bau, Numerical Linear Algebra, lecture 19. Their divisor makes the last coefficient 1. */
function vandermonde(): QrSubject {
  const side = new Float64Array(100).map((_, i) => Math.exp(Math.sin((4 * i) / 99)) / 2006.787453080206);
  return { label: "Vandermonde matrix", matrix: matrixOf(100, 15, (i, j) => (i / 99) ** j), side };
}

function ofStencil({ points, matrix: part, method }: MatrixSource): QrSubject {
  const lone = loneStencil(points, method);
  const problem = new LocalProblem(requestFor(lone, valueOperator(lone.dimension)));
  const stencil = problem.load(0);
  const path = ["lab", "matrix"];
  if (part === "polynomial") {
    // With more columns than rows there is no reduced factorisation.
    const kept = problem.monomials.filter(
      (monomial) => monomialCount(orderOf(monomial), lone.dimension) <= stencil.size,
    );
    if (kept.length === 0)
      throw new InputError("The method appends no polynomials.", { path, hint: "Raise the degree." });
    const cut = kept.length < problem.monomials.length ? ", all that these nodes have room for" : "";
    return {
      label: `Monomials up to degree ${orderOf(kept[kept.length - 1])}${cut}`,
      matrix: matrixOf(stencil.size, kept.length, (node, column) => monomialAt(kept[column], stencil.points, node)),
    };
  }
  if (part === "kernel" && method.kernel === undefined) {
    const hint = "Choose its local matrix or its polynomial block.";
    throw new InputError(`${methodOf(method).label} has no kernel.`, { path, hint });
  }
  const { label, size, values } = part === "kernel" ? problem.saddleMatrix([]) : problem.textbookMatrix();
  return { label, matrix: { rows: size, columns: size, values } };
}

export function qrSubject(source: MatrixSource): QrSubject {
  switch (source.matrix) {
    case "small":
      return {
        label: "Worked example",
        matrix: fromRows([
          [1, 2, 0],
          [0, 1, 1],
          [1, 0, 1],
        ]),
      };
    case "column":
      return { label: "One column", matrix: fromRows([[2], [1], [2]]) };
    case "lauchli":
      return { label: "Läuchli's matrix", matrix: matrixOf(4, 3, (i, j) => (i === 0 ? 1 : i === j + 1 ? 1e-8 : 0)) };
    case "graded":
      return graded(80);
    case "vandermonde":
      return vandermonde();
    default:
      return ofStencil(source);
  }
}
