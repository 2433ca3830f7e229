// What users stored with a release. These files are never edited: a new format version gets a folder of its own.
import { readFileSync } from "node:fs";
import { inflateRawSync } from "node:zlib";
import { afterEach, expect, it, vi } from "vitest";
import { decodeLink } from "../../src/io/link.ts";
import { readSetupFile } from "../../src/io/setup-file.ts";
import { loadTab } from "../../src/ui/share/tab-storage.ts";
import { report } from "./setups.ts";

const read = (name) => readFileSync(`test/frozen/v1/${name}`);

afterEach(() => vi.unstubAllGlobals());

it.each(["links.json", "links-of-systems.json"].flatMap((name) => JSON.parse(read(name))))(
  "a version 1 link opens whole, with its nodes and numbers: $name",
  async ({ link, nodes, probe }) => {
    const stored = JSON.parse(inflateRawSync(Buffer.from(link.split(".")[1], "base64url")));
    const { setup, fingerprint } = decodeLink(link);
    expect(setup).toMatchObject(stored.setup);
    const result = await report(setup);
    expect(result).toMatchObject({ nodes, fingerprint });
    if (probe !== undefined) expect(result.probes[0][setup.problem.fields[0]]).toBeCloseTo(probe, 7);
  },
);

it("a version 1 file opens whole", () => {
  expect(readSetupFile(read("setup.json"))).toMatchObject(JSON.parse(read("setup.json")));
});

it("a version 1 tab opens whole, with its undo history", () => {
  const stored = JSON.parse(read("storage.json"));
  vi.stubGlobal("sessionStorage", { getItem: (key) => JSON.stringify(stored[key]) });
  expect(loadTab()).toMatchObject(stored["meshless.tab.v1"]);
});
