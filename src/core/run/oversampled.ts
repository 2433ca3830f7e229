import { type Diagnostic, formatPoint } from "../base/diagnostic.ts";
import { pointAt } from "../base/points.ts";
import type { Domain } from "../geometry/domain.ts";
import type { GeneratedNodes } from "../nodes/generate.ts";
import { finerPoints, ghostLayer, unfittedNodes, withoutGhosts } from "../nodes/layouts.ts";
import { type NodeSet, totalCount } from "../nodes/node-set.ts";
import { quadratureWeights, triangulate } from "../nodes/triangulate.ts";
import { parameterValues } from "../setup/scope.ts";
import type { Setup } from "../setup/setup.ts";
import { solveOrThrow } from "../solve/discretisation.ts";
import { pinFloating, solveFloating } from "../solve/floating.ts";
import type { LocalSupport } from "../solve/local-discretisation.ts";
import {
  type OversampledDiscretisation,
  oversampledDiscretisation,
  sampleHosted,
} from "../solve/oversampled-discretisation.ts";
import { connectedPieces } from "../solve/pieces.ts";
import { reviewGrowth } from "../solve/review-growth.ts";
import { Hosts, hostRange, unfittedStencils } from "../stencils/hosts.ts";
import { reviewGrading } from "../stencils/review-grading.ts";
import { selectStencils, tooFewNodes } from "../stencils/select.ts";
import type { Stencils } from "../stencils/stencils.ts";
import { exactValues } from "../system/exact.ts";
import { fieldScalesOf } from "../system/field-sizes.ts";
import { withFlowRules } from "../system/flow/walls.ts";
import { reviewData } from "../system/review-data.ts";
import { buildRows } from "../system/rows.ts";
import { singularCorners } from "../system/singular-corners.ts";
import { assignConditions } from "../system/wall-conditions.ts";
import type { MethodOptions } from "../weights/method.ts";
import { drawnValues } from "./between.ts";
import { CloudStages } from "./cloud-stages.ts";
import { reviewFlowAt } from "./flow-review.ts";
import { hostsIn } from "./lebesgue.ts";
import { Memo } from "./memo.ts";
import type { Posed } from "./posed-stages.ts";
import { reviewShape } from "./review-shape.ts";
import type { SolvedRun, UnsolvedRun } from "./run.ts";
import type { Stopwatch } from "./stopwatch.ts";

/** Above this relative residual, the solution is far from meeting its equations. */
const NOTICEABLE_MISFIT = 0.02;

/** Below this, a manufactured solution is taken to be smooth at the corners. */
const SMOOTH_MISFIT = 2e-3;

function reviewMisfit(misfit: number | undefined, nodes: NodeSet, manufactured: boolean): Diagnostic[] {
  const path = ["method", "type"];
  const corner = nodes.wall.reentrant.indexOf(1);
  if (corner >= 0 && !(manufactured && (misfit ?? 0) < SMOOTH_MISFIT)) {
    const at = pointAt(nodes.coordinates, nodes.dimension, corner);
    const message = `Least squares spreads the error of a singularity over the whole domain, and the inward corner at ${formatPoint(at)} is likely to be one.`;
    return [{ message, hint: "Finer nodes may not help. Compare with RBF-FD.", at, path }];
  }
  if (misfit === undefined || misfit <= NOTICEABLE_MISFIT) return [];
  const message = `The least-squares solution misses its equations by ${Number((100 * misfit).toPrecision(2))} %.`;
  return [
    { message, hint: "Use finer nodes. If the solution is not smooth, or materials differ much, choose RBF-FD.", path },
  ];
}

/** A field of `other`, a run of the same problem on fitted nodes, at the nodes of `run`, which may be unfitted. */
export function valuesAtNodesOf({ setup, nodes }: SolvedRun, other: SolvedRun, field: number): Float64Array {
  const { support, rows, unknowns } = other;
  if (setup.method.layout !== "unfitted" || "basis" in support) return drawnValues(other, field);
  const values = sampleHosted(support, unknowns, [rows.derivatives[0]], hostsIn(support, nodes), nodes.coordinates);
  return values.filter((_, i) => i % rows.fieldCount === field);
}

/** The stages of least-squares RBF-FD after the problem is posed: layout, evaluation points, weights, solution. */
export class OversampledStages {
  private readonly cloud: CloudStages;
  private readonly layouts = new Memo<NodeSet>();
  private readonly finders = new Memo<Hosts>();
  private readonly stencils = new Memo<Stencils>();
  private readonly pointSets = new Memo<{ points: NodeSet; hosts: Int32Array }>();
  private readonly discretisations = new Memo<OversampledDiscretisation>();

  constructor(cloud: CloudStages) {
    this.cloud = cloud;
  }

