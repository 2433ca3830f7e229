import { range } from "../base/arrays.ts";
import { countOf, InputError } from "../base/diagnostic.ts";
import { orderOf } from "../base/points.ts";
import type { Domain } from "../geometry/domain.ts";
import { factorSparse, type SparseAnalysis } from "../linalg/sparse-lu.ts";
import { lookoutOf, type NodeSet, totalCount } from "../nodes/node-set.ts";
import { quadratureWeights } from "../nodes/triangulate.ts";
import { parameterValues } from "../setup/scope.ts";
import type { Setup } from "../setup/setup.ts";
import { type Discretisation, solveOrThrow } from "../solve/discretisation.ts";
import { pinFloating, solveFloating } from "../solve/floating.ts";
import { checkGlobalNodes, globalDiscretisation } from "../solve/global-discretisation.ts";
import {
  analyseSystem,
  atSingularNode,
  type LocalSupport,
  localDiscretisation,
} from "../solve/local-discretisation.ts";
import { reviewGrowth } from "../solve/review-growth.ts";
import { selectStencils } from "../stencils/select.ts";
import type { Stencils } from "../stencils/stencils.ts";
import { assembleSparse, rowFunctionals } from "../system/assemble.ts";
import { collocate } from "../system/collocate.ts";
import { NodeSample } from "../system/evaluate-at.ts";
import { buildModel, type Model } from "../system/model.ts";
import { reviewEquation, reviewWallPoles } from "../system/review-equation.ts";
import { reviewCrackTips } from "../system/review-tips.ts";
import { buildRows, type Rows } from "../system/rows.ts";
import { assignConditions, type WallConditions } from "../system/wall-conditions.ts";
import { GlobalBasis } from "../weights/global-basis.ts";
import type { MethodOptions } from "../weights/method.ts";
import { methodOf } from "../weights/methods.ts";
import type { WeightWorker } from "../weights/request.ts";
import { reviewStencils } from "../weights/review.ts";
import { type CloudStages, meanSpacingOf } from "./cloud-stages.ts";
import { Memo } from "./memo.ts";
import type { FailedRun, Run, SolvedRun } from "./run.ts";
import { type ProgressListener, Stopwatch } from "./stopwatch.ts";
import { WeightCache } from "./weight-cache.ts";

/** Equal for setups that give the same solution. */
export function solutionKey({ parameters, domain, nodes, method, solver, problem, analysis }: Setup): string {
  return JSON.stringify([parameters, domain, nodes, method, solver, problem, analysis]);
}

/** setup -> domain -> nodes -> stencils -> weights -> system -> solution, each stage cached on its inputs. */
export class Pipeline {
  private readonly cloud: CloudStages;
  private readonly runs = new Memo<Promise<Run>>();
  private readonly models = new Memo<Model>();
  private readonly stencils = new Memo<Stencils>();
  private readonly weights: WeightCache;
  private readonly analyses = new Memo<SparseAnalysis>();
  private readonly bases = new Memo<GlobalBasis>();
  private readonly discretisations = new Memo<Discretisation>();

  constructor(cloud: CloudStages, workers: readonly WeightWorker[]) {
    this.cloud = cloud;
    this.weights = new WeightCache(workers);
  }

  /** Never rejects: a failed run holds its error. */
  async run(setup: Setup, onProgress?: ProgressListener): Promise<Run> {
    const run = await this.runs.get([solutionKey(setup)], () => {
      const partial: FailedRun = { setup, warnings: [], failed: true, error: undefined };
      return this.solve(partial, new Stopwatch(onProgress)).catch((error: unknown) => ({ ...partial, error }));
    });
    return { ...run, setup };
  }

