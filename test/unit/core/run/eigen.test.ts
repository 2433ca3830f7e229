import { describe, expect, it } from "vitest";
import { Session } from "../../../../src/core/run/session.ts";
import { readSetup } from "../../../../src/core/setup/read.ts";
import { PRESETS } from "../../../../src/presets/index.ts";
import { randomPolygonProblem } from "../../random-polygons.ts";
import { DISC, messages, report, SQUARE, setupOf } from "../../setups.ts";

const MEMBRANE = "-lap(u) = lambda*u";
const PI2 = Math.PI ** 2;
const LINE = { type: "interval", min: 0, max: 1 };
const ROD = { type: "circle", name: "rod", op: "region", center: [0.5, 0.5], radius: 0.2 };

const eigen = (shapes, equation, condition, { analysis = {}, count = 250, ...rest } = {}) =>
  setupOf(shapes, equation, condition ? { "*": condition } : {}, {
    nodes: { count },
    analysis: { type: "eigen", count: 4, ...analysis },
    ...rest,
  });

/** Within a share of the largest expected value. */
function expectNear(computed, expected, share) {
  expect(computed).toHaveLength(expected.length);
  const worst = Math.max(...expected.map((value, i) => Math.abs(computed[i] - value)));
  expect(worst / Math.max(...expected.map(Math.abs))).toBeLessThan(share);
}
const realParts = async (setup) => (await report(setup)).eigenvalues.map(({ re }) => re);

describe("eigenvalues", () => {
  it.each([
    ["a Neumann square, zero included", [SQUARE], "lap(u) + 2*λ*u = 0", "dn(u) = 0", [0, PI2 / 2, PI2 / 2, PI2]],
    ["a spectrum that runs downwards", [SQUARE], "lap(u) = lambda*u", "u = 0", [2, 5, 5, 8].map((n) => -n * PI2)],
    ["Steklov's problem", [DISC], "lap(u) = 0", "dn(u) = lambda*u", [0, 1, 1, 2]],
    ["bound states", [{ ...LINE, min: -9, max: 9 }], "-dxx(u) - 20*u/cosh(x)^2 = lambda*u", "u = 0", [-16, -9, -4, -1]],
    [
      "a derivative under lambda",
      [LINE],
      "-dxx(u) = lambda*(u - 0.01*dxx(u))",
      "u = 0",
      [1, 4, 9, 16].map((n) => 1 / (0.01 + 1 / (n * PI2))),
    ],
  ])("of %s", async (_, shapes, equation, condition, expected) => {
    expectNear(await realParts(eigen(shapes, equation, condition)), expected, 4e-3);
  });

  it("of a free beam in millimetres", async () => {
    const problem = { boundary: { "*": ["dxx(u) = 0", "dxxx(u) = 0"] } };
    const setup = eigen([{ ...LINE, max: 1000 }], "2e12*dxxxx(u) = 2*lambda*u", "", { count: 60, problem });
    expectNear(await realParts(setup), [0, 0, 4.730041 ** 4, 7.853205 ** 4], 1e-4);
  });

  it("are complex where the flow turns the modes", async () => {
    const { eigenvalues } = await report(eigen([DISC], "-lap(u) + 3*(x*dy(u) - y*dx(u)) = lambda*u", "u = 0"));
    expectNear(
      eigenvalues.map(({ im }) => Math.abs(im)),
      [0, 3, 3, 6],
      5e-3,
    );
    expect(Math.max(...eigenvalues.map(({ residual }) => residual))).toBeLessThan(1e-9);
  });

  it("come four- and eightfold on a periodic grid", async () => {
    const rest = {
      periodic: ["x", "y"],
      nodes: { type: "grid", spacing: 1 / 12 },
      method: { type: "finite-difference" },
    };
    const wave = (n) => (24 * Math.sin((Math.PI * n) / 12)) ** 2;
    const numbers = [-3, -2, -1, 0, 1, 2, 3];
    const expected = numbers.flatMap((m) => numbers.map((n) => wave(m) + wave(n))).sort((a, b) => a - b);
    expectNear(
      await realParts(eigen([SQUARE], MEMBRANE, "", { ...rest, analysis: { count: 21 } })),
      expected.slice(0, 21),
      1e-9,
    );
  });

  it("gather round a target", async () => {
    const setup = eigen([LINE], MEMBRANE, "u = 0", { analysis: { target: 250, count: 3 } });
    expectNear(await realParts(setup), [16 * PI2, 25 * PI2, 36 * PI2], 1e-5);
  });

  it.each(["gfdm", "six-point", "hermite", "finite-collocation", "kansa", "symmetric", "weak-strong"])(
    "by %s",
    async (type) => {
      const setup = eigen([LINE], MEMBRANE, "dn(u) = 0", { count: 40, method: { type }, analysis: { count: 3 } });
      expectNear(await realParts(setup), [0, PI2, 4 * PI2], 0.01);
    },
  );

  it("are flagged where a wall without ghosts makes them up, and the true ones are named", async () => {
    const { shapes } = randomPolygonProblem(8).domain;
    const result = await report(eigen(shapes, MEMBRANE, "dn(u) = 0", { count: 1000, method: { boundary: "nearest" } }));
    const negative = result.eigenvalues.filter(({ re }) => re < -1);
    expect(negative.map(({ spurious }) => spurious)).toEqual([true]);
    expect(messages(result)).toMatch(/spurious[\s\S]*this method lacks: 4\.7/);
  });

  it("are flagged beyond what the nodes resolve", async () => {
    const result = await report(eigen([LINE], MEMBRANE, "u = 0", { count: 20, analysis: { count: 14 } }));
    expect(result.eigenvalues.map(({ spurious }) => spurious ?? false).join()).toMatch(/^(false,){7,}(true,?){3,}$/);
    expect(messages(result)).toMatch(/jumps from node to node/);
  });
});

