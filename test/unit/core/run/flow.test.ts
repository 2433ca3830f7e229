import { describe, expect, it } from "vitest";
import { entryOf } from "../../../../src/core/base/choice.ts";
import { Session } from "../../../../src/core/run/session.ts";
import { conditionCount } from "../../../../src/core/system/condition-count.ts";
import { wallTemplatesOf, withTemplate, withWall } from "../../../../src/presets/templates/apply.ts";
import { TEMPLATES } from "../../../../src/presets/templates/index.ts";
import { CONTINUITY, flowOf, LID, NAVIER_STOKES, NO_SLIP, STOKES } from "../../flows.ts";
import { messages, report, SQUARE, setupOf, snapshot } from "../../setups.ts";

const INFLOW = ["u = 4y(1 - y)", "v = 0"];
const OPEN = ["v = 0", "p = 0"];
const POISEUILLE = { exact: { u: "4y(1 - y)", v: "0", p: "8(1 - x)" } };
const STRESS_FORM = ["dx(sxx) + dy(sxy) = 0", "dx(sxy) + dy(syy) = 0", CONTINUITY];
const stresses = (mu) => ({ mu, sxx: "2*mu*u_x - p", syy: "2*mu*v_y - p", sxy: "mu*(u_y + v_x)" });
const channel = (right, rest) =>
  flowOf(STOKES, { left: INFLOW, right, "*": NO_SLIP }, { problem: POISEUILLE, ...rest });
const worstError = ({ error }) => Math.max(...Object.values(error).map(({ max }) => max));

describe("Poiseuille flow, which the stencils reproduce", () => {
  it.each([
    [["dn(u) = p*nx", "dn(v) = p*ny"], /^$/],
    [["p = 0", "v = 0"], /^$/],
    [["dn(u) = 0", "dn(v) = 0", "p = 0"], /^$/],
    [[...OPEN, "u_x = -v_y"], /^$/],
    [["dn(u) = 0", "dn(v) = 0"], /taken as open, at p = 0/],
    [[...INFLOW, "dn(p) = 0"], /mean is fixed[\s\S]*left out/],
  ])("with the outlet %j", async (outlet, note) => {
    const result = await report(channel(outlet));
    expect(worstError(result)).toBeLessThan(1e-9);
    expect(messages(result)).toMatch(note);
  });

  it("under other names, in another order, and in other units", async () => {
    const setup = flowOf(
      ["a_x = -b_y", "dy(q) = 1e11*lap(b)", "2*lap(a) = dx(q)/5e10"],
      { left: ["b = 0", "a = 4y(1 - y)"], right: ["q = 0", "b = 0"], "*": ["b = 0", "a = 0"] },
      { problem: { fields: ["q", "b", "a"], exact: { a: "4y(1 - y)", q: "8e11*(1 - x)" } } },
    );
    const { error, warnings } = await report(setup);
    expect(error.a.max + error.q.max / 1e11).toBeLessThan(1e-9);
    expect(warnings).toEqual([]);
  });

  it("in a periodic channel with a plane of symmetry", async () => {
    const setup = flowOf(
      STOKES.with(0, "-lap(u) + dx(p) = 2"),
      { top: ["v = 0", "dn(u) = 0"], bottom: NO_SLIP },
      { periodic: ["x"], problem: { exact: { u: "y(2 - y)", v: "0", p: "0" } } },
    );
    expect(worstError(await report(setup))).toBeLessThan(1e-9);
  });
});

it("balances the traction between two fluids", async () => {
  const oil = { type: "rectangle", name: "oil", min: [-1, 0.5], max: [2, 2], op: "region" };
  const problem = { let: stresses("if(oil, 3, 1)"), exact: { u: "if(oil, (1 + y)/2, 1.5y)", p: "0" } };
  const setup = flowOf(
    STRESS_FORM,
    { ...LID, left: OPEN, right: OPEN },
    { shapes: [SQUARE, oil], problem, count: 160 },
  );
  expect(worstError(await report(setup))).toBeLessThan(1e-9);
});

it("takes a viscosity that varies, and a wall under traction", async () => {
  const exact = { u: "x^2*y", v: "-x*y^2", p: "x*y" };
  const free = ["sxx*nx + sxy*ny = 0", "sxy*nx + syy*ny = 0"];
  const problem = { let: stresses("exp(x - y)"), exact, manufacture: true };
  expect(worstError(await report(flowOf(STRESS_FORM, { right: free, "*": NO_SLIP }, { problem })))).toBeLessThan(1e-9);
});

