import { DOUBLE, frontBytes, type LuExports } from "../wasm/lu-module.ts";
import { aligned, Workspace } from "../wasm/workspace.ts";
import { checkLength, type Factorisation, SingularMatrixError } from "./factorisation.ts";

export interface DenseFactorisation extends Factorisation {
  solveTransposed(rightSide: Float64Array): Float64Array;
}

/** Matrices up to this size take turns in one memory, because making a memory costs more than factoring them. */
const LARGEST_SHARED = 400;

let shared: Workspace<LuExports> | undefined;
/** The saved factors that the shared memory holds at present. */
let resident: Float64Array | undefined;

/** LU with partial pivoting of a row-major matrix. Throws `SingularMatrixError` only for a pivot of exactly zero. */
export function factorDense(values: Float64Array, size: number): DenseFactorisation {
  checkLength("The matrix", values, size * size);
  shared ??= new Workspace(DOUBLE.module());
  const isShared = size <= LARGEST_SHARED;
  const vectorBytes = aligned(8 * size);
  const [side, solution, local, front] = [0, vectorBytes, 2 * vectorBytes, 3 * vectorBytes];
  const workspace = isShared ? shared : new Workspace<LuExports>(DOUBLE.module());
  const { exports } = workspace;
  const headerBytes = exports.frontHeaderBytes(size);
  workspace.reserve(front + frontBytes(exports, 8, size));

  if (isShared) resident = undefined;
  exports.createDenseFront(front, size);
  workspace.reals(front + headerBytes, size * size).set(values);
  if (exports.eliminate(front, 1, 0, 0) < size) throw new SingularMatrixError(exports.singularColumn(front));
  const saved = isShared ? workspace.reals(front, headerBytes / 8 + size * size).slice() : undefined;
  if (saved) resident = saved;

  const solveBy =
    (substitute: () => void) =>
    (rightSide: Float64Array): Float64Array => {
      checkLength("The right side", rightSide, size);
      if (saved && resident !== saved) {
        workspace.reals(front, saved.length).set(saved);
        resident = saved;
      }
      workspace.reals(side, size).set(rightSide);
      substitute();
      return workspace.reals(solution, size).slice();
    };
  return {
    size,
    nonZeros: size * size,
    solve: solveBy(() => {
      exports.substituteForward(front, side, local);
      exports.substituteBackward(front, side, solution, local);
    }),
    solveTransposed: solveBy(() => exports.substituteTransposed(front, side, solution, local)),
  };
}
