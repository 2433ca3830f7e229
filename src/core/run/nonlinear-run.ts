import { type Diagnostic, formatNumber, InputError, WorkbenchError } from "../base/diagnostic.ts";
import { nearestWord } from "../base/nearest-word.ts";
import { extentOf } from "../base/points.ts";
import { parameterValues } from "../setup/scope.ts";
import type { Setup } from "../setup/setup.ts";
import { withParameter } from "../setup/variants.ts";
import { follow } from "../solve/continuation.ts";
import { anchors } from "../solve/floating.ts";
import { iterateInStages } from "../solve/homotopy.ts";
import { type Continuation, DEFAULT_ITERATION } from "../solve/iterations.ts";
import type { LinearSystem } from "../solve/linear-system.ts";
import { localSampler } from "../solve/local-discretisation.ts";
import {
  type Converged,
  type IterationStep,
  iterate,
  type NonlinearProblem,
  NotConverged,
} from "../solve/nonlinear.ts";
import { guessFrom } from "../system/first-guess.ts";
import { atRest, nodesByJumps } from "../system/flow/jumps.ts";
import type { Iterate } from "../system/iterate.ts";
import { reviewEquation } from "../system/review-equation.ts";
import { buildRows, RowRole } from "../system/rows.ts";
import { Scope } from "../system/scope.ts";
import { hasLoneWeights } from "../weights/method.ts";
import { methodOf } from "../weights/methods.ts";
import type { Prepared } from "./linear-stages.ts";
import { marchFlow } from "./marching-run.ts";
import type { UnsolvedRun } from "./run.ts";

/** See `NonlinearProblem`. The matrices of global methods are far worse conditioned. */
const NOISE = { sparse: 1e-6, dense: 1e-4 };
/** Under continuation, a step whose iteration takes longer than this is better halved. */
const NEWTON_STEPS_PER_STAGE = 12;

type Guess = () => Iterate | Promise<Iterate>;

function problemOf(prepared: Prepared, partial: UnsolvedRun): (scope: Scope, parameter?: number) => NonlinearProblem {
  const { posed, support } = prepared;
  const { model, nodes, walls, domain } = posed;
  const { derivatives } = posed.rows;
  const isPlain = "stencils" in support && hasLoneWeights(methodOf(support.method));
  const still = nodesByJumps(posed);
  let sampler: ReturnType<typeof localSampler> | undefined;
  const samplesOf = ({ discretisation }: LinearSystem, unknowns: Float64Array): Float64Array => {
    if (!isPlain) return discretisation.sample(unknowns, derivatives, "nodes");
    sampler ??= localSampler(support, model.fields.length, derivatives, "nodes");
    return sampler(unknowns);
  };
  return (scope, parameter) => ({
    rowsAt: (about) => buildRows(model, nodes, walls, scope, atRest(about, still, model)),
    factorise: (rows) => {
      partial.rows = rows;
      return prepared.factorise(rows);
    },
    iterateOf: (system, unknowns) => ({ derivatives, fields: model.fields, samples: samplesOf(system, unknowns) }),
    extent: extentOf(domain.outline.bounds),
    noise: "basis" in support ? NOISE.dense : NOISE.sparse,
    onStep: (step) => partial.history?.push(parameter === undefined ? step : { ...step, parameter }),
  });
}

/** Whether, about this iterate, some field's value enters no row. */
function leavesLevelOpen(problem: NonlinearProblem, about: Iterate): boolean {
  try {
    const rows = problem.rowsAt(about);
    return about.fields.some((_, field) => rows.rightSide.every((_, row) => !anchors(rows, row, field)));
  } catch (error) {
    if (error instanceof WorkbenchError) return false;
    throw error;
  }
}

/**
 * Zero suits most problems. Where a formula or the Jacobian breaks down there, the stand-ins' solution spreads the
 * boundary values inwards; a source added to that gives it a gradient; and a constant serves a radiating wall.
 */
function firstGuesses({ setup, posed, factorise }: Prepared, problem: NonlinearProblem): Guess[] {
  const { rows, model } = posed;
  const given = setup.analysis.initial;
  const from = (texts: Record<string, string>): Iterate => guessFrom(texts, posed, rows.derivatives);
  if (given && Object.keys(given).length > 0) return [() => from(given)];
  const spread = async (source: number): Promise<Iterate> => {
    const system = await factorise(rows);
    const isStandIn = (row: number): boolean =>
      rows.roles[row] === RowRole.equation && model.equations[row % rows.fieldCount].standIn !== undefined;
    return problem.iterateOf(
      system,
      system.solveFor(rows.rightSide.map((value, row) => value + (isStandIn(row) ? source : 0))),
    );
  };
  const one = (): Iterate => from(Object.fromEntries(model.fields.map((field) => [field, "1"])));
  return [
    // From a level that nothing fixes at zero, either sign is as likely, and the negative root is seldom the one meant.
    ...(!model.flow && leavesLevelOpen(problem, from({})) ? [one] : []),
    () => from({}),
    () => spread(0),
    () => spread(-8 / problem.extent ** 2),
    one,
  ];
}

