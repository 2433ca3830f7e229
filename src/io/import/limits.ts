import { countOf, InputError } from "../../core/base/diagnostic.ts";

export const LARGEST_IMPORT = 50e6;
export const DEEPEST_NESTING = 100;

/** Imported data is saved with the setup, which must still fit in a setup file. */
const MOST = { node: 200_000, triangle: 200_000, edge: 100_000, outline: 1000, element: 500_000 };

export function requireFileSize(bytes: number): void {
  if (bytes <= LARGEST_IMPORT) return;
  throw new InputError(`The file is larger than ${LARGEST_IMPORT / 1e6} MB, which is the limit.`, {
    hint: "Export it more coarsely.",
  });
}

export function requireCount(count: number, what: keyof typeof MOST, hint = "Export less, or more coarsely."): void {
  if (count <= MOST[what]) return;
  throw new InputError(`The file has more than ${countOf(MOST[what], what)}, which is the limit.`, { hint });
}
