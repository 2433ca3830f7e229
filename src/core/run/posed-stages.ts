import { type Diagnostic, InputError } from "../base/diagnostic.ts";
import { orderOf } from "../base/points.ts";
import type { Domain } from "../geometry/domain.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import { isModal, withEigenvalue } from "../setup/analysis.ts";
import { parameterValues } from "../setup/scope.ts";
import type { Setup } from "../setup/setup.ts";
import { linearisationOf } from "../solve/iterations.ts";
import { checkTwoSets } from "../solve/two-sets.ts";
import { withAxisRule } from "../system/axis-walls.ts";
import { exactValues } from "../system/exact.ts";
import { withFlowRules } from "../system/flow/walls.ts";
import { buildModel, type Model } from "../system/model.ts";
import { checkEigenproblem, scalesDerivatives } from "../system/pencil.ts";
import { withPlateRules } from "../system/plate-walls.ts";
import { reviewEquation, reviewWallPoles } from "../system/review-equation.ts";
import { reviewLoads } from "../system/review-loads.ts";
import { reviewFourthOrder, reviewShearMethod } from "../system/review-plates.ts";
import { reviewSolid } from "../system/review-solid.ts";
import { buildRows } from "../system/rows.ts";
import { Scope } from "../system/scope.ts";
import { reviewCorners, singularCorners } from "../system/singular-corners.ts";
import { assignConditions } from "../system/wall-conditions.ts";
import { takesWeakForm, weakZone } from "../system/weak-zone.ts";
import { hasLoneWeights, type MethodOptions } from "../weights/method.ts";
import { methodOf } from "../weights/methods.ts";
import { cellPeriods } from "./band-path.ts";
import type { CloudStages } from "./cloud-stages.ts";
import { importedValues, posedProblem, takeValues } from "./interpolation.ts";
import { requireRoom, requireRoomForCount } from "./job.ts";
import { Memo } from "./memo.ts";
import { requireHeld, restingRows } from "./rigid-check.ts";
import { NodesOnly, type SolvedRun, type UnsolvedRun } from "./run.ts";
import type { Stopwatch } from "./stopwatch.ts";

export type Posed = Pick<SolvedRun, "scope" | "domain" | "nodes" | "model" | "walls" | "rows" | "exact">;

interface Reviewed {
  posed: Posed;
  corners: number[];
  warnings: Diagnostic[];
}

function requireSolvable({ nodes, analysis }: Setup, domain: Domain, watch: Stopwatch): void {
  if (analysis.type === "nodes") throw new NodesOnly(watch.read());
  const hint = 'To look at the nodes alone, set the analysis to "nodes".';
  if (domain.surface)
    throw new InputError(`A ${domain.surface.type} takes nodes, but no equation.`, { path: ["analysis"], hint });
  if (analysis.type === "bands") cellPeriods(domain.outline);
  if (nodes.fit === "none" && analysis.type !== "interpolation") {
    throw new InputError("A bare front has no wall nodes to carry the conditions.", {
      path: ["nodes", "fit"],
      hint: `Fit it to the wall. ${hint}`,
    });
  }
}

/** The weak form needs each node's gradient from values alone, and ghosts to keep the conditions as well. */
function allowsWeakForm(method: MethodOptions): boolean {
  return method.boundary === "ghost" && method.oversampling === undefined && hasLoneWeights(methodOf(method));
}

/** The stages that no method has a say in, beyond whether there are ghosts: from the setup to the problem's rows. */
export class PosedStages {
  private readonly cloud: CloudStages;
  private readonly models = new Memo<Model>();
  private readonly problems = new Memo<Reviewed>();
  private readonly holds = new Memo<void>();

  constructor(cloud: CloudStages) {
    this.cloud = cloud;
  }

