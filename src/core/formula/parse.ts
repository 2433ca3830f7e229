import { countOf, InputError } from "../base/diagnostic.ts";
import { normalDerivativeError } from "./differentiate.ts";
import { application, childrenOf, type Equation, type Expression, NORMALS, nodesOf } from "./expression.ts";
import { COMPARISONS, FUNCTION_NAMES, operationOf } from "./operations.ts";
import { BRACKETS, isNumberToken, symbolOf, TokenStream } from "./token-stream.ts";
import type { Token } from "./tokenise.ts";
import type { Vocabulary } from "./vocabulary.ts";

const DEEPEST_NESTING = 60;
/** Each term of a sum or product deepens the tree by one. */
const DEEPEST_TREE = 400;
const HIGHEST_OPERATOR_POWER = 4;

const ROOTS = new Map([
  ["√", "sqrt"],
  ["∛", "cbrt"],
]);

function numberIn(tree: Expression): number | undefined {
  if (tree.kind === "number") return tree.value;
  const negated = tree.kind === "apply" && tree.operation === "negate" ? tree.operands[0] : undefined;
  return negated?.kind === "number" ? -negated.value : undefined;
}

/** Recursive descent. The methods run from the loosest binding to the tightest. */
class Parser {
  private readonly tokens: TokenStream;
  private readonly depths = new Map<Expression, number>();
  private nesting = 0;
  /** Directly between bars, where the next bar closes rather than opens. */
  private inBars = false;

  constructor(text: string, vocabulary: Vocabulary) {
    this.tokens = new TokenStream(text, vocabulary);
  }

  /** An expression, and the symbol that must follow it. */
  upTo(symbol: string, opening?: Token): Expression {
    const tree = this.disjunction();
    this.tokens.expect(symbol, opening);
    return tree;
  }

  private disjunction(): Expression {
    let tree = this.conjunction();
    while (this.tokens.accept("or")) tree = this.apply("or", tree, this.conjunction());
    return tree;
  }

  private conjunction(): Expression {
    let tree = this.comparison();
    while (this.tokens.accept("and")) tree = this.apply("and", tree, this.comparison());
    return tree;
  }

  /** 0 < x < 1 means 0 < x and x < 1. */
  private comparison(): Expression {
    let left = this.sum();
    let chain: Expression | undefined;
    while (COMPARISONS.includes(symbolOf(this.tokens.peek()))) {
      const link = this.apply(symbolOf(this.tokens.take()), left, this.sum());
      chain = chain ? this.apply("and", chain, link) : link;
      left = childrenOf(link)[1];
    }
    return chain ?? left;
  }

  private sum(): Expression {
    let tree = this.signed(() => this.product());
    while (["+", "-"].includes(symbolOf(this.tokens.peek()))) {
      const operation = symbolOf(this.tokens.take());
      const term = this.signed(() => this.product());
      tree = this.apply(operation, tree, term);
    }
    return tree;
  }

  /** Left to right whether or not "*" is written, so 9/4x is (9/4)x. A run of letters stays whole, as in 1/xy. */
  private product(): Expression {
    let tree = this.power();
    for (;;) {
      const written = this.tokens.accept("*", "/");
      if (!written && !this.startsFactor()) return tree;
      let factor = this.signed(() => this.power());
      while (written === "/" && this.tokens.peek().joined) factor = this.apply("*", factor, this.power());
      tree = this.apply(written ?? "*", tree, factor);
    }
  }

  /** A number never continues a product: "1 000" and "x 2" are more likely slips. */
  private startsFactor(): boolean {
    const token = this.tokens.peek();
    if (token.kind !== "symbol") return !isNumberToken(token);
    return BRACKETS.has(token.symbol) || ROOTS.has(token.symbol) || (token.symbol === "|" && !this.inBars);
  }

  private signed(operand: () => Expression): Expression {
    const sign = this.tokens.accept("+", "-");
    if (!sign) return operand();
    const tree = this.nested(() => this.signed(operand));
    return sign === "-" ? this.apply("negate", tree) : tree;
  }

  private power(): Expression {
    return this.nested(() => {
      const base = this.primary();
      return this.tokens.accept("^") ? this.apply("^", base, this.exponent()) : base;
    });
  }

  private exponent(): Expression {
    return this.signed(() => this.power());
  }

  private primary(): Expression {
    const token = this.tokens.peek();
    if (token.kind === "symbol" && !this.startsFactor() && token.symbol !== "|") throw this.tokens.missingValue();
    this.tokens.take();
    if (token.kind === "value") return this.value(token, token.tree);
    if (token.kind === "function") return this.call(token, token.name);
    if (token.kind === "operator") return this.derivative(token, token.operator);
    const root = ROOTS.get(token.symbol);
    if (root) return this.apply(root, this.tightOperand());
    if (token.symbol === "|") return this.apply("abs", ...this.enclosed(token, "|", 1));
    return this.enclosed(token, BRACKETS.get(token.symbol) ?? ")", 1)[0];
  }

  /** Up to `most` expressions with commas between them, and the closing symbol. */
  private enclosed(opening: Token, closing: string, most: number): Expression[] {
    const outer = this.inBars;
    this.inBars = closing === "|";
    const items = [this.disjunction()];
    while (items.length < most && this.tokens.accept(",")) items.push(this.disjunction());
    this.tokens.expect(closing, opening);
    this.inBars = outer;
    return items;
  }