it.each([
  ["-lap(u) = u", "u = 0", {}, /No equation or condition holds lambda/],
  ["-lap(u) = lambda^2*u", "u = 0", {}, /not linear in the eigenvalue/],
  ["-lap(u) = lambda*u + x", "u = 0", {}, /has a source/],
  ["-lap(u) = lambda*u^3", "u = 0", {}, /nonlinear in the unknown/],
  [MEMBRANE, "u = 1", {}, /non-zero boundary data/],
  ["lap(u) = 0", "lambda*dn(u) = u", {}, /two conditions meet/],
  [MEMBRANE, "u = 0", { parameters: { lambda: 2 } }, /cannot be a parameter/],
  [MEMBRANE, "u = 0", { method: { type: "ls-rbf-fd" } }, /no eigenvalues/],
  [MEMBRANE, "u = 0", { analysis: { type: "bands" } }, /does not repeat/],
  [MEMBRANE, "u = 0", { analysis: { type: "steady" } }, /lambda/],
])("refuses %s with %s and %j", async (equation, condition, rest, message) => {
  await expect(report(eigen([SQUARE], equation, condition, { count: 80, ...rest }))).rejects.toThrow(message);
});

describe("the chosen mode", () => {
  it("is the solution, of size one, and lambda is its eigenvalue in definitions", async () => {
    const rest = { count: 81, view: { mode: 2 }, probes: [[0.25]], problem: { let: { k: "sqrt(lambda)" } } };
    const [{ u, k }] = (await report(eigen([LINE], MEMBRANE, "u = 0", rest))).probes;
    expectNear([Math.abs(u), k], [1, 2 * Math.PI], 1e-3);
  });

  it("has an estimated error near the true one, though its eigenvalue is double", async () => {
    const session = new Session();
    const mode = (problem) => eigen([SQUARE], MEMBRANE, "u = 0", { view: { mode: 3 }, problem });
    const estimated = (await session.errorMap(mode({}))).value.fields[0].max;
    const exact = (await session.report(mode({ exact: { u: "-sin(2*pi*x)*sin(pi*y)" } }))).error.u.max;
    expect(exact).toBeLessThan(0.01);
    expect(Math.abs(Math.log(estimated / exact))).toBeLessThan(Math.log(3));
    expect(messages(await session.report(mode({ exact: { u: "1" } })))).toMatch(/not the mode/);
    expect((await session.pattern(mode({}))).failure).toBeUndefined();
    expect((await session.spectrum(mode({}))).failure.message).toMatch(/finds eigenvalues itself/);
  });
});

