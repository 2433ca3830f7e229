import { createReadStream, statSync } from "node:fs";
import { basename } from "node:path";
import type { Readable } from "node:stream";
import { InputError } from "../core/base/diagnostic.ts";
import { nearestWord } from "../core/base/nearest-word.ts";
import type { Setup } from "../core/setup/setup.ts";
import { LARGEST_IMPORT } from "../io/import/limits.ts";
import type { ImportOptions } from "../io/import/options.ts";
import { isSetupFile } from "../io/import/sniff.ts";
import { decodeLink, looksLikeLink, type SharedSetup } from "../io/link.ts";
import { readSharedFile } from "../io/setup-file.ts";
import { findPreset, presetIds } from "../presets/index.ts";
import { printMessage } from "./output.ts";

/** Stops just past the limit, which the reader of the bytes then reports. */
async function bytesOf(stream: Readable): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > LARGEST_IMPORT) break;
  }
  return Buffer.concat(chunks);
}

function kindOfPath(path: string): "file" | "folder" | "absent" {
  try {
    return statSync(path).isDirectory() ? "folder" : "file";
  } catch (error) {
    // A path that may not be searched is reported when it is read. A link is too long to be a path at all.
    return (error as NodeJS.ErrnoException).code === "EACCES" ? "file" : "absent";
  }
}

/** The bytes of a file, or of standard input for `-`. */
export async function readSource(source: string): Promise<Uint8Array> {
  const kind = source === "-" ? "file" : kindOfPath(source);
  if (kind === "folder") throw new InputError(`"${source}" is a folder.`, { hint: "Give a file inside it." });
  if (kind === "absent") throw new InputError(`There is no file "${source}".`);
  try {
    return await bytesOf(source === "-" ? process.stdin : createReadStream(source));
  } catch (error) {
    if (!(error instanceof Error && "syscall" in error)) throw error;
    throw new InputError(`"${source}" cannot be read: ${error.message}.`);
  }
}

/** Imports a file, and tells its size and repairs on standard error. */
export async function importSource(
  source: string,
  bytes: Uint8Array,
  options: ImportOptions = {},
  present?: Setup,
): Promise<Setup> {
  const { importFile } = await import("../io/import/index.ts");
  const outcome = importFile({ bytes, name: source === "-" ? "" : basename(source), options, present });
  if (outcome.failure) {
    const { kind: _, message, hint, ...place } = outcome.failure;
    const option = outcome.settledBy && `meshless import has the option --${outcome.settledBy} for that.`;
    throw new InputError(message, { ...place, hint: [hint, option].filter(Boolean).join(" ") });
  }
  const { format, summary, notes, setup } = outcome.result;
  printMessage(`${format}: ${summary}`);
  for (const note of notes) printMessage(`note: ${note}`);
  for (const key of Object.keys(options).filter((given) => !outcome.offers.some((offer) => offer.key === given))) {
    printMessage(`warning: --${key} has no bearing on this file.`);
  }
  return setup;
}

/** SETUP is `-`, else a file that exists, else a link, else a preset's id. A file that is no setup is imported. */
export async function loadSetup(source: string): Promise<SharedSetup> {
  const kind = kindOfPath(source);
  if (source === "-" || kind === "file") {
    const bytes = await readSource(source);
    return isSetupFile(bytes, source) ? readSharedFile(bytes) : { setup: await importSource(source, bytes) };
  }
  if (looksLikeLink(source)) return decodeLink(source);
  const ids = presetIds();
  if (ids.includes(source)) return { setup: findPreset(source) };
  if (kind === "folder") throw new InputError(`"${source}" is a folder.`, { hint: "Give a setup file inside it." });
  if (/[./\\]/.test(source)) throw new InputError(`There is no file "${source}".`);
  throw new InputError(`There is no file or preset "${source}".`, {
    hint: `Did you mean "${nearestWord(source, ids)}"? meshless --help lists the presets.`,
  });
}
