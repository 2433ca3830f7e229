import type { ConfigurableChoice, SettingValues } from "../base/choice.ts";
import type { Convergence } from "../linalg/linear-iteration.ts";
import type { Preconditioner } from "../linalg/preconditioner.ts";
import type { CheckedSolution } from "../linalg/refine.ts";
import type { SparseMatrix } from "../linalg/sparse-matrix.ts";
import type { Decomposition } from "../linalg/subdomains.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import type { Rows } from "../system/rows.ts";
import type { WeightWorker } from "../weights/request.ts";

export type SolverOptions = SettingValues & { type: string };

/** How one iterative solve went. */
export interface SolveHistory extends Convergence {
  label: string;
  setupSeconds: number;
  solveSeconds: number;
  /** Of the preconditioner and the iteration's vectors, without the matrix. */
  bytes: number;
}

export interface LinearSolution extends CheckedSolution {
  /** Only from an iteration, which throws unless it has converged. */
  history?: SolveHistory;
}

/** A sparse matrix, ready to be solved with any number of right sides. */
export interface SystemSolver {
  /** This and `nonZeros` are read after the solve, so a solver that changes its mind may have getters. */
  readonly label: string;
  /** Why it is not the solver that was tried first. */
  readonly fallback?: string;
  /** The numbers in its factors or its preconditioner. */
  readonly nonZeros: number;
  /** The subdomains of Schwarz. */
  decomposition?: Decomposition;
  solve(rightSide: Float64Array): LinearSolution;
  /** The same numbers, with the help of other threads. */
  solveAside?(rightSide: Float64Array): Promise<LinearSolution>;
}

/** What a solver or a preconditioner is built from. */
export interface SolverContext {
  /** Unknown node * fieldCount + field is that field's value at that node, ghosts included. Rows are not scaled. */
  matrix: SparseMatrix;
  nodes: NodeSet;
  fieldCount: number;
  rows: Rows;
  options: SolverOptions;
  /** Whether dozens of right sides are to come, as in an eigenproblem. */
  manySolves?: boolean;
  onProgress(fraction: number): void;
  workers: readonly WeightWorker[];
  /** The same rows on the same nodes, by RBF-FD of degree 2. Computed at each call. */
  smallMatrix(): Promise<SparseMatrix>;
  /** Factorises the system. */
  direct(): SystemSolver;
}

export interface Solver extends ConfigurableChoice {
  /** Whether it also takes the dense matrix of a global method and the tall one of least squares, by elimination. */
  anyMatrix?: boolean;
  prepare(context: SolverContext): SystemSolver | Promise<SystemSolver>;
}

/** Its settings join those of the Krylov solvers, so no two entries may share a key. */
export interface PreconditionerEntry extends ConfigurableChoice {
  build(context: SolverContext): Preconditioner | Promise<Preconditioner>;
}

type Solves = Pick<SystemSolver, "solve" | "solveAside">;

/** Both ways to solve, with a change to the right side before and one to the solution after. */
export function adaptSolves(
  inner: Solves,
  before: (rightSide: Float64Array) => Float64Array,
  after: (solution: Float64Array, rightSide: Float64Array) => Float64Array,
): Solves {
  const finish = (solved: LinearSolution, rightSide: Float64Array): LinearSolution => ({
    ...solved,
    solution: after(solved.solution, rightSide),
  });
  const aside = inner.solveAside?.bind(inner);
  return {
    solve: (rightSide) => finish(inner.solve(before(rightSide)), rightSide),
    solveAside: aside && (async (rightSide) => finish(await aside(before(rightSide)), rightSide)),
  };
}
