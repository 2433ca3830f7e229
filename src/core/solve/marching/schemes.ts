import { range } from "../../base/arrays.ts";
import { extentOf } from "../../base/points.ts";
import type { Expression } from "../../formula/index.ts";
import { NodeSample } from "../../system/evaluate-at.ts";
import { type Flow, velocitySlots } from "../../system/flow/rewrite.ts";
import type { Iterate } from "../../system/iterate.ts";
import type { Model } from "../../system/model.ts";
import { coefficientsAt, RowRole, type Rows } from "../../system/rows.ts";
import type { Scope } from "../../system/scope.ts";
import { type LocalSupport, localSampler } from "../local-discretisation.ts";
import { Departures } from "./departures.ts";
import { partSolver, splitFlow } from "./split-systems.ts";
import { cannotMarch, type MarchedTerms, marchedTerms } from "./terms.ts";

/** From one state to the next. A state is [node][field], ghosts included. */
export type Step = (state: Float64Array) => Float64Array;

/** What the two schemes share: a flow's values and gradients, and its two linear problems. */
export class MarchedFlow {
  readonly support: LocalSupport;
  readonly fieldCount: number;
  readonly velocity: number[];
  readonly pressure: number;
  readonly terms: MarchedTerms[];
  /** [field][node] */
  readonly inertia: Float64Array[];
  readonly push: Float64Array[];
  private readonly model: Model;
  private readonly flow: Flow;
  private readonly scope: Scope;
  private readonly rest: Rows;
  private readonly derivatives: Iterate["derivatives"];
  private readonly sampler: ReturnType<typeof localSampler>;

  /** `rest` is the flow made linear about rest. */
  constructor(model: Model, flow: Flow, support: LocalSupport, scope: Scope, rest: Rows) {
    const { symbols } = flow;
    [this.model, this.flow, this.support, this.scope, this.rest] = [model, flow, support, scope, rest];
    this.fieldCount = model.fields.length;
    this.velocity = velocitySlots(model);
    this.pressure = model.fields.indexOf(flow.pressure);
    this.terms = marchedTerms(model, flow);
    this.inertia = this.terms.map(({ inertia }) => this.evaluate(inertia));
    this.push = this.terms.map(({ push }) => this.evaluate(push));
    const { viscosity } = flow;
    const densities = this.inertia[this.velocity[0]].map((value, node) => value / this.push[this.velocity[0]][node]);
    if (this.evaluate(viscosity).some((value, node) => !(value * densities[node] > 0)))
      throw cannotMarch("needs a convective term, with the sign that it has in Navier-Stokes");
    this.derivatives = [symbols.index(), ...symbols.axes.map((axis) => symbols.index(axis))];
    this.sampler = localSampler(support, this.fieldCount, this.derivatives, "nodes");
  }

  evaluate(formula: Expression, about?: Iterate): Float64Array {
    const { nodes } = this.support;
    return new NodeSample(nodes, range(0, nodes.count), this.scope, undefined, about).values(formula, "The flow", [
      "iteration",
    ]);
  }

  read(state: Float64Array): Iterate {
    return { derivatives: this.derivatives, fields: this.model.fields, samples: this.sampler(state) };
  }

  slope({ samples, derivatives }: Iterate, node: number, field: number, axis: number): number {
    return samples[(node * derivatives.length + 1 + axis) * this.fieldCount + field];
  }

  /**
   * Whether a field's value is given at a node. Its equation there only sets the ghost, which an explicit convective term
   * would amplify by the cell Reynolds number in each step, however short. So that term is left out.
   */
  isHeld(node: number, field: number): boolean {
    const { rest, fieldCount } = this;
    const row = node * fieldCount + field;
    const own = coefficientsAt(rest, row, field);
    if (rest.roles[row] !== RowRole.condition) return false;
    const start = coefficientsAt(rest, row, 0);
    return rest.coefficients
      .subarray(start, coefficientsAt(rest, row + 1, 0))
      .every((value, i) => value === 0 || start + i === own);
  }

  /** A ghost changes as its wall node does. */
  changed(state: Float64Array, change: (node: number, field: number) => number): Float64Array {
    const { count, ghostOwners } = this.support.nodes;
    const next = state.slice();
    for (let node = 0, at = 0; at < state.length; node++) {
      const real = node < count ? node : ghostOwners[node - count];
      for (let field = 0; field < this.fieldCount; field++, at++)
        if (field !== this.pressure) next[at] += change(real, field);
    }
    return next;
  }

  /** The pressure's term in a field's equation. */
  pressureTerm(reading: Iterate, node: number, field: number): number {
    const axis = this.velocity.indexOf(field);
    return axis < 0 ? 0 : this.push[field][node] * this.slope(reading, node, this.pressure, axis);
  }

