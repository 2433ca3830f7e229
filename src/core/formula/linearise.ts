import { orderOf } from "../base/points.ts";
import { Algebra } from "./algebra.ts";
import { type Application, type Expression, isNumber, nodesOf, termOf } from "./expression.ts";
import type { LinearForm } from "./linear-form.ts";
import { operationOf } from "./operations.ts";

/**
 * What stays unknown when a nonlinear formula is frozen at the last iterate. `tangent` is Newton's Jacobian. The others
 * are Picard's: `factor` keeps one factor of each product, as u^3 -> w^2 u, and `source` only the highest derivatives.
 */
export type Linearisation = "tangent" | "factor" | "source";

const LINEAR = ["+", "-", "negate", "if"];

function isWholePower({ operation, operands: [, exponent] }: Application): boolean {
  return operation === "^" && exponent.kind === "number" && Number.isInteger(exponent.value) && exponent.value > 1;
}

/** For each node that keeps an unknown under Picard's rules, the operands through which it does. */
function keptOperands(nodes: readonly Expression[], kind: Linearisation): Map<Expression, number[]> {
  const leaves = nodes.filter((node) => node.kind === "field");
  const dependent = new Set<Expression>(leaves);
  const orders = new Map<Expression, number>(leaves.map((leaf) => [leaf, orderOf(leaf.derivative)]));
  const highest = Math.max(1, ...orders.values());
  const kept = new Map<Expression, number[]>();
  for (const node of nodes) {
    if (node.kind !== "apply" || !node.operands.some((operand) => dependent.has(operand))) continue;
    dependent.add(node);
    const { operation, operands } = node;
    const orderAt = (index: number): number => orders.get(operands[index]) ?? -1;
    const isLinear = LINEAR.includes(operation);
    let through: number[] = [];
    if (isLinear) through = [...operands.keys()];
    else if (operation === "*") through = [orderAt(0) > orderAt(1) ? 0 : 1];
    else if (operation === "/" || isWholePower(node)) through = [0];
    const order = Math.max(-1, ...through.map(orderAt));
    const freezes = operation === "^" || operands.some((operand, i) => dependent.has(operand) && !through.includes(i));
    if (order < 0 || (kind === "source" && !isLinear && freezes && order < highest)) continue;
    orders.set(node, order);
    kept.set(node, through);
  }
  return kept;
}

/**
 * The linear form that equals an expanded formula at the fields' present values. Its coefficients and its constant hold
 * those values as field leaves.
 */
export function linearise(expanded: Expression, kind: Linearisation): LinearForm {
  const algebra = new Algebra();
  const root = algebra.adopt(expanded);
  const nodes = nodesOf(root);
  const kept = kind === "tangent" ? undefined : keptOperands(nodes, kind);
  const zero = algebra.number(0);

  const slopeAlong = (leaf: Expression): Expression => {
    const slopes = new Map<Expression, Expression>([[leaf, algebra.number(1)]]);
    for (const node of nodes) {
      if (node.kind !== "apply") continue;
      const { operation, operands } = node;
      const inner = operands.map(
        (operand, i) => ((!kept || kept.get(node)?.includes(i)) && slopes.get(operand)) || zero,
      );
      if (inner.every((slope) => slope === zero)) continue;
      const slope =
        kept && operation === "^"
          ? algebra.apply("*", algebra.apply("^", operands[0], algebra.apply("-", operands[1], 1)), inner[0])
          : operationOf(operation).derivative(algebra.apply, operands, inner, node);
      slopes.set(node, typeof slope === "number" ? algebra.number(slope) : slope);
    }
    return slopes.get(root) ?? zero;
  };

  const pairs = nodes
    .filter((node) => node.kind === "field")
    .map((leaf) => ({ leaf, coefficient: slopeAlong(leaf) }))
    .filter(({ coefficient }) => !isNumber(coefficient, 0));
  // Picard's rules leave nothing of a condition such as exp(u) = 2.
  if (pairs.length === 0 && kept) return linearise(expanded, "tangent");
  return {
    terms: pairs.map(({ leaf, coefficient }) => ({ ...termOf(leaf), coefficient })),
    constant: pairs.reduce(
      (rest, { leaf, coefficient }) => algebra.apply("-", rest, algebra.apply("*", coefficient, leaf)),
      root,
    ),
  };
}
