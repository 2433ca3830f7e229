import { expect, it } from "vitest";
import { readSetup } from "../../../../src/core/setup/read.ts";
import { messages, report, SQUARE, setupOf, snapshot } from "../../setups.ts";

it("joins the whole written flux of a lone equation, so a heated core pushes on its neighbour", async () => {
  const shapes = [
    { type: "interval", min: 0, max: 1 },
    { type: "interval", name: "core", min: 0.5, max: 1, op: "region" },
  ];
  const options = {
    nodes: { count: 30 },
    probes: [[0.5]],
    problem: { let: { E: "if(core, 3, 1)", strain: "if(core, 0.1, 0)" } },
  };
  const { probes } = await report(setupOf(shapes, "dx(E*(u_x - strain)) = 0", { "*": "u = 0" }, options));
  // Equal stresses: 2u = 3 (-2u - 0.1).
  expect(probes[0].u).toBeCloseTo(-0.0375, 10);
});

const LINE = { type: "interval", min: 0, max: 1, edges: ["left", "right"] };
const STEPPED = [LINE, { type: "interval", name: "k", min: 0, max: 0.5, op: "region" }];
const system = (shapes, problem, rest = {}) => readSetup({ version: 1, domain: { shapes }, problem, ...rest });
const eigen = (count) => ({ analysis: { type: "eigen", count } });

it("bends a cantilever by a moment that is written under the derivatives", async () => {
  const boundary = { left: ["u = 0", "u_x = 0"], right: ["u_xx = 0", "u_xxx = 0"] };
  const { probes } = await report(system(STEPPED, { equations: ["dxx(u_xx - k) = 0"], boundary }, { probes: [[1]] }));
  expect(probes[0].u).toBeCloseTo(0.125 + 0.25, 8);
});

it("buckles a stepped column at the root of its characteristic equation", async () => {
  const problem = { equations: ["dxx((1 + k)*u_xx) + lambda*u_xx = 0"], boundary: { "*": ["u = 0", "u_xx = 0"] } };
  const [{ re }] = (await report(system(STEPPED, problem, eigen(1)))).eigenvalues;
  const slope = (wavenumber) => Math.tan(wavenumber / 2) / wavenumber;
  expect(slope(Math.sqrt(re / 2)) + slope(Math.sqrt(re))).toBeCloseTo(0, 3);
});

it("lists the frequencies of a compressed beam upwards", async () => {
  const problem = { equations: ["dxxxx(u) + 5*u_xx = lambda*u"], boundary: { "*": ["u = 0", "u_xx = 0"] } };
  const { eigenvalues } = await report(system([LINE], problem, eigen(2)));
  const exact = [1, 2].map((n) => (n * Math.PI) ** 4 - 5 * (n * Math.PI) ** 2);
  expect(eigenvalues.map(({ re }, i) => re / exact[i])).toEqual([expect.closeTo(1, 3), expect.closeTo(1, 3)]);
});

it("lets the equation alone hold on an axis, and finds Bessel's first zero", async () => {
  const setup = setupOf(
    [LINE],
    "-dx(x*u_x) = lambda*x*u",
    { left: "dn(u) = 0", right: "u = 0" },
    { nodes: { count: 50 }, ...eigen(1) },
  );
  expect(Math.sqrt((await report(setup)).eigenvalues[0].re)).toBeCloseTo(2.404826, 4);
});

it("warns that strong convection spoils eigenvalues, and only then", async () => {
  const at = (speed) =>
    report(
      setupOf([LINE], `-u_xx + ${speed}*u_x = lambda*u`, { "*": "u = 0" }, { nodes: { count: 200 }, ...eigen(1) }),
    );
  const mild = await at(20);
  expect([mild.eigenvalues[0].re, messages(mild)]).toEqual([expect.closeTo(100 + Math.PI ** 2, 1), ""]);
  expect(messages(await at(100))).toMatch(/round-off may move/);
});

it("finds the positive temperature of a slab that is heated on one side and radiates on the other", async () => {
  const walls = { left: "50*dn(u) = 1e4", right: "50*dn(u) + 5.67e-8*(u^4 - 300^4) = 0" };
  const { probes } = await report(setupOf([LINE], "u_xx = 0", walls, { nodes: { count: 20 }, probes: [[1]] }));
  expect(probes[0].u).toBeCloseTo((1e4 / 5.67e-8 + 300 ** 4) ** 0.25, 5);
});

const FREE = ["sxx*nx + sxy*ny = 0", "sxy*nx + syy*ny = 0"];
const sheet = (right, rest = {}) =>
  system(
    [SQUARE],
    {
      fields: ["u", "v"],
      equations: ["dx(sxx) + dy(sxy) = 0", "dx(sxy) + dy(syy) = 0"],
      let: { sxx: "3*u_x + v_y", syy: "u_x + 3*v_y", sxy: "u_y + v_x" },
      boundary: { left: ["u = 0", "v = 0"], right, "*": FREE },
    },
    { nodes: { count: 150 }, ...rest },
  );

it("refuses a wall with both conditions along one direction", async () => {
  const { failure } = await snapshot(sheet(["u = 0.1", "sxx = 0"]));
  expect(failure).toMatchObject({ kind: "input", message: expect.stringMatching(/"right".*none along that of v/) });
});

it("warns of a load that starts between nodes, and of a reaction taken up to the grip's corners", async () => {
  const integrals = { reaction: { of: "sxy", over: "left" } };
  const text = messages(await report(sheet(["sxx = 0", "sxy = if(y > 0.4, 1, 0)"], { integrals })));
  expect(text).toMatch(/switches between two nodes/);
  expect(text).toMatch(/"reaction" takes derivatives up to the corner/);
});

it("tells a system of first order to eliminate fields", async () => {
  const problem = {
    fields: ["a", "b"],
    equations: ["a_x = b - a", "b_x = b - a"],
    boundary: { left: ["a = 1"], right: ["b = 0"] },
  };
  expect((await snapshot(system([LINE], problem))).failure.hint).toMatch(/Eliminate fields/);
});

it("warns where an iteration meets its tolerance and is still off, and only there", async () => {
  const at = (tolerance) => {
    const solver = { type: "gmres", preconditioner: "ilu0", tolerance };
    return report(setupOf([SQUARE], "-lap(u) = 0.01", { "*": "u = 3000" }, { solver }));
  };
  expect(messages(await at(1e-7))).toMatch(/differs from the automatic solver's/);
  expect(messages(await at(1e-13))).toBe("");
});
