import { pick, range } from "../base/arrays.ts";
import { type Diagnostic, formatNumber, NumericalError, toFailure } from "../base/diagnostic.ts";
import type { Domain } from "../geometry/domain.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import { completeSection } from "../setup/read.ts";
import type { Setup } from "../setup/setup.ts";
import { type LocalSupport, valueRequest } from "../solve/local-discretisation.ts";
import { sureSolver } from "../solve/solvers.ts";
import { stencilAt } from "../stencils/stencils.ts";
import { GlobalBasis } from "../weights/global-basis.ts";
import { LocalProblem } from "../weights/local-problem.ts";
import type { MethodOptions } from "../weights/method.ts";
import { METHODS } from "../weights/methods.ts";
import { defaultStencilSize } from "../weights/settings.ts";
import { isSearched, shapeByCrossValidation, shapeForCondition, type TrialsAt } from "../weights/shape-rules.ts";
import { meanSpacingOf } from "./cloud-stages.ts";
import { localMatrices } from "./conditioning.ts";
import type { Run } from "./run.ts";

const SAMPLED_STENCILS = 40;

export interface ShapeChoice {
  /** With a relative or an absolute shape parameter in place of the rule. */
  method: MethodOptions;
  note?: string;
  warnings: Diagnostic[];
}

export interface ShapeContext {
  setup: Setup;
  domain: Domain;
  nodes: NodeSet;
  /** Absent for a global method. */
  support?: LocalSupport;
  /** Runs another setup without disturbing this one's caches. */
  runAside(setup: Setup): Promise<Run>;
}

/** A PDE has no data to cross-validate, so a solution that needs no shape parameter supplies them: the first field. */
async function trialValues({ setup, nodes, runAside }: ShapeContext): Promise<Float64Array> {
  const { dimension, count } = nodes;
  let degree = dimension === 3 ? 4 : 6;
  while (degree > 2 && 3 * defaultStencilSize(degree, dimension) > count) degree--;
  const run = await runAside({
    ...setup,
    solver: sureSolver(setup.solver),
    method: completeSection(METHODS, { degree }, dimension),
  });
  if (run.failed) {
    throw new NumericalError(`Cross-validation needs a trial solution, which failed: ${toFailure(run.error).message}`, {
      path: ["method", "scaling"],
      hint: "Set the shape parameter by conditioning, or by hand.",
    });
  }
  return new Float64Array(count).map((_, node) => run.values[node * run.rows.fieldCount]);
}

function localTrials(support: LocalSupport, at: (shape: number) => MethodOptions, values?: Float64Array): TrialsAt {
  const { count, wallCount } = support.nodes;
  // The one-sided stencils of the wall are the first to lose their digits, which cross-validation must notice.
  const first = values || wallCount === count ? 0 : wallCount;
  const sampled = Math.min(SAMPLED_STENCILS, count - first);
  const centres = range(0, sampled).map((i) => first + Math.floor((i * (count - first)) / sampled));
  if (!values) {
    return (shape) => {
      const matrixOf = localMatrices({ ...support, steadied: undefined, method: at(shape) });
      return Array.from(centres, (centre) => ({ matrix: matrixOf(centre) }));
    };
  }
  // Ghosts have no trial values.
  const members = Array.from(centres, (centre) => stencilAt(support.stencils, centre).filter((node) => node < count));
  const offsets = new Int32Array(sampled + 1);
  members.forEach((stencil, i) => {
    offsets[i + 1] = offsets[i] + stencil.length;
  });
  const stencils = { offsets, indices: Int32Array.from(members.flatMap((stencil) => [...stencil])) };
  return (shape) => {
    const problem = new LocalProblem(valueRequest({ ...support, stencils, method: at(shape) }, range(0, sampled)));
    return members.map((stencil, site) => {
      problem.load(site);
      return { matrix: problem.independentMatrix(), values: Float64Array.from(stencil, (node) => values[node]) };
    });
  };
}

function globalTrials(
  { domain, nodes }: ShapeContext,
  at: (shape: number) => MethodOptions,
  values?: Float64Array,
): TrialsAt {
  const { count, dimension } = nodes;
  const centres = values
    ? {
        ...nodes,
        coordinates: nodes.coordinates.subarray(0, count * dimension),
        regions: pick(nodes.regions, range(0, count)),
      }
    : nodes;
  const spacing = meanSpacingOf(domain, nodes);
  return (shape) => [{ matrix: new GlobalBasis(at(shape), centres, spacing).interpolationMatrix(), values }];
}

/** Whether a run must call `chooseShape` before it can use the method. */
export function hasShapeRule(method: MethodOptions): boolean {
  return method.scaling === "growing" || isSearched(method);
}

/** One shape parameter serves the whole cloud: neighbouring stencils with unlike kernels would make the error rough. */
export async function chooseShape(context: ShapeContext): Promise<ShapeChoice> {
  const { setup, nodes, support } = context;
  const { targetCondition: condition, ...method } = setup.method;
  if (method.scaling === "growing") {
    const shape = (method.shape ?? 1) * nodes.count ** (1 / nodes.dimension);
    const note = `With ${nodes.count.toLocaleString("en-US")} nodes the shape parameter has grown to ε = ${formatNumber(shape)}.`;
    return { method: { ...method, shape, scaling: "absolute" }, note, warnings: [] };
  }
  const at = (shape: number): MethodOptions => ({ ...method, shape, scaling: "relative" });
  const values = condition === undefined ? await trialValues(context) : undefined;
  const trialsAt = support ? localTrials(support, at, values) : globalTrials(context, at, values);
  const { shape, atLimit } =
    condition === undefined ? shapeByCrossValidation(trialsAt) : shapeForCondition(trialsAt, condition);
  const rule = condition === undefined ? "Cross-validation" : `The target condition number ${formatNumber(condition)}`;
  const warning = {
    message: `${rule} cannot be met with this kernel on these nodes, so the search stopped at ε = ${formatNumber(shape)}.`,
    path: ["method", condition === undefined ? "scaling" : "targetCondition"],
    hint: "Change the target, or set the shape parameter by hand.",
  };
  return {
    method: at(shape),
    note: `${rule} gave the relative shape parameter ε = ${formatNumber(shape)}.`,
    warnings: atLimit ? [warning] : [],
  };
}
