import type { NumberSetting } from "../base/choice.ts";
import { countOf, type Diagnostic, formatNumber, NumericalError } from "../base/diagnostic.ts";
import { krylovSystem } from "../linalg/krylov-system.ts";
import {
  iterateLinear,
  type KrylovOptions,
  type KrylovSolution,
  runSteps,
  runStepsAside,
} from "../linalg/linear-iteration.ts";
import type { Preconditioner } from "../linalg/preconditioner.ts";
import { residentProduct } from "../linalg/resident-product.ts";
import type { SolverFacts } from "./discretisation.ts";
import type { LinearSolution, SolveHistory, SolverContext, SystemSolver } from "./solver.ts";

/** When an iteration ends. */
export const STOP_SETTINGS: readonly NumberSetting[] = [
  {
    kind: "number",
    key: "tolerance",
    label: "Tolerance",
    advice: "The share of the first residual that may remain. The true residual decides.",
    limits: [1e-16, 0.1],
    slider: [1e-14, 1e-2],
    scale: "logarithmic",
    folded: true,
    initial: () => 1e-12,
  },
  {
    kind: "number",
    key: "limit",
    label: "Most steps",
    advice: "A solve that needs more fails.",
    limits: [1, 100_000],
    slider: [10, 5000],
    scale: "integer",
    folded: true,
    initial: () => 2000,
  },
];

/** A residual above this may show in the solution. */
const NOTICEABLE = 1e-7;

const STRONGER =
  "Choose a stronger preconditioner, or the direct solver, which also tells whether the system is singular.";

function explain({ label, outcome, steps, residual }: SolveHistory, tolerance: number): Diagnostic {
  const taken = countOf(steps, "step");
  const standing = `the true residual is ${formatNumber(residual)} of the first, and should be ${formatNumber(tolerance)}`;
  if (outcome === "diverged")
    return {
      message: `${label} did not converge: it blew up ${steps > 0 ? `after ${taken}` : "at once"}.`,
      hint: STRONGER,
    };
  if (outcome === "stalled") {
    return {
      message: `${label} did not converge: it stalled ${steps > 0 ? `after ${taken}` : "at once"}, where ${standing}.`,
      hint: STRONGER,
    };
  }
  return {
    message: `${label} did not converge in ${taken}: ${standing}.`,
    hint: residual < 0.1 ? "Allow more steps, or choose a stronger preconditioner." : STRONGER,
  };
}

/** It keeps the history, for the plot. */
export class Unconverged extends NumericalError {
  readonly facts: SolverFacts & { history: SolveHistory };

  constructor(facts: Unconverged["facts"], tolerance: number, cure?: string) {
    const { message, hint } = explain(facts.history, tolerance);
    super(message, { hint: cure ?? hint, path: ["solver"] });
    this.facts = facts;
  }
}

export function reviewTolerance(history: SolveHistory | undefined): Diagnostic[] {
  if (!history || history.residual <= NOTICEABLE) return [];
  const message = `${history.label} stopped at ${formatNumber(history.residual)} of its first residual. The error that this leaves can be many times larger.`;
  return [{ message, hint: "Tighten the solver's tolerance.", path: ["solver", "tolerance"] }];
}

export interface IterativeChoice extends Partial<KrylovOptions> {
  method: KrylovOptions["method"];
  label: string;
  /** What to try if it does not converge, in place of the usual advice. */
  cure?: string;
  build(): Preconditioner | Promise<Preconditioner>;
}

/** The tolerance and the most steps are the context's, unless `choice` has its own. Solving throws `Unconverged`. */
export async function iterativeSolver(context: SolverContext, choice: IterativeChoice): Promise<SystemSolver> {
  const { matrix, onProgress } = context;
  const { label } = choice;
  const options = {
    tolerance: Number(context.options.tolerance),
    limit: Number(context.options.limit),
    onProgress,
    ...choice,
  };
  const begun = performance.now();
  const preconditioner = await choice.build();
  const system = krylovSystem(matrix, residentProduct(matrix));
  const setupSeconds = (performance.now() - begun) / 1000;
  const { decomposition } = preconditioner;
  const conclude = (started: number, { solution, residual, convergence, vectors }: KrylovSolution): LinearSolution => {
    const { nonZeros, bytes = 12 * nonZeros } = preconditioner;
    const solveSeconds = (performance.now() - started) / 1000;
    const history = { label, ...convergence, setupSeconds, solveSeconds, bytes: bytes + 8 * vectors * matrix.size };
    if (history.outcome === "converged") return { solution, residual, history };
    const sizes = { unknowns: matrix.size, nonZeros: matrix.values.length, factorNonZeros: nonZeros };
    throw new Unconverged({ label, ...sizes, residual, history, decomposition }, options.tolerance, choice.cure);
  };
  const apply = preconditioner.apply.bind(preconditioner);
  const applyAside = preconditioner.applyAside?.bind(preconditioner);
  return {
    label,
    decomposition,
    get nonZeros(): number {
      return preconditioner.nonZeros;
    },
    solve: (rightSide) => conclude(performance.now(), runSteps(iterateLinear(system, rightSide, options), apply)),
    solveAside:
      applyAside &&
      (async (rightSide) =>
        conclude(performance.now(), await runStepsAside(iterateLinear(system, rightSide, options), applyAside))),
  };
}