it("finds Kovasznay's flow from rest", async () => {
  const exact = { u: "1 - exp(l*x)*cos(2pi*y)", v: "l/(2pi)*exp(l*x)*sin(2pi*y)", p: "(1 - exp(2l*x))/2" };
  const setup = flowOf(
    NAVIER_STOKES,
    { "*": [`u = ${exact.u}`, `v = ${exact.v}`] },
    { count: 250, parameters: { Re: 40, l: "Re/2 - sqrt(Re^2/4 + 4pi^2)" }, problem: { exact } },
  );
  expect(worstError(await report(setup))).toBeLessThan(3e-3);
});

it("lets a plug pass between the template's slip walls in 3-D", async () => {
  const box = { type: "box", min: [0, 0, 0], max: [1, 1, 1], faces: ["inlet", "outlet"] };
  const base = withTemplate(
    setupOf([box], "lap(u) = 0", { "*": "u = 0" }, { nodes: { count: 200 } }),
    entryOf(TEMPLATES, "stokes"),
  );
  const setup = Object.entries({ inlet: "inflow", outlet: "outflow", "*": "slip" }).reduce(
    (changed, [key, wall]) => withWall(changed, key, entryOf(wallTemplatesOf(base), wall)),
    base,
  );
  setup.parameters.F = 0;
  setup.problem.exact = { u: "1", v: "0", w: "0", p: "0" };
  expect(worstError(await report(setup))).toBeLessThan(1e-9);
  expect(conditionCount(setup.problem, Object.keys(setup.parameters), 3)).toBe(3);
});

it("warns of a coarse cavity, and explains the rows beside its lid", async () => {
  const session = new Session();
  const setup = flowOf(NAVIER_STOKES, LID, { parameters: { Re: 250 } });
  expect(messages(await session.report(setup))).toMatch(/poorly conserved[\s\S]*cell Reynolds number/);
  const { rows, notes } = (await session.inspect(setup, [0.9, 1])).value;
  expect(rows.map(({ label }) => label)).toEqual(
    expect.arrayContaining(["Pressure equation", "Momentum along y", "Continuity"]),
  );
  expect(notes.join()).toMatch(/inertia is left out/);
});

it.each(["projection", "semi-lagrangian"])("%s marches a channel's flow to its steady state", async (type) => {
  const walls = { left: INFLOW, right: OPEN, "*": NO_SLIP };
  const options = { parameters: { Re: 20 }, problem: { exact: { u: "4y(1 - y)", p: "0.4(1 - x)" } } };
  const marched = (courant, limit) =>
    snapshot(flowOf(NAVIER_STOKES, walls, { ...options, iteration: { type, courant, limit } }));
  const [long, short, cut] = [await marched(0.8), await marched(0.2), await marched(0.8, 3)];
  // The velocity errs at first order in the step.
  expect(short.report.error.u.max).toBeLessThan(long.report.error.u.max / 3);
  expect(short.report.error.u.max).toBeLessThan(0.01);
  expect([cut.failure.kind, cut.history.length, cut.quantities]).toEqual(["numerical", 3, undefined]);
});

it.each([
  [channel(NO_SLIP), /let 0.6\d* in and 0 out/],
  [flowOf(NAVIER_STOKES, { left: INFLOW, "*": NO_SLIP }, { parameters: { Re: 1e5 } }), /in and 0 out/],
  [flowOf(NAVIER_STOKES, LID, { parameters: { Re: 1e5 } }), /did not converge/],
  [channel([...INFLOW, "p = 0"]), /both the velocity and the pressure/],
  [channel(["v = 0"]), /"right" has 1 condition on the flow, and needs 2/],
  [channel(["v = 0", "dn(p) = 0"]), /derivative of the pressure/],
  [flowOf(STRESS_FORM, LID, { problem: { let: stresses("1 + u_y^2") } }), /viscous terms do not drop out/],
  [
    setupOf([SQUARE], "lap(u) = u^2", { "*": "u = 1" }, { nodes: { count: 60 }, iteration: { type: "projection" } }),
    /is for incompressible flow/,
  ],
])("refusal %#", async (setup, message) => {
  expect((await snapshot(setup)).failure.message).toMatch(message);
});
