import { crc32, deflateRawSync, inflateRawSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeLink, encodeLink } from "../../../src/io/link.ts";
import { DEFAULT_PRESET, findPreset, PRESETS } from "../../../src/presets/index.ts";
import { OUTLINE, refusal } from "./samples.ts";

const FRAGMENT = encodeLink(OUTLINE, "9f2c41d0");
const LINK = `https://example.org/v2.1/workbench/?a=1${FRAGMENT}`;

/** The documented format, made with Node's own zlib. */
function linkTo(content: string): string {
  const payload = deflateRawSync(content).toString("base64url");
  return `#v1.${payload}.${crc32(payload).toString(16).padStart(8, "0")}`;
}

const wrapped = (lineBreak: string): string => LINK.replace(/.{72}/g, (line) => line + lineBreak);

test("the format is deflated JSON in base64url with a CRC-32", () => {
  const content = inflateRawSync(Buffer.from(FRAGMENT.split(".")[1], "base64url")).toString();
  expect(JSON.parse(content)).toEqual({ setup: OUTLINE, fingerprint: "9f2c41d0" });
  expect(decodeLink(linkTo(content))).toEqual({ setup: OUTLINE, fingerprint: "9f2c41d0" });
});

test.each([
  ["whole", LINK],
  ["as a fragment", FRAGMENT],
  ["without its #", FRAGMENT.slice(1)],
  ["with a full stop", `${LINK}.`],
  ["in a sentence", `See (${LINK}), a beautiful case!`],
  ["in angle brackets", `<${LINK}>`],
  ["wrapped", wrapped("\r\n")],
  ["wrapped and quoted", wrapped("\n> > ")],
  ["with soft line breaks", wrapped("=\r\n")],
  ["with invisible breaks", wrapped("\u200b")],
  ["wrapped, then pasted into an address bar", wrapped("%20%E2%80%8B")],
  ["percent-encoded", encodeURIComponent(LINK)],
  ["percent-encoded twice", encodeURIComponent(encodeURIComponent(LINK))],
  ["with its punctuation encoded", LINK.replace(/[-._]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`)],
  ["inside a redirect", `https://example.com/check?url=${encodeURIComponent(LINK)}&data=05%7C%`],
])("a link opens %s", (_, text) => {
  expect(decodeLink(text)).toEqual({ setup: OUTLINE, fingerprint: "9f2c41d0" });
});

test("a link that is cut anywhere says so", () => {
  const lengths = [2, 3, 4, 5, 2000, ...Array.from({ length: 12 }, (_, lost) => -1 - lost)];
  for (const length of lengths) expect(refusal(() => decodeLink(FRAGMENT.slice(0, length)))).toMatch(/cut short/);
  expect(refusal(() => decodeLink(`${LINK.slice(0, -10)}.`))).toMatch(/cut short/);
});

test("a link with a changed or lost character is called damaged", () => {
  const places = fc.integer({ min: 4, max: FRAGMENT.length - 10 });
  fc.assert(
    fc.property(places, fc.constantFrom("", "A", "_", "!"), (place, character) => {
      fc.pre(FRAGMENT[place] !== character);
      const changed = FRAGMENT.slice(0, place) + character + FRAGMENT.slice(place + 1);
      expect(refusal(() => decodeLink(changed))).toMatch(/damaged/);
    }),
  );
});

test.each([
  [FRAGMENT.replace("v1", "v2"), /newer version/],
  ["https://example.org/#top", /no setup/],
  [linkTo("not JSON"), /damaged/],
  [linkTo("null"), /damaged/],
  [linkTo(" ".repeat(30e6)), /too much/],
  ["#preset=constructor", /constructor/],
])("refusal %#", (text, pattern) => {
  expect(refusal(() => decodeLink(text))).toMatch(pattern);
});

test("presets have a short form, and survive the long one", () => {
  expect(decodeLink(`<https://example.org/%23preset%3D${DEFAULT_PRESET}>.`).setup).toEqual(findPreset(DEFAULT_PRESET));
  for (const { setup } of PRESETS) expect(decodeLink(encodeLink(setup))).toEqual({ setup });
});
