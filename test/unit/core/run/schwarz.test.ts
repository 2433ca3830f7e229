import { expect, test } from "vitest";
import { createBlockWorker } from "../../../../src/core/linalg/block-worker.ts";
import { revivableHelper } from "../../../../src/core/run/helper-worker.ts";
import { Session } from "../../../../src/core/run/session.ts";
import { readSetup } from "../../../../src/core/setup/read.ts";
import { computeWeights } from "../../../../src/core/weights/compute.ts";
import { findPreset } from "../../../../src/presets/index.ts";
import { DISC, SMOOTH, setupOf, snapshot } from "../../setups.ts";
import { distance, largest } from "../linalg/matrices.ts";

const small = (id: string, solver: object, count = 400) => {
  const setup = findPreset(id);
  return readSetup({ ...setup, nodes: setup.nodes.count ? { ...setup.nodes, count } : { count }, solver });
};
const ALONE = { type: "schwarz", subdomains: 4 };
const ACCELERATED = { type: "gmres", preconditioner: "schwarz", subdomains: 4 };

test.each([
  ["heated-plate", { ...ALONE, variant: "ash", partition: "discontinuous" }],
  ["layered-wall", { ...ALONE, test: "update" }],
  ["periodic-pores", ALONE],
  ["stepped-beam", ACCELERATED],
  ["bored-block", { ...ACCELERATED, type: "bicgstab" }],
])("%s has the direct solution", async (id, solver) => {
  const session = new Session();
  const count = findPreset(id).domain.shapes[0].type === "interval" ? 60 : 400;
  const direct = await session.snapshot(small(id, { type: "direct" }, count));
  const { quantities, solver: facts, failure } = await session.snapshot(small(id, solver, count));
  expect(failure).toBeUndefined();
  expect(facts.decomposition.subdomains).toHaveLength(4);
  const { values } = direct.quantities[0];
  expect(distance(quantities[0].values, values)).toBeLessThan(1e-8 * largest(values));
});

test("a floating level costs no more than a few times the steps of a fixed one", async () => {
  const steps = async (condition: string): Promise<number> =>
    (await snapshot(setupOf([DISC], "-lap(u) = 0", { "*": condition }, { problem: SMOOTH, solver: ALONE }))).solver
      .history.steps;
  expect(await steps("dn(u) = 0")).toBeLessThan(3 * (await steps("u = 0")));
});

test("an iteration that diverges fails with its history and its subdomains", async () => {
  const { failure, solver, quantities } = await snapshot(
    setupOf([DISC], "lap(u) + 60*u = 1", { "*": "u = 0" }, { solver: ALONE }),
  );
  expect(quantities).toBeUndefined();
  expect(failure).toMatchObject({
    message: expect.stringMatching(/did not converge/),
    hint: expect.stringMatching(/GMRES/),
  });
  expect(solver.history.monitored.at(-1)).toBeGreaterThan(1);
  expect(solver.decomposition.subdomains).toHaveLength(4);
});

test("helpers that die every so often change no bit of a floating solution", async () => {
  const setup = setupOf([DISC], "-lap(u) = x", { "*": "dn(u) = 0" }, { solver: ACCELERATED });
  let started = 0;
  const mortal = () =>
    revivableHelper((onDeath) => {
      started++;
      const blocks = createBlockWorker();
      let calls = 0;
      const dying = (request) =>
        ++calls < 20 ? blocks(request) : new Promise(() => setTimeout(onDeath, 0, "old age"));
      return { api: Object.assign(async (request) => computeWeights(request), { blocks: dying }), terminate() {} };
    });
  const { quantities } = await new Session({ weightWorkers: [mortal(), mortal(), mortal()] }).snapshot(setup);
  expect(started).toBeGreaterThan(6);
  expect(quantities).toEqual((await snapshot(setup)).quantities);
});
