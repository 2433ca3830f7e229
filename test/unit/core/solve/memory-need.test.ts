import { afterEach, expect, test } from "vitest";
import { memoryBudget, setMemoryBudget } from "../../../../src/core/base/memory.ts";
import { estimateMemory, requireFactorMemory } from "../../../../src/core/solve/memory-need.ts";
import { PRECONDITIONERS } from "../../../../src/core/solve/preconditioners.ts";
import { SOLVERS } from "../../../../src/core/solve/solvers.ts";
import { DISC, setupOf, snapshot } from "../../setups.ts";

const BALL = { type: "ball", center: [0, 0, 0], radius: 1 };
const JOB = { dimension: 2, nodes: 1e5, fieldCount: 1, stencil: 30, thickness: 360, isLent: false };
const poisson = (shape: object, rest: object) => snapshot(setupOf([shape], "-lap(u) = 1", { "*": "u = 0" }, rest));

const usual = memoryBudget();
afterEach(() => setMemoryBudget(usual));

test("LU of a large ball is refused before any node is placed, with the solver that would fit", async () => {
  const { failure, cloud } = await poisson(BALL, { nodes: { count: 500_000 }, solver: { type: "direct" } });
  expect(cloud).toBeUndefined();
  expect(failure.message).toMatch(/500,000 nodes .* would need about \d+ GiB of memory, and there are 8 GiB/);
  expect(failure.hint).toMatch(/Choose the solver "Automatic", which needs about [\d.]+ GiB/);
  expect(failure.path).toEqual(["solver", "type"]);
});

test("a spacing formula is refused once its nodes are counted, and the count that is offered runs", async () => {
  setMemoryBudget(estimateMemory({ ...JOB, nodes: 1500, thickness: 44, solver: { type: "auto" } }));
  const { failure, cloud } = await poisson(DISC, { nodes: { spacing: "0.015 + 0.001*x" } });
  expect(cloud.count).toBeGreaterThan(5000);
  const count = Number(failure.hint.match(/at most about ([\d,]+) nodes/)[1].replace(",", ""));
  expect(count).toBeGreaterThan(1000);
  expect((await poisson(DISC, { nodes: { count } })).failure).toBeUndefined();
});

test("factors beyond WebAssembly's addresses are refused on any machine", () => {
  setMemoryBudget(2 ** 40);
  const job = { ...JOB, solver: { type: "direct" } };
  expect(() => requireFactorMemory(job, 3 * 2 ** 30)).not.toThrow();
  expect(() => requireFactorMemory(job, 5 * 2 ** 30)).toThrow(/5 GiB of memory in one piece/);
});

test("every solver and preconditioner has an estimate", () => {
  const solvers = [
    ...SOLVERS.filter(({ settings }) => !settings.some(({ key }) => key === "preconditioner")).map(({ id }) => ({
      type: id,
    })),
    ...PRECONDITIONERS.map(({ id }) => ({ type: "bicgstab", preconditioner: id })),
  ];
  for (const solver of solvers)
    expect(estimateMemory({ ...JOB, solver })).toBeGreaterThan(12 * JOB.nodes * JOB.stencil);
});
