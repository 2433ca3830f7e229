import { orderOf } from "../base/points.ts";
import { type ExpansionContext, expand } from "./expand.ts";
import { AXES, application, type Derivative, type Expression, fieldTerms, NORMALS, namesIn } from "./expression.ts";

/** A formula as a divergence plus the rest. */
export interface DivergenceForm {
  /** The normal component of what stands under the divergence. */
  flux: Expression;
  rest: Expression;
}

const ZERO: Expression = { kind: "number", value: 0 };

/**
 * Splits a tree as it was written, through sums, definitions and factors, at the derivatives for which `under` gives
 * a flux. A factor that may jump, because it holds a gradient or one of the names in `jumping`, hides what it multiplies.
 */
function splitAt(
  tree: Expression,
  context: ExpansionContext,
  jumping: readonly string[],
  under: (derivative: Derivative) => Expression | undefined,
): DivergenceForm {
  const isContinuous = (factor: Expression): boolean => {
    const expanded = expand(factor, context);
    const names = namesIn(expanded);
    return (
      !jumping.some((name) => names.has(name)) && fieldTerms(expanded).every((term) => orderOf(term.derivative) === 0)
    );
  };
  const split = (node: Expression): DivergenceForm => {
    const body = node.kind === "definition" && context.definitions.get(node.name);
    if (body) return split(body);
    const flux = node.kind === "derivative" && under(node);
    if (flux) return { flux, rest: ZERO };
    if (node.kind !== "apply") return { flux: ZERO, rest: node };
    const { operation, operands } = node;
    const rebuilt = (parts: DivergenceForm[]): DivergenceForm => ({
      flux: application(operation, ...parts.map(({ flux }) => flux)),
      rest: application(operation, ...parts.map(({ rest }) => rest)),
    });
    if (["+", "-", "negate"].includes(operation)) return rebuilt(operands.map(split));
    const factor = (operation === "*" ? [0, 1] : operation === "/" ? [1] : []).find((i) => isContinuous(operands[i]));
    if (factor === undefined) return { flux: ZERO, rest: node };
    return rebuilt(operands.map((operand, i) => (i === factor ? { flux: operand, rest: operand } : split(operand))));
  };
  return split(tree);
}

/** Reads dx(A) + dy(B) from a tree as it was written. */
export function divergenceForm(
  tree: Expression,
  context: ExpansionContext,
  jumping: readonly string[],
): DivergenceForm {
  const { flux, rest } = splitAt(tree, context, jumping, ({ operator, operand }) =>
    AXES.includes(operator)
      ? application("*", { kind: "variable", name: NORMALS[AXES.indexOf(operator)] }, operand)
      : undefined,
  );
  return { flux: expand(flux, context), rest: expand(rest, context) };
}

/** On a line: reads dx(V), with V = dx(M) + ..., from a tree as it was written. Undefined if high derivatives stand outside. */
export function beamForm(
  tree: Expression,
  context: ExpansionContext,
  jumping: readonly string[],
): { shear: Expression; moment: Expression } | undefined {
  const integrate = (formula: Expression): DivergenceForm =>
    splitAt(formula, context, jumping, ({ operator, operand }) =>
      operator === "x"
        ? operand
        : { kind: "derivative", operator: operator === "lap" ? "x" : operator.slice(1), operand },
    );
  const once = integrate(tree);
  const twice = integrate(once.flux);
  const reaches = (rest: Expression, order: number): boolean =>
    fieldTerms(expand(rest, context)).some(({ derivative }) => orderOf(derivative) >= order);
  if (reaches(once.rest, 3) || reaches(twice.rest, 2)) return undefined;
  return { shear: expand(once.flux, context), moment: expand(twice.flux, context) };
}
