import { entryOf } from "../base/choice.ts";
import { type Failure, InputError, toFailure } from "../base/diagnostic.ts";
import { trueResidual } from "../linalg/linear-iteration.ts";
import { factorSparse } from "../linalg/sparse-lu.ts";
import { changeSetting } from "../setup/edit.ts";
import type { Setup } from "../setup/setup.ts";
import { Unconverged } from "../solve/iterative-solver.ts";
import { analyseSystem, directSolver } from "../solve/local-discretisation.ts";
import type { SolveHistory, SolverContext, SolverOptions } from "../solve/solver.ts";
import { SOLVERS } from "../solve/solvers.ts";
import { RowRole } from "../system/rows.ts";
import { methodOf } from "../weights/methods.ts";
import type { Pipeline } from "./pipeline.ts";

/** One solver's attempt at a system. Elimination has no steps. */
export interface Trial {
  history: SolveHistory;
  failure?: Failure;
}

export interface LabSystem {
  context: SolverContext;
  rightSide: Float64Array;
}

/** A first run compiles the code, so a quick trial is repeated, up to this often and for this long. */
const REPEATS = { most: 4, seconds: 1 };

/** A linear problem is only assembled. A nonlinear one gives the system of its last step, an eigenproblem its shifted one. */
export async function labSystem(pipeline: Pipeline, setup: Setup): Promise<LabSystem> {
  const { reach, label } = methodOf(setup.method);
  if (reach !== "local" || setup.method.oversampling !== undefined) {
    throw new InputError(`The solver lab needs a sparse square matrix, which ${label} does not make.`, {
      path: ["method", "type"],
      hint: "Choose RBF-FD or GFDM in the Method panel.",
    });
  }
  const idle = { type: "bicgstab", preconditioner: "none", side: "right", tolerance: 0, limit: 0 };
  let run = await pipeline.run({ ...setup, solver: idle });
  if (!run.discretisation || run.model?.nonlinear)
    run = await pipeline.run(changeSetting(setup, "solver", "type", SOLVERS[0].id));
  const { discretisation, rows } = run;
  if (!discretisation?.context || !rows) throw run.failed ? run.error : new RangeError("The run kept no system.");
  const hasData = rows.rightSide.some((value) => value !== 0);
  const side = hasData ? rows.rightSide : rows.rightSide.map((_, row) => Number(rows.roles[row] === RowRole.equation));
  return { context: discretisation.context, rightSide: discretisation.mix?.(side) ?? side };
}

async function attempt({ context, rightSide }: LabSystem, options: SolverOptions): Promise<Trial> {
  const { matrix } = context;
  const begun = performance.now();
  try {
    const solver = await entryOf(SOLVERS, options.type).prepare({ ...context, options, manySolves: false });
    const ready = performance.now();
    const { history, solution } = await (solver.solveAside?.(rightSide) ?? solver.solve(rightSide));
    if (history) return { history };
    const times = { setupSeconds: (ready - begun) / 1000, solveSeconds: (performance.now() - ready) / 1000 };
    const residual = trueResidual(matrix, rightSide, solution);
    const steps = { steps: 0, monitored: [], elapsed: [], checked: [] };
    return {
      history: { label: solver.label, outcome: "converged", residual, bytes: 8 * solver.nonZeros, ...times, ...steps },
    };
  } catch (error) {
    if (!(error instanceof Unconverged)) throw error;
    return { history: error.facts.history, failure: toFailure(error) };
  }
}

/** The quickest of a few attempts. */
export async function solverTrial(system: LabSystem, options: SolverOptions): Promise<Trial> {
  const secondsOf = ({ history }: Trial): number => history.setupSeconds + history.solveSeconds;
  let best = await attempt(system, options);
  // The context's own elimination keeps its ordering, which would then look free.
  const { matrix, nodes, fieldCount } = system.context;
  const direct: SolverContext["direct"] = () =>
    directSolver(matrix, nodes, fieldCount, () => factorSparse(matrix, analyseSystem(matrix, nodes, fieldCount)));
  const afresh = { ...system, context: { ...system.context, direct } };
  for (let count = 1, spent = secondsOf(best); count < REPEATS.most && spent < REPEATS.seconds; count++) {
    const next = await attempt(afresh, options);
    spent += secondsOf(next);
    if (secondsOf(next) < secondsOf(best)) best = next;
  }
  return best;
}
