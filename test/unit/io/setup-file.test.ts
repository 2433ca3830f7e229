import { expect, test } from "vitest";
import { encodeLink } from "../../../src/io/link.ts";
import { readSetupFile, setupFileName, writeSetupFile } from "../../../src/io/setup-file.ts";
import { PRESETS } from "../../../src/presets/index.ts";
import { OUTLINE, refusal } from "./samples.ts";

const TEXT = writeSetupFile(OUTLINE);

test("a written file is JSON with each point on one line", () => {
  expect(TEXT.match(/^ +\[-?[\d.e-]+, -?[\d.e-]+\],?$/gm)).toHaveLength(300);
  for (const { setup } of [...PRESETS, { setup: OUTLINE }]) expect(JSON.parse(writeSetupFile(setup))).toEqual(setup);
});

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["a byte-order mark and CRLF", Buffer.from(`\ufeff${TEXT.replaceAll("\n", "\r\n")}`)],
  ["UTF-16, little-endian", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["UTF-16, big-endian", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
  ["UTF-16 with no mark", Buffer.from(TEXT, "utf16le")],
  ["just a link", Buffer.from(`https://example.org/${encodeLink(OUTLINE)}\r\n`)],
  ["a Windows shortcut", Buffer.from(`[InternetShortcut]\r\nURL=https://example.org/${encodeLink(OUTLINE)}\r\n`)],
])("a file is read with %s", (_, bytes) => {
  expect(readSetupFile(bytes)).toEqual(OUTLINE);
});

test.each([
  [Buffer.from(" \n"), /empty/],
  [Buffer.from('{\n"title": "Wärme"}', "latin1"), /Line 2 .* UTF-8/],
  [Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13]), /not a text file/],
  [Buffer.from('{\r\n  "version": 1\r\n  "title": "a"\r\n}'), /line 3, column 3/i],
])("refusal %#", (bytes, pattern) => {
  expect(refusal(() => readSetupFile(bytes))).toMatch(pattern);
});

test.each([
  ["Heated plate: k = 2", "heated-plate-k-2.json"],
  ["../Wärme", "wärme.json"],
  ["???", "setup.json"],
  ["NUL", "nul-setup.json"],
])("the title %j gives the file name %s", (title, name) => {
  expect(setupFileName({ ...OUTLINE, title })).toBe(name);
});
