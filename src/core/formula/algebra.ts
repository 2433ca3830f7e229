import { InputError } from "../base/diagnostic.ts";
import {
  type Application,
  type Derivative,
  type Expression,
  type FieldLeaf,
  isNumber,
  type NameLeaf,
  type NumberLeaf,
  termKey,
} from "./expression.ts";
import { type Apply, operationOf } from "./operations.ts";

/** Distinct operations in one expanded formula, intermediate ones included. */
const MOST_NODES = 100_000;
/** Keeps the recursive walks well inside the stack of a browser's worker. */
const DEEPEST = 700;

function tooLarge(): InputError {
  return new InputError("This formula is too large once its definitions and derivatives are written out.", {
    hint: "Use fewer nested derivatives or definitions.",
  });
}

function operandsOf(tree: Expression, operation: string): readonly Expression[] | undefined {
  return tree.kind === "apply" && tree.operation === operation ? tree.operands : undefined;
}

function isEvenNumber(tree: Expression): tree is NumberLeaf {
  return tree.kind === "number" && tree.value % 2 === 0;
}

/** Looks through a few terms only, since shared parts could make a full search very long. */
function isSumOfSquares(tree: Expression, depth = 3): boolean {
  if (tree.kind === "number") return tree.value >= 0;
  if (tree.kind !== "apply") return false;
  const [first, second] = tree.operands;
  if (tree.operation === "+") return depth > 0 && isSumOfSquares(first, depth - 1) && isSumOfSquares(second, depth - 1);
  return tree.operation === "^" ? isEvenNumber(second) : tree.operation === "*" && first === second;
}

/** Builds simplified expressions in which equal parts are one object, so that each is worked on once. */
export class Algebra {
  private readonly byKey = new Map<string, Expression>();
  private readonly facts = new Map<Expression, { id: number; depth: number }>();

  number(value: number): Expression {
    return this.leaf({ kind: "number", value: value + 0 });
  }

  leaf(leaf: NumberLeaf | NameLeaf | FieldLeaf): Expression {
    const detail = leaf.kind === "number" ? leaf.value : leaf.kind === "field" ? termKey(leaf) : leaf.name;
    return this.intern(`${leaf.kind} ${detail}`, leaf, 1);
  }

  /** The operands must be numbers or come from this algebra. */
  readonly apply: Apply = (operation, ...given) => {
    const operands = given.map((operand) => (typeof operand === "number" ? this.number(operand) : operand));
    if (operation === "hypot") {
      const squares = operands.map((operand) => this.apply("^", operand, 2));
      return this.apply("sqrt", this.chain("+", squares));
    }
    if (operation !== "if" && operands.length > 2) return this.chain(operation, operands);
    if (operands.every((operand) => operand.kind === "number")) {
      const [first, second, third] = operands.map((operand) => operand.value);
      return this.number(operationOf(operation).value(first, second, third));
    }
    return this.simplified(operation, operands) ?? this.verbatim(operation, operands);
  };

  /** Shares equal parts, but does not simplify. */
  verbatim(operation: string, operands: readonly Expression[]): Expression {
    const facts = operands.map((operand) => this.facts.get(operand) ?? foreign());
    const ids = facts.map((fact) => fact.id);
    if (operation === "+" || operation === "*") ids.sort((a, b) => a - b);
    const depth = 1 + Math.max(...facts.map((fact) => fact.depth));
    return this.intern(`${operation} ${ids.join(" ")}`, { kind: "apply", operation, operands }, depth);
  }

  /** Copies any tree into this algebra. `replace` may stand in for a node, and gets the means to copy others. */
  adopt(
    tree: Expression,
    replace?: (
      node: Exclude<Expression, Application>,
      copy: (tree: Expression) => Expression,
    ) => Expression | undefined,
  ): Expression {
    const copies = new Map<Expression, Expression>();
    let depth = 0;
    const copy = (node: Expression): Expression => {
      let result = copies.get(node);
      if (result) return result;
      if (++depth > DEEPEST) throw tooLarge();
      if (node.kind === "apply") result = this.apply(node.operation, ...node.operands.map(copy));
      else result = replace?.(node, copy) ?? (node.kind === "derivative" ? unexpanded(node) : this.leaf(node));
      depth--;
      copies.set(node, result);
      return result;
    };
    return copy(tree);
  }

  private chain(operation: string, operands: readonly Expression[]): Expression {
    return operands.reduce((result, operand) => this.apply(operation, result, operand));
  }

  private intern(key: string, node: Expression, depth: number): Expression {
    const known = this.byKey.get(key);
    if (known) return known;
    if (this.byKey.size >= MOST_NODES || depth > DEEPEST) throw tooLarge();
    this.facts.set(node, { id: this.byKey.size, depth });
    this.byKey.set(key, node);
    return node;
  }

  private simplified(operation: string, [a, b, c]: readonly Expression[]): Expression | undefined {
    switch (operation) {
      case "negate":
        return operandsOf(a, "negate")?.[0];
      case "+":
        if (isNumber(a, 0)) return b;
        if (isNumber(b, 0)) return a;
        if (a === b) return this.apply("*", 2, a);
        return this.withoutSign(b, (positive) => this.apply("-", a, positive));
      case "-":
        if (isNumber(b, 0)) return a;
        if (isNumber(a, 0)) return this.apply("negate", b);
        if (a === b) return this.number(0);
        return this.withoutSign(b, (positive) => this.apply("+", a, positive));
      case "*":
        return this.product(a, b);
      case "/":
        return isNumber(b, 1) || isNumber(a, 0) ? a : undefined;
      case "^":
      case "pow":
        return this.power(a, b);
      case "if":
        if (a.kind === "number") return Number.isNaN(a.value) ? a : a.value !== 0 ? b : c;
        return b === c ? b : undefined;
      default:
        return undefined;
    }
  }

  private withoutSign(tree: Expression, build: (positive: Expression) => Expression): Expression | undefined {
    const negated = operandsOf(tree, "negate");
    return negated && build(negated[0]);
  }

  /** Numbers come first and signs move outwards, so that equal products meet. */
  private product(a: Expression, b: Expression): Expression | undefined {
    if (b.kind === "number") return this.apply("*", b, a);
    if (isNumber(a, 0)) return a;
    if (isNumber(a, 1)) return b;
    if (isNumber(a, -1)) return this.apply("negate", b);
    const factors = operandsOf(b, "*");
    if (a.kind === "number" && factors?.[0].kind === "number") {
      return this.apply("*", a.value * factors[0].value, factors[1]);
    }
    return (
      this.withoutSign(a, (positive) => this.apply("negate", this.apply("*", positive, b))) ??
      this.withoutSign(b, (positive) => this.apply("negate", this.apply("*", a, positive)))
    );
  }

  private power(base: Expression, exponent: Expression): Expression {
    if (isNumber(exponent, 0)) return this.number(1);
    if (isNumber(exponent, 1)) return base;
    if (base.kind === "constant" && base.name === "e") return this.apply("exp", exponent);
    // r^2 with r = sqrt(x^2 + y^2) is smooth at the origin, where the chain rule through r would give 0/0.
    const radicand = operandsOf(base, "sqrt")?.[0];
    if (radicand && isEvenNumber(exponent) && isSumOfSquares(radicand)) {
      return this.apply("^", radicand, exponent.value / 2);
    }
    return this.verbatim("^", [base, exponent]);
  }
}

function foreign(): never {
  throw new RangeError("An operand comes from another algebra.");
}

function unexpanded(node: Derivative): never {
  throw new RangeError(`The operator "${node.operator}" must be expanded first.`);
}
