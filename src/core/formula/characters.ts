/** The characters [start, end) of a formula as it was typed. */
export type Span = [number, number];

const GREEK_LETTERS = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";

/** In the order of GREEK_LETTERS; each is also a TeX command. */
export const GREEK_NAMES = (
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega " +
  "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
).split(" ");

/** `α` becomes `alpha`. */
export function spellGreek(name: string): string {
  return [...name].map((letter) => GREEK_NAMES[GREEK_LETTERS.indexOf(letter)] ?? letter).join("");
}

export const SUPERSCRIPT = /[⁰¹²³⁴-⁹⁺⁻⁽⁾ⁿˣʸᶻᵗᵃᵇᵏᵐ]/;
export const VULGAR_FRACTION = /[¼-¾⅐-⅞]/;

/** What word processors, PDF files and web pages put in place of plain characters. */
const LOOKALIKES: [RegExp, string][] = [
  [/[\u2010-\u2015\u2212]/, "-"],
  [/[·⋅∙•×∗]/, "*"],
  [/[÷∕⁄]/, "/"],
  [/[≤⩽]/, "<="],
  [/[≥⩾]/, ">="],
  [/≠/, "!="],
  [/∣/, "|"],
  [/[∆△]/, "Δ"],
  [/ˆ/, "^"],
  // Invisible marks, among them "function application" and "invisible times".
  [/\p{Cf}/u, " "],
];

/** One character with its font or script position taken off: `𝑥`, `₁`, `²` and `µ` become `x`, `1`, `2` and `μ`. */
export function plainCharacter(character: string): string {
  const plain = character.normalize("NFKC");
  return LOOKALIKES.find(([pattern]) => pattern.test(plain))?.[1] ?? plain;
}

export interface PlainText {
  /** Superscripts and fractions such as ½ are kept, since they carry meaning. */
  text: string;
  /** Where the characters [start, end) of `text` were typed. */
  spanOf(start: number, end: number): Span;
}

export function toPlainText(typed: string): PlainText {
  let text = "";
  const origins: Span[] = [];
  let position = 0;
  for (const character of typed) {
    const isKept = character <= "~" || SUPERSCRIPT.test(character) || VULGAR_FRACTION.test(character);
    text += isKept ? character : plainCharacter(character);
    while (origins.length < text.length) origins.push([position, position + character.length]);
    position += character.length;
  }
  return { text, spanOf: (start, end) => [origins[start][0], origins[end - 1][1]] };
}
