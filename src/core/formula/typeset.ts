import { type Application, type Derivative, directionsOf, type Equation, type Expression } from "./expression.ts";
import { typesetExactNumber, typesetName, typesetPartial } from "./typeset-symbols.ts";

/** How tightly a piece of TeX holds together. It gets brackets in a place that asks for more. */
const BINDING = { or: 0, and: 1, comparison: 2, sum: 3, sign: 4, product: 5, factor: 6, atom: 7 };

interface Piece {
  tex: string;
  binding: number;
  /** It ends in an operator with no brackets, such as ∇²u, which would seem to act on a following factor too. */
  open?: boolean;
}

const RELATIONS = new Map(Object.entries({ "<": "<", "<=": "\\le", ">": ">", ">=": "\\ge", "==": "=", "!=": "\\ne" }));

const FENCES = new Map([
  ["abs", ["\\left|", "\\right|"]],
  ["floor", ["\\left\\lfloor ", "\\right\\rfloor"]],
  ["ceil", ["\\left\\lceil ", "\\right\\rceil"]],
]);

const FUNCTION_SIGNS = new Map([
  ..."sin cos tan sec csc cot sinh cosh tanh coth exp ln min max"
    .split(" ")
    .map((name) => [name, `\\${name}`] as const),
  ...["sin", "cos", "tan"].map((name) => [`a${name}`, `\\arc${name}`] as const),
  ...["sinh", "cosh", "tanh"].map((name) => [`a${name}`, `\\operatorname{ar${name}}`] as const),
  ...Object.entries({ log2: "\\log_{2}", log10: "\\log_{10}", sign: "\\operatorname{sgn}" }),
]);

/** Those whose square is written sin²(x). */
const TRIGONOMETRIC = /^(sin|cos|tan|sec|csc|cot)h?$/;

function functionSign(name: string): string {
  return FUNCTION_SIGNS.get(name) ?? `\\operatorname{${name}}`;
}

/** Plain brackets keep the spacing tight and let a long formula break across lines. */
function brackets(tex: string): string {
  return /\\frac|\\begin|\\left|\\sqrt|\^/.test(tex) ? `\\mathopen{}\\left(${tex}\\right)\\mathclose{}` : `(${tex})`;
}

function within(piece: Piece, binding: number): string {
  return piece.binding >= binding ? piece.tex : brackets(piece.tex);
}

/** An operand to the right of a sign, where a sign of its own needs brackets. */
function following(piece: Piece, binding: number): string {
  return piece.tex.startsWith("-") ? brackets(piece.tex) : within(piece, binding);
}

