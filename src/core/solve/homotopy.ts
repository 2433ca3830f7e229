import { countOf } from "../base/diagnostic.ts";
import type { Iterate } from "../system/iterate.ts";
import type { Rows } from "../system/rows.ts";
import { follow } from "./continuation.ts";
import type { IterationOptions } from "./iterations.ts";
import { type Converged, iterate, type NonlinearProblem, NotConverged } from "./nonlinear.ts";

/** A stage is given up when a step is cut below this share, or after so many steps: a nearer goal is cheaper. */
const SHORTEST_SHARE = 0.3;
const STEPS_PER_STAGE = 10;
/** A stage on the way need only be a good guess for the next. */
const ROUGH_TOLERANCE = 1e-2;

function mixed(linear: Rows, whole: Rows, share: number): Rows {
  if (share === 1) return whole;
  const mix = (key: "coefficients" | "rightSide"): Float64Array =>
    linear[key].map((value, i) => value + share * (whole[key][i] - value));
  return { ...whole, coefficients: mix("coefficients"), rightSide: mix("rightSide") };
}

/**
 * Newton's iteration by way of the problem made linear about `start`, to which the nonlinear rest is added at once or,
 * failing that, in stages. For a flow that starts at rest, this is continuation in the Reynolds number.
 */
export async function iterateInStages(
  problem: NonlinearProblem,
  options: IterationOptions,
  start: Iterate,
): Promise<Converged> {
  const { limit = 0 } = options;
  const linear = problem.rowsAt(start);
  let steps = 0;
  let reached = 0;
  let last = start;
  const solveAt = async (share: number, guess = start): Promise<Converged> => {
    if (steps >= limit) throw new NotConverged("No steps are left.");
    const stage: NonlinearProblem = {
      ...problem,
      rowsAt: (about) => (share === 0 ? linear : mixed(linear, problem.rowsAt(about), share)),
      onStep: (step) => {
        problem.onStep(step);
        steps++;
        if (step.taken < SHORTEST_SHARE) throw new NotConverged("The stage is too long.");
      },
    };
    // The linear problem needs just one step.
    const tolerance = share === 1 ? options.tolerance : share === 0 ? Number.POSITIVE_INFINITY : ROUGH_TOLERANCE;
    const most = Math.min(STEPS_PER_STAGE, limit - steps);
    const converged = await iterate(stage, { ...options, tolerance, limit: most }, guess);
    [reached, last] = [share, converged.iterate];
    return converged;
  };
  try {
    return await follow({ parameter: "", from: 0, steps: 1 }, 1, solveAt);
  } catch (error) {
    if (!(error instanceof NotConverged)) throw error;
    // If a formula has no value there, that is the better message.
    problem.rowsAt(last);
    throw new NotConverged(
      `Newton's iteration did not converge: in ${countOf(steps, "step")} it could bring in ${reached > 0 ? `only ${Math.floor(100 * reached)} %` : "none"} of the nonlinear terms.`,
      {
        path: ["iteration"],
        hint: `Use finer nodes${steps >= limit ? ", more steps" : ""} or a lower Reynolds number. A fast flow may have no steady state.`,
      },
    );
  }
}
