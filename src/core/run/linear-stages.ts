import { entryOf } from "../base/choice.ts";
import type { Diagnostic } from "../base/diagnostic.ts";
import type { Domain } from "../geometry/domain.ts";
import { FactorSeries } from "../linalg/factor-series.ts";
import { yieldCycleMemory } from "../linalg/multilevel/cycle.ts";
import { factorBytes, type SparseAnalysis, type SparsePrecision } from "../linalg/sparse-lu.ts";
import type { SparseMatrix } from "../linalg/sparse-matrix.ts";
import { type NodeSet, totalCount } from "../nodes/node-set.ts";
import { quadratureWeights } from "../nodes/triangulate.ts";
import type { Setup } from "../setup/setup.ts";
import { compactRefusal, withCompactSource } from "../solve/compact-source.ts";
import { accepted, type Discretisation, solveOrThrow } from "../solve/discretisation.ts";
import { expansionDiscretisation, needsExpansion } from "../solve/expansion-discretisation.ts";
import { type FloatingProblem, pinFloating, solveFloating, solveFloatingAside } from "../solve/floating.ts";
import { checkGlobalNodes, globalDiscretisation } from "../solve/global-discretisation.ts";
import { matrixInUnits, type Units, unitsOf } from "../solve/hidden-units.ts";
import {
  assembleMixed,
  lendingSupport,
  mixedDiscretisation,
  refuseSingularCorners,
} from "../solve/lending-discretisation.ts";
import type { LinearSystem } from "../solve/linear-system.ts";
import {
  analyseSystem,
  directSolver,
  type LocalSupport,
  localDiscretisation,
  reviewClosedForms,
  weightRequest,
} from "../solve/local-discretisation.ts";
import { requireFactorMemory, requireMemory } from "../solve/memory-need.ts";
import { connectedPieces } from "../solve/pieces.ts";
import { smallStencilMatrix } from "../solve/small-stencil.ts";
import type { SolverContext } from "../solve/solver.ts";
import { SOLVERS, type SolverOptions } from "../solve/solvers.ts";
import {
  onPressureNodes,
  type PressureNodes,
  pressureNodes,
  pressurePin,
  withPressureColumns,
  withPressureScale,
} from "../solve/two-sets.ts";
import { checkWeakStrongSize, weakStrongDiscretisation } from "../solve/weak-strong-discretisation.ts";
import { NeighbourFinder } from "../stencils/neighbour-finder.ts";
import { reviewGrading } from "../stencils/review-grading.ts";
import { selectStencils, tooFewNodes } from "../stencils/select.ts";
import type { Stencils } from "../stencils/stencils.ts";
import { assembleSparse, rowFunctionals } from "../system/assemble.ts";
import { collocate } from "../system/collocate.ts";
import { cornersOf } from "../system/corners.ts";
import { fieldScalesOf } from "../system/field-sizes.ts";
import type { Model } from "../system/model.ts";
import { reviewData } from "../system/review-data.ts";
import type { Rows } from "../system/rows.ts";
import type { Scope } from "../system/scope.ts";
import { holdsCorner, singularCorners } from "../system/singular-corners.ts";
import type { WallConditions } from "../system/wall-conditions.ts";
import { WeakStrongRows } from "../system/weak-strong-rows.ts";
import { placeCentres } from "../weights/centres.ts";
import { GlobalBasis } from "../weights/global-basis.ts";
import type { MethodOptions } from "../weights/method.ts";
import { methodOf } from "../weights/methods.ts";
import type { WeightWorker } from "../weights/request.ts";
import { reviewStencils } from "../weights/review.ts";
import { CellBasis, isWeakStrong } from "../weights/weak-strong.ts";
import { type CloudStages, meanSpacingOf } from "./cloud-stages.ts";
import { localJob } from "./job.ts";
import { Memo } from "./memo.ts";
import type { Posed } from "./posed-stages.ts";
import { reviewShape } from "./review-shape.ts";
import type { SolvedRun, UnsolvedRun } from "./run.ts";
import type { Stopwatch } from "./stopwatch.ts";
import { WeightCache } from "./weight-cache.ts";

