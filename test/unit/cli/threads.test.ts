import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Session } from "../../../src/core/run/session.ts";
import { DISC, SMOOTH, setupOf } from "../setups.ts";
import { meshless, scratchFolder, untimed } from "./command.ts";

const SETUP = setupOf(
  [DISC],
  "-lap(u) = 0",
  { "*": "u = 0" },
  {
    problem: SMOOTH,
    nodes: { count: 300 },
    solver: { type: "gmres", preconditioner: "schwarz", subdomains: 4 },
    study: { sweep: "nodes.count", values: [100, 150, 200] },
  },
);

/** Runs on two threads. The first thread to reach that answer, or with `always` each, does `death` instead. */
function withDeath(command: string, answer: number, death: string, always = false) {
  const folder = scratchFolder();
  const [script, grave] = [join(folder, "mortal.cjs"), join(folder, "grave")];
  writeFileSync(
    script,
    `const { parentPort } = require("node:worker_threads");
    const fs = require("node:fs");
    const send = parentPort?.postMessage.bind(parentPort);
    let answers = 0;
    if (parentPort) parentPort.postMessage = (...message) => {
      if (++answers !== ${answer}) return send(...message);
      try { fs.writeFileSync(${JSON.stringify(grave)}, "", { flag: "${always ? "w" : "wx"}" }); } catch { return send(...message); }
      ${death};
    };`,
  );
  const result = meshless([command, "-", "--json", "--threads", "2"], JSON.stringify(SETUP), ["--require", script]);
  expect(existsSync(grave)).toBe(true);
  return result;
}

test("a thread that ends amid the iteration is replaced, and the result is that of no threads", async () => {
  const { stdout } = withDeath("run", 5, "process.exit(3)");
  expect(untimed(stdout)).toEqual(untimed(JSON.stringify(await new Session().report(SETUP))));
});

test("a study's thread that throws is replaced, and no point is lost", async () => {
  const { stdout } = withDeath("study", 1, 'setTimeout(() => { throw new Error("no memory"); })');
  const expected = await new Session().studyPoint(SETUP, "nodes.count", 100);
  expect(JSON.parse(stdout).points.map(({ value }) => value)).toEqual([100, 150, 200]);
  expect(JSON.parse(stdout).points[0].error).toEqual(expected.error);
});

test("threads that keep dying end the command with the reason", () => {
  const { status, stdout, stderr } = withDeath("run", 1, "process.exit(3)", true);
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toMatch(/so did the one that replaced it: it ended with status 3/);
});
