import { InputError } from "../base/diagnostic.ts";
import { GREEK_NAMES, type Span } from "./characters.ts";
import { LONGEST_NAME, type Meaning, nameFault, suggestName, type Vocabulary } from "./vocabulary.ts";

/** The characters [start, end) of a word, and what they mean. */
export interface Piece {
  start: number;
  end: number;
  meaning: Meaning;
}

export interface Word {
  text: string;
  /** The next character that is not a space. */
  following: string;
}

type Dictionary = (word: string) => Meaning | undefined;

/** `sin2x` can only be sin(2x), whereas `log3x` may be meant as a base. */
const TAKES_A_MULTIPLE = /^(sin|cos|tan)h?$/;

/** The shortest ways to cut a word into known names; at most two, which is enough to show an ambiguity. */
function shortestSplits({ text, following }: Word, lookUp: Dictionary): Piece[][] {
  const meaningOf = (start: number, end: number, previous?: Meaning): Meaning | undefined => {
    const part = text.slice(start, end);
    if (/^\d+$/.test(part)) {
      const isMultiple = previous?.kind === "function" && TAKES_A_MULTIPLE.test(previous.name) && end < text.length;
      return isMultiple ? { kind: "value", tree: { kind: "number", value: Number(part) } } : undefined;
    }
    const meaning = lookUp(part);
    // Euler's number joins a run only as in xe^x, so that an undeclared Re or Pe is never a product.
    const isEuler = meaning?.kind === "value" && meaning.tree.kind === "constant" && meaning.tree.name === "e";
    if (isEuler && !(end === text.length && /[\^ˣʸᶻ⁻²]/.test(following))) return undefined;
    return meaning?.kind === "symbol" ? undefined : meaning;
  };
  const splits: Piece[][][] = [[[]]];
  for (let end = 1; end <= text.length; end++) {
    const candidates = splits.flatMap((heads, start) =>
      heads.flatMap((head) => {
        const meaning = meaningOf(start, end, head.at(-1)?.meaning);
        return meaning ? [[...head, { start, end, meaning }]] : [];
      }),
    );
    const fewest = Math.min(...candidates.map((pieces) => pieces.length));
    splits.push(candidates.filter((pieces) => pieces.length === fewest).slice(0, 2));
  }
  return splits[text.length];
}

/** The readings of a word: itself if it is known, else as a product of known names. */
export function readingsOf(word: Word, lookUp: Dictionary): Piece[][] {
  if (word.text.length > 2 * LONGEST_NAME) return [];
  const meaning = lookUp(word.text);
  if (meaning) return [[{ start: 0, end: word.text.length, meaning }]];
  return GREEK_NAMES.includes(word.text) ? [] : shortestSplits(word, lookUp);
}

function unknownNameError({ text, following }: Word, vocabulary: Vocabulary, span: Span): InputError {
  if (text.length > LONGEST_NAME) return new InputError(`Unknown name "${text.slice(0, LONGEST_NAME)}…".`, { span });
  const isFunction = following === "(" && text.length > 1 && !GREEK_NAMES.includes(text);
  const nearest = suggestName(text, vocabulary, following === "(");
  const field = vocabulary.fields[0] ?? "u";
  const [, base, digits] = /^([xyz])(\d+)$/.exec(text) ?? [];
  let hint = `Declare "${text}" as a parameter.`;
  if (/^(grad|div|curl|nabla)$/i.test(text))
    hint = `Write out the components, as in dx(k*dx(${field})) + dy(k*dy(${field})).`;
  else if (following === "/" && /^d\d?/.test(text) && text.endsWith(field))
    hint = `Write a derivative as dx(${field}) or ${field}_x.`;
  else if (base) hint = `Write ${base}^${digits} or ${digits}*${base}, or declare "${text}" as a parameter.`;
  else if (nearest)
    hint = `Did you mean "${nearest}"?${isFunction ? "" : ` Otherwise declare "${text}" as a parameter.`}`;
  else if (isFunction) hint = "The functions include sin, cos, exp, ln, sqrt, abs, min, max and if.";
  if (vocabulary.fields.length > 0 && vocabulary.coordinates && !base && hint.endsWith("as a parameter."))
    hint += " If it is an unknown, add it to the fields, with an equation and a condition for each wall.";
  return new InputError(`Unknown ${isFunction ? "function" : "name"} "${text}".`, { hint, span });
}

/** The one reading of a word. */
export function readWord(word: Word, lookUp: Dictionary, vocabulary: Vocabulary, span: Span): Piece[] {
  const readings = readingsOf(word, lookUp);
  if (readings.length === 0) throw unknownNameError(word, vocabulary, span);
  const ambiguous = (first: string, second: string): InputError =>
    new InputError(`"${word.text}" could mean ${first} or ${second}.`, { hint: "Write the one that you mean.", span });
  const partsOf = (pieces: Piece[]): string[] => pieces.map(({ start, end }) => word.text.slice(start, end));
  const [pieces, rival] = readings;
  if (rival) throw ambiguous(partsOf(pieces).join("*"), partsOf(rival).join("*"));

  // `uxx` is far more often a derivative than u*x*x, and either guess would solve without complaint.
  const parts = partsOf(pieces);
  const field = pieces.findLastIndex(({ meaning }) => meaning.kind === "value" && meaning.tree.kind === "field");
  const directions = parts.slice(field + 1).join("");
  if (field >= 0 && /^[xyzt]+$/.test(directions)) {
    throw ambiguous(`${parts.slice(0, field + 1).join("*")}_${directions}`, parts.join("*"));
  }
  // Likewise `ΔT` is a difference, not the Laplacian of a constant.
  const isDifference = pieces.some(
    ({ meaning }, index) =>
      parts[index - 1] === "Δ" && meaning.kind === "value" && ["parameter", "variable"].includes(meaning.tree.kind),
  );
  if (isDifference) throw unknownNameError(word, vocabulary, span);
  return pieces;
}

/** Whether declaring the word as a parameter is a likely cure. A misspelt function is not. */
export function couldBeParameter(word: Word, lookUp: Dictionary): boolean {
  const looksCalled =
    word.following === "(" && !/^\p{L}(\d*|_.*)$/u.test(word.text) && !GREEK_NAMES.includes(word.text);
  return !looksCalled && nameFault(word.text) === undefined && readingsOf(word, lookUp).length === 0;
}
