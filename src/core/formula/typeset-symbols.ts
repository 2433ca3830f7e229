import type { MultiIndex } from "../base/points.ts";
import { GREEK_NAMES, spellGreek, toPlainText } from "./characters.ts";
import { directionsOf } from "./expression.ts";

/** Rounded to four significant digits. */
export function typesetNumber(value: number): string {
  return typesetExactNumber(Number(value.toPrecision(4)));
}

export function typesetExactNumber(value: number): string {
  if (Number.isNaN(value)) return "\\text{undefined}";
  if (!Number.isFinite(value)) return value > 0 ? "\\infty" : "-\\infty";
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-3 && size < 1e6)) return String(value);
  const [mantissa, exponent] = value.toExponential().split("e");
  const power = `10^{${Number(exponent)}}`;
  return Math.abs(Number(mantissa)) === 1 ? `${mantissa.slice(0, -1)}${power}` : `${mantissa} \\times ${power}`;
}

function typesetLetters(letters: string): string {
  const spelled = spellGreek(letters);
  if (spelled === "epsilon" || spelled === "eps") return "\\varepsilon";
  if (GREEK_NAMES.includes(spelled)) return `\\${spelled}`;
  if (/^([A-Za-z]|\d*)$/.test(letters)) return letters;
  if (/^[A-Za-z\d]+$/.test(letters)) return `\\mathrm{${letters}}`;
  // Only letters and digits pass, so a name can never become a TeX command.
  const safe = [...letters.replace(/[^\p{L}\d]/gu, "")];
  return safe
    .map((letter) => (spellGreek(letter) === letter ? `\\text{${letter}}` : `{${typesetLetters(letter)}}`))
    .join("");
}

/** Greek names become letters; trailing digits, and whatever follows an underscore, become a subscript. */
export function typesetName(name: string): string {
  if (/^n[xyz]$/.test(name)) return `n_{${name[1]}}`;
  // A hidden field is named by the derivative that it stands for.
  const [, directions, owner] = /^(?:lap|d([xyz]+))\((.+)\)$/.exec(name) ?? [];
  if (owner) return directions ? `[{${typesetName(owner)}}_{${directions}}]` : `[\\nabla^2 ${typesetName(owner)}]`;
  const [head, ...rest] = toPlainText(name).text.split("_");
  const letters = head.replace(/\d+$/, "");
  const subscripts = [head.slice(letters.length), ...rest].filter(Boolean).map(typesetLetters);
  return typesetLetters(letters) + (subscripts.length > 0 ? `_{${subscripts.join(",")}}` : "");
}

/** The fraction for the derivative along `directions`, such as "xxy", with the TeX `subject` on top. */
export function typesetPartial(subject: string, directions: string): string {
  if (directions === "") return subject;
  const raised = (order: number): string => (order > 1 ? `^{${order}}` : "");
  const below = [..."xyztns"]
    .filter((letter) => directions.includes(letter))
    .map((letter) => `\\partial ${letter}${raised(directions.split(letter).length - 1)}`);
  return `\\frac{\\partial${raised(directions.length)}${subject && ` ${subject}`}}{${below.join("\\,")}}`;
}

export function typesetDerivative(field: string, derivative: MultiIndex): string {
  return typesetPartial(typesetName(field), directionsOf({ derivative }));
}
