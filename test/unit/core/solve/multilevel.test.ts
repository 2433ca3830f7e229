import { expect, test } from "vitest";
import { TooLarge } from "../../../../src/core/base/memory.ts";
import { CloudStages } from "../../../../src/core/run/cloud-stages.ts";
import { Pipeline } from "../../../../src/core/run/pipeline.ts";
import { readSetup } from "../../../../src/core/setup/read.ts";
import { fallingBack } from "../../../../src/core/solve/auto-solver.ts";
import { multilevelSolver } from "../../../../src/core/solve/multilevel.ts";
import { isDiffusive } from "../../../../src/core/solve/problem-kind.ts";
import { findPreset } from "../../../../src/presets/index.ts";
import { DISC, report, SQUARE, setupOf } from "../../setups.ts";
import { elastic, FIXED, FREE } from "../../solids.ts";
import { distance, largest } from "../linalg/matrices.ts";

const example = (id: string, count: number, rest = {}) => {
  const setup = findPreset(id);
  return readSetup({ ...setup, nodes: { ...setup.nodes, count }, ...rest });
};

async function systemOf(setup) {
  const run = await new Pipeline(new CloudStages(), []).run({ ...setup, solver: { type: "direct" } });
  const { context } = run.discretisation;
  const side = run.rows.rightSide;
  return { context, side, direct: context.direct().solve(side).solution };
}

test.each([
  ["ghosts beside a slit", example("cracked-plate", 1500), 20],
  ["a pinned level", example("insulated-disc", 1500), 20],
  ["a jump of 1,000", example("inclusion", 1500, { parameters: { kappa: 1000, a: 0.55 } }), 25],
  ["a jump that blurs single precision", example("inclusion", 3000, { parameters: { kappa: 1e5, a: 0.55 } }), 60],
  ["a periodic cell", example("periodic-pores", 1500), 20],
  ["convection on graded nodes", example("plume", 1500), 20],
  ["GFDM", example("anisotropic-gfdm", 1500), 20],
  ["elasticity", elastic([SQUARE], { left: FIXED, "*": FREE }, { load: [0, -1], nodes: { count: 1200 } }), 35],
  ["3-D", example("bored-block", 900), 25],
])("multigrid has the solution of LU in few steps: %s", async (_, setup, most) => {
  const { context, side, direct } = await systemOf(setup);
  const { solution, history } = multilevelSolver(context, false).solve(side);
  expect(distance(solution, direct)).toBeLessThan(1e-10 * largest(direct));
  expect(history.steps).toBeLessThanOrEqual(most);
  // With a single level the cycle would be LU, and end in three steps.
  expect(history.steps).toBeGreaterThan(6);
});

test("a field 1e12 times smaller than the other is as accurate", async () => {
  const problem = {
    fields: ["u", "v"],
    equations: ["-lap(u) = 1 + v", "-lap(v) = x - u"],
    boundary: { left: ["u = 0", "v = 0"], "*": ["dn(u) = 0", "dn(v) + v = 0"] },
  };
  const { context, side, direct } = await systemOf(setupOf([SQUARE], "", {}, { problem, nodes: { count: 1000 } }));
  const unit = (unknown: number): number => (unknown % 2 ? 1e-12 : 1);
  const values = context.matrix.values.map((value, entry) => value / unit(context.matrix.columns[entry]));
  const { solution } = multilevelSolver({ ...context, matrix: { ...context.matrix, values } }, false).solve(side);
  const restored = solution.map((value, unknown) => value / unit(unknown));
  expect(distance(restored, direct)).toBeLessThan(1e-10 * largest(direct));
});

test("a solver whose memory a later one took still gives the same bits, and zero for zero", async () => {
  const { context, side } = await systemOf(example("poisson-disc", 1200));
  const solver = multilevelSolver(context, false);
  const { solution } = solver.solve(side);
  multilevelSolver(context, true).solve(side);
  expect(solver.solve(side).solution).toEqual(solution);
  expect(largest(solver.solve(side.map(() => 0)).solution)).toBe(0);
});

