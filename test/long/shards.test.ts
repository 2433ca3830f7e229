// Needs GNU parallel (Debian's package `parallel`) and `npm run build:node`.
import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { meshless, scratchFolder, untimed } from "../unit/cli/command.ts";
import { DISC, SMOOTH, setupOf } from "../unit/setups.ts";

const COUNTS = { sweep: "nodes.count", values: [300, 600, 1200, 2400] };
const DEGREES = [2, 4].map((degree) => ({ label: `degree ${degree}`, set: { "method.degree": degree } }));

beforeAll(() => {
  if (spawnSync("parallel", ["--version"]).status !== 0)
    throw new Error("Install GNU parallel: apt-get install parallel");
});

/** Its columns are as wide as their headings, so the seconds are the only difference. */
const withoutSeconds = (table: string): string => table.replace(/ +\d+\.\d{3}(?=( +\w+)?$)/gm, "");

test.each([
  ["variants and seeds", { ...COUNTS, variants: DEGREES, seeds: [1, 2] }, "fitted order"],
  ["a number", { ...COUNTS, subject: "probes[0].u", variants: DEGREES }, "finest run"],
  ["a heat map", { sweep: "method.stencil", values: [5, 20, 30], second: { ...COUNTS, values: [200, 400] } }, "failed"],
  ["rounds of refinement", { sweep: "adapt", values: [0, 1, 2] }, "even nodes"],
])("shards of %s under GNU parallel give the table of one process", (_, study, part) => {
  const folder = scratchFolder();
  const file = join(folder, "setup.json");
  const setup = setupOf([DISC], "-lap(u) = 0", { "*": "u = 0" }, { problem: SMOOTH, probes: [[0.2, 0.1]], study });
  writeFileSync(file, JSON.stringify(setup));
  const shard = `"${process.execPath}" bin/meshless.js study "${file}" --json --shard {}/5 > "${folder}/shard-{}.json"`;
  // A shard that holds only failed points says so by its status, and is merged all the same.
  execFileSync("parallel", ["--jobs", "2", `${shard} || test $? = 2`, ":::", "1", "2", "3", "4", "5"], {
    stdio: "pipe",
  });
  const shards = readdirSync(folder).flatMap((name) => (name.startsWith("shard") ? [join(folder, name)] : []));

  const table = meshless(["study", file]).stdout;
  expect(table).toContain(part);
  expect(withoutSeconds(meshless(["merge", ...shards]).stdout)).toBe(withoutSeconds(table));
  expect(untimed(meshless(["merge", "--json", ...shards]).stdout)).toEqual(
    untimed(meshless(["study", file, "--json"]).stdout),
  );
});