  /** Records each stage's result in `partial` as it goes. */
  solve(partial: UnsolvedRun, posed: Posed, method: MethodOptions, watch: Stopwatch): SolvedRun {
    const { setup, warnings } = partial;
    const { scope, domain, model, walls } = posed;
    watch.enter("nodes");
    const fitted = this.cloud.generated(setup, parameterValues(setup), domain);
    const nodes = this.layout(setup, domain, fitted, singularCorners(domain, fitted.nodes, walls));
    const rows = buildRows(model, withoutGhosts(nodes), walls, scope);
    const exact = exactValues(model, nodes, scope);
    Object.assign(partial, { nodes, rows });

    watch.enter("stencils");
    const { support, finder } = this.support(method, domain, nodes);
    warnings.push(...reviewGrading(nodes, support.stencils));
    if (method.layout !== "unfitted") {
      warnings.push(...reviewShape(method, { domain, nodes, support }));
      if (!model.manufactured) warnings.push(...reviewData(model, nodes, () => support.stencils, scope));
    }
    const { oversampling = 1, layout } = method;
    const { points, hosts } = this.pointSets.get([finder, oversampling], () => {
      const unknowns = totalCount(nodes) - hostRange(nodes, layout)[0];
      const points =
        oversampling === 1 ? nodes : finerPoints(domain, fitted.spacing, oversampling * unknowns, setup.nodes.seed);
      return { points, hosts: finder.of(points) };
    });
    const assigned = assignConditions(setup.domain, domain.outline, points, model, scope);
    const conditions = model.flow ? withFlowRules(assigned, { model, nodes: points, scope }, domain.outline) : assigned;
    const evaluation = { points, hosts, rows: buildRows(model, points, conditions, scope) };
    Object.assign(partial, { support, evaluation });
    const { pinned, floating } = pinFloating(evaluation.rows, domain, points, () =>
      connectedPieces(points, new CloudStages().smallStencils(domain, points), evaluation.rows),
    );

    watch.enter("weights");
    const inputs = [
      support.stencils,
      hosts,
      JSON.stringify([method, pinned.derivatives, fieldScalesOf(pinned, points)]),
    ];
    const discretisation = this.discretisations.get([...inputs, pinned.centres, pinned.coefficients], () =>
      oversampledDiscretisation(support, { ...evaluation, rows: pinned }, finder, watch),
    );
    warnings.push(...discretisation.warnings);

    watch.enter("solve");
    const { rightSide } = evaluation.rows;
    const atPoints = (unknowns: Float64Array): Float64Array =>
      sampleHosted(support, unknowns, [rows.derivatives[0]], hosts, points.coordinates);
    const solution =
      floating.length === 0
        ? { ...solveOrThrow(discretisation, rightSide), warnings: [] }
        : solveFloating({
            discretisation: { ...discretisation, nodalValues: atPoints },
            rows: evaluation.rows,
            nodes: points,
            floating,
            fields: model.fields,
            manufactured: model.manufactured,
            pressure: model.flow?.pressure,
            exact: exactValues(model, points, scope),
            quadrature: quadratureWeights(points, triangulate(domain, points)),
          });
    const { solution: unknowns, residual } = solution;
    const values = discretisation.nodalValues(unknowns);
    // A pinned system was solved for another right side.
    const misfit = floating.length === 0 ? discretisation.misfit(unknowns, rightSide) : undefined;
    const isLevelGiven = floating.some(({ field }) => exact[field]);
    warnings.push(
      ...solution.warnings,
      ...reviewMisfit(misfit, nodes, model.manufactured),
      ...(isLevelGiven || model.flow ? [] : reviewGrowth(evaluation.rows, domain, nodes, values)),
      ...(model.flow
        ? reviewFlowAt({ ...posed, nodes: points, walls: conditions, rows: evaluation.rows }, floating, (derivatives) =>
            sampleHosted(support, unknowns, derivatives, hosts, points.coordinates),
          )
        : []),
    );
    return {
      setup,
      warnings,
      failed: false,
      ...{ scope, domain, nodes, model, walls, rows, exact, support, evaluation, unknowns, residual, values },
      discretisation: { ...discretisation, facts: { ...discretisation.facts, misfit } },
      shapeNote: partial.shapeNote,
      seconds: watch.read(),
    };
  }

  private layout({ method, nodes: options }: Setup, domain: Domain, fitted: GeneratedNodes, tips: number[]): NodeSet {
    const { layout, stencil = 0 } = method;
    return this.layouts.get([fitted, layout, layout === "unfitted" ? stencil : String(tips)], () => {
      if (layout === "unfitted") return unfittedNodes(domain, fitted, options, stencil);
      return layout === "ghost" ? ghostLayer(domain, fitted.nodes, tips) : fitted.nodes;
    });
  }

  private support(method: MethodOptions, domain: Domain, nodes: NodeSet): { support: LocalSupport; finder: Hosts } {
    const { layout, stencil = 0, rule, radius, rings, sight } = method;
    const hosting = hostRange(nodes, layout);
    const available = totalCount(nodes) - hosting[0];
    if (available < stencil) throw tooFewNodes(stencil, available);
    const context = this.cloud.ruleContext(domain, nodes, sight === "off");
    const finder = this.finders.get([nodes, sight], () => new Hosts(domain, nodes, hosting, sight === "off"));
    const stencils = this.stencils.get([finder, stencil, rule, radius, rings], () =>
      layout === "unfitted" ? unfittedStencils(finder, nodes, stencil) : selectStencils(context, method),
    );
    return { support: { domain, nodes, finder: context.finder, stencils, method }, finder };
  }
}
