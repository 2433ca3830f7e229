import { InputError } from "../base/diagnostic.ts";
import { nearestWord } from "../base/nearest-word.ts";
import type { Dimension } from "../base/points.ts";
import { type Span, spellGreek, toPlainText } from "./characters.ts";
import { AXES, type Expression, NORMALS } from "./expression.ts";
import { FUNCTION_NAMES } from "./operations.ts";

/** The names that a formula may use in its place. */
export interface Vocabulary {
  dimension: Dimension;
  coordinates: boolean;
  normals: boolean;
  time?: boolean;
  parameters: readonly string[];
  fields: readonly string[];
  /** The `let` names. */
  definitions: readonly string[];
}

export type Meaning =
  | { kind: "value"; tree: Expression }
  | { kind: "function"; name: string }
  | { kind: "operator"; operator: string }
  | { kind: "symbol"; symbol: string };

export const LONGEST_NAME = 40;
const VARIABLES = [...AXES, "t", ...NORMALS];
const DIRECTIONS = /^(?:[xyzt]+|n+)$/;

/** Equal for the spellings of one name: `α₁`, `alpha1` and `alpha_1`. */
function spellingKey(name: string): string {
  return spellGreek(toPlainText(name).text).replace(/_(?=\d)/, "");
}

/** The meaning of the words that no parameter, field or definition may take. */
function reservedMeaning(word: string): Meaning | undefined {
  if (VARIABLES.includes(word)) return { kind: "value", tree: { kind: "variable", name: word } };
  if (word === "lap" || word === "Δ") return { kind: "operator", operator: "lap" };
  if (word.startsWith("d") && DIRECTIONS.test(word.slice(1))) return { kind: "operator", operator: word.slice(1) };
  return word === "and" || word === "or" ? { kind: "symbol", symbol: word } : undefined;
}

function builtInMeaning(word: string): Meaning | undefined {
  const lower = word.toLowerCase();
  if (lower === "pi" || word === "π") return { kind: "value", tree: { kind: "constant", name: "pi" } };
  if (word === "e") return { kind: "value", tree: { kind: "constant", name: "e" } };
  if (lower === "lap" || lower === "laplacian") return { kind: "operator", operator: "lap" };
  const name = FUNCTION_NAMES.get(lower);
  return name ? { kind: "function", name } : undefined;
}

/** Looks up whole words, whether or not the formula's place allows them. */
export function dictionaryOf(vocabulary: Vocabulary): (word: string) => Meaning | undefined {
  const derivative = new Array<number>(vocabulary.dimension).fill(0);
  const declared = new Map<string, Expression>([
    ...vocabulary.parameters.map((name) => [name, { kind: "parameter", name }] as const),
    ...vocabulary.definitions.map((name) => [name, { kind: "definition", name }] as const),
    ...vocabulary.fields.map((field) => [field, { kind: "field", field, derivative }] as const),
  ]);
  const bySpelling = new Map([...declared].map(([name, tree]) => [spellingKey(name), tree]));
  const declaredTree = (word: string): Expression | undefined =>
    declared.get(word) ?? bySpelling.get(spellingKey(word));

  const subscripted = (word: string): Expression | undefined => {
    const underscore = word.lastIndexOf("_");
    const operator = word.slice(underscore + 1);
    const operand = underscore > 0 && DIRECTIONS.test(operator) ? declaredTree(word.slice(0, underscore)) : undefined;
    return operand && operand.kind !== "parameter" ? { kind: "derivative", operator, operand } : undefined;
  };
  return (word) => {
    const reserved = reservedMeaning(word);
    if (reserved) return reserved;
    const tree = declaredTree(word) ?? subscripted(word);
    // Where d and s are both declared, ds is their product.
    if (word === "ds" && !tree && !(declared.has("d") && declared.has("s"))) return { kind: "operator", operator: "s" };
    return tree ? { kind: "value", tree } : builtInMeaning(word);
  };
}

