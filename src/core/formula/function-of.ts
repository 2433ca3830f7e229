import { Algebra } from "./algebra.ts";
import { compilePointwise } from "./evaluate.ts";
import { expand } from "./expand.ts";
import { AXES, type Expression } from "./expression.ts";
import { parseExpression } from "./parse.ts";
import type { Vocabulary } from "./vocabulary.ts";

export type PointFunction = (point: ArrayLike<number>) => number;

/** For a formula in variables of its own, such as a curve's `t` or `theta`. They hide parameters of the same name. */
export function vocabularyIn(variables: readonly string[], parameters: Iterable<string>): Vocabulary {
  const isSpatial = variables.includes("x");
  return {
    dimension: 3,
    coordinates: isSpatial,
    normals: false,
    time: variables.includes("t"),
    parameters: [...new Set([...parameters, ...variables.filter((name) => name !== "t" && !AXES.includes(name))])],
    fields: [],
    definitions: [],
  };
}

/** A formula in up to three named variables, with its exact partial derivatives. Each takes them in that order. */
export function functionOf(
  text: string,
  variables: readonly string[],
  parameters: ReadonlyMap<string, number>,
): { value: PointFunction; slopes: PointFunction[] } {
  const context = { dimension: 3, definitions: new Map() } as const;
  const parsed = expand(parseExpression(text, vocabularyIn(variables, parameters.keys())), context);
  const algebra = new Algebra();
  const tree = algebra.adopt(parsed, (node): Expression | undefined => {
    const index = node.kind === "variable" || node.kind === "parameter" ? variables.indexOf(node.name) : -1;
    return index < 0 ? undefined : algebra.leaf({ kind: "variable", name: AXES[index] });
  });
  const compiled = (formula: Expression): PointFunction => compilePointwise(expand(formula, context), parameters);
  return {
    value: compiled(tree),
    slopes: variables.map((_, index) => compiled({ kind: "derivative", operator: AXES[index], operand: tree })),
  };
}
