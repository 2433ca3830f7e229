import { describe, expect, it } from "vitest";
import { LAYOUTS } from "../../../../src/core/lab/layouts.ts";
import { loneStencil } from "../../../../src/core/lab/lone-stencil.ts";
import { MAPS } from "../../../../src/core/run/map-kinds.ts";
import { Session } from "../../../../src/core/run/session.ts";
import { METHODS } from "../../../../src/core/weights/methods.ts";
import { DISC, maxError, messages, polygon, report, SMOOTH, SQUARE, setupOf } from "../../setups.ts";

const CONDITIONS = { "*": "u = 0", top: "dn(u) = 0" };
const square = (method) => {
  const nodes = { count: 120, type: method.type === "finite-difference" ? "grid" : undefined };
  return setupOf([SQUARE], "-lap(u) = 0", CONDITIONS, { method, nodes, problem: SMOOTH });
};
const FLAT = { kernel: "gaussian", degree: -1, shape: 0.05, basis: "hilbert-schmidt" };

describe.each([
  ...METHODS.map(({ id }) => ({ type: id })),
  { type: "kansa", centers: "outside" },
  { type: "kansa", centers: "selected" },
  { type: "kansa", ...FLAT },
  { type: "ls-rbf-fd", kernel: "gaussian", scaling: "condition" },
  { type: "ls-rbf-fd", kernel: "multiquadric", scaling: "cross-validation", layout: "unfitted" },
  { type: "symmetric", scaling: "cross-validation" },
  { type: "rbf-fd", kernel: "multiquadric", scaling: "growing", shape: 0.1, degree: 2, basis: "double-double" },
])("%j", (method) => {
  it("solves, and each instrument gives numbers or says why it cannot", async () => {
    const [session, setup] = [new Session(), square(method)];
    expect((await session.report(setup)).error.u.max).toBeLessThan(0.1);
    for (const { id } of MAPS) {
      const { value, failure } = await session.nodeMap(setup, id);
      if (failure) expect(failure.kind).toBe("input");
      else expect(value.layers[0].values.every(Number.isFinite)).toBe(true);
    }
    for (const question of ["pattern", "matrixCondition", "spectrum", "errorMap", "conditionMap"])
      expect((await session[question](setup)).failure?.kind ?? "input").toBe("input");
    expect((await session.inspect(setup, [0.5, 0.5])).failure).toBeUndefined();
    expect((await session.poles(setup, [0.5, 0.5])).failure?.kind ?? "input").toBe("input");
  });
});

it.each(["kansa", "rbf-fd"])("warns of a kernel that is too peaked, where %s is far off", async (type) => {
  const [flat, peaked] = await Promise.all([1, 8].map((shape) => report(square({ type, kernel: "gaussian", shape }))));
  expect(peaked.error.u.max).toBeGreaterThan(5 * flat.error.u.max);
  expect(messages(peaked)).toMatch(/too peaked/);
  expect(messages(flat)).not.toMatch(/too peaked/);
});

it("lends equations at an inward corner only where the solution is known to be smooth", async () => {
  const notch = polygon([0, 0, 1, 0, 1, 1, 0.55, 1, 0.5, 0.5, 0.45, 1, 0, 1], { edges: ["base", ..."abcdef"] });
  const setup = (problem) =>
    setupOf([notch], "-lap(u) = 1", { "*": "dn(u) = 0", base: "u = 0" }, { method: { type: "hermite" }, problem });
  expect(await maxError(setup(SMOOTH))).toBeLessThan(2e-3);
  await expect(report(setup({}))).rejects.toThrow(/assumes a smooth solution/);
});

it.each([
  [{ type: "hermite" }, /no weights that one stencil alone decides/],
  [{ type: "rbf-fd", kernel: "gaussian", scaling: "condition" }, /needs a whole cloud/],
])("refuses %j in the stencil lab", (method, message) => {
  expect(() => loneStencil(LAYOUTS[0].points, method)).toThrow(message);
});

describe("a second opinion", () => {
  // The centre of the unit disc is at 1 / (2 beta) + 1 / 4.
  const rod = (type, beta) =>
    report(
      setupOf(
        [DISC],
        "-lap(u) = 1",
        { "*": `dn(u) + ${beta} u = 0` },
        { method: { type }, nodes: { count: 200 }, probes: [[0, 0]] },
      ),
    );

  it.each(["kansa", "symmetric"])("warns where %s is far off, and only there", async (type) => {
    const [weak, strong] = [await rod(type, 0.001), await rod(type, 20)];
    expect(Math.abs(weak.probes[0].u - 500.25)).toBeGreaterThan(1);
    expect(messages(weak)).toMatch(/far off/);
    expect(strong.probes[0].u).toBeCloseTo(0.275, 2);
    expect(messages(strong)).toBe("");
  });
});

it("refuses to interpolate a table by least squares", async () => {
  const nodes = { type: "given", points: [0, 1, 2, 3, 4, 5, 6, 7].map((x) => [x]), values: [1, 2, 3, 4, 3, 2, 1, 0] };
  const rest = { nodes, method: { type: "ls-rbf-fd", degree: 2 }, analysis: { type: "interpolation" } };
  await expect(report(setupOf([{ type: "interval", min: 0, max: 7 }], "u = 0", {}, rest))).rejects.toThrow(
    /a table has none/,
  );
});

it.each(["steady", "interpolation"])("answers alike from a used session and a fresh one: %s", async (type) => {
  const used = new Session();
  const numbersOf = async (session, setup) => {
    const { report, quantities } = await session.snapshot(setup);
    return [report.error, quantities, (await session.errorMap(setup)).value];
  };
  for (const method of [
    { type: "kansa", shape: 1 },
    { type: "kansa", shape: 2 },
    { type: "symmetric" },
    { type: "gfdm", degree: 2 },
    { type: "rbf-fd", degree: 2 },
    { type: "ls-rbf-fd", degree: 2 },
  ]) {
    const setup = { ...square(method), analysis: { type } };
    expect(await numbersOf(used, setup)).toEqual(await numbersOf(new Session(), setup));
  }
});
