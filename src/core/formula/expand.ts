import type { Dimension } from "../base/points.ts";
import { Algebra } from "./algebra.ts";
import { Differentiator } from "./differentiate.ts";
import { directionsOf, type Expression, namesIn, nodesOf } from "./expression.ts";
import { operationOf } from "./operations.ts";

export interface ExpansionContext {
  dimension: Dimension;
  definitions: ReadonlyMap<string, Expression>;
}

function expansion(tree: Expression, context: ExpansionContext): { expanded: Expression; crossedJump: boolean } {
  const algebra = new Algebra();
  const differentiator = new Differentiator(algebra);
  const expanded = algebra.adopt(tree, (node, copy) => {
    if (node.kind === "derivative") {
      return differentiator.applyOperator(node.operator, copy(node.operand), context.dimension);
    }
    if (node.kind !== "definition") return undefined;
    const body = context.definitions.get(node.name);
    if (!body) throw new RangeError(`The definition of "${node.name}" was not given.`);
    return copy(body);
  });
  return { expanded, crossedJump: differentiator.crossedJump };
}

/** Inlines definitions and applies operators until derivatives stand on fields only. Parameters stay symbolic. */
export function expand(tree: Expression, context: ExpansionContext): Expression {
  return expansion(tree, context).expanded;
}

/**
 * Whether expanding differentiates a function that may jump, as dx(k*dx(u)) does with a piecewise k.
 * The expanded form holds on either side of the jump, but has lost the condition that joins the sides.
 */
export function differentiatesJump(tree: Expression, context: ExpansionContext): boolean {
  return expansion(tree, context).crossedJump;
}

/** Field leaves become derivatives of the expanded formulas in `exact`. A field that is not among them stays. */
export function substituteFields(expanded: Expression, exact: ReadonlyMap<string, Expression>): Expression {
  const algebra = new Algebra();
  const differentiator = new Differentiator(algebra);
  return algebra.adopt(expanded, (node) => {
    if (node.kind !== "field") return undefined;
    const solution = exact.get(node.field);
    return solution && differentiator.along(directionsOf(node), algebra.adopt(solution));
  });
}

/** The parts of an expanded formula whose value can jump, such as comparisons. */
export function jumpsIn(expanded: Expression): Expression[] {
  return nodesOf(expanded).filter((node) => node.kind === "apply" && operationOf(node.operation).jumps);
}

/** Whether a derivative is taken of something that holds one of `names`, as in dxx(k*u_xx). */
export function differentiatesName(tree: Expression, context: ExpansionContext, names: readonly string[]): boolean {
  return nodesOf(tree).some((node) => {
    const body = node.kind === "definition" && context.definitions.get(node.name);
    if (body) return differentiatesName(body, context, names);
    return node.kind === "derivative" && names.some((name) => namesIn(expand(node.operand, context)).has(name));
  });
}
