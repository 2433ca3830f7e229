import { countOf, type Diagnostic, formatNumber, InputError } from "../base/diagnostic.ts";
import { scalesOf } from "../solve/field-scales.ts";
import type { IterationOptions } from "../solve/iterations.ts";
import type { LinearSystem } from "../solve/linear-system.ts";
import { eulerianStep, MarchedFlow, type Step, semiLagrangianStep } from "../solve/marching/schemes.ts";
import { cannotMarch } from "../solve/marching/terms.ts";
import { type NonlinearProblem, NotConverged } from "../solve/nonlinear.ts";
import { guessFrom } from "../system/first-guess.ts";
import { hasLoneWeights } from "../weights/method.ts";
import { methodOf } from "../weights/methods.ts";
import type { Prepared } from "./linear-stages.ts";

/** A change of so many times the fields' first sizes in one step is an instability. */
const BLOWN_UP = 100;
/** As a share of the largest speed: a splitting error above this is reported. */
const NOTICEABLE = 0.02;

/** The rms difference of the worst field, over its size. A change in the pressure's level does not count. */
function changeOf(
  from: Float64Array,
  to: Float64Array,
  sizes: readonly number[],
  { support, pressure }: MarchedFlow,
): number {
  const { count } = support.nodes;
  const changes = sizes.map((size, field) => {
    const level = field === pressure ? to[field] - from[field] : 0;
    let squares = 0;
    for (let at = field; at < count * sizes.length; at += sizes.length) squares += (to[at] - from[at] - level) ** 2;
    return Math.sqrt(squares / count) / size;
  });
  return Math.max(...changes);
}

function toSteadyState(
  step: Step,
  start: Float64Array,
  change: (from: Float64Array, to: Float64Array) => number,
  { tolerance = 0, limit = 0, courant }: IterationOptions,
  report: (step: number, update: number) => void,
): Float64Array {
  const failed = (reason: string, cure: string): NotConverged =>
    new NotConverged(`Marching did not reach a steady state: ${reason}.`, {
      path: ["iteration"],
      hint: `${cure}, or choose Newton.`,
    });
  let state = start;
  for (let count = 1; ; count++) {
    const next = step(state);
    const update = change(state, next);
    if (!(update < BLOWN_UP))
      throw failed(`it became unstable at step ${count}`, `Use a Courant number below ${courant} or finer nodes`);
    report(count, update);
    state = next;
    if (update <= tolerance) return state;
    if (count >= limit) {
      throw failed(
        `after ${countOf(count, "step")} the flow still changes by ${formatNumber(update)} of its size in each`,
        "The flow may be unsteady. Allow more steps",
      );
    }
  }
}

function reviewSplitting(share: number): Diagnostic[] {
  if (share <= NOTICEABLE) return [];
  const message = `The marched flow differs from the steady equations' by ${formatNumber(Number((100 * share).toPrecision(2)))} % of its largest speed, because each step splits the pressure from the velocity.`;
  return [{ message, path: ["iteration"], hint: "Use a smaller Courant number, or choose Newton." }];
}

/**
 * Marches a flow from `analysis.initial`, or else from creeping flow. The system that it returns is Newton's about the
 * last state, and solves to that state. One step of Newton's says how far splitting has led from the steady equations.
 */
export async function marchFlow(
  { setup, posed, support, watch }: Prepared,
  problem: NonlinearProblem,
  warnings: Diagnostic[],
): Promise<LinearSystem> {
  const { model, domain, scope } = posed;
  const options = setup.iteration as IterationOptions;
  if (!model.flow) throw cannotMarch("is for incompressible flow: momentum equations with a pressure, and continuity");
  if (!("stencils" in support && hasLoneWeights(methodOf(support.method)) && support.method.boundary === "ghost"))
    throw cannotMarch("needs plain local weights and ghosts, as RBF-FD and GFDM have");
  if (domain.outline.parts.some(({ role }) => role === "interface")) throw cannotMarch("cannot cross an interface");
  if (options.continuation)
    throw new InputError("Marching in time takes no continuation.", {
      path: ["iteration", "continuation"],
      hint: "Remove it.",
    });
  const { derivatives } = posed.rows;
  const rest = problem.rowsAt(guessFrom({}, posed, derivatives));
  const flow = new MarchedFlow(model, model.flow, support, scope, rest);
  const { fieldCount, velocity } = flow;
  const linear = await problem.factorise(rest);
  const creeping = linear.solveFor(rest.rightSide);
  const { initial } = setup.analysis;
  const guess = initial ? guessFrom(initial, posed, derivatives) : problem.iterateOf(linear, creeping);
  const start = initial
    ? flow.changed(
        new Float64Array(creeping.length),
        (node, field) => guess.samples[node * derivatives.length * fieldCount + field],
      )
    : creeping;

  const sizes = scalesOf(rest, problem.extent, [guess, problem.iterateOf(linear, creeping)]).fields;
  const speed = Math.max(...velocity.map((field) => sizes[field]));
  const watched = sizes.map((size, field) => (velocity.includes(field) ? speed : size));
  const isEulerian = options.type === "projection";
  const timeStep = Math.min(
    ...[start, creeping].map((state) => flow.timeStep(state, options.courant ?? 1, isEulerian)),
  );
  let first = 0;
  const marched = toSteadyState(
    (isEulerian ? eulerianStep : semiLagrangianStep)(flow, timeStep),
    start,
    (from, to) => changeOf(from, to, watched, flow),
    options,
    (step, update) => {
      first ||= update;
      problem.onStep({ residual: update / first || 0, update, taken: 1 });
      const progress = Math.log(update / first) / Math.log((options.tolerance ?? 0) / first);
      if (step % 20 === 0 && progress > 0 && progress < 1) watch.report(progress);
    },
  );

  const system = await problem.factorise(problem.rowsAt(problem.iterateOf(linear, marched)));
  const steady = system.solveFor(system.rows.rightSide);
  for (const { field, nodes: members } of system.floating) {
    const gaps = members.map((node) => steady[node * fieldCount + field] - marched[node * fieldCount + field]);
    const shift = Float64Array.from(gaps).sort()[gaps.length >> 1];
    const piece = new Set(members);
    for (let at = field; at < marched.length; at += fieldCount) if (piece.has(rest.centres[at])) marched[at] += shift;
  }
  const speeds = watched.map((size, field) => (velocity.includes(field) ? size : Number.POSITIVE_INFINITY));
  warnings.push(...reviewSplitting(changeOf(marched, steady, speeds, flow)));
  const solve: LinearSystem["solve"] = () => ({ ...system.solve(), solution: marched });
  return { ...system, solve, solveAside: async () => solve() };
}