  /** Refuses u(x) and u(0), which would otherwise be products. */
  private value(token: Token, tree: Expression): Expression {
    const [open, inner, after] = [0, 1, 2].map((offset) => this.tokens.peek(offset));
    const isArgument = inner.kind === "value" && ["variable", "number"].includes(inner.tree.kind);
    const isFunctionOfPlace = ["field", "definition", "derivative"].includes(tree.kind);
    if (isFunctionOfPlace && symbolOf(open) === "(" && isArgument && [")", ","].includes(symbolOf(after))) {
      throw new InputError(`${this.tokens.quote(token)} takes no arguments.`, {
        hint: 'Write its name alone, or "*" for a product.',
        span: [token.span[0], after.span[1]],
      });
    }
    return tree;
  }

  private call(token: Token, written: string): Expression {
    let name = written;
    let exponent = this.tokens.accept("^") ? this.exponent() : undefined;
    if (exponent && numberIn(exponent) === -1) {
      name = `a${written}`;
      exponent = undefined;
      if (!FUNCTION_NAMES.has(name)) {
        throw new InputError("This could mean the inverse function or the reciprocal.", {
          hint: `Write 1/${written}(x) for the reciprocal.`,
          span: this.tokens.spanFrom(token),
        });
      }
    }
    const [least, most] = operationOf(name).arity;
    const closing = BRACKETS.get(symbolOf(this.tokens.peek()));
    const operands = closing
      ? this.enclosed(this.tokens.take(), closing, Number.POSITIVE_INFINITY)
      : [this.bareArgument(token)];
    if (operands.length < least || operands.length > most) {
      const wanted = `${most > least ? "at least " : ""}${countOf(least, "argument")}`;
      throw new InputError(`${this.tokens.quote(token)} takes ${wanted}, not ${operands.length}.`, {
        hint: operands.length > most ? "Write decimals with a point, as in 2.5." : "Put them in brackets, with commas.",
        span: this.tokens.spanFrom(token),
      });
    }
    const result = this.apply(name === "pow" ? "^" : name, ...operands);
    return exponent ? this.apply("^", result, exponent) : result;
  }

  /** The argument in `sin 2x cos y` runs up to the next function, operator or written sign. */
  private bareArgument(owner: Token): Expression {
    this.requireOperand(owner);
    return this.signed(() => {
      let tree = this.power();
      for (;;) {
        const next = this.tokens.peek();
        const isExponential = next.kind === "value" && next.tree.kind === "constant" && next.tree.name === "e";
        const isName = next.kind === "value" && !isExponential;
        // A bracket continues `sin pi(x - 1)`, but is a factor of its own in `sin x (1 - x)`.
        const isConstant = nodesOf(tree).every((node) => !["variable", "field", "definition"].includes(node.kind));
        if (!this.startsFactor() || !(isName || (next.kind === "symbol" && isConstant))) return tree;
        tree = this.apply("*", tree, this.power());
      }
    });
  }

  /** A bracket, to which a following power does not belong, or else one factor. */
  private tightOperand(): Expression {
    return BRACKETS.has(symbolOf(this.tokens.peek())) ? this.primary() : this.power();
  }

  private requireOperand(owner: Token): void {
    const next = this.tokens.peek();
    if (this.startsFactor() || isNumberToken(next) || (owner.kind === "function" && symbolOf(next) === "-")) return;
    throw new InputError(`${this.tokens.quote(owner)} needs something to act on.`, {
      hint: `Put it in brackets, as in ${owner.kind === "function" ? "sin(x)" : "dx(u)"}.`,
      span: owner.span,
    });
  }

  private derivative(token: Token, operator: string): Expression {
    const repeats = this.tokens.accept("^") ? (numberIn(this.exponent()) ?? 0) : 1;
    if (!Number.isInteger(repeats) || repeats < 1 || repeats > HIGHEST_OPERATOR_POWER) {
      throw new InputError(`The power of an operator must be a whole number from 1 to ${HIGHEST_OPERATOR_POWER}.`, {
        span: this.tokens.spanFrom(token),
      });
    }
    this.requireOperand(token);
    let tree = this.tightOperand();
    const differentiatesNormal = (node: Expression): boolean =>
      node.kind === "derivative"
        ? node.operator.startsWith("n") && !operator.startsWith("n")
        : node.kind === "variable" && NORMALS.includes(node.name);
    if (!/^(t+|s)$/.test(operator) && nodesOf(tree).some(differentiatesNormal)) {
      throw normalDerivativeError(this.tokens.spanFrom(token));
    }
    for (let count = 0; count < repeats; count++) tree = this.measured({ kind: "derivative", operator, operand: tree });
    return tree;
  }

  private nested(parse: () => Expression): Expression {
    if (++this.nesting > DEEPEST_NESTING) {
      throw new InputError(`The formula is nested more than ${DEEPEST_NESTING} levels deep.`, {
        hint: 'Name its inner parts under "let".',
        span: this.tokens.peek().span,
      });
    }
    const tree = parse();
    this.nesting--;
    return tree;
  }

  private apply(operation: string, ...operands: Expression[]): Expression {
    return this.measured(application(operation, ...operands));
  }

  private measured(tree: Expression): Expression {
    const depth = 1 + Math.max(...childrenOf(tree).map((child) => this.depths.get(child) ?? 0));
    if (depth > DEEPEST_TREE) {
      throw new InputError(`The formula has more than ${DEEPEST_TREE} terms in a row.`, {
        hint: "Group them with brackets.",
        span: this.tokens.peek(-1).span,
      });
    }
    this.depths.set(tree, depth);
    return tree;
  }
}

export function parseExpression(text: string, vocabulary: Vocabulary): Expression {
  return new Parser(text, vocabulary).upTo("end");
}

/** Two sides with exactly one "=" between them. */
export function parseEquation(text: string, vocabulary: Vocabulary): Equation {
  const parser = new Parser(text, vocabulary);
  return { left: parser.upTo("="), right: parser.upTo("end") };
}
