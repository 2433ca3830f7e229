import { describe, expect, it } from "vitest";
import { Session } from "../../../../src/core/run/session.ts";
import { DISC, maxError, messages, report, SMOOTH, SQUARE, setupOf, snapshot } from "../../setups.ts";

const SMALL = { nodes: { count: 250 } };
const CENTRE = { ...SMALL, probes: [[0, 0]] };
const LINE = { type: "interval", min: 0, max: 1, edges: ["left", "right"] };
const CONDUCTION = "-dx((1 + u^2)*u_x) - dy((1 + u^2)*u_y) + u^3 = 0";
const CUBIC = { exact: { u: "x^3 - x*y + 0.5" }, manufacture: true };

/** Liouville's solution on the unit disc, at its centre: the lower branch for the sign -1. */
function bratu(delta, sign = -1) {
  const b = (4 - delta + sign * Math.sqrt(16 - 8 * delta)) / delta;
  return 2 * Math.log(1 + b);
}

describe("Newton", () => {
  it("converges quadratically, with a nonlinear equation and condition, to a polynomial that the weights reproduce", async () => {
    const { error, iterations } = await report(
      setupOf([DISC], CONDUCTION, { "*": "dn(u) + u + u^3 = 0" }, { ...SMALL, problem: CUBIC }),
    );
    expect(error.u.max).toBeLessThan(1e-9);
    const [before, after] = iterations.filter(({ update }) => update > 1e-12).slice(-2);
    expect(after.update).toBeLessThan(50 * before.update ** 2);
    expect(iterations.at(-1).residual).toBeLessThan(1e-7);
  });

  it.each(["gfdm", "kansa", "hermite"])("is as accurate under %s as a linear problem", async (type) => {
    const options = { nodes: { count: 120 }, method: { type }, problem: SMOOTH };
    const errorOf = (equation) => maxError(setupOf([SQUARE], equation, { "*": "u = 0" }, options));
    expect(await errorOf(CONDUCTION)).toBeLessThan(2 * (await errorOf("lap(u) = 0")));
  });

  it("couples fields of unlike size, and one that vanishes", async () => {
    const setup = setupOf([SQUARE], "", {}, SMALL);
    const fields = ["p", "u", "v"];
    setup.problem = {
      fields,
      equations: ["lap(p) = 1e13*u^2", "lap(u) = u^2*p*1e-5", "lap(v) + v^3 = dy(p*1e-8*u)"],
      boundary: { "*": ["p = 0", "u = 0", "v = 0"] },
      exact: { p: "1e8*x^2", u: "1e-3*(1 + x)", v: "0" },
      manufacture: true,
    };
    const { error } = await report(setup);
    expect([error.p.max / 1e8, error.u.max / 1e-3, error.v.max / 1e-3].every((share) => share < 1e-9)).toBe(true);
  });

  it.each([
    [
      "a wall that only radiates",
      "-lap(u) = 1000",
      "dn(u) + 5.67e-8*(u^4 - 300^4) = 0",
      250 + (500 / 5.67e-8 + 300 ** 4) ** 0.25,
    ],
    ["a level that only the cube fixes", "-lap(u) + u^3 = 8", "dn(u) = 0", 2],
    ["a coefficient that is zero there", "-dx(u*u_x) - dy(u*u_y) = 1", "u = 1", Math.sqrt(1.5)],
    ["a division by the unknown", "lap(u) = 1/u + 3/u^3", "u = 2", Math.sqrt(3)],
  ])("finds another first guess than zero for %s", async (_, equation, condition, centre) => {
    const { probes } = await report(setupOf([DISC], equation, { "*": condition }, CENTRE));
    expect(probes[0].u / centre).toBeCloseTo(1, 3);
  });

  it("finds the branch that the first guess is near", async () => {
    const centreFrom = async (u) => {
      const setup = setupOf(
        [DISC],
        "-lap(u) = 1.8*exp(u)",
        { "*": "u = 0" },
        { probes: [[0, 0]], analysis: { initial: { u } } },
      );
      return (await report(setup)).probes[0].u;
    };
    expect(await centreFrom("0")).toBeCloseTo(bratu(1.8), 2);
    expect(await centreFrom("2*(1 - x^2 - y^2)")).toBeCloseTo(bratu(1.8, 1), 1);
  });

  it("gives no solution where there is none, and keeps the steps", async () => {
    const result = await snapshot(setupOf([DISC], "-lap(u) = 2.2*exp(u)", { "*": "u = 0" }, CENTRE));
    expect(result.failure).toMatchObject({
      kind: "numerical",
      path: ["iteration"],
      message: expect.stringMatching(/did not converge/),
    });
    expect([result.quantities, result.report]).toEqual([undefined, undefined]);
    expect(result.history.length).toBeGreaterThan(2);
  });
});