/** The error for a known word that has no meaning in this place, if it is one. */
export function refusalOf(meaning: Meaning, word: string, vocabulary: Vocabulary, span: Span): InputError | undefined {
  const subject = meaning.kind === "value" ? meaning.tree : meaning;
  // The letters of a variable's name, or of an operator's directions, say what it needs.
  const needs = subject.kind === "variable" ? subject.name : "operator" in subject ? subject.operator : "";
  const refuse = (reason: string, hint: string): InputError =>
    new InputError(`"${word}" cannot be used here: ${reason}.`, { hint, span });
  if (needs === "") return undefined;
  if (needs === "s" && !(vocabulary.normals && vocabulary.dimension === 2)) {
    return refuse(
      "it is the derivative along a 2-D wall",
      "Use it in a boundary condition, or declare it as a parameter.",
    );
  }
  if (!vocabulary.coordinates && !(vocabulary.time && /^t+$/.test(needs))) {
    return refuse("this must be a single number", "Use only numbers and parameters.");
  }
  if (needs.includes("t") && !vocabulary.time) {
    return refuse("a steady problem has no time", "Leave the term out, or use a parameter with another name.");
  }
  if (AXES.slice(vocabulary.dimension).some((axis) => needs.includes(axis))) {
    const axes = AXES.slice(0, vocabulary.dimension).join(" and ");
    return refuse(`the problem is ${vocabulary.dimension}-D`, `Use ${axes} only.`);
  }
  if (needs.includes("n") && !vocabulary.normals) {
    return refuse("the normal exists on the boundary only", "Use it in a boundary condition.");
  }
  return undefined;
}

/** The known name that an unknown word may be a slip for. */
export function suggestName(word: string, vocabulary: Vocabulary, isCalled: boolean): string | undefined {
  const { dimension, coordinates, normals, parameters, fields, definitions } = vocabulary;
  const axes = coordinates ? AXES.slice(0, dimension) : [];
  const operators = [...axes.flatMap((axis) => [`d${axis}`, `d${axis}${axis}`]), "lap", ...(normals ? ["dn"] : [])];
  const callable = [...FUNCTION_NAMES.keys(), ...(coordinates ? operators : [])];
  const values = [...parameters, ...definitions, ...fields, ...axes, ...(normals ? NORMALS.slice(0, dimension) : [])];
  const known = isCalled ? [...callable, ...values] : [...values, "pi", "e", ...callable];
  const nearest = nearestWord(word, known);
  if (!nearest) return undefined;
  // A short word is near to everything, so half of its letters must be shared.
  const shared = [...word.toLowerCase()].filter((letter) => nearest.toLowerCase().includes(letter)).length;
  return 2 * shared >= Math.max(word.length, nearest.length) ? nearest : undefined;
}

/** Why `name` cannot be declared, if it cannot. */
export function nameFault(name: string): string | undefined {
  const { text } = toPlainText(name);
  if (!/^\p{L}[\p{L}\d_]*$/u.test(text)) return "start with a letter, and use only letters, digits and _";
  if (text.length > LONGEST_NAME) return `use at most ${LONGEST_NAME} characters`;
  const reserved = reservedMeaning(text);
  if (!reserved) return undefined;
  if (reserved.kind !== "value") return "it is an operator";
  return text === "t"
    ? "it is the time"
    : AXES.includes(text)
      ? "it is a coordinate"
      : "it is a component of the normal";
}

/** `what` is "parameter", "field" or the like. */
export function checkName(name: string, what: string): void {
  const fault = nameFault(name);
  if (!fault) return;
  const subject = /^(an?|the) /.test(what) ? what : `a ${what}`;
  throw new InputError(`"${name.slice(0, 2 * LONGEST_NAME)}" cannot be the name of ${subject}: ${fault}.`, {
    hint: "Choose a name such as k, T_0 or alpha.",
  });
}
