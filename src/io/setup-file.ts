import { InputError } from "../core/base/diagnostic.ts";
import { parseSetupText } from "../core/setup/read.ts";
import type { Setup } from "../core/setup/setup.ts";
import { decodeLink, looksLikeLink, type SharedSetup } from "./link.ts";
import { decodeText } from "./text.ts";

export const LARGEST_SETUP_FILE = 20e6;

const LINE_WIDTH = 110;

/** A file of JSON, or one that holds just a link, whose fingerprint is then kept. */
export function readSharedFile(bytes: Uint8Array): SharedSetup {
  if (bytes.length > LARGEST_SETUP_FILE) {
    throw new InputError(`The file is larger than ${LARGEST_SETUP_FILE / 1e6} MB, which is too much for a setup.`);
  }
  const text = decodeText(bytes);
  if (text.trim() === "") throw new InputError("The file is empty.", { hint: "It should hold a setup or a link." });
  return !text.includes("{") && looksLikeLink(text) ? decodeLink(text) : { setup: parseSetupText(text) };
}

export function readSetupFile(bytes: Uint8Array): Setup {
  return readSharedFile(bytes).setup;
}

/** An object's members, or an array's items, each with the text that goes before it. */
function membersOf(value: object): [string, unknown][] {
  if (Array.isArray(value)) return value.map((item) => ["", item ?? null]);
  return Object.entries(value)
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => [`${JSON.stringify(key)}: `, member]);
}

function onOneLine(value: unknown): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const members = membersOf(value).map(([label, member]) => label + onOneLine(member));
  if (Array.isArray(value)) return `[${members.join(", ")}]`;
  return members.length > 0 ? `{ ${members.join(", ")} }` : "{}";
}

/** As many to a line as fit: a mesh has numbers by the hundred thousand. */
function filled(items: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const item of items) {
    if (lines.length > 0 && lines[lines.length - 1].length + item.length + 3 < width)
      lines[lines.length - 1] += `, ${item}`;
    else lines.push(item);
  }
  return lines;
}

/** On one line where that fits, else a member to a line. `taken` is the width already used. */
function laidOut(value: unknown, indent: string, taken: number): string {
  const line = onOneLine(value);
  if (typeof value !== "object" || value === null || taken + line.length < LINE_WIDTH) return line;
  const inner = `${indent}  `;
  const members = membersOf(value).map(
    ([label, member]) => label + laidOut(member, inner, inner.length + label.length),
  );
  const isNumbers = Array.isArray(value) && value.every((item) => typeof item === "number");
  const lines = (isNumbers ? filled(members, LINE_WIDTH - inner.length) : members).map((text) => inner + text);
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  return lines.length > 0 ? `${open}\n${lines.join(",\n")}\n${indent}${close}` : line;
}

export function writeSetupFile(setup: Setup): string {
  return `${laidOut(setup, "", 0)}\n`;
}

/** The title's words, which every file system accepts. */
export function setupFileName(setup: Setup): string {
  const words = setup.title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["setup"];
  const name = [...words.join("-")].slice(0, 60).join("").replace(/-$/, "");
  const isWindowsDevice = /^(con|prn|aux|nul|com\d|lpt\d)$/.test(name);
  return `${name}${isWindowsDevice ? "-setup" : ""}.json`;
}
