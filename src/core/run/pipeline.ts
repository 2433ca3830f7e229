import { InputError } from "../base/diagnostic.ts";
import { isModal } from "../setup/analysis.ts";
import type { Setup } from "../setup/setup.ts";
import { checkGlobalNodes } from "../solve/global-discretisation.ts";
import { inUnits, unitsOf } from "../solve/hidden-units.ts";
import { reviewTolerance } from "../solve/iterative-solver.ts";
import { refuseLoosePlates } from "../solve/loose-plates.ts";
import { reviewGrowth } from "../solve/review-growth.ts";
import { checkSolver, sureSolver } from "../solve/solvers.ts";
import type { MethodOptions } from "../weights/method.ts";
import { methodOf } from "../weights/methods.ts";
import type { WeightWorker } from "../weights/request.ts";
import { findBands } from "./bands-run.ts";
import type { CloudStages } from "./cloud-stages.ts";
import { findModes, solveModal } from "./eigen-run.ts";
import { explainFlowFailure, reviewFlow } from "./flow-review.ts";
import { LinearStages, type Prepared } from "./linear-stages.ts";
import { Memo } from "./memo.ts";
import { withChosenMode } from "./mode-fit.ts";
import { solveNonlinear } from "./nonlinear-run.ts";
import { OversampledStages } from "./oversampled.ts";
import { type Posed, PosedStages } from "./posed-stages.ts";
import type { Run, SolvedRun, UnsolvedRun } from "./run.ts";
import { chooseShape, hasShapeRule } from "./shape-choice.ts";
import { type ProgressListener, Stopwatch } from "./stopwatch.ts";

/** Equal for setups that give the same solution. */
export function solutionKey({
  parameters,
  domain,
  nodes,
  method,
  solver,
  iteration,
  problem,
  analysis,
}: Setup): string {
  return JSON.stringify([parameters, domain, nodes, method, solver, iteration, problem, analysis]);
}

async function solveSteady(prepared: Prepared, partial: UnsolvedRun): Promise<SolvedRun> {
  const { setup, posed, support, watch } = prepared;
  const { domain, nodes, model, exact } = posed;
  const { warnings } = partial;
  refuseLoosePlates(model, posed.rows, domain, nodes);
  const system = await (model.nonlinear
    ? solveNonlinear(prepared, partial).catch((error) => explainFlowFailure(prepared, error))
    : prepared.factorise(posed.rows));
  const { rows, discretisation, floating } = system;
  partial.discretisation = discretisation;
  warnings.push(...discretisation.warnings);
  const { solution: unknowns, residual, history: solveHistory, warnings: notes } = await system.solveAside();
  // The automatic solver stops on an estimate of the error itself.
  if (sureSolver(setup.solver) !== setup.solver) warnings.push(...reviewTolerance(solveHistory));
  const values = discretisation.nodalValues(unknowns);
  // The mean that an exact solution lends to a floating field is not among the rows' data.
  const isLevelGiven = floating.some(({ field }) => exact[field]);
  const [evenRows, evenValues] = inUnits(rows, values, unitsOf(model, domain));
  warnings.push(...notes, ...(isLevelGiven || model.flow ? [] : reviewGrowth(evenRows, domain, nodes, evenValues)));
  if (model.flow) warnings.push(...reviewFlow(posed, system, unknowns));
  return {
    ...{ setup, warnings, failed: false, shapeNote: partial.shapeNote, history: partial.history },
    ...{ ...posed, rows, floating, discretisation, unknowns, residual, solveHistory, values },
    support: "basis" in support ? support : { ...support, rows },
    seconds: watch.read(),
  };
}

/** setup -> domain -> nodes -> stencils -> weights -> system -> solution, each stage cached on its inputs. */
export class Pipeline {
  private readonly cloud: CloudStages;
  private readonly runs = new Memo<Promise<Run>>();
  private readonly posed: PosedStages;
  private readonly linear: LinearStages;
  private readonly oversampled: OversampledStages;

  constructor(cloud: CloudStages, workers: readonly WeightWorker[]) {
    this.cloud = cloud;
    this.posed = new PosedStages(cloud);
    this.linear = new LinearStages(cloud, workers);
    this.oversampled = new OversampledStages(cloud);
  }

  /** Never rejects: a run that stopped holds the reason. */
  async run(setup: Setup, onProgress?: ProgressListener): Promise<Run> {
    const run = await this.runs.get([solutionKey(setup)], () => {
      const partial: UnsolvedRun = { setup, warnings: [], failed: true, error: undefined };
      return this.solve(partial, new Stopwatch(onProgress)).catch((error: unknown) => ({ ...partial, error }));
    });
    return withChosenMode({ ...run, setup });
  }

  private readonly runAside = (other: Setup): Promise<Run> => new Pipeline(this.cloud, []).run(other);

  /** Records each stage's result in `partial` as it goes. */
  private async solve(partial: UnsolvedRun, watch: Stopwatch): Promise<SolvedRun> {
    const { setup } = partial;
    const posed = this.posed.pose(partial, watch);
    checkSolver(setup.solver, setup.method);
    const method = hasShapeRule(setup.method) ? await this.withChosenShape(partial, posed, watch) : setup.method;
    if (isModal(setup)) return this.solveModal(partial, posed, method, watch);
    if (method.oversampling === undefined)
      return solveSteady(this.linear.prepare(partial, posed, method, watch), partial);
    if (!posed.model.nonlinear) return this.oversampled.solve(partial, posed, method, watch);
    throw new InputError(
      "Least-squares RBF-FD takes linear problems only, since an iteration has no residual to drive to zero.",
      {
        path: ["method", "type"],
        hint: "Choose RBF-FD.",
      },
    );
  }

  private solveModal(partial: UnsolvedRun, posed: Posed, method: MethodOptions, watch: Stopwatch): Promise<SolvedRun> {
    const { analysis, solver } = partial.setup;
    if (analysis.type === "bands" && sureSolver(solver) !== solver) {
      throw new InputError("Bands need complex systems, which only elimination solves here.", {
        path: ["solver", "type"],
        hint: "Choose the automatic or the direct solver.",
      });
    }
    const search = analysis.type === "bands" ? findBands : findModes;
    if (method.oversampling === undefined)
      return solveModal(this.linear.prepare(partial, posed, method, watch), partial, search, this.runAside);
    throw new InputError("A least-squares matrix has more rows than columns, and so no eigenvalues.", {
      path: ["method", "type"],
      hint: "Choose RBF-FD.",
    });
  }

  private async withChosenShape(partial: UnsolvedRun, posed: Posed, watch: Stopwatch): Promise<MethodOptions> {
    const { setup } = partial;
    const { domain, nodes, walls, rows } = posed;
    watch.enter("weights");
    const isLocal = methodOf(setup.method).reach === "local";
    if (!isLocal) checkGlobalNodes(domain, nodes, rows.fieldCount);
    const support = isLocal ? { ...this.linear.localSupport(setup.method, domain, nodes, walls), rows } : undefined;
    const { method, note, warnings } = await chooseShape({ setup, domain, nodes, support, runAside: this.runAside });
    partial.shapeNote = note;
    partial.warnings.push(...warnings);
    return method;
  }
}
