import { countOf, InputError } from "../base/diagnostic.ts";
import { plainCharacter, type Span, SUPERSCRIPT, toPlainText, VULGAR_FRACTION } from "./characters.ts";
import { dictionaryOf, type Meaning, refusalOf, type Vocabulary } from "./vocabulary.ts";
import { couldBeParameter, readWord, type Word } from "./words.ts";

export type Token = Meaning & {
  span: Span;
  /** Cut from the same run of letters as the token before. */
  joined?: boolean;
};

export const LONGEST_FORMULA = 10_000;

const RAISED = SUPERSCRIPT.source;
const WORD = `(?!${RAISED})\\p{L}(?:_\\{\\w+\\}|(?!${RAISED})[\\p{L}\\d_])*`;
const ORDER = "[²³⁴]|\\^\\d";

/** In order of preference. The last matches any character. */
const LEXEME = new RegExp(
  [
    "(?<number>(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)",
    `(?<fraction>${VULGAR_FRACTION.source})`,
    `(?<raised>${RAISED}+)`,
    `(?<word>${WORD})`,
    `(?<quotient>∂(?<order>${ORDER})?\\s*(?<operand>${WORD})?\\s*/(?<below>(?:\\s*∂[xyztn](?:${ORDER})?)+))`,
    "∂_?(?<directions>[xyzt]+|n+)",
    "∇\\s*(?<nabla>[²⁴]|\\^[24])",
    "(?<symbol>\\*\\*|[<>=!]=|[-+*/^()[\\]{}|,<>=√∛])",
    "\\S",
  ].join("|"),
  "gu",
);

const CHARACTER_HINTS = new Map([
  ["∇", "Write ∇²u or lap(u) for the Laplacian, and dx(u), dy(u) for the components of the gradient."],
  ["∂", "Write a derivative as ∂u/∂x, dx(u) or u_x."],
  ["'", "Write a derivative as dx(u) or u_x."],
  ["′", "Write a derivative as dx(u) or u_x."],
  ["\\", "Write plain text, not TeX: sin(pi*x)/2."],
  ["%", "Write mod(a, b) for a remainder."],
  ["&", 'Join conditions with "and".'],
  ["?", "Write if(condition, a, b)."],
  [";", "Separate arguments with commas, and give each equation its own line."],
  ["°", "Angles are in radians: write 30*pi/180."],
]);

function orderIn(text: string | undefined): number {
  return text ? Number(plainCharacter(text.slice(-1))) : 1;
}

function wordAt(text: string, start: number, length: number): Word {
  const following = text.slice(start + length).trimStart()[0] ?? "";
  return { text: text.slice(start, start + length).replace(/[{}]/g, ""), following };
}

/** The tokens with their meanings, closed by the symbol `end`. */
export function tokenise(typed: string, vocabulary: Vocabulary): Token[] {
  if (typed.length > LONGEST_FORMULA) {
    throw new InputError(`The formula has ${countOf(typed.length, "character")}.`, {
      hint: `The limit is ${countOf(LONGEST_FORMULA, "character")}. Name its parts under "let".`,
      span: [LONGEST_FORMULA, typed.length],
    });
  }
  const lookUp = dictionaryOf(vocabulary);
  const tokens: Token[] = [];
  const add = (meaning: Meaning, span: Span, joined = false): void => {
    const refusal = refusalOf(meaning, typed.slice(...span), vocabulary, span);
    if (refusal) throw refusal;
    tokens.push({ ...meaning, span, joined });
  };
  const addSymbol = (symbol: string, span: Span): void => add({ kind: "symbol", symbol }, span);
  const addNumber = (value: number, span: Span): void => {
    if (!Number.isFinite(value)) throw new InputError("This number is too large.", { span });
    add({ kind: "value", tree: { kind: "number", value } }, span);
  };

  const scan = (text: string, spanOf: (start: number, end: number) => Span): void => {
    for (const { 0: lexeme, index, groups = {} } of text.matchAll(LEXEME)) {
      const span = spanOf(index, index + lexeme.length);
      const addBracketed = (inner: string): void => {
        addSymbol("(", span);
        scan(inner, () => span);
        addSymbol(")", span);
      };
      if (groups.number) addNumber(Number(lexeme), span);
      else if (groups.symbol) addSymbol(lexeme === "**" ? "^" : lexeme, span);
      else if (groups.word) {
        const word = wordAt(text, index, lexeme.length);
        for (const { start, end, meaning } of readWord(word, lookUp, vocabulary, span)) {
          const last = end === word.text.length ? lexeme.length : end;
          add(meaning, spanOf(index + start, index + last), start > 0);
        }
      } else if (groups.raised) {
        addSymbol("^", span);
        addBracketed([...lexeme].map(plainCharacter).join(""));
      } else if (groups.fraction) {
        const [above, below] = lexeme.normalize("NFKC").match(/\d+/g) ?? [];
        addNumber(Number(above) / Number(below), span);
      } else if (groups.quotient) {
        add({ kind: "operator", operator: quotientDirections(groups.order, groups.below, span) }, span);
        if (groups.operand) addBracketed(groups.operand);
      } else if (groups.directions) add({ kind: "operator", operator: groups.directions }, span);
      else if (groups.nabla) {
        for (let order = orderIn(groups.nabla); order > 0; order -= 2) add({ kind: "operator", operator: "lap" }, span);
      } else {
        const hint = CHARACTER_HINTS.get(lexeme) ?? "Use numbers, names, brackets and + - * / ^.";
        throw new InputError(`The character "${typed.slice(...span)}" has no meaning in a formula.`, { hint, span });
      }
    }
  };
  const { text, spanOf } = toPlainText(typed);
  scan(text, spanOf);
  // A message about the end points at the last character, which can be underlined.
  addSymbol("end", tokens.at(-1)?.span ?? [0, typed.length]);
  return tokens;
}

/** "xxy" for ∂³u/∂x²∂y. */
function quotientDirections(order: string | undefined, below: string, span: Span): string {
  const factors = below.split("∂").slice(1);
  const directions = factors.map((factor) => factor[0].repeat(orderIn(factor.slice(1).trim()))).join("");
  if (directions.length !== orderIn(order) || !/^([xyzt]+|n+)$/.test(directions)) {
    throw new InputError("The top and bottom of this derivative do not agree.", {
      hint: "Write it as in ∂²u/∂x² or ∂²u/∂x∂y.",
      span,
    });
  }
  return directions;
}

/** The names in the text that could become new parameters. */
export function unknownNames(typed: string, vocabulary: Vocabulary): string[] {
  const { text } = toPlainText(typed.slice(0, LONGEST_FORMULA));
  const lookUp = dictionaryOf(vocabulary);
  const words = [...text.matchAll(LEXEME)]
    .filter((match) => match.groups?.word)
    .map((match) => wordAt(text, match.index, match[0].length));
  return [...new Set(words.filter((word) => couldBeParameter(word, lookUp)).map((word) => word.text))];
}
