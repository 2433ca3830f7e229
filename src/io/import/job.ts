import { countOf, formatPoint, InputError } from "../../core/base/diagnostic.ts";
import type { Shape } from "../../core/geometry/shapes.ts";
import { IMPORT_OPTIONS, type ImportOption, type ImportOptions, type OptionKey } from "./options.ts";

/** What the reader of a format gives, in the file's own units. Every number in `shapes` is a number, not a formula. */
export interface Reading {
  format: string;
  title?: string;
  unit?: string;
  shapes: Shape[];
  /** The file's own nodes. */
  points?: number[][];
  /** One for each of those, to interpolate. */
  values?: number[];
  /** The decimal digits worth keeping, counted from the first of the whole size. */
  digits: number;
  /** The shapes are a body, and the domain is the space round it. */
  isInFlow?: boolean;
}

/** An option that bears on this file, with the value taken and the choices that make sense. */
export interface Offer {
  key: OptionKey;
  value?: string;
  ids?: readonly string[];
}

/** The file can be read in several ways, and `option` settles which. */
export class AmbiguityError extends InputError {
  readonly option: OptionKey;

  constructor(option: OptionKey, message: string, hint: string) {
    super(message, { hint });
    this.option = option;
  }
}

/** One reading of one file: the options going in, and the notes coming out. */
export class ImportJob {
  readonly notes: string[] = [];
  readonly offers = new Map<OptionKey, Offer>();
  readonly given: ImportOptions;

  constructor(given: ImportOptions = {}) {
    this.given = given;
  }

  note(text: string): void {
    if (!this.notes.includes(text)) this.notes.push(text);
  }

  /** The user's value for an option, else `fallback`. Asking is what makes the dialog show the option. */
  choose<Fallback extends string | undefined>(
    key: OptionKey,
    fallback: Fallback,
    ids = (IMPORT_OPTIONS[key] as ImportOption).choices?.map(({ id }) => id),
  ): string | Fallback {
    const value = this.given[key] ?? fallback;
    this.offers.set(key, { key, value, ids });
    if (value === undefined || !ids || ids.includes(value)) return value as string | Fallback;
    throw new InputError(`Here "${key}" can be ${ids.join(" or ")}, but not ${quoted(value)}.`);
  }
}

export function quoted(text: string): string {
  return `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;
}

/** The first few items, and how many more there are. */
export function listOf(items: readonly string[], shown = 3): string {
  const rest = items.length - shown;
  return items.slice(0, shown).join(", ") + (rest > 0 ? ` and ${rest.toLocaleString("en-US")} more` : "");
}

export function placesOf(points: readonly (readonly number[])[]): string {
  return listOf(points.map((point, i) => (i < 3 ? formatPoint(point) : "")));
}

/** "1 point was", "2 points were". */
export function countWere(count: number, singular: string, plural?: string): string {
  return `${countOf(count, singular, plural)} ${count === 1 ? "was" : "were"}`;
}

/** Such as "2 TEXT, 1 HATCH". */
export function tallyOf(kinds: readonly string[]): string {
  const counts = new Map<string, number>();
  for (const kind of kinds) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  return listOf(
    [...counts].map(([kind, count]) => `${count} ${kind.slice(0, 30)}`),
    6,
  );
}