function product(left: Piece, right: Piece): Piece {
  const first = left.open ? brackets(left.tex) : within(left, BINDING.sign);
  const second = following(right, BINDING.product);
  // A dot keeps 2·3 from reading as 23, and 2·½ as a mixed number.
  const isNumeric = /^(\\frac\{)?\d/.test(second);
  const gap = isNumeric ? " \\cdot " : /^-?[\d.]+$/.test(first) ? " " : "\\,";
  return { tex: first + gap + second, binding: BINDING.product, open: right.open && second === right.tex };
}

function power(base: Expression, exponent: Expression): Piece {
  const raised = `^{${pieceOf(exponent).tex}}`;
  if (base.kind === "apply" && TRIGONOMETRIC.test(base.operation) && exponent.kind === "number" && exponent.value > 0) {
    const argument = brackets(pieceOf(base.operands[0]).tex);
    return { tex: functionSign(base.operation) + raised + argument, binding: BINDING.factor };
  }
  return { tex: within(pieceOf(base), BINDING.atom) + raised, binding: BINDING.factor };
}

/** The comparisons of a chain such as 0 < x < 1, which share their middle operands. */
function chainOf(tree: Expression): Application[] | undefined {
  if (tree.kind !== "apply") return undefined;
  if (RELATIONS.has(tree.operation)) return [tree];
  if (tree.operation !== "and") return undefined;
  const [before, after] = tree.operands.map(chainOf);
  return before && after && before.at(-1)?.operands[1] === after[0].operands[0] ? [...before, ...after] : undefined;
}

function cases({ operands: [condition, value, otherwise] }: Application): string {
  const first = `${pieceOf(value).tex} & \\text{if } ${pieceOf(condition).tex} \\\\ `;
  if (otherwise.kind === "apply" && otherwise.operation === "if") return first + cases(otherwise);
  return `${first}${pieceOf(otherwise).tex} & \\text{otherwise}`;
}

function functionCall(operation: string, pieces: readonly Piece[]): Piece {
  const inner = pieces.map((piece) => piece.tex).join(", ");
  const fence = FENCES.get(operation);
  if (fence) return { tex: fence[0] + inner + fence[1], binding: BINDING.atom };
  if (operation === "sqrt") return { tex: `\\sqrt{${inner}}`, binding: BINDING.factor };
  if (operation === "cbrt") return { tex: `\\sqrt[3]{${inner}}`, binding: BINDING.factor };
  if (operation === "exp" && inner.length <= 20 && !/\\frac|\\begin|\\sqrt/.test(inner)) {
    return { tex: `\\mathrm{e}^{${inner}}`, binding: BINDING.factor };
  }
  return { tex: functionSign(operation) + brackets(inner), binding: BINDING.factor };
}

function applicationPiece(tree: Application): Piece {
  const { operation, operands } = tree;
  if (operation === "^") return power(operands[0], operands[1]);
  if (operation === "if") return { tex: `\\begin{cases} ${cases(tree)} \\end{cases}`, binding: BINDING.comparison };
  const chain = chainOf(tree);
  if (chain) {
    const side = (operand: Expression): string => within(pieceOf(operand), BINDING.sum);
    const links = chain.map((link) => ` ${RELATIONS.get(link.operation)} ${side(link.operands[1])}`);
    return { tex: side(chain[0].operands[0]) + links.join(""), binding: BINDING.comparison };
  }
  const pieces = operands.map(pieceOf);
  const [left, right] = pieces;
  switch (operation) {
    case "negate":
      return { tex: `-${following(left, BINDING.product)}`, binding: BINDING.sign, open: left.open };
    case "+":
    case "-": {
      const term = following(right, operation === "+" ? BINDING.sum : BINDING.product);
      return { tex: `${within(left, BINDING.sum)} ${operation} ${term}`, binding: BINDING.sum };
    }
    case "*":
      return product(left, right);
    case "/":
      return { tex: `\\frac{${left.tex}}{${right.tex}}`, binding: BINDING.factor };
    case "and":
    case "or": {
      const binding = BINDING[operation];
      return { tex: `${within(left, binding)} \\text{ ${operation} } ${within(right, binding)}`, binding };
    }
    default:
      return functionCall(operation, pieces);
  }
}

function derivativePiece({ operator, operand }: Derivative): Piece {
  // Directly nested operators of one kind merge, so lap(lap(u)) is ∇⁴u and dx(dy(u)) is one fraction.
  const familyOf = (name: string): string => (name === "lap" ? name : name.startsWith("n") ? "normal" : "partial");
  const operators = [operator];
  let inner = operand;
  while (inner.kind === "derivative" && familyOf(inner.operator) === familyOf(operator)) {
    operators.push(inner.operator);
    inner = inner.operand;
  }
  const subject = pieceOf(inner);
  const isName = inner.kind !== "apply" && subject.binding === BINDING.atom;
  if (operator === "lap") {
    const sign = `\\nabla^{${2 * operators.length}}`;
    return { tex: sign + (isName ? ` ${subject.tex}` : brackets(subject.tex)), binding: BINDING.factor, open: isName };
  }
  const fraction = typesetPartial(isName ? subject.tex : "", operators.join(""));
  return { tex: isName ? fraction : fraction + brackets(subject.tex), binding: BINDING.factor };
}

function pieceOf(tree: Expression): Piece {
  switch (tree.kind) {
    case "apply":
      return applicationPiece(tree);
    case "derivative":
      return derivativePiece(tree);
    case "number": {
      const tex = typesetExactNumber(tree.value);
      return { tex, binding: tree.value < 0 ? BINDING.sign : tex.includes("^") ? BINDING.product : BINDING.atom };
    }
    case "field": {
      const directions = directionsOf(tree);
      return {
        tex: typesetPartial(typesetName(tree.field), directions),
        binding: directions ? BINDING.factor : BINDING.atom,
      };
    }
    case "constant":
      return { tex: tree.name === "pi" ? "\\pi" : "\\mathrm{e}", binding: BINDING.atom };
    default:
      return { tex: typesetName(tree.name), binding: BINDING.atom };
  }
}

/** TeX for KaTeX, showing the formula as it was understood. */
export function typeset(tree: Expression | Equation): string {
  if ("kind" in tree) return pieceOf(tree).tex;
  const side = (part: Expression): string => {
    const piece = pieceOf(part);
    return part.kind === "apply" && part.operation === "if" ? piece.tex : within(piece, BINDING.sum);
  };
  return `${side(tree.left)} = ${side(tree.right)}`;
}
