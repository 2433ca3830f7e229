import { describe, expect, it } from "vitest";
import { Session } from "../../../../src/core/run/session.ts";
import { changeSetting } from "../../../../src/core/setup/edit.ts";
import { readSetup } from "../../../../src/core/setup/read.ts";
import { withVariant } from "../../../../src/core/setup/variants.ts";
import { DISC, maxError, messages, report, SMOOTH, SQUARE, setupOf, snapshot } from "../../setups.ts";

const small = { nodes: { count: 200 }, probes: [[0.3, 0.4]] };
const poisson = (rest) =>
  setupOf([SQUARE], "-lap(u) = 1", { left: "u = y", "*": "dn(u) + u = 0" }, { ...small, ...rest });
const withSolver = (setup, solver) => readSetup({ ...setup, solver });

const PROBLEMS = {
  "ghost nodes": poisson(),
  "a floating level": setupOf([DISC], "lap(u) = x", { "*": "dn(u) = 0" }, small),
  "a nonlinear equation": setupOf([DISC], "-lap(u) + u^3 = 5", { "*": "u = 0" }, small),
  "Hermite stencils": poisson({ method: { type: "hermite" } }),
  "a clamped plate": readSetup({
    ...poisson(),
    problem: { equations: ["lap(lap(u)) = 1000"], boundary: { "*": ["u = 0", "dn(u) = 0"] } },
  }),
  eigenvalues: setupOf(
    [DISC],
    "-lap(u) = lambda*u",
    { "*": "u = 0" },
    { ...small, analysis: { type: "eigen", count: 1 } },
  ),
};

it.each(Object.keys(PROBLEMS))("every preconditioner agrees with elimination on %s", async (name) => {
  const session = new Session();
  const numberBy = async (solver) => {
    const { probes, eigenvalues } = await session.report(withSolver(PROBLEMS[name], solver));
    return eigenvalues?.[0].re ?? probes[0].u;
  };
  const expected = await numberBy({ type: "direct" });
  for (const solver of [
    { type: "gmres", preconditioner: "ilu0" },
    { type: "bicgstab", preconditioner: "ilut", side: "left" },
    { type: "gmres", preconditioner: "hierarchical" },
  ]) {
    expect(await numberBy(solver)).toBeCloseTo(expected, 8);
  }
});

it("builds from small stencils, for less memory and the same solution", async () => {
  const [own, lean] = await Promise.all(
    ["matrix", "small-stencil"].map((source) =>
      snapshot(poisson({ solver: { type: "gmres", preconditioner: "ilu0", source } })),
    ),
  );
  expect(lean.solver.factorNonZeros).toBeLessThan(0.55 * own.solver.factorNonZeros);
  expect(lean.report.probes[0].u).toBeCloseTo(own.report.probes[0].u, 9);
});

it("fails with its history and no picture, and recovers when only the limit changes", async () => {
  const session = new Session();
  const setup = poisson({ solver: { type: "gmres", preconditioner: "ilu0", limit: 3 } });
  const { failure, solver, quantities } = await session.snapshot(setup);
  expect(failure).toMatchObject({ kind: "numerical", path: ["solver"] });
  expect(failure.message).toContain("did not converge in 3 steps");
  expect([solver.history.monitored.length, quantities]).toEqual([4, undefined]);
  expect((await session.report(changeSetting(setup, "solver", "limit", 200))).solver.residual).toBeLessThan(1e-12);
});

it("warns of a loose tolerance, and the estimate of the error shows what it leaves", async () => {
  const setup = poisson({ solver: { type: "gmres", preconditioner: "none", tolerance: 0.03 } });
  expect(messages(await report(setup))).toContain("of its first residual");
  const [loose, sound] = await Promise.all([setup, poisson()].map((given) => new Session().errorMap(given)));
  expect(loose.value.fields[0].rms).toBeGreaterThan(10 * sound.value.fields[0].rms);
});

it.each([
  [{ type: "kansa" }, {}, "dense"],
  [{ type: "ls-rbf-fd" }, {}, "more equations than unknowns"],
  [{ type: "hermite" }, { source: "small-stencil" }, "mix several equations"],
])("refuses %j with the reason", async (method, solver, words) => {
  const { failure } = await snapshot(poisson({ method, solver: { type: "bicgstab", ...solver } }));
  expect(failure).toMatchObject({ kind: "input", message: expect.stringContaining(words) });
});

it("takes the solver in a variant and in a sweep", async () => {
  const set = { "solver.drop": 0.01, "solver.type": "gmres" };
  const setup = withVariant(poisson({ problem: SMOOTH }), { label: "A", set });
  expect(setup.solver).toMatchObject({ type: "gmres", preconditioner: "ilut", drop: 0.01 });
  const errorAt = async (tolerance) =>
    (await new Session().studyPoint(setup, "solver.tolerance", tolerance)).error.u.max;
  expect(await errorAt(0.1)).toBeGreaterThan(10 * (await errorAt(1e-10)));
});

describe("the solver lab", () => {
  it.each(Object.keys(PROBLEMS))("tries solvers on the system of %s", async (name) => {
    const session = new Session();
    const trial = async (solver) => (await session.solverTrial(withSolver(PROBLEMS[name], solver))).value;
    const { history } = await trial({ type: "direct" });
    expect(history.residual).toBeGreaterThan(0);
    expect(history.residual).toBeLessThan(1e-10);
    expect((await trial({ type: "gmres", preconditioner: "none", limit: 2 })).failure.message).toContain("2 steps");
  });

  it("reorders without losing an entry, and counts the fill that elimination then makes", async () => {
    const setup = setupOf([DISC], "lap(u) = 1", { "*": "u = 0" }, { solver: { type: "direct" } });
    const session = new Session();
    const { before, after, envelope, fill } = (await session.reordering(setup)).value;
    expect(after.nonZeros).toBe(before.nonZeros);
    expect(fill).toBeLessThan(envelope);
    expect(fill / (await session.snapshot(setup)).solver.factorNonZeros).toBeCloseTo(1, 1);
  });
});

describe("the compact formula", () => {
  const method = { type: "finite-difference", formula: "compact" };
  const on = (spacing, equation) =>
    setupOf([SQUARE], equation, { "*": "u = 0" }, { method, nodes: { type: "grid", spacing }, problem: SMOOTH });

  it("is of the order 4, with a factor that varies too", async () => {
    const [coarse, fine] = await Promise.all(
      [1 / 8, 1 / 16].map((spacing) => maxError(on(spacing, "-(1 + x)*lap(u) = 0"))),
    );
    expect(Math.log2(coarse / fine)).toBeCloseTo(4, 0);
  });

  it.each(["lap(u) + u = 0", "dxx(u) + 2*dyy(u) = 0", "lap(u) = u^2"])("refuses %s", async (equation) => {
    expect((await snapshot(on(1 / 8, equation))).failure).toMatchObject({ kind: "input", path: ["method", "formula"] });
  });
});
