import type { Dimension } from "../../base/points.ts";
import type { Expression } from "../../formula/index.ts";
import { orderIn } from "../field-orders.ts";
import type { Relations } from "../model.ts";
import type { Relation } from "../statement.ts";
import { type FlowText, type FlowWall, matched, readWall } from "./conditions.ts";
import { pressureEquation, standardForms } from "./pressure-equation.ts";
import { recogniseFlow } from "./recognise.ts";
import { Symbols } from "./symbols.ts";

/** An incompressible flow, as recognised in a problem's text. */
export interface Flow extends FlowText {
  /** By boundary key. */
  walls: Map<string, FlowWall>;
  /** The pressure lives on a subset of the nodes, and its equation is continuity itself. */
  onSubset: boolean;
}

/**
 * A pressure on few nodes cannot meet a value at every wall node. Less the viscosity times the divergence, which is
 * zero, the same condition is one on the normal force, and the velocity can meet it.
 */
function withContinuity(
  condition: Relation,
  { velocity, pressure, viscosity, divergence, symbols }: FlowText,
): Relation {
  const { path, residual } = condition;
  if (orderIn(residual, pressure) < 0 || orderIn(residual, ...velocity) > 0) return condition;
  const factor = symbols.apply("*", symbols.slope(residual, symbols.leaf(pressure)), viscosity);
  return { path, residual: symbols.apply("-", residual, symbols.apply("*", factor, divergence)) };
}

/**
 * If the relations describe an incompressible flow, the pressure gets an equation of its own, and continuity becomes its
 * condition on every wall. Each equation and condition moves to the place of its field.
 */
export function withPressureEquation(relations: Relations, dimension: Dimension, onSubset = false): Relations {
  const { fields, equations, conditions } = relations;
  const roles = recogniseFlow(fields, equations, dimension);
  if (!roles) return relations;
  const { velocity, pressure, momentum, continuity } = roles;
  const symbols = new Symbols(dimension);
  const others = fields.filter((field) => field !== pressure && !velocity.includes(field));
  const text: FlowText = { ...roles, ...standardForms(roles, symbols), others, symbols };
  const names = [...velocity, pressure, ...others];
  const byField = (listed: Relation[]): Relation[] => fields.map((field) => listed[names.indexOf(field)]);
  const rest = equations.filter((one) => one !== continuity && !momentum.includes(one));
  const forPressure = {
    path: continuity.path,
    residual: onSubset ? text.divergence : pressureEquation(roles, text, symbols),
  };
  const walls = new Map([...conditions].map(([key, given]) => [key, readWall(key, given, text)]));
  const onWall = { path: continuity.path, residual: text.divergence };
  const onWallOf = (condition: Relation): Relation => (onSubset ? withContinuity(condition, text) : condition);
  return {
    ...relations,
    equations: byField([...momentum, forPressure, ...matched(rest, others)]),
    conditions: new Map(
      [...walls].map(([key, wall]) => [key, byField([...wall.onFlow.map(onWallOf), onWall, ...wall.onOthers])]),
    ),
    flow: { ...text, walls, onSubset },
  };
}

/** By axis, the numbers of the velocity's fields. */
export function velocitySlots({ fields, flow }: Pick<Relations, "fields" | "flow">): number[] {
  return (flow?.velocity ?? []).map((name) => fields.indexOf(name));
}

/** The coefficient of the convective term in a field's equation: a density, or a heat capacity. */
export function inertiaOf(residual: Expression, field: string, { velocity, symbols }: Flow): Expression {
  // Across the field's own axis, where dx(u*u) + dy(u*v) has the same coefficient as u*dx(u) + v*dy(u).
  const axis = field === velocity[1] ? 0 : 1;
  return symbols.slope(symbols.slope(residual, symbols.leaf(field, axis)), symbols.leaf(velocity[axis]));
}