/** A posed problem with its stencils or its basis, ready for an analysis. */
export interface Prepared {
  setup: Setup;
  posed: Posed;
  support: SolvedRun["support"];
  watch: Stopwatch;
  /** `rows` must stand where the posed ones do. Weights and factors are kept for as long as they serve. */
  factorise(rows: Rows, options?: FactorOptions): Promise<LinearSystem>;
  /** Under the weak-strong method. */
  hybrid?: WeakStrongRows;
}

export interface FactorOptions {
  /** The one in which the rows were written, if it is not the posed one. */
  scope?: Scope;
  precision?: SparsePrecision;
}

/** The cached stages from rows to their factors: stencils, weights, assembly and elimination. */
export class LinearStages {
  private readonly cloud: CloudStages;
  private readonly workers: readonly WeightWorker[];
  private readonly dataReviews = new Memo<Diagnostic[]>();
  private readonly stencils = new Memo<Stencils>();
  private readonly cornerless = new Memo<NeighbourFinder>();
  private readonly pressures = new Memo<PressureNodes>();
  private readonly sites = new Memo<ReturnType<typeof rowFunctionals>>();
  private readonly weights: WeightCache;
  private readonly analyses = new Memo<SparseAnalysis>();
  private readonly factors = new FactorSeries();
  private readonly bases = new Memo<GlobalBasis>();
  private readonly discretisations = new Memo<Discretisation | Promise<Discretisation>>();

  constructor(cloud: CloudStages, workers: readonly WeightWorker[]) {
    this.cloud = cloud;
    this.workers = workers;
    this.weights = new WeightCache(workers);
  }

  /** Records each stage's result in `partial` as it goes. */
  prepare(partial: UnsolvedRun, posed: Posed, method: MethodOptions, watch: Stopwatch): Prepared {
    const { setup, warnings } = partial;
    const { domain, nodes, model, walls, rows } = posed;
    if (method.formula === "compact" && setup.analysis.type !== "steady") throw compactRefusal();
    watch.enter("stencils");
    const isLocal = methodOf(method).reach === "local";
    if (isWeakStrong(method)) checkWeakStrongSize(nodes);
    if (!isLocal) warnings.push(...checkGlobalNodes(domain, nodes, rows.fieldCount, isWeakStrong(method)));
    const support: SolvedRun["support"] = isLocal
      ? { ...this.localSupport(method, domain, nodes, walls), rows }
      : { basis: this.globalBasis(method, domain, nodes) };
    partial.support = support;
    const pressure = "stencils" in support ? this.addPressureNodes(support, model) : undefined;
    if (pressure) {
      partial.rows = onPressureNodes(rows, pressure);
      warnings.push(...pressure.warnings);
    }
    if ("stencils" in support) warnings.push(...reviewGrading(nodes, support.stencils));
    if (rows.derivatives.length > 1) warnings.push(...reviewShape(method, { domain, nodes, support }));
    const neighbours = (): Stencils =>
      "stencils" in support ? support.stencils : this.cloud.smallStencils(domain, nodes);
    if (!model.manufactured) {
      if ("stencils" in support) refuseSingularCorners(support);
      const review = (): Diagnostic[] => reviewData(model, nodes, neighbours, posed.scope);
      warnings.push(...this.dataReviews.get([posed, "stencils" in support && support.stencils], review));
    }
    const hybrid =
      "basis" in support && support.basis instanceof CellBasis ? new WeakStrongRows(support.basis, posed) : undefined;
    const factorise: Prepared["factorise"] = async (written, { scope = posed.scope, precision } = {}) => {
      const given = pressure ? onPressureNodes(written, pressure) : written;
      const { pinned, floating } = pinFloating(
        given,
        domain,
        nodes,
        () => connectedPieces(nodes, neighbours(), given),
        pressure && pressurePin(given, pressure),
      );
      watch.enter("weights");
      if (hybrid) {
        const discretisation = weakStrongDiscretisation(hybrid, { ...posed, scope }, given, floating, watch.report);
        watch.enter("solve");
        return this.systemOf(posed, { rows: hybrid.withMeanSources(given, scope), discretisation, floating });
      }
      const discretisation =
        "basis" in support
          ? await this.discretiseGlobally(support.basis, domain, nodes, pinned, watch)
          : await this.discretiseLocally(
              { ...support, rows: given },
              pinned,
              watch,
              unitsOf(model, domain),
              setup.solver,
              precision,
            );
      watch.enter("solve");
      const isCompact = method.formula === "compact" && "stencils" in support;
      const solved = isCompact ? withCompactSource(support, given, model, scope) : given;
      return this.systemOf(posed, { rows: solved, discretisation, floating });
    };
    return { setup, posed, support, watch, factorise, hybrid };
  }