  /**
   * The time that the fastest fluid takes to pass `courant` spacings. A slow flow is held to viscosity's time for that
   * length, since splitting errs by their ratio; a fast one, if `isExplicit`, to where viscosity still damps Euler's step.
   */
  timeStep(state: Float64Array, courant: number, isExplicit: boolean): number {
    const [first] = this.velocity;
    const times = this.evaluate(this.flow.viscosity).map((viscosity, node) => {
      const diffusivity = (viscosity * this.push[first][node]) / this.inertia[first][node];
      const speed = Math.hypot(...this.velocity.map((field) => state[node * this.fieldCount + field]));
      const spacing = this.support.nodes.spacing[node];
      const stable = isExplicit ? (2 * diffusivity) / speed ** 2 : Number.POSITIVE_INFINITY;
      return Math.min(spacing / speed, spacing ** 2 / diffusivity, stable);
    });
    return courant * times.reduce((a, b) => Math.min(a, b));
  }

  /**
   * For a derivative in time of `rate` times the new value, less what is known. `diffuse` solves for the new values given
   * the known terms, and `project` for the pressure that would take the divergence out of a state.
   */
  solvers(rate: number): { diffuse: ReturnType<typeof partSolver>; project: (state: Float64Array) => void } {
    const { support, inertia, push } = this;
    const { carried, poisson } = splitFlow(this.rest, this.pressure, {
      normals: support.nodes.wall.normals,
      extent: extentOf(support.domain.outline.bounds),
      mass: (node, field) => rate * inertia[field][node],
    });
    const solve = partSolver(support, poisson);
    const [first] = this.velocity;
    const project = (state: Float64Array): void => {
      const divergence = this.evaluate(this.flow.divergence, this.read(state));
      solve((node) => (rate * inertia[first][node] * divergence[node]) / push[first][node], state);
    };
    return { diffuse: partSolver(support, carried), project };
  }
}

/**
 * Chorin's projection: u* = u - dt (u . grad) u; (1 - dt nu lap) u** = u*; lap p = div u** / dt; u = u** - dt grad p.
 * The state holds u**, which meets the walls' conditions, so a step begins with the last one's correction.
 */
export function eulerianStep(flow: MarchedFlow, timeStep: number): Step {
  const { inertia, fieldCount } = flow;
  const { diffuse, project } = flow.solvers(1 / timeStep);
  return (state) => {
    const last = flow.read(state);
    const next = flow.changed(
      state,
      (node, field) => (-timeStep * flow.pressureTerm(last, node, field)) / (inertia[field][node] || 1),
    );
    const corrected = flow.read(next);
    const explicit = flow.terms.map((terms) => flow.evaluate(terms.explicit, corrected));
    diffuse(
      (node, field) =>
        (inertia[field][node] * next[node * fieldCount + field]) / timeStep -
        (flow.isHeld(node, field) ? 0 : explicit[field][node]),
      next,
    );
    project(next);
    return next;
  };
}

/**
 * Backward differences of second order along each node's path (Xiu and Karniadakis, J. Comput. Phys. 172, 2001):
 * w = 2 u(x1) - u_old(x2) / 2; lap p = div w / dt; (3/2 - dt nu lap) u = w - dt grad p.
 */
export function semiLagrangianStep(flow: MarchedFlow, timeStep: number): Step {
  const { inertia, fieldCount, velocity, support } = flow;
  const { coordinates, count, dimension } = support.nodes;
  const rate = 1.5 / timeStep;
  const { diffuse, project } = flow.solvers(rate);
  const departures = [new Departures(support), new Departures(support)];
  let earlier: { state: Float64Array; reading: Iterate } | undefined;
  return (state) => {
    const now = { state, reading: flow.read(state) };
    const levels = [now, earlier ?? now];
    earlier = now;
    const along = (reading: Iterate, node: number, field: number): number =>
      velocity.reduce(
        (sum, other, axis) => sum + state[node * fieldCount + other] * flow.slope(reading, node, field, axis),
        0,
      );
    departures.forEach((departure, back) => {
      const time = (back + 1) * timeStep;
      departure.moveTo(
        coordinates.slice(0, count * dimension).map((place, i) => {
          const [node, field] = [Math.floor(i / dimension), velocity[i % dimension]];
          return place - time * (state[node * fieldCount + field] - (time / 2) * along(now.reading, node, field));
        }),
      );
    });
    const upstream = (back: number, node: number, field: number): number | undefined =>
      departures[back].at(
        node,
        (member) => levels[back].state[member * fieldCount + field],
        (axis) => flow.slope(levels[back].reading, node, field, axis),
      );
    // Two thirds of w. On a wall, and where the path comes from outside, the convective term stands in for the path.
    const next = flow.changed(state, (node, field) => {
      if (flow.isHeld(node, field)) return 0;
      const [near, far] = [upstream(0, node, field), upstream(1, node, field)];
      if (near === undefined || far === undefined) return -along(now.reading, node, field) / rate;
      return (4 * near - far) / 3 - state[node * fieldCount + field];
    });
    project(next);
    const projected = flow.read(next);
    const rest = flow.terms.map((terms) => flow.evaluate(terms.rest, now.reading));
    diffuse(
      (node, field) =>
        rate * inertia[field][node] * next[node * fieldCount + field] -
        flow.pressureTerm(projected, node, field) -
        rest[field][node],
      next,
    );
    return next;
  };
}
