import { type Dimension, orderOf } from "../../base/points.ts";
import { fieldTerms } from "../../formula/index.ts";
import { orderIn } from "../field-orders.ts";
import type { Relation } from "../statement.ts";

/** Which field and which equation plays which part in an incompressible flow, or in an incompressible solid. */
export interface FlowRoles {
  /** By axis. */
  velocity: string[];
  pressure: string;
  /** By axis. */
  momentum: Relation[];
  continuity: Relation;
}

function only<Item>(items: readonly Item[]): Item | undefined {
  return items.length === 1 ? items[0] : undefined;
}

/** Whether a relation differentiates a field once along an axis, and in no other way. */
function slopesAlong({ residual }: Relation, field: string, axis: number): boolean {
  const term = only(fieldTerms(residual).filter((one) => one.field === field && orderOf(one.derivative) > 0));
  return term !== undefined && orderOf(term.derivative) === 1 && term.derivative[axis] === 1;
}

function isComplete<Item>(items: (Item | undefined)[]): items is Item[] {
  return !items.includes(undefined) && new Set(items).size === items.length;
}

/**
 * A flow has a first-order equation that takes the divergence of some fields, and for each of those a second-order one
 * with that component of the gradient of one more field, which is nowhere differentiated twice. Names play no part.
 */
export function recogniseFlow(
  fields: readonly string[],
  equations: readonly Relation[],
  dimension: Dimension,
): FlowRoles | undefined {
  const orders = equations.map(({ residual }) => orderIn(residual, ...fields));
  if (dimension === 1 || Math.max(...orders) !== 2) return undefined;
  const multipliers = fields.filter((field) => equations.every(({ residual }) => orderIn(residual, field) < 2));
  for (const continuity of equations.filter((_, i) => orders[i] === 1)) {
    const velocity = Array.from({ length: dimension }, (_, axis) =>
      only(fields.filter((field) => slopesAlong(continuity, field, axis))),
    );
    if (!isComplete(velocity)) continue;
    for (const pressure of multipliers) {
      const momentum = velocity.map((component, axis) =>
        only(equations.filter((one) => orderIn(one.residual, component) === 2 && slopesAlong(one, pressure, axis))),
      );
      if (isComplete(momentum)) return { velocity, pressure, momentum, continuity };
    }
  }
  return undefined;
}
