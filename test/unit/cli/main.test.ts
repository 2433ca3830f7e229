// These tests spawn the built command, so they need `npm run build:node` first.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import type { RunReport, StudyReport } from "../../../src/core/run/results.ts";
import { decodeLink, encodeLink } from "../../../src/io/link.ts";
import { DEFAULT_PRESET } from "../../../src/presets/index.ts";

/** exp(x) sin(y) is harmonic. */
const DISC = {
  version: 1,
  title: "Disc",
  domain: { shapes: [{ type: "circle", center: [0, 0], radius: 1 }] },
  nodes: { count: 500 },
  problem: { equations: ["lap(u) = 0"], boundary: { "*": ["u = exp(x) sin(y)"] }, exact: { u: "exp(x) sin(y)" } },
  probes: [[0.25, 0.5]],
  study: { sweep: "nodes.count", values: [200, 400, 800] },
};

function meshless(args: string[], setup: object = DISC) {
  return spawnSync(process.execPath, ["bin/meshless.js", ...args], { input: JSON.stringify(setup), encoding: "utf8" });
}

function json<Report = RunReport>(args: string[], setup?: object): Report {
  const { status, stdout, stderr } = meshless([...args, "--json"], setup);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

const withoutTimes = <Timed extends { seconds: unknown }>({ seconds: _, ...rest }: Timed) => rest;
const withEquation = (equation: string) => ({ ...DISC, problem: { ...DISC.problem, equations: [equation] } });

describe("run", () => {
  test("prints one object with the solution", () => {
    const report = json(["run", "-"]);
    expect(Object.keys(report).sort()).toEqual(["error", "fingerprint", "nodes", "probes", "seconds", "warnings"]);
    expect(report.probes?.[0].u).toBeCloseTo(Math.exp(0.25) * Math.sin(0.5), 4);
    expect(report.error?.u.max).toBeLessThan(1e-4);
  });

  test("reads a file and a preset, and prints tables", () => {
    const folder = mkdtempSync(join(tmpdir(), "meshless-setup-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const file = join(folder, "my disc.json");
    writeFileSync(file, `\ufeff${JSON.stringify({ ...DISC, title: "Disc\u001b[2J" })}`, "utf16le");
    const { stdout } = meshless(["run", file]);
    expect(stdout).toMatch(/max error[\s\S]*\(0\.25, 0\.5\) +0\.615/);
    expect(stdout).not.toContain("\u001b");
    expect(json(["run", DEFAULT_PRESET]).nodes).toBeGreaterThan(0);
  });

  test("gives the same numbers on any number of threads", () => {
    const large = { ...DISC, nodes: { count: 12_000 } };
    const [one, three] = ["1", "3"].map((threads) => withoutTimes(json(["run", "-", "--threads", threads], large)));
    expect(three).toEqual(one);
  });

  test("points at the fault in a formula", () => {
    const { status, stdout, stderr } = meshless(["run", "-", "--json"], withEquation("lap(u) = sinn(x)"));
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toContain("in problem.equations[0]\n    lap(u) = sinn(x)\n             ^^^^\n  Did you mean");
  });

  test("ends with status 1 when the numbers fail", () => {
    const method = { type: "rbf-fd", degree: 2, stencil: 6 };
    const { status, stderr } = meshless(["run", "-"], {
      ...DISC,
      nodes: { type: "grid", spacing: 0.02, aspect: 10 },
      method,
    });
    expect(status, stderr).toBe(1);
  });
});

test("a link runs to the same numbers, and warns when its nodes differ", () => {
  const link = meshless(["link", "-", "--base", "https://example.org/lab/"]).stdout.trim();
  const direct = json(["run", "-"]);
  const { setup, fingerprint } = decodeLink(link);
  expect(link).toMatch(/^https:\/\/example\.org\/lab\/#v1\./);
  expect(fingerprint).toBe(direct.fingerprint);
  expect(withoutTimes(json(["run", `${link}.`]))).toEqual(withoutTimes(direct));
  expect(json(["run", encodeLink(setup, "00000000")]).warnings[0].message).toMatch(/not reproduced/);
  expect(meshless(["run", link.slice(0, -10)])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/cut short/),
  });
});

describe("study", () => {
  test("runs the setup's own sweep, which its shards cover exactly", () => {
    const whole = json<StudyReport>(["study", "-"]);
    const [first, second] = ["1/2", "2/2"].map((shard) => json<StudyReport>(["study", "-", "--shard", shard]).points);
    expect(whole.points.map((point) => point.value)).toEqual(DISC.study.values);
    expect(whole.order?.u.rms).toBeGreaterThan(3);
    expect([first[0], ...second, first[1]].map(withoutTimes)).toEqual(whole.points.map(withoutTimes));
  });

  test("runs another kind when asked", () => {
    expect(meshless(["study", "-", "--kind", "stencil", "--shard", "1/4"]).stdout).toMatch(/method\.stencil +nodes/);
  });

  test("fails when no point can run", () => {
    expect(meshless(["study", "-", "--json"], withEquation("lap(u) = (1"))).toMatchObject({ status: 2, stdout: "" });
  });
});

test.each([
  ["", /command is missing/],
  ["rnu", /Did you mean "run"/],
  ["run", /SETUP is missing/],
  ["run - -", /too many/],
  ["run - --jsno", /no option --jsno/],
  ["run - --threads", /needs a value/],
  ["run - --threads 0", /whole number/],
  ["run missing.json", /no file "missing.json"/],
  ["run src", /folder/],
  [`run ${DEFAULT_PRESET}x`, new RegExp(`Did you mean "${DEFAULT_PRESET}"`)],
  ["link - --base example.org", /http/],
  ["study - --shard 0/2", /from 1 to N/],
  ["study - --kind speed", /convergence/],
  ["serve --port 70000", /whole number/],
])("meshless %s is bad input", (line, pattern) => {
  const result = meshless(line.split(" ").filter(Boolean));
  expect(result).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(pattern) });
});

test("--help names the commands and presets, and --version is the package's", () => {
  expect(meshless(["--help"]).stdout).toMatch(new RegExp(`serve[^]*run[^]*link[^]*study[^]*${DEFAULT_PRESET}`));
  expect(meshless(["--version"]).stdout.trim()).toBe(JSON.parse(readFileSync("package.json", "utf8")).version);
});