function isRepeat({ samples }: Iterate, tried: readonly Iterate[]): boolean {
  return tried.some((other) => other.samples.every((value, i) => Math.abs(value - samples[i]) < 1e-9));
}

/** The history keeps the attempt that converged, or else the first that began. Picard's is given one such attempt. */
async function fromAnyGuess(
  prepared: Prepared,
  problem: NonlinearProblem,
  history: IterationStep[],
): Promise<Converged> {
  const options = prepared.setup.iteration ?? DEFAULT_ITERATION;
  const isStaged = prepared.posed.model.flow && options.type === "newton" && !prepared.setup.analysis.initial;
  const tried: Iterate[] = [];
  let failure: { error: WorkbenchError; steps: IterationStep[] } | undefined;
  for (const guess of firstGuesses(prepared, problem)) {
    try {
      const start = await guess();
      if (isRepeat(start, tried)) continue;
      tried.push(start);
      const converged = await (isStaged ? iterateInStages : iterate)(problem, options, start);
      // A level that only this iterate leaves open shows as data out of balance.
      if (converged.system.floating.length > 0) converged.system.solve();
      return converged;
    } catch (error) {
      if (!(error instanceof WorkbenchError)) throw error;
      const steps = history.splice(0);
      const hasBegun = error instanceof NotConverged;
      if (!failure || (hasBegun && !(failure.error instanceof NotConverged))) failure = { error, steps };
      if (hasBegun && (isStaged || options.type !== "newton")) break;
    }
  }
  const { error, steps } = failure as NonNullable<typeof failure>;
  history.push(...steps);
  if (steps.length === 0 && error.diagnostic.path?.[0] === "problem" && error.diagnostic.at) {
    error.diagnostic.hint =
      `This is at the first guess, so give one at which it has a value. ${error.diagnostic.hint ?? ""}`.trim();
  }
  throw error;
}

function goalOf(setup: Setup, { parameter }: Continuation): number {
  const goal = parameterValues(setup).get(parameter);
  if (goal !== undefined) return goal;
  const nearest = nearestWord(parameter, Object.keys(setup.parameters));
  throw new InputError(`Continuation follows "${parameter}", which is not a parameter.`, {
    path: ["iteration", "continuation"],
    hint: nearest ? `Did you mean "${nearest}"?` : "Declare it, and use it in the equations.",
  });
}

/** Ends with the problem made linear about its solution. The steps go to `partial.history`, also if it fails. */
export async function solveNonlinear(prepared: Prepared, partial: UnsolvedRun): Promise<LinearSystem> {
  const { setup, posed } = prepared;
  const options = setup.iteration ?? DEFAULT_ITERATION;
  const { continuation, limit = 0 } = options;
  const history: IterationStep[] = [];
  partial.history = history;
  const problemAt = problemOf(prepared, partial);
  if (options.courant) return marchFlow(prepared, problemAt(posed.scope), partial.warnings);
  const staged = options.type === "newton" ? { ...options, limit: Math.min(limit, NEWTON_STEPS_PER_STAGE) } : options;
  const { system, update } = await (continuation
    ? follow(continuation, goalOf(setup, continuation), (value, guess) => {
        const scope = new Scope(parameterValues(withParameter(setup, continuation.parameter, value)), setup.domain);
        const problem = problemAt(scope, value);
        return guess ? iterate(problem, staged, guess) : fromAnyGuess(prepared, problem, history);
      })
    : fromAnyGuess(prepared, problemAt(posed.scope), history));
  partial.warnings.push(...reviewStall(update, options.tolerance), ...reviewEquation(system.rows, posed.nodes));
  return system;
}

function reviewStall(update: number, tolerance = 0): Diagnostic[] {
  if (update <= Math.max(tolerance, NOISE.sparse)) return [];
  const message = `Round-off stopped the iteration, with the solution still moving by ${formatNumber(update)} of its size.`;
  return [{ message, path: ["method"], hint: "A larger shape parameter conditions the matrix better." }];
}