describe("bands", () => {
  const bands = (shapes, equation, rest) =>
    eigen(shapes, equation, "", {
      periodic: shapes[0] === LINE ? ["x"] : ["x", "y"],
      ...rest,
      analysis: { type: "bands", ...rest.analysis },
    });

  it.each(["rbf-fd", "hermite", "weak-strong"])("of a quarter-wave stack have its gap, by %s", async (type) => {
    const layer = { ...LINE, name: "layer", op: "region", min: 0.25, max: 0.5 };
    const rest = { count: 61, method: { type }, analysis: { count: 2, steps: 2 } };
    const { gaps } = (await report(bands([LINE, layer], "-dx(dx(u)/if(layer, 9, 1)) = lambda*u", rest))).bands;
    expectNear(gaps[0].frequencies, [2 / 9, 4 / 9], type === "weak-strong" ? 0.02 : 1e-3);
  });

  it("of an empty cell are plane waves, with their derivatives, across the seam too", async () => {
    const rest = { count: 60, view: { wave: 2 }, probes: [[0.01], [0.6]], analysis: { count: 2, steps: 2 } };
    const problem = { let: { size: "u^2 + dx(u)^2/lambda" } };
    const { eigenvalues, probes } = await report(bands([LINE], MEMBRANE, { ...rest, problem }));
    expectNear(
      eigenvalues.map(({ re }) => re),
      [PI2 / 4, (9 * PI2) / 4],
      1e-5,
    );
    expectNear(
      probes.map(({ size }) => size),
      [1, 1],
      1e-4,
    );
  });

  it("of rods match finite elements for TE, and have no gap", async () => {
    const rest = { count: 400, problem: { let: { eps: "if(rod, 8.9, 1)" } }, analysis: { count: 2, steps: 1 } };
    const { path, gaps } = (await report(bands([SQUARE, ROD], "-dx(dx(u)/eps) - dy(dy(u)/eps) = lambda*u", rest)))
      .bands;
    expect(path.map(({ label }) => label).join("")).toBe("ΓXMΓ");
    expectNear(
      path.slice(0, 3).flatMap(({ frequencies }) => frequencies),
      [0, 0.6278, 0.4176, 0.4617, 0.5488, 0.6019],
      0.01,
    );
    expect(gaps).toEqual([]);
  });
});

it("solves a steady cell by the hybrid as RBF-FD does, with a coefficient that also varies smoothly", async () => {
  const layer = { ...LINE, name: "layer", op: "region", min: 0.25, max: 0.5 };
  const rest = (type) => ({ periodic: ["x"], nodes: { count: 81 }, method: { type }, probes: [[0.1], [0.4], [0.8]] });
  const equation = "-dx(if(layer, 4, 1)*(2 + sin(2*pi*x))*dx(u)) = 50*cos(2*pi*x)";
  const [hybrid, local] = await Promise.all(
    ["weak-strong", "rbf-fd"].map((type) => report(setupOf([LINE, layer], equation, {}, rest(type)))),
  );
  expectNear(
    hybrid.probes.map(({ u }) => u),
    local.probes.map(({ u }) => u),
    0.02,
  );
});

it.each(
  PRESETS.filter(({ setup }) => ["eigen", "bands"].includes(setup.analysis.type)).map(({ id, setup }) => [id, setup]),
)("the example %s has its modes", async (_, setup) => {
  const result = await report(readSetup({ ...setup, analysis: { ...setup.analysis, steps: 1 } }));
  expect(messages(result)).toBe("");
  expect(result.eigenvalues).toHaveLength(setup.analysis.count);
});