test("a singular system with solutions is not taken for solved", async () => {
  const problem = {
    fields: ["u", "v"],
    equations: ["-lap(u) + u = v + x", "-lap(v) + v = u - x"],
    boundary: { "*": ["dn(u) = 0", "dn(v) = 0"] },
  };
  const setup = setupOf(
    [SQUARE],
    "",
    {},
    { problem, nodes: { count: 1000 }, solver: { type: "gmres", preconditioner: "none", limit: 1 } },
  );
  const { discretisation, rows } = await new Pipeline(new CloudStages(), []).run(setup);
  // Any constant can be added to both fields at once.
  expect(() => multilevelSolver(discretisation.context, false).solve(rows.rightSide)).toThrow(/Multilevel GMRES/);
  expect(() => fallingBack(discretisation.context, true).solve(rows.rightSide)).toThrow(/system is singular: nothing/);
});

test.each([
  ["Damped multilevel GMRES", example("no-ghosts", 3000)],
  ["Sparse LU", setupOf([DISC], "dx(u) = 1 + 1e-3*lap(u)", { "*": "u = 0" }, { nodes: { count: 1500 } })],
])("%s takes over where multigrid fails, and says so", async (label, setup) => {
  const { context, side, direct } = await systemOf(setup);
  const solver = fallingBack(context, true);
  expect(distance(solver.solve(side).solution, direct)).toBeLessThan(1e-9 * largest(direct));
  expect(solver.label).toBe(label);
  expect(solver.fallback).toMatch(new RegExp(`^Multilevel GMRES did not converge.* ${label} took over`));
});

test("where LU does not fit, multigrid is tried, and a failure gives both reasons", async () => {
  const direct = (): never => {
    throw new TooLarge("LU needs too much.");
  };
  const easy = await systemOf(example("poisson-disc", 1000));
  const solver = fallingBack({ ...easy.context, direct, manySolves: true }, true);
  expect(distance(solver.solve(easy.side).solution, easy.direct)).toBeLessThan(1e-10);
  expect(solver.fallback).toBe("LU needs too much. Multilevel GMRES took over.");
  const hard = await systemOf(setupOf([DISC], "dx(u) = 1 + 1e-4*lap(u)", { "*": "u = 0" }, { nodes: { count: 1500 } }));
  expect(() => fallingBack({ ...hard.context, direct }, true).solve(hard.side)).toThrow(
    expect.objectContaining({
      diagnostic: expect.objectContaining({ hint: expect.stringMatching(/LU needs too much/) }),
    }),
  );
});

test.each([
  ["-lap(u) + 1e6*u = 1", true],
  ["lap(u) + 4*u = 1", true],
  ["u_xx + u_xy + u_yy = 1", true],
  ["lap(u) + 400*u = 1", false],
  ["u_xx + 3*u_xy + u_yy = 1", false],
  ["u_x = u_yy", false],
])("%s is diffusive: %s", async (equation, expected) => {
  const setup = setupOf([DISC], equation, { "*": "u = 0" }, { nodes: { count: 60 } });
  const { rows, nodes } = await new Pipeline(new CloudStages(), []).run(setup);
  expect(isDiffusive(rows, nodes)).toBe(expected);
});

test("the cycle also preconditions BiCGSTAB", async () => {
  const solver = { type: "bicgstab", preconditioner: "multilevel" };
  const [iterated, direct] = await Promise.all(
    [{ solver }, {}].map((rest) => report(example("poisson-disc", 1500, rest))),
  );
  expect(direct.solver).toBeUndefined();
  expect(iterated.solver.steps).toBeLessThan(10);
  expect(iterated.error.u.max / direct.error.u.max).toBeCloseTo(1, 5);
});
