import type { Diagnostic } from "../base/diagnostic.ts";
import { formatNumber, NumericalError } from "../base/diagnostic.ts";
import type { MultiIndex } from "../base/points.ts";
import type { DenseMatrix } from "../linalg/dense-matrix.ts";
import type { SparseMatrix } from "../linalg/sparse-matrix.ts";
import type { Decomposition } from "../linalg/subdomains.ts";
import type { LinearSolution, SolveHistory, SolverContext } from "./solver.ts";

export interface SolverFacts {
  label: string;
  /** Why the automatic choice changed its mind. */
  fallback?: string;
  unknowns: number;
  nonZeros: number;
  factorNonZeros: number;
  /** The normwise backward error of the solution. */
  residual: number;
  /** Of the whole matrix; global methods only. */
  condition?: number;
  /** Least squares only: the number of rows, and the relative length of their residual. */
  equations?: number;
  misfit?: number;
  /** The relative error that a stable algorithm adds, where it can tell. */
  roundOff?: number;
  /** Interleaved, where a global method's centres are not the nodes. */
  centres?: Float64Array;
  /** Of an iterative solver. */
  history?: SolveHistory;
  /** The subdomains of Schwarz. */
  decomposition?: Decomposition;
}

/** Where to read a solution: at every wall and interior node, or at some points of the domain, interleaved. */
export type Sites = "nodes" | Float64Array;

/** The rows of a problem under one method, factorised. Only the method knows what its unknowns mean. */
export interface Discretisation {
  facts: Omit<SolverFacts, "residual">;
  warnings: Diagnostic[];
  /** For the instruments. A square sparse one must act on the nodal values, with a row for each. */
  matrix?: SparseMatrix | DenseMatrix;
  /** Where a sparse `matrix` is solved for a mixture of the right sides: that mixture. */
  mixing?: SparseMatrix;
  /** For many solves in a row, where leaving out the residual saves much. */
  solveUnchecked?(rightSide: Float64Array): Float64Array;
  /** For the solver lab: what a sparse system's solver was built from, and how rows' right sides become its own. */
  context?: SolverContext;
  mix?(rightSide: Float64Array): Float64Array;
  /** `rightSide` has one entry per row. */
  solve(rightSide: Float64Array): LinearSolution;
  /** The same numbers, with the help of other threads. */
  solveAside?(rightSide: Float64Array): Promise<LinearSolution>;
  /** [node][field], ghosts included. */
  nodalValues(unknowns: Float64Array): Float64Array;
  /** [site][derivative][field]. `hosts` gives each point a node whose stencil and material it takes, with no search. */
  sample(unknowns: Float64Array, derivatives: readonly MultiIndex[], sites: Sites, hosts?: Int32Array): Float64Array;
}

const RESIDUAL_LIMIT = 1e-9;

export const SINGULAR_HINT =
  "Check that the conditions determine the solution, that the equation is elliptic, and that the spacing has no jump. A larger stencil may help.";

/** Solves, and refuses a solution that does not satisfy its own equations. */
export function solveOrThrow(discretisation: Discretisation, rightSide: Float64Array): LinearSolution {
  return accepted(discretisation.solve(rightSide));
}

/** An iteration has already been held to its own tolerance. */
export function accepted(checked: LinearSolution): LinearSolution {
  if (checked.residual <= RESIDUAL_LIMIT || checked.history?.outcome === "converged") return checked;
  const size = Number.isFinite(checked.residual)
    ? `a relative residual of ${formatNumber(checked.residual)}`
    : "no finite solution";
  throw new NumericalError(`The linear solve failed, with ${size}.`, { hint: SINGULAR_HINT, path: ["solver"] });
}
