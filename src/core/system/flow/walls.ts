import { dot } from "../../base/arrays.ts";
import { orderOf } from "../../base/points.ts";
import { type Expression, fieldTerms } from "../../formula/index.ts";
import { conditionKey, type Outline } from "../../geometry/domain.ts";
import type { NodeSet } from "../../nodes/node-set.ts";
import { NodeSample } from "../evaluate-at.ts";
import type { Model } from "../model.ts";
import type { Scope } from "../scope.ts";
import { type Statement, statementOf } from "../statement.ts";
import type { SideCondition, WallConditions } from "../wall-conditions.ts";
import { type Flow, velocitySlots } from "./rewrite.ts";

/** The sine of 30 degrees. A direction nearer than this to those already fixed says the same again. */
const INDEPENDENT = 0.5;

/**
 * What an interface balances: a component of the traction, for a component of the velocity. The pressure may jump there,
 * and has continuity on each side instead. Undefined for any other field.
 */
export function flowFlux(model: Model, field: number): Statement | undefined {
  if (!model.flow) return undefined;
  const { velocity, pressure, viscosity, divergence, symbols } = model.flow;
  const { apply } = symbols;
  const name = model.fields[field];
  const stated = (residual: Expression): Statement =>
    statementOf({ path: model.equations[field].path, residual }, field, "condition", model);
  if (name === pressure) return stated(divergence);
  const own = velocity.indexOf(name);
  if (own < 0) return undefined;
  const strain = symbols.sum((axis) =>
    apply("*", symbols.normal(axis), apply("+", symbols.leaf(name, axis), symbols.leaf(velocity[axis], own))),
  );
  return stated(apply("-", apply("*", viscosity, strain), apply("*", symbols.leaf(pressure), symbols.normal(own))));
}

/** The unit direction of the velocity, or of the force, that a condition is about. The pressure acts along the normal. */
function directionOf(
  { statement, node, side }: SideCondition,
  model: Model,
  nodes: NodeSet,
  scope: Scope,
): Float64Array {
  const { dimension } = nodes;
  const normal = nodes.wall.sideNormals.slice(side * dimension, (side + 1) * dimension);
  const sample = new NodeSample(nodes, [node], scope, normal);
  const direction = new Float64Array(dimension);
  for (const { field, derivative, coefficient } of statement.terms) {
    const axis = (model.flow as Flow).velocity.indexOf(model.fields[field]);
    if (axis < 0 || orderOf(derivative) !== statement.order) continue;
    const isKnown = fieldTerms(coefficient).length === 0;
    const size = isKnown ? sample.values(coefficient, "A coefficient of the condition", statement.path)[0] : 1;
    direction[axis] += size * (statement.order === 0 ? 1 : normal[derivative.findIndex(Boolean)]);
  }
  const length = Math.hypot(...direction);
  return length > 0 ? direction.map((value) => value / length) : normal;
}

/**
 * One condition per axis. From each tier in turn, the one least like those already taken, for as long as it differs
 * enough; the last tier fills what is left.
 */
function independent(
  tiers: SideCondition[][],
  count: number,
  direction: (one: SideCondition) => Float64Array,
): SideCondition[] {
  const taken: SideCondition[] = [];
  const rests = new Map(tiers.flat().map((one) => [one, direction(one)]));
  const lengthOf = (one: SideCondition): number => Math.hypot(...(rests.get(one) as Float64Array));
  for (const tier of tiers) {
    while (taken.length < count && tier.length > 0) {
      const best = tier.reduce((a, b) => (lengthOf(b) > 1.01 * lengthOf(a) ? b : a));
      const length = lengthOf(best);
      if (length < INDEPENDENT && tier !== tiers.at(-1)) break;
      const unit = (rests.get(best) as Float64Array).map((value) => value / (length || 1));
      for (const [one, rest] of rests)
        rests.set(
          one,
          rest.map((value, axis) => value - dot(rest, unit) * unit[axis]),
        );
      taken.push(best);
    }
  }
  return taken;
}

/**
 * At a corner the velocity is taken as a whole. Sides that give each component's value win, and are averaged, which
 * keeps the flux past a jump such as a lid's. Otherwise values come before forces, in directions that differ.
 */
export function withFlowRules(
  walls: WallConditions,
  { model, nodes, scope }: { model: Model; nodes: NodeSet; scope: Scope },
  { parts }: Outline,
): WallConditions {
  const { flow } = model;
  if (!flow) return walls;
  const { wall, dimension } = nodes;
  const slots = velocitySlots(model);
  const pressure = model.fields.indexOf(flow.pressure);
  const continuity = flowFlux(model, pressure) as Statement;
  const boundary = Object.fromEntries(model.conditions);
  const isOnVelocity = ({ statement }: SideCondition): boolean =>
    statement.order === 0 && statement.terms.every(({ field }) => field !== pressure);
  const givesComponent = ({ order, terms }: Statement, field: number): boolean =>
    order === 0 && terms.every((term) => term.field === field);

  const held = walls.held.map((given, node) => {
    if (wall.masters[node] >= 0 || given[pressure].length === 0) return given;
    const first = wall.sideOffsets[node];
    const sides = Array.from(wall.sideParts.subarray(first, wall.sideOffsets[node + 1])).flatMap((part, i) =>
      parts[part].role ? [] : [{ key: conditionKey(parts[part], boundary) as string, node, side: first + i }],
    );
    const own = given.with(pressure, [{ ...(sides.at(0) ?? { node, side: first }), statement: continuity }]);
    if (sides.length < 2 || slots.some((field) => given[field][0]?.join)) return own;
    const at = (side: (typeof sides)[number], field: number): SideCondition => ({
      ...side,
      statement: boundary[side.key][field],
    });
    const whole = sides.filter(({ key }) => slots.every((field) => givesComponent(boundary[key][field], field)));
    const all = sides.flatMap((side) => slots.map((field) => at(side, field)));
    const chosen =
      whole.length > 0
        ? slots.map((field) => whole.map((side) => at(side, field)))
        : independent([all.filter(isOnVelocity), all], dimension, (one) => directionOf(one, model, nodes, scope)).map(
            (one) => [one],
          );
    slots.forEach((field, axis) => {
      own[field] = chosen[axis];
    });
    return own;
  });
  const hasDerivative = walls.hasDerivative.map((flag, node) =>
    Number(flag || held[node][pressure][0]?.statement === continuity),
  );
  return { ...walls, held, hasDerivative };
}
