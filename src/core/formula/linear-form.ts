import { Algebra } from "./algebra.ts";
import { type Application, type Expression, type FieldTerm, isNumber, nodesOf, termOf } from "./expression.ts";

/** The sum of each coefficient times its field term, plus the constant. Neither contains a field. */
export interface LinearForm {
  terms: (FieldTerm & { coefficient: Expression })[];
  constant: Expression;
}

/** The operands in which an operation is linear, given which of them contain a field. */
function linearOperands({ operation }: Application, hasField: readonly boolean[]): number[] {
  if (operation === "+" || operation === "-" || operation === "negate") return [0, 1];
  if (operation === "*") return [hasField.indexOf(true)];
  if (operation === "/") return [0];
  return operation === "if" ? [1, 2] : [];
}

/** Undefined when the expression is not linear in the fields. */
export function linearForm(expanded: Expression): LinearForm | undefined {
  const algebra = new Algebra();
  const root = algebra.adopt(expanded);
  const nodes = nodesOf(root);

  const dependent = new Set<Expression>(nodes.filter((node) => node.kind === "field"));
  const steps: { node: Application; linear: number[] }[] = [];
  for (const node of nodes) {
    if (node.kind !== "apply") continue;
    const hasField = node.operands.map((operand) => dependent.has(operand));
    if (!hasField.includes(true)) continue;
    const linear = linearOperands(node, hasField);
    if (hasField.some((has, index) => has && !linear.includes(index))) return undefined;
    dependent.add(node);
    steps.push({ node, linear });
  }

  /** The coefficient of the field leaf `wanted`; without one, the constant. */
  const coefficientOf = (wanted?: Expression): Expression => {
    const parts = new Map<Expression, Expression>();
    const partOf = (node: Expression): Expression =>
      parts.get(node) ?? (wanted || dependent.has(node) ? algebra.number(Number(node === wanted)) : node);
    for (const { node, linear } of steps) {
      const operands = node.operands.map((operand, index) => (linear.includes(index) ? partOf(operand) : operand));
      parts.set(node, algebra.apply(node.operation, ...operands));
    }
    return partOf(root);
  };

  const terms = nodes
    .filter((node) => node.kind === "field")
    .map((leaf) => ({ ...termOf(leaf), coefficient: coefficientOf(leaf) }))
    .filter((term) => !isNumber(term.coefficient, 0));
  return { terms, constant: coefficientOf() };
}
