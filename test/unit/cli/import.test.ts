// These tests spawn the built command, so they need `npm run build:node` first.
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

const DISC = '<svg width="80mm" viewBox="0 0 8 8"><circle id="rim" cx="4" cy="4" r="4"/><text>Lid</text></svg>';

function meshless(input: string, ...args: string[]) {
  return spawnSync(process.execPath, ["bin/meshless.js", ...args], { input, encoding: "utf8" });
}

test("import prints a setup, and its size and notes apart", () => {
  const { stdout, stderr } = meshless(
    DISC,
    "import",
    "-",
    "--width",
    "0.5",
    "--center",
    "0,0",
    "--into",
    "poisson-disc",
    "--op",
    "subtract",
  );
  expect(JSON.parse(stdout).domain.shapes.at(-1)).toEqual({
    type: "circle",
    name: "rim",
    op: "subtract",
    center: [0, 0],
    radius: 0.25,
  });
  expect(stderr).toMatch(/^SVG: 0.5 × 0.5, scaled from 80 × 80 mm\nnote: .*<text>/);
});

test("run takes a drawing as its setup", () => {
  expect(Math.abs(JSON.parse(meshless(DISC, "run", "-", "--json").stdout).nodes - 2000)).toBeLessThanOrEqual(40);
});

test("an ambiguous file is bad input, and the message names the option", () => {
  const { status, stdout, stderr } = meshless("1,5\n2,5\n", "import", "-");
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain("--decimal");
});