  private addPressureNodes(support: LocalSupport, { flow, fields }: Model): PressureNodes | undefined {
    if (!flow?.onSubset) return undefined;
    const field = fields.indexOf(flow.pressure);
    const inputs = [support.nodes, support.stencils, support.method.degree, field];
    support.pressure = this.pressures.get(inputs, () => pressureNodes(support, field));
    return support.pressure;
  }

  private systemOf(posed: Posed, parts: Omit<LinearSystem, "solve" | "solveAside" | "solveFor">): LinearSystem {
    const { domain, nodes, model } = posed;
    const { rows, discretisation, floating } = parts;
    const quadrature = floating.length > 0 && quadratureWeights(nodes, this.cloud.triangles(domain, nodes));
    const floatingProblem = (rightSide: Float64Array, balanced: boolean): FloatingProblem | false =>
      quadrature && {
        ...posed,
        ...parts,
        rows: { ...rows, rightSide },
        fields: model.fields,
        manufactured: balanced,
        pressure: model.flow?.pressure,
        quadrature,
      };
    const solve = (rightSide: Float64Array, balanced: boolean): ReturnType<LinearSystem["solve"]> => {
      const problem = floatingProblem(rightSide, balanced);
      return problem ? solveFloating(problem) : { ...solveOrThrow(discretisation, rightSide), warnings: [] };
    };
    return {
      ...parts,
      solve: () => solve(rows.rightSide, model.manufactured),
      solveAside: async () => {
        if (!discretisation.solveAside) return solve(rows.rightSide, model.manufactured);
        const problem = floatingProblem(rows.rightSide, model.manufactured);
        if (problem) return solveFloatingAside(problem);
        return { ...accepted(await discretisation.solveAside(rows.rightSide)), warnings: [] };
      },
      solveFor: (rightSide) => solve(rightSide, true).solution,
    };
  }

  localSupport(method: MethodOptions, domain: Domain, nodes: NodeSet, walls: WallConditions): LocalSupport {
    const { stencil = 0, rule, radius, rings, sight } = method;
    if (totalCount(nodes) < stencil) throw tooFewNodes(stencil, nodes.count);
    let context = this.cloud.ruleContext(domain, nodes, sight === "off");
    if (method.corners === "left-out") {
      const corners = cornersOf(nodes, walls);
      const find = (): NeighbourFinder => new NeighbourFinder(domain, nodes, sight === "off", corners);
      context = { ...context, finder: this.cornerless.get([context.finder, corners], find) };
    }
    const interiorOnly = method.boundary === "interior" ? walls.hasDerivative : undefined;
    const stencils = this.stencils.get([context.finder, stencil, rule, radius, rings, interiorOnly], () =>
      selectStencils(context, method, interiorOnly),
    );
    const steadied = holdsCorner(stencils, singularCorners(domain, nodes, walls));
    return { domain, nodes, finder: context.finder, stencils, steadied, method };
  }

