import { nameFault } from "../../core/formula/vocabulary.ts";

/** A name from a file, made fit to be a key of `problem.boundary`. */
export function partNameOf(text: string | null | undefined): string | undefined {
  const name = text?.replace(/[\s\p{Cc}]+/gu, " ").trim();
  if (!name || name === "*") return undefined;
  return name === "__proto__" ? "proto" : [...name].slice(0, 60).join("");
}

/** A name that a formula can hold, and that is not among `taken`. */
export function formulaNameOf(text: string, taken: readonly string[]): string {
  const plain = (text.match(/[a-z\d]+/gi) ?? ["region"]).join("_").slice(0, 20);
  const stem = nameFault(plain) ? `region_${plain}` : plain;
  let name = stem;
  for (let number = 2; taken.includes(name); number++) name = `${stem}_${number}`;
  return name;
}

/** Gives the same text the same name each time, and different texts different names. */
export function regionNamer(): (text: string) => string {
  const names = new Map<string, string>();
  return (text) => {
    // The default problem's field is u.
    if (!names.has(text)) names.set(text, formulaNameOf(text, ["u", ...names.values()]));
    return names.get(text) as string;
  };
}
