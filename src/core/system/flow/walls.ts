import { pointAt } from "../../base/points.ts";
import type { Expression } from "../../formula/index.ts";
import { conditionKey, type Outline } from "../../geometry/domain.ts";
import { Span, unit } from "../../linalg/span.ts";
import type { NodeSet } from "../../nodes/node-set.ts";
import type { Model } from "../model.ts";
import type { Scope } from "../scope.ts";
import { type Statement, statementOf } from "../statement.ts";
import { directionsOf } from "../vector-conditions.ts";
import type { SideCondition, WallConditions } from "../wall-conditions.ts";
import { type Flow, velocitySlots } from "./rewrite.ts";

/** The sine of 30 degrees. Slip walls that turn by less are one wall, and do not bring the fluid to rest between them. */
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

/** One condition per axis, each the least like those before it: `values` while they differ enough, and then any. */
function independent(
  values: readonly SideCondition[],
  all: readonly SideCondition[],
  count: number,
  direction: (one: SideCondition) => number[],
): SideCondition[] {
  const span = new Span();
  const novelty = (one: SideCondition): number => Math.hypot(...span.rejection(direction(one)));
  const newest = (among: readonly SideCondition[]): SideCondition =>
    among.reduce((best, one) => (novelty(one) > 1.01 * novelty(best) ? one : best));
  return Array.from({ length: count }, () => {
    const fresh = values.filter((one) => novelty(one) > INDEPENDENT);
    const next = newest(fresh.length > 0 ? fresh : all);
    span.add(direction(next), 0);
    return next;
  });
}

/**
 * The pressure's row holds continuity at every wall node, so a condition on the pressure counts as one on the force
 * across the wall. At a corner, sides that give every component's value win and are averaged, which keeps the flux past
 * a jump such as a lid's. Otherwise values come before forces.
 */
export function withFlowRules(
  walls: WallConditions,
  { model, nodes, scope }: { model: Model; nodes: NodeSet; scope: Scope },
  { parts }: Outline,
): WallConditions {
  const { wall, dimension } = nodes;
  const slots = velocitySlots(model);
  const pressure = model.fields.indexOf((model.flow as Flow).pressure);
  const continuity = flowFlux(model, pressure) as Statement;
  const boundary = Object.fromEntries(model.conditions);
  const onFlow = [...model.conditions.values()].flatMap((listed) => [...slots, pressure].map((field) => listed[field]));
  const directions = new Map(onFlow.map((one) => [one, directionsOf(one, model.fields.length, nodes, scope)]));
  const direction = ({ statement, side }: SideCondition): number[] => {
    const own = slots.map((field) => directions.get(statement)?.[side][field] ?? 0);
    return own.some(Boolean) ? unit(own) : pointAt(wall.sideNormals, dimension, side);
  };
  const isOnVelocity = ({ statement }: SideCondition): boolean =>
    statement.order === 0 && statement.terms.every(({ field }) => field !== pressure);

  const held = walls.held.map((given, node) => {
    if (wall.masters[node] >= 0 || given[pressure].length === 0) return given;
    const first = wall.sideOffsets[node];
    const sides = Array.from(wall.sideParts.subarray(first, wall.sideOffsets[node + 1])).flatMap((part, i) =>
      parts[part].role ? [] : [{ key: conditionKey(parts[part], boundary) as string, node, side: first + i }],
    );
    const onPressure = [{ ...(sides.at(0) ?? { node, side: first }), statement: continuity }];
    if (sides.length === 0) return given.with(pressure, onPressure);
    const listed = (field: number, among = sides): SideCondition[] =>
      among.map((side) => ({ ...side, statement: boundary[side.key][field] }));
    const whole = sides.filter(({ key }) => slots.every((field) => givesValue(boundary[key][field], field)));
    const all = sides.flatMap((side) => slots.flatMap((field) => listed(field, [side])));
    const chosen = sides.length > 1 ? independent(all.filter(isOnVelocity), all, dimension, direction) : all;
    return given.map((shares, field) => {
      if (field === pressure) return onPressure;
      if (shares[0].join) return shares;
      if (slots.includes(field)) return whole.length > 0 ? listed(field, whole) : [chosen[slots.indexOf(field)]];
      return shares.some(({ statement }) => directions.has(statement)) ? listed(field, [sides[0]]) : shares;
    });
  });
  // On two node sets no wall node holds continuity, so it calls for no ghost.
  const needsGhost = (node: number): boolean =>
    held[node].some((shares, field) => field !== pressure && shares.some(({ statement }) => statement.order > 0));
  const hasDerivative = walls.hasDerivative.map((flag, node) =>
    Number(model.flow?.onSubset ? needsGhost(node) : flag || held[node][pressure][0]?.statement === continuity),
  );
  return { ...walls, held, hasDerivative };
}

/** Whether a condition gives the value of this field, and holds no other. */
export function givesValue({ order, terms, standIn }: Statement, field: number): boolean {
  return order === 0 && !standIn && terms.every((term) => term.field === field);
}
