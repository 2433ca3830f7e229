import { orderOf } from "../base/points.ts";
import { type ExpansionContext, expand } from "./expand.ts";
import { AXES, application, type Expression, fieldTerms, NORMALS, namesIn } from "./expression.ts";

/** A formula as a divergence plus the rest. Both are expanded. */
export interface DivergenceForm {
  /** The normal component of what stands under the divergence. */
  flux: Expression;
  rest: Expression;
}

const ZERO: Expression = { kind: "number", value: 0 };

/**
 * Reads dx(A) + dy(B) from a tree as it was written, through sums, definitions and factors. A factor that may jump,
 * because it holds a gradient or one of the names in `jumping`, hides what it multiplies.
 */
export function divergenceForm(
  tree: Expression,
  context: ExpansionContext,
  jumping: readonly string[],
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
    if (node.kind === "derivative" && AXES.includes(node.operator)) {
      const normal: Expression = { kind: "variable", name: NORMALS[AXES.indexOf(node.operator)] };
      return { flux: application("*", normal, node.operand), rest: ZERO };
    }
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
  const { flux, rest } = split(tree);
  return { flux: expand(flux, context), rest: expand(rest, context) };
}