  /** Records each stage's result in `partial` as it goes. */
  private async solve(partial: FailedRun, watch: Stopwatch): Promise<SolvedRun> {
    const { setup, warnings } = partial;
    const { cloud } = this;
    const method = methodOf(setup.method);

    watch.enter("nodes");
    const parameters = parameterValues(setup);
    const domain = cloud.domain(setup, parameters);
    const { dimension } = domain.outline;
    partial.domain = domain;
    warnings.push(...domain.warnings);
    partial.nodes = cloud.nodes(setup, parameters, domain);
    warnings.push(...partial.nodes.wall.warnings);

    watch.enter("assembly");
    const names = [...parameters.keys()];
    const model = this.models.get([JSON.stringify([setup.problem, names, dimension])], () =>
      buildModel(setup.problem, names, dimension),
    );
    partial.model = model;
    const walls = assignConditions(setup.domain, domain.outline, partial.nodes.wall, model);
    partial.walls = walls;
    const nodes =
      setup.method.boundary === "ghost" ? cloud.withGhosts(domain, partial.nodes, walls.hasDerivative) : partial.nodes;
    partial.nodes = nodes;
    const rows = buildRows(model, nodes, walls, parameters);
    partial.rows = rows;
    const exact = model.fields.map((field) => {
      const formula = model.exact.get(field);
      return (
        formula &&
        new NodeSample(nodes, range(0, nodes.count), parameters).values(formula, "The exact solution", [
          "problem",
          "exact",
          field,
        ])
      );
    });
    warnings.push(
      ...walls.warnings,
      ...method.check(setup.method, Math.max(...rows.derivatives.map(orderOf)), dimension),
      ...reviewEquation(rows, nodes),
      ...(model.manufactured ? [] : reviewCrackTips(domain, nodes, walls)),
      ...reviewWallPoles(model, nodes, parameters),
    );
    const { pinned, floating } = pinFloating(rows, domain, nodes);

    let discretisation: Discretisation;
    if (method.reach === "local") {
      watch.enter("stencils");
      partial.support = this.localSupport(setup.method, domain, nodes, walls);
      discretisation = await this.discretiseLocally(partial.support, pinned, watch);
    } else {
      const isAcrossGap = (a: number, b: number): boolean => !domain.sees(lookoutOf(nodes, a), lookoutOf(nodes, b));
      warnings.push(...checkGlobalNodes(nodes, rows.fieldCount, isAcrossGap));
      const basis = this.bases.get(
        [nodes, JSON.stringify(setup.method)],
        () => new GlobalBasis(setup.method, nodes.coordinates, dimension, meanSpacingOf(domain, nodes)),
      );
      partial.support = { basis };
      discretisation = this.discretiseGlobally(basis, nodes, pinned, watch);
    }
    warnings.push(...discretisation.warnings);

    watch.enter("solve");
    const solution =
      floating.length === 0
        ? { ...solveOrThrow(discretisation, rows.rightSide), warnings: [] }
        : solveFloating({
            discretisation,
            rows,
            nodes,
            floating,
            exact,
            fields: model.fields,
            manufactured: model.manufactured,
            quadrature: quadratureWeights(nodes, cloud.triangles(domain, nodes)),
          });
    const { solution: unknowns, residual } = solution;
    const values = discretisation.nodalValues(unknowns);
    // The mean that an exact solution lends to a floating field is not among the rows' data.
    const isLevelGiven = floating.some(({ field }) => exact[field]);
    warnings.push(...solution.warnings, ...(isLevelGiven ? [] : reviewGrowth(rows, domain, nodes, values)));
    const { support } = partial;
    const stages = { parameters, domain, nodes, model, walls, rows, exact, support, discretisation };
    return { setup, warnings, failed: false, ...stages, unknowns, residual, values, seconds: watch.read() };
  }

  private localSupport(method: MethodOptions, domain: Domain, nodes: NodeSet, walls: WallConditions): LocalSupport {
    const size = method.stencil ?? 0;
    if (totalCount(nodes) < size) {
      throw new InputError(
        `A stencil of ${size} needs as many nodes, but there are only ${countOf(nodes.count, "node")}.`,
        {
          path: ["nodes"],
          hint: "Use more nodes, or a smaller stencil and a lower degree.",
        },
      );
    }
    const finder = this.cloud.finder(domain, nodes);
    const interiorOnly = method.boundary === "interior" ? walls.hasDerivative : undefined;
    const stencils = this.stencils.get([finder, size, interiorOnly], () =>
      selectStencils(finder, nodes, size, interiorOnly),
    );
    return { domain, nodes, finder, stencils, method };
  }

  private async discretiseLocally(support: LocalSupport, rows: Rows, watch: Stopwatch): Promise<Discretisation> {
    const { nodes, stencils, method } = support;
    const { fieldCount } = rows;
    watch.enter("weights");
    const sites = rowFunctionals(rows, nodes, stencils);
    const { functionals } = sites;
    const request = { method, dimension: nodes.dimension, coordinates: nodes.coordinates, stencils, functionals };
    const weights = await this.weights.get(request, watch.report);
    return this.discretisations.get([weights, rows.centres, rows.coefficients], () => {
      const warnings = reviewStencils(request, weights);
      watch.enter("assembly");
      const matrix = assembleSparse(rows, stencils, sites, weights.values);
      watch.enter("solve");
      const analysis = this.analyses.get([nodes, matrix.offsets, matrix.columns], () =>
        analyseSystem(matrix, nodes, fieldCount),
      );
      const factors = atSingularNode(nodes, fieldCount, () => factorSparse(matrix, analysis, watch.report));
      return localDiscretisation(support, fieldCount, matrix, factors, warnings);
    });
  }

  private discretiseGlobally(basis: GlobalBasis, nodes: NodeSet, rows: Rows, watch: Stopwatch): Discretisation {
    return this.discretisations.get([basis, String(rows.derivatives), rows.centres, rows.coefficients], () => {
      const system = collocate(rows, basis, nodes.coordinates, watch.report);
      watch.enter("solve");
      return globalDiscretisation(basis, nodes, system);
    });
  }
}
