import { entryOf } from "../base/choice.ts";
import { InputError } from "../base/diagnostic.ts";
import type { MethodOptions } from "../weights/method.ts";
import { methodOf } from "../weights/methods.ts";
import { AUTO } from "./auto-solver.ts";
import { BICGSTAB, GMRES } from "./krylov-solvers.ts";
import { SCHWARZ } from "./schwarz-solver.ts";
import type { Solver, SolverOptions } from "./solver.ts";

export type { SolverOptions };

const DIRECT: Solver = {
  id: "direct",
  label: "Direct LU",
  advice: "Sparse LU in nested-dissection order, or dense LU for a global method. The residual is always checked.",
  settings: [],
  anyMatrix: true,
  prepare: (context) => context.direct(),
};

/** The first is the default. */
export const SOLVERS: readonly Solver[] = [AUTO, DIRECT, BICGSTAB, GMRES, SCHWARZ];

/** For a run that is to judge another. An iteration tuned to one matrix may fail on the next, or stop too early. */
export function sureSolver(options: SolverOptions): SolverOptions {
  return entryOf(SOLVERS, options.type).anyMatrix ? options : { type: AUTO.id };
}

/** Refuses an iteration for a method whose matrix is not sparse and square. */
export function checkSolver(options: SolverOptions, method: MethodOptions): void {
  const solver = entryOf(SOLVERS, options.type);
  const { reach, label } = methodOf(method);
  if (solver.anyMatrix || (reach === "local" && method.oversampling === undefined)) return;
  const reason =
    reach === "local"
      ? "has more equations than unknowns"
      : "has a dense one, so ill-conditioned that an iteration would not converge";
  throw new InputError(`${solver.label} needs a sparse square matrix, and ${label} ${reason}.`, {
    path: ["solver", "type"],
    hint: `Choose the solver "${SOLVERS[0].label}", or the method RBF-FD.`,
  });
}
