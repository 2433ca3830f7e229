import { orderOf } from "../base/points.ts";
import type { Model } from "./model.ts";
import type { Statement } from "./statement.ts";
import type { WallConditions } from "./wall-conditions.ts";

function fieldsAtOrder({ terms }: Statement, order: number): number[] {
  return [...new Set(terms.filter(({ derivative }) => orderOf(derivative) === order).map(({ field }) => field))];
}

/** Whether every equation is of second order, and some in several fields at once, as in elasticity. A flow has its own rules. */
export function isCoupled({ equations, flow }: Model): boolean {
  const counts = equations.map((equation) => fieldsAtOrder(equation, 2).length);
  return !flow && Math.min(...counts) > 0 && Math.max(...counts) > 1;
}

/** A condition on the gradients of several fields at once, as one on a stress is. */
export function isTraction(statement: Statement): boolean {
  return statement.order === 1 && fieldsAtOrder(statement, 1).length > 1;
}

/** The fields that act as a body's displacement: those of the tractions of a coupled system. Else none. */
export function displacementFields(model: Model, { onSides }: WallConditions): number[] {
  if (model.dimension === 1 || !isCoupled(model)) return [];
  const tractions = [...new Set(onSides.flat())].filter(isTraction);
  return [...new Set(tractions.flatMap((statement) => fieldsAtOrder(statement, 1)))].sort((a, b) => a - b);
}
