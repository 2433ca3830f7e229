import { createRandom } from "../base/random.ts";
import { Algebra } from "./algebra.ts";
import {
  type Application,
  type Expression,
  type FieldLeaf,
  fieldTerms,
  type NameLeaf,
  NORMALS,
  nodesOf,
  termKey,
} from "./expression.ts";
import { linearise } from "./linearise.ts";

/** Terms that cancel to this share of their size cancel exactly. */
const ROUND_OFF = 1e-11;

/** An expanded formula with other formulas for some of its leaves. These are not searched in turn. */
export function replaceLeaves(
  expanded: Expression,
  replace: (leaf: FieldLeaf | NameLeaf) => Expression | undefined,
): Expression {
  const algebra = new Algebra();
  return algebra.adopt(expanded, (node) => {
    const replacement = node.kind === "number" || node.kind === "derivative" ? undefined : replace(node);
    return replacement && algebra.adopt(replacement);
  });
}

/** A value, and the size that it would have if nothing in it cancelled. */
type Sized = [value: number, size: number];

function arithmetic({ operation, operands }: Application, [a, b, c]: Sized[], draw: (key: string) => number): Sized {
  const exponent = operands[1];
  if (operation === "negate") return [-a[0], a[1]];
  if (operation === "+" || operation === "-") return [operation === "+" ? a[0] + b[0] : a[0] - b[0], a[1] + b[1]];
  if (operation === "*") return [a[0] * b[0], a[1] * b[1]];
  if (operation === "/") return [a[0] / b[0], a[1] / Math.abs(b[0])];
  if (operation === "^" && exponent.kind === "number" && Number.isInteger(exponent.value)) {
    return [a[0] ** exponent.value, Math.abs(a[0]) ** (exponent.value - 1) * a[1]];
  }
  const keyOf = (given: (Sized | undefined)[]): string => `${operation} ${given.map((one) => one?.[0].toPrecision(9))}`;
  const unknown = draw(keyOf(operation === "if" ? [a] : [a, b, c]));
  if (operation !== "if") return [unknown, unknown];
  return [unknown * b[0] + (1 - unknown) * c[0], unknown * b[1] + (1 - unknown) * c[1]];
}

/**
 * Whether a formula is zero by arithmetic alone, for any unit normal. It is tried at a random point. Functions take
 * random values too, and a choice blends its branches, so no range of an argument is missed.
 */
export function vanishes(expanded: Expression, dimension: number): boolean {
  const random = createRandom(1);
  const normal = NORMALS.slice(0, dimension).map(() => 0.3 + random());
  const drawn = new Map(normal.map((part, axis) => [NORMALS[axis], part / Math.hypot(...normal)]));
  const draw = (key: string): number => drawn.get(key) ?? (drawn.set(key, 0.2 + 0.6 * random()).get(key) as number);
  const values = new Map<Expression, Sized>();
  const ofLeaf = (leaf: Expression): number =>
    leaf.kind === "number" ? leaf.value : draw(leaf.kind === "field" ? termKey(leaf) : (leaf as NameLeaf).name);
  for (const node of nodesOf(expanded)) {
    const operands = node.kind === "apply" ? node.operands.map((operand) => values.get(operand) as Sized) : [];
    values.set(node, node.kind === "apply" ? arithmetic(node, operands, draw) : [ofLeaf(node), Math.abs(ofLeaf(node))]);
  }
  const [value, size] = values.get(expanded) as Sized;
  return Number.isFinite(size) && Math.abs(value) <= ROUND_OFF * size;
}

/** The same formula, less the derivatives whose coefficients cancel. */
export function withoutIdleTerms(expanded: Expression, dimension: number): Expression {
  const { terms } = linearise(expanded, "tangent");
  const idle = new Set(fieldTerms(expanded).map(termKey));
  for (const term of terms) if (!vanishes(term.coefficient, dimension)) idle.delete(termKey(term));
  const isIdle = (leaf: FieldLeaf): boolean => leaf.derivative.some(Boolean) && idle.has(termKey(leaf));
  return replaceLeaves(expanded, (leaf) =>
    leaf.kind === "field" && isIdle(leaf) ? { kind: "number", value: 0 } : undefined,
  );
}
