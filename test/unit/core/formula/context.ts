import fc from "fast-check";
import { type Diagnostic, InputError } from "../../../../src/core/base/diagnostic.ts";
import {
  type Expression,
  evaluate,
  expand,
  parseExpression,
  type Vocabulary,
} from "../../../../src/core/formula/index.ts";

export const PARAMETERS = new Map([
  ["k", 3],
  ["alpha", 0.5],
  ["T_0", 7],
]);

export const VOCABULARY: Vocabulary = {
  dimension: 2,
  coordinates: true,
  normals: true,
  parameters: [...PARAMETERS.keys()],
  fields: ["u", "v"],
  definitions: [],
};

export function expanded(text: string, changes: Partial<Vocabulary> = {}): Expression {
  const vocabulary = { ...VOCABULARY, ...changes };
  return expand(parseExpression(text, vocabulary), { dimension: vocabulary.dimension, definitions: new Map() });
}

/** With the normal (0.6, 0.8). */
export function valueAt(formula: string | Expression, x: number, y: number): number {
  return evaluate(typeof formula === "string" ? expanded(formula) : formula, {
    count: 1,
    dimension: 2,
    coordinates: Float64Array.of(x, y),
    normals: Float64Array.of(0.6, 0.8),
    parameters: PARAMETERS,
  })[0];
}

export function refusal(action: () => unknown): Diagnostic {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error.diagnostic;
    throw error;
  }
  throw new Error("The input was accepted.");
}

/** A formula beside the same function written in TypeScript. */
export interface Sample {
  text: string;
  value: (x: number, y: number) => number;
}

const UNARY: [string, (a: number) => number][] = [
  ["sin(#)", Math.sin],
  ["cos(#)^3", (a) => Math.cos(a) ** 3],
  ["atan(#)", Math.atan],
  ["exp(tanh(#))", (a) => Math.exp(Math.tanh(a))],
  ["sqrt(2 + #^2)", (a) => Math.sqrt(2 + a * a)],
  ["ln(3 + sin(#))", (a) => Math.log(3 + Math.sin(a))],
  ["(2 + cos(#))^-2", (a) => (2 + Math.cos(a)) ** -2],
  ["(-#)", (a) => -a],
];

const BINARY: [string, (a: number, b: number) => number][] = [
  ["(# + @)", (a, b) => a + b],
  ["(# - @)", (a, b) => a - b],
  ["(# * @)", (a, b) => a * b],
  ["(# / (2 + sin(@)))", (a, b) => a / (2 + Math.sin(b))],
  ["((2 + sin(#))^cos(@))", (a, b) => (2 + Math.sin(a)) ** Math.cos(b)],
];

/** Smooth everywhere, and of moderate size on the unit square. */
export function smoothFormulas(depth: number): fc.Arbitrary<Sample> {
  const leaves = fc.constantFrom<Sample>(
    { text: "x", value: (x) => x },
    { text: "y", value: (_, y) => y },
    { text: "(x - y)", value: (x, y) => x - y },
    { text: "alpha", value: () => 0.5 },
    ...[0, 1, 2].map((number) => ({ text: String(number), value: () => number })),
  );
  if (depth === 0) return leaves;
  const inner = smoothFormulas(depth - 1);
  return fc.oneof(
    fc.tuple(fc.constantFrom(...UNARY), inner).map(([[pattern, outer], a]) => ({
      text: pattern.replace("#", `(${a.text})`),
      value: (x: number, y: number) => outer(a.value(x, y)),
    })),
    fc.tuple(fc.constantFrom(...BINARY), inner, inner).map(([[pattern, outer], a, b]) => ({
      text: pattern.replace("#", a.text).replace("@", b.text),
      value: (x: number, y: number) => outer(a.value(x, y), b.value(x, y)),
    })),
  );
}
