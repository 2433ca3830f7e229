import { createReadStream, statSync } from "node:fs";
import type { Readable } from "node:stream";
import { InputError, WorkbenchError } from "../core/base/diagnostic.ts";
import { nearestWord } from "../core/base/nearest-word.ts";
import { decodeLink, looksLikeLink, type SharedSetup } from "../io/link.ts";
import { LARGEST_SETUP_FILE, readSharedFile } from "../io/setup-file.ts";
import { findPreset, PRESETS } from "../presets/index.ts";

/** Stops just past the limit, which the reader of the bytes then reports. */
async function bytesOf(stream: Readable): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > LARGEST_SETUP_FILE) break;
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

/** SETUP is `-`, else a file that exists, else a link, else a preset's id. */
export async function loadSetup(source: string): Promise<SharedSetup> {
  const kind = kindOfPath(source);
  if (source === "-" || kind === "file") {
    try {
      return readSharedFile(await bytesOf(source === "-" ? process.stdin : createReadStream(source)));
    } catch (error) {
      if (error instanceof WorkbenchError || !(error instanceof Error && "syscall" in error)) throw error;
      throw new InputError(`"${source}" cannot be read: ${error.message}.`);
    }
  }
  if (looksLikeLink(source)) return decodeLink(source);
  const ids = PRESETS.map(({ id }) => id);
  if (ids.includes(source)) return { setup: findPreset(source) };
  if (kind === "folder") throw new InputError(`"${source}" is a folder.`, { hint: "Give a setup file inside it." });
  if (/[./\\]/.test(source)) throw new InputError(`There is no file "${source}".`);
  throw new InputError(`There is no file or preset "${source}".`, {
    hint: `Did you mean "${nearestWord(source, ids)}"? meshless --help lists the presets.`,
  });
}
