import { InputError } from "../../core/base/diagnostic.ts";
import { decodeText } from "../text.ts";
import type { ImportJob } from "./job.ts";

/** As `decodeText`, but a legacy code page is let through: it can change a name here, but never a number. */
export function decodeLeniently(bytes: Uint8Array, job: ImportJob): string {
  try {
    return decodeText(bytes);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (bytes.includes(0)) {
      throw new InputError("This is neither text in UTF-8 or UTF-16 nor a binary Gmsh or STL file.", {
        hint: "The formats are SVG, DXF, Gmsh .msh, Triangle .poly and .node, airfoil .dat, STL and tables of nodes.",
      });
    }
    job.note("The file is not UTF-8, so it was read as Windows-1252. Check any names with accents.");
    return new TextDecoder("windows-1252").decode(bytes).replace(/\r\n?/g, "\n");
  }
}

/** The number that `text` spells with a decimal point, in Fortran's notation too; else NaN. */
export function numberOf(text: string): number {
  const match = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[ed]([+-]?\d+))?$/i.exec(text.replace(/[−–]/g, "-"));
  const value = match ? Number(`${match[1]}e${match[2] ?? 0}`) : Number.NaN;
  return Number.isFinite(value) ? value : Number.NaN;
}