describe("Picard", () => {
  it.each(["factor", "source"])("reaches Newton's solution when it keeps the %s", async (keep) => {
    const run = (iteration) =>
      report(setupOf([DISC], CONDUCTION.replace("= 0", "= 2"), { "*": "u = 0" }, { ...CENTRE, iteration }));
    const [newton, picard] = [await run({}), await run({ type: "picard", keep })];
    expect(picard.probes[0].u).toBeCloseTo(newton.probes[0].u, 8);
    expect(picard.iterations.length).toBeGreaterThan(newton.iterations.length);
  });

  it("needs damping for a strong reaction", async () => {
    const run = (damping) =>
      snapshot(
        setupOf(
          [LINE],
          "-u_xx + 1e4*u^5 = 1e4",
          { "*": "u = 1" },
          { nodes: { count: 30 }, iteration: { type: "picard", damping } },
        ),
      );
    expect((await run(1)).failure.hint).toMatch(/damping/);
    expect(Math.max(...(await run(0.2)).quantities[0].values.map((u) => Math.abs(u - 1)))).toBeLessThan(1e-7);
  });
});

describe("continuation", () => {
  const follow = (delta, parameter = "delta") =>
    snapshot(
      setupOf(
        [DISC],
        "-lap(u) = s*exp(u)",
        { "*": "u = 0" },
        { ...CENTRE, parameters: { delta, s: "delta" }, iteration: { continuation: { parameter } } },
      ),
    );

  it("ends on the parameter's own value", async () => {
    const { report: result, history } = await follow(1.5);
    expect(result.probes[0].u).toBeCloseTo(bratu(1.5), 2);
    expect([...new Set(history.map(({ parameter }) => parameter))]).toEqual([0, 0.3, 0.6, 0.9, 1.2, 1.5]);
  });

  it("says where the solution turns back", async () => {
    const [, reached] = (await follow(3)).failure.message.match(/beyond delta = ([\d.]+),/);
    expect(Number(reached)).toBeCloseTo(2, 1);
  });

  it("suggests the parameter that was meant", async () => {
    expect((await follow(1, "delt")).failure).toMatchObject({ kind: "input", hint: 'Did you mean "delta"?' });
  });
});

it("joins a flux that depends on the value across an interface", async () => {
  const shapes = [LINE, { type: "interval", name: "core", min: 0.5, max: 1, op: "region" }];
  const options = { nodes: { count: 80 }, probes: [[0.5]], problem: { let: { k: "if(core, 1, 1 + u)" } } };
  const result = await report(setupOf(shapes, "dx(k*u_x) = 0", { left: "u = 0", right: "u = 1" }, options));
  // Equal fluxes: u + u^2/2 = 1 - u.
  expect(result.probes[0].u).toBeCloseTo(Math.sqrt(6) - 2, 5);
  expect(messages(result)).toBe("");
});

it.each([
  ["lap(u) = ln(u - 5)", {}, /first guess/],
  ["lap(u) = u^2", { analysis: { initial: { v: "1" } } }, /not a field/],
  ["floor(u) = 1", {}, /only through jumps/],
  ["lap(u) = u^2", { method: { type: "ls-rbf-fd" } }, /linear problems only/],
])("refuses %s with the reason", async (equation, options, reason) => {
  const { failure } = await snapshot(
    setupOf([SQUARE], equation, { "*": "u = 0" }, { nodes: { count: 120 }, ...options }),
  );
  expect(`${failure.kind} ${failure.message} ${failure.hint}`).toMatch(new RegExp(`^input.*${reason.source}`));
});

it("gives the same solution after other runs of one session", async () => {
  const session = new Session();
  const at = (c) => setupOf([DISC], "-lap(u) + c*u*u_x = 4", { "*": "u = 0" }, { ...CENTRE, parameters: { c } });
  const first = await session.report(at(3));
  await session.report(at(1));
  expect((await session.report(at(3))).probes).toEqual(first.probes);
  const [{ operator }] = (await session.inspect(at(3), [0.4, 0])).value.rows;
  expect(operator).toMatch(/dx\(u\)|u_x\b/);
});