  /** Records each stage's result in `partial` as it goes. */
  pose(partial: UnsolvedRun, watch: Stopwatch): Posed {
    const { setup, warnings } = partial;
    const { cloud } = this;
    watch.enter("nodes");
    const parameters = parameterValues(setup);
    const domain = cloud.domain(setup, parameters);
    const { dimension } = domain.outline;
    partial.domain = domain;
    warnings.push(...domain.warnings);
    requireRoomForCount(setup, parameters, domain);
    const bare = cloud.nodes(setup, parameters, domain);
    partial.nodes = bare;
    warnings.push(...bare.wall.warnings);
    requireSolvable(setup, domain, watch);

    watch.enter("assembly");
    const scope = new Scope(withEigenvalue(setup, parameters), setup.domain);
    const problem = posedProblem(setup, domain, bare);
    const linearisation = linearisationOf(setup.iteration);
    const direct = setup.method.fourthOrder === "direct";
    const onSubset = setup.method.pressure === "subset";
    const model = this.models.get(
      [JSON.stringify([problem, scope.names, dimension, onSubset]), linearisation, direct],
      () => buildModel(problem, scope.names, dimension, linearisation, direct, onSubset),
    );
    partial.model = model;
    requireRoom(setup, domain, bare.count, model.fields.length);
    if (model.flow?.onSubset) checkTwoSets(model, setup.analysis.type);
    if (isModal(setup)) checkEigenproblem(model);
    const rest = [
      setup.parameters,
      setup.domain,
      setup.method.boundary === "ghost",
      allowsWeakForm(setup.method),
      importedValues(setup),
    ];
    const reviewed = this.problems.get([domain, bare, model, JSON.stringify(rest)], () =>
      this.writeRows(partial, { scope, domain, model }, bare),
    );
    const { posed, corners } = reviewed;
    const { walls, nodes, rows } = posed;
    Object.assign(partial, { walls, nodes, rows });
    if (setup.analysis.type === "steady") this.holds.get([posed], () => requireHeld(posed, cloud));
    const method = methodOf(setup.method);
    warnings.push(
      ...(problem === setup.problem ? walls.warnings : []),
      ...method.check(setup.method, Math.max(...rows.derivatives.map(orderOf)), dimension),
      ...reviewed.warnings,
      ...reviewShearMethod(model, setup.method),
      ...(model.manufactured || walls.singular ? [] : reviewCorners(corners, nodes, method.reach === "global")),
    );
    return posed;
  }

  private writeRows(partial: UnsolvedRun, given: Pick<Posed, "scope" | "domain" | "model">, bare: NodeSet): Reviewed {
    const { setup } = partial;
    const { scope, domain, model } = given;
    const assigned = withAxisRule(
      assignConditions(setup.domain, domain.outline, bare, model, scope),
      model,
      bare,
      scope,
    );
    const walls = model.flow
      ? withFlowRules(assigned, { model, nodes: bare, scope }, domain.outline)
      : withPlateRules(assigned, setup.domain, { ...given, nodes: bare });
    const corners = singularCorners(domain, bare, walls);
    // A ghost squeezed into such a corner can make the error as large as the solution.
    const wanted = walls.hasDerivative.slice();
    for (const corner of corners) wanted[corner] = 0;
    const nodes = setup.method.boundary === "ghost" ? this.cloud.withGhosts(domain, bare, wanted) : bare;
    Object.assign(partial, { walls, nodes });
    const collocated = buildRows(model, nodes, walls, scope);
    const poles = reviewWallPoles(model, nodes, scope);
    const isPlain = poles.length === 0 && !(isModal(setup) && scalesDerivatives(model));
    if (allowsWeakForm(setup.method) && isPlain && takesWeakForm(model, walls)) {
      const zone = weakZone(nodes, walls, this.cloud.triangles(domain, nodes));
      if (zone.length > 0) walls.weak = zone;
    }
    const rows = walls.weak ? buildRows(model, nodes, walls, scope) : collocated;
    takeValues(setup, domain, nodes, rows);
    partial.rows = rows;
    const exact = exactValues(model, nodes, scope);
    const warnings = [...(model.nonlinear ? [] : reviewEquation(rows, nodes)), ...poles];
    const resting = restingRows({ ...given, nodes, walls: { ...walls, weak: undefined }, rows: collocated });
    warnings.push(...reviewSolid(model, domain, nodes, walls, resting));
    warnings.push(...reviewFourthOrder(model, nodes, scope), ...reviewLoads(model, nodes, walls, scope));
    return { posed: { ...given, nodes, walls, rows, exact }, corners, warnings };
  }
}