  private globalBasis(method: MethodOptions, domain: Domain, nodes: NodeSet): GlobalBasis {
    return this.bases.get([nodes, JSON.stringify(method)], () =>
      isWeakStrong(method)
        ? new CellBasis(method, domain.outline, nodes)
        : new GlobalBasis(method, nodes, meanSpacingOf(domain, nodes), placeCentres(domain, nodes, method)),
    );
  }

  private async discretiseLocally(
    support: LocalSupport,
    rows: Rows,
    watch: Stopwatch,
    units: Units,
    options: SolverOptions,
    precision?: SparsePrecision,
  ): Promise<Discretisation> {
    const { nodes, stencils } = support;
    const { fieldCount } = rows;
    const job = localJob(support, rows, options);
    requireMemory(job);
    const factorised = async (assembled: SparseMatrix, warnings: Diagnostic[]): Promise<Discretisation> => {
      watch.enter("solve");
      const sizes = units ?? (fieldCount > 1 ? fieldScalesOf(rows, nodes) : undefined);
      const scales = sizes && support.pressure ? withPressureScale(sizes, rows, nodes, support.pressure) : sizes;
      const matrix = matrixInUnits(assembled, scales);
      const [workers, onProgress] = [this.workers, watch.report];
      const context: SolverContext = {
        ...{ matrix, nodes, fieldCount, rows, options, onProgress, workers, manySolves: precision === "double" },
        smallMatrix: async () => matrixInUnits(await smallStencilMatrix(support, rows, workers, onProgress), scales),
        direct: () => {
          const analysis = this.analyses.get([nodes, matrix.offsets, matrix.columns], () =>
            analyseSystem(matrix, nodes, fieldCount),
          );
          const bytes = factorBytes(analysis, precision);
          requireFactorMemory(job, bytes);
          yieldCycleMemory(bytes);
          return directSolver(matrix, nodes, fieldCount, () =>
            this.factors.factor(matrix, analysis, onProgress, precision),
          );
        },
      };
      const solver = await entryOf(SOLVERS, options.type).prepare(context);
      return { ...localDiscretisation(support, fieldCount, assembled, solver, warnings, scales), context };
    };
    const solverKey = JSON.stringify(options);
    const lending = lendingSupport(support, rows);
    if (lending) {
      const inputs = [
        stencils,
        JSON.stringify([support.method, rows.derivatives, fieldScalesOf(rows, nodes)]),
        rows.centres,
        rows.coefficients,
      ];
      return this.discretisations.get([...inputs, solverKey], async () => {
        const system = assembleMixed(support, lending, watch.report);
        return mixedDiscretisation(lending, system, await factorised(system.matrix, system.warnings));
      });
    }
    const sites = this.sites.get([rows, stencils], () => rowFunctionals(rows, nodes, stencils));
    const request = weightRequest(support, sites.functionals);
    const weights = await this.weights.get(request, watch.report);
    return this.discretisations.get([weights, rows.centres, rows.coefficients, solverKey, support.pressure], () => {
      const warnings = reviewStencils(request, weights);
      watch.enter("assembly");
      const matrix = reviewClosedForms(request, assembleSparse(rows, stencils, sites, weights.values), warnings);
      return factorised(support.pressure ? withPressureColumns(matrix, rows, support.pressure) : matrix, warnings);
    });
  }

  private discretiseGlobally(
    basis: GlobalBasis,
    domain: Domain,
    nodes: NodeSet,
    rows: Rows,
    watch: Stopwatch,
  ): Discretisation | Promise<Discretisation> {
    if (needsExpansion(basis.options))
      return this.discretisations.get([basis, rows], () => expansionDiscretisation(basis, domain, nodes, rows));
    return this.discretisations.get([basis, String(rows.derivatives), rows.centres, rows.coefficients], () => {
      const system = collocate(rows, basis, nodes, watch.report);
      watch.enter("solve");
      return globalDiscretisation(basis, domain, nodes, system);
    });
  }
}
