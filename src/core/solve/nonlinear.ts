import { countOf, formatNumber, NumericalError, WorkbenchError } from "../base/diagnostic.ts";
import { blend, type Iterate, rowResiduals } from "../system/iterate.ts";
import type { Rows } from "../system/rows.ts";
import { distanceFrom, residualNorm, type Scales, scalesOf } from "./field-scales.ts";
import type { IterationOptions } from "./iterations.ts";
import { Unconverged } from "./iterative-solver.ts";
import type { LinearSystem } from "./linear-system.ts";

/** One step of a nonlinear iteration. */
export interface IterationStep {
  /** Before the step, as a share of the first one's. */
  residual: number;
  /** What a full step would change, as a share of the fields' sizes. */
  update: number;
  /** The share of the step that was taken; 0 if none could be. */
  taken: number;
  /** Under continuation, the parameter's value. */
  parameter?: number;
}

export interface NonlinearProblem {
  /** The problem made linear about an iterate. Throws where a formula is not finite there. */
  rowsAt(iterate: Iterate): Rows;
  factorise(rows: Rows): Promise<LinearSystem>;
  iterateOf(system: LinearSystem, unknowns: Float64Array): Iterate;
  /** The domain's size. */
  extent: number;
  /** Updates below this that no longer fall are the linear solves' round-off. */
  noise: number;
  onStep(step: IterationStep): void;
}

export interface Converged {
  /** Linear about the solution. */
  system: LinearSystem;
  iterate: Iterate;
  /** The last one. */
  update: number;
}

/** The iteration began, and did not arrive. */
export class NotConverged extends NumericalError {}

const SHORTEST_STEP = 1e-10;

function notConverged({ type, damping }: IterationOptions, reason: string): NotConverged {
  const isNewton = type === "newton";
  const cure = isNewton ? "" : `Choose Newton, or damping below ${damping}. `;
  return new NotConverged(`${isNewton ? "Newton" : "Picard"}'s iteration did not converge: ${reason}.`, {
    path: ["iteration"],
    hint: `${cure}Try continuation in a parameter, another first guess, or finer nodes. There may be no solution.`,
  });
}

/** Where a step leads. */
interface Trial {
  iterate: Iterate;
  rows: Rows;
  /** By how much each row's residual exceeds what its linear form promised. */
  defect: Float64Array;
  share: number;
}

function tryStep(problem: NonlinearProblem, rows: Rows, from: Iterate, to: Iterate, share: number): Trial | undefined {
  const iterate = blend(from, to, share);
  try {
    const next = problem.rowsAt(iterate);
    const promised = rowResiduals(rows, iterate);
    const defect = rowResiduals(next, iterate).map((value, row) => value - promised[row]);
    return defect.every(Number.isFinite) ? { iterate, rows: next, defect, share } : undefined;
  } catch (error) {
    if (error instanceof WorkbenchError) return undefined;
    throw error;
  }
}

/**
 * Deuflhard's natural monotonicity test: a step is good if the next one, with the same Jacobian, would be shorter. Unlike
 * a test on the residual, it does not depend on how the equations are scaled.
 */
function searchLine(
  step: (share: number) => Trial | undefined,
  { rows, discretisation, solveFor }: LinearSystem,
  scales: Scales,
  update: number,
): Trial | undefined {
  for (let share = 1; share >= SHORTEST_STEP; ) {
    const trial = step(share);
    const unknowns = trial && solveFor(rows.rightSide.map((value, row) => value - trial.defect[row]));
    const next =
      trial && unknowns ? distanceFrom(trial.iterate, discretisation.nodalValues(unknowns), scales) : Number.NaN;
    if (next <= (1 - share / 4) * update) return trial;
    // The excess over (1 - share) update grows as share squared, which says where the least lies.
    const best = (share * share * update) / (2 * (next - (1 - share) * update));
    share = Math.min(share / 2, Math.max(share / (trial ? 10 : 4), best || 0));
  }
  return undefined;
}

/** Newton's or Picard's iteration, which differ in the rows and in the length of a step. */
export async function iterate(
  problem: NonlinearProblem,
  options: IterationOptions,
  start: Iterate,
): Promise<Converged> {
  const { tolerance = 0, limit = 0, damping } = options;
  let current = start;
  let rows = problem.rowsAt(start);
  let residuals = rowResiduals(rows, start);
  let first: { scales: Scales; residual: number } | undefined;
  let least = { update: Number.POSITIVE_INFINITY, step: 0 };
  for (let step = 1; ; step++) {
    try {
      const system = await problem.factorise(rows);
      const unknowns = system.solveFor(rows.rightSide);
      const target = problem.iterateOf(system, unknowns);
      const scales = scalesOf(rows, problem.extent, [current, target]);
      const update = distanceFrom(current, system.discretisation.nodalValues(unknowns), scales);
      first ??= { scales, residual: residualNorm(residuals, scales) };
      const residual = residualNorm(residuals, first.scales) / first.residual || 0;
      if (update < (damping ? 1 : 0.5) * least.update) least = { update, step };
      if (update <= tolerance || (update <= problem.noise && step - least.step >= (damping ? 5 : 1))) {
        problem.onStep({ residual, update, taken: 1 });
        return { system, iterate: target, update };
      }
      const along = (share: number): Trial | undefined => tryStep(problem, rows, current, target, share);
      const isSearched = !damping && update > problem.noise;
      const trial = isSearched ? searchLine(along, system, scales, update) : along(damping ?? 1);
      problem.onStep({ residual, update, taken: trial?.share ?? 0 });
      if (!trial) {
        const reason = isSearched ? "no step along its direction gains anything" : "the formulas cease to be finite";
        throw notConverged(options, `at step ${step} ${reason}`);
      }
      if (step >= limit) {
        const change = `${formatNumber(update)} of its size`;
        throw notConverged(options, `after ${countOf(step, "step")} the solution still changes by ${change}`);
      }
      // The linear solve makes the promised residual vanish for every method, also one that reads derivatives otherwise.
      residuals = residuals.map((value, row) => (1 - trial.share) * value + trial.defect[row]);
      [current, rows] = [trial.iterate, trial.rows];
    } catch (error) {
      if (!(error instanceof NumericalError) || error instanceof NotConverged || step === 1) throw error;
      if (error instanceof Unconverged) throw error;
      throw notConverged(options, `at step ${step} its linear system has no solution`);
    }
  }
}
