import type { Expression } from "./expression.ts";

/** Builds the simplified form of an operation. */
export type Apply = (operation: string, ...operands: (Expression | number)[]) => Expression;

export interface Operation {
  /** The least and the greatest number of operands. */
  arity: readonly [number, number];
  value: (first: number, second: number, third: number) => number;
  /** The derivative of `result`, given the operands' derivatives `slopes`. At a jump, that of either side. */
  derivative: (
    apply: Apply,
    operands: readonly Expression[],
    slopes: readonly Expression[],
    result: Expression,
  ) => Expression | number;
  /** Its value is discontinuous in its operands. */
  jumps?: boolean;
}

/** Above this, repeated squaring loses more digits than the library's power does. */
export const LARGEST_MULTIPLIED_POWER = 64;

function power(base: number, exponent: number): number {
  if (!Number.isInteger(exponent) || Math.abs(exponent) > LARGEST_MULTIPLIED_POWER) return base ** exponent;
  if (exponent < 0) return 1 / power(base, -exponent);
  if (exponent < 2) return exponent === 0 ? 1 : base;
  if (exponent % 2 === 1) return power(base, exponent - 1) * base;
  const half = power(base, exponent / 2);
  return half * half;
}

/** By the series 2/sqrt(pi) exp(-x^2) sum 2^n x^(2n+1) / (2n+1)!!, whose terms do not cancel. */
function errorFunction(x: number): number {
  if (!(Math.abs(x) < 6)) return Math.sign(x);
  let sum = x;
  for (let term = x, odd = 3; Math.abs(term) > 1e-17 * Math.abs(sum); odd += 2) {
    term *= (2 * x * x) / odd;
    sum += term;
  }
  return Math.max(-1, Math.min(1, (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * sum));
}

/** A function of one argument, with its derivative in terms of the argument x and the value y. */
function unary(
  value: (x: number) => number,
  slope: (apply: Apply, x: Expression, y: Expression) => Expression,
): Operation {
  return { arity: [1, 1], value, derivative: (apply, [x], [inner], y) => apply("*", slope(apply, x, y), inner) };
}

function binary(value: Operation["value"], derivative: Operation["derivative"]): Operation {
  return { arity: [2, 2], value, derivative };
}

function piecewiseConstant(count: number, value: Operation["value"]): Operation {
  return { arity: [count, count], value, derivative: () => 0, jumps: true };
}

/** 1 or 0; an undefined operand must not pass for false. */
function test(holds: (first: number, second: number) => boolean): Operation {
  return piecewiseConstant(2, (a, b) => (Number.isNaN(a) || Number.isNaN(b) ? Number.NaN : Number(holds(a, b))));
}

function extremum(value: Operation["value"], comparison: string): Operation {
  return {
    arity: [2, Number.POSITIVE_INFINITY],
    value,
    derivative: (apply, [a, b], slopes) => apply("if", apply(comparison, a, b), ...slopes),
  };
}

const square = (apply: Apply, x: Expression): Expression => apply("^", x, 2);
const onePlusSquare = (apply: Apply, x: Expression): Expression => apply("+", 1, square(apply, x));
const oneMinusSquare = (apply: Apply, x: Expression): Expression => apply("-", 1, square(apply, x));
const inverseRoot = (apply: Apply, x: Expression): Expression => apply("/", 1, apply("sqrt", x));
const minusProduct = (apply: Apply, a: Expression, b: Expression): Expression => apply("negate", apply("*", a, b));

const ARITHMETIC: Record<string, Operation> = {
  negate: { arity: [1, 1], value: (a) => -a, derivative: (apply, _, [slope]) => apply("negate", slope) },
  "+": binary(
    (a, b) => a + b,
    (apply, _, slopes) => apply("+", ...slopes),
  ),
  "-": binary(
    (a, b) => a - b,
    (apply, _, slopes) => apply("-", ...slopes),
  ),
  "*": binary(
    (a, b) => a * b,
    (apply, [a, b], [da, db]) => apply("+", apply("*", da, b), apply("*", a, db)),
  ),
  "/": binary(
    (a, b) => a / b,
    (apply, [, b], [da, db], quotient) => apply("/", apply("-", da, apply("*", quotient, db)), b),
  ),
  "^": binary(power, (apply, [a, b], [da, db], result) => {
    const throughBase = apply("*", apply("*", b, apply("^", a, apply("-", b, 1))), da);
    if (db.kind === "number" && db.value === 0) return throughBase;
    return apply("+", throughBase, apply("*", apply("*", result, apply("ln", a)), db));
  }),
  "<": test((a, b) => a < b),
  "<=": test((a, b) => a <= b),
  ">": test((a, b) => a > b),
  ">=": test((a, b) => a >= b),
  "==": test((a, b) => a === b),
  "!=": test((a, b) => a !== b),
  and: test((a, b) => a !== 0 && b !== 0),
  or: test((a, b) => a !== 0 || b !== 0),
};

const NAMED: Record<string, Operation> = {
  sin: unary(Math.sin, (apply, x) => apply("cos", x)),
  cos: unary(Math.cos, (apply, x) => apply("negate", apply("sin", x))),
  tan: unary(Math.tan, (apply, _, y) => onePlusSquare(apply, y)),
  sec: unary(
    (x) => 1 / Math.cos(x),
    (apply, x, y) => apply("*", y, apply("tan", x)),
  ),
  csc: unary(
    (x) => 1 / Math.sin(x),
    (apply, x, y) => minusProduct(apply, y, apply("cot", x)),
  ),
  cot: unary(
    (x) => 1 / Math.tan(x),
    (apply, _, y) => apply("negate", onePlusSquare(apply, y)),
  ),
  asin: unary(Math.asin, (apply, x) => inverseRoot(apply, oneMinusSquare(apply, x))),
  acos: unary(Math.acos, (apply, x) => apply("negate", inverseRoot(apply, oneMinusSquare(apply, x)))),
  atan: unary(Math.atan, (apply, x) => apply("/", 1, onePlusSquare(apply, x))),
  sinh: unary(Math.sinh, (apply, x) => apply("cosh", x)),
  cosh: unary(Math.cosh, (apply, x) => apply("sinh", x)),
  tanh: unary(Math.tanh, (apply, x) => square(apply, apply("sech", x))),
  sech: unary(
    (x) => 1 / Math.cosh(x),
    (apply, x, y) => minusProduct(apply, y, apply("tanh", x)),
  ),
  csch: unary(
    (x) => 1 / Math.sinh(x),
    (apply, x, y) => minusProduct(apply, y, apply("coth", x)),
  ),
  coth: unary(
    (x) => 1 / Math.tanh(x),
    (apply, x) => apply("negate", square(apply, apply("csch", x))),
  ),
  asinh: unary(Math.asinh, (apply, x) => inverseRoot(apply, onePlusSquare(apply, x))),
  acosh: unary(Math.acosh, (apply, x) => inverseRoot(apply, apply("-", square(apply, x), 1))),
  atanh: unary(Math.atanh, (apply, x) => apply("/", 1, oneMinusSquare(apply, x))),
  exp: unary(Math.exp, (_apply, _x, y) => y),
  ln: unary(Math.log, (apply, x) => apply("/", 1, x)),
  log2: unary(Math.log2, (apply, x) => apply("/", Math.LOG2E, x)),
  log10: unary(Math.log10, (apply, x) => apply("/", Math.LOG10E, x)),
  sqrt: unary(Math.sqrt, (apply, _, y) => apply("/", 0.5, y)),
  cbrt: unary(Math.cbrt, (apply, _, y) => apply("/", 1 / 3, square(apply, y))),
  abs: unary(Math.abs, (apply, x) => apply("sign", x)),
  erf: unary(errorFunction, (apply, x) =>
    apply("*", 2 / Math.sqrt(Math.PI), apply("exp", apply("negate", square(apply, x)))),
  ),
  sign: piecewiseConstant(1, Math.sign),
  floor: piecewiseConstant(1, Math.floor),
  ceil: piecewiseConstant(1, Math.ceil),
  step: piecewiseConstant(1, (x) => (Number.isNaN(x) ? x : Number(x >= 0))),
  min: extremum((a, b) => Math.min(a, b), "<="),
  max: extremum((a, b) => Math.max(a, b), ">="),
  pow: ARITHMETIC["^"],
  // Adding 0 turns -0 into 0, which keeps the angle in (-pi, pi].
  atan2: binary(
    (y, x) => Math.atan2(y + 0, x + 0),
    (apply, [y, x], [dy, dx]) =>
      apply("/", apply("-", apply("*", x, dy), apply("*", y, dx)), apply("+", square(apply, x), square(apply, y))),
  ),
  hypot: {
    arity: [2, Number.POSITIVE_INFINITY],
    // Math.hypot rounds differently from one browser to the next.
    value: (a, b) => Math.sqrt(a * a + b * b),
    derivative: (apply, [a, b], [da, db], result) =>
      apply("/", apply("+", apply("*", a, da), apply("*", b, db)), result),
  },
  mod: {
    arity: [2, 2],
    value: (a, b) => a - b * Math.floor(a / b),
    derivative: (apply, [a, b], [da, db]) => apply("-", da, apply("*", apply("floor", apply("/", a, b)), db)),
    jumps: true,
  },
  if: {
    arity: [3, 3],
    value: (condition, a, b) => (Number.isNaN(condition) ? condition : condition !== 0 ? a : b),
    derivative: (apply, [condition], [, da, db]) => apply("if", condition, da, db),
  },
};

const OPERATIONS = new Map(Object.entries({ ...ARITHMETIC, ...NAMED }));

/** From each spelling of a function, in lower case, to its operation. */
export const FUNCTION_NAMES: ReadonlyMap<string, string> = new Map([
  ...Object.keys(NAMED).map((name): [string, string] => [name, name]),
  ...["sin", "cos", "tan", "sinh", "cosh", "tanh"].map((name): [string, string] => [`arc${name}`, `a${name}`]),
  ...["sinh", "cosh", "tanh"].map((name): [string, string] => [`ar${name}`, `a${name}`]),
  ...Object.entries({ log: "ln", sgn: "sign", heaviside: "step", arctan2: "atan2" }),
]);

export const COMPARISONS = ["<", "<=", ">", ">=", "==", "!="];

export function operationOf(name: string): Operation {
  const operation = OPERATIONS.get(name);
  if (!operation) throw new RangeError(`There is no operation "${name}".`);
  return operation;
}
