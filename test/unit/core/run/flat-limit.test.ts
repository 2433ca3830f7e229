import { describe, expect, it } from "vitest";
import { Session } from "../../../../src/core/run/session.ts";
import { stableVariants } from "../../../../src/core/run/stable-variants.ts";
import { findPreset } from "../../../../src/presets/index.ts";
import { DISC, maxError, messages, report, SMOOTH, SQUARE, setupOf, snapshot } from "../../setups.ts";

const LINE = { type: "interval", min: -1, max: 1 };
const BALL = { type: "ball", center: [0, 0, 0], radius: 1 };
const GAUSSIAN = { kernel: "gaussian", degree: -1, scaling: "absolute" };
const robin = (method, count = 40, shape = DISC, exact = SMOOTH.exact.u) =>
  setupOf(
    [shape],
    "-lap(u) + x*dx(u) + (2 + x)*u = 0",
    { "*": "dn(u) + u = 0" },
    { nodes: { count }, method, problem: { exact: { u: exact }, manufacture: true } },
  );
const valuesOf = async (setup) => {
  const { failure, quantities } = await snapshot(setup);
  expect(failure).toBeUndefined();
  return quantities[0].values;
};
const gap = (first, second) => Math.max(...first.map((value, i) => Math.abs(value - second[i])));

describe.each(["contour-pade", "hilbert-schmidt"])("%s", (basis) => {
  it("gives the classical five-point weights at zero", async () => {
    const setup = setupOf(
      [SQUARE],
      "lap(u) = 1",
      { "*": "u = 0" },
      { nodes: { type: "grid", spacing: 0.25 }, method: { ...GAUSSIAN, stencil: 5, shape: 0, basis } },
    );
    const { value } = await new Session().inspect(setup, [0.5, 0.5]);
    expect(gap(value.rows[0].weights[0].values, [-64, 16, 16, 16, 16])).toBeLessThan(1e-7);
  });

  it("agrees with double-double in 3-D", async () => {
    const [own, wide] = [basis, "double-double"].map((chosen) =>
      setupOf(
        [BALL],
        "lap(u) = 0",
        { "*": "u = 0" },
        { nodes: { count: 50 }, method: { type: "kansa", ...GAUSSIAN, shape: 0.25, basis: chosen }, problem: SMOOTH },
      ),
    );
    expect(gap(await valuesOf(own), await valuesOf(wide))).toBeLessThan(1e-6);
  });

  it("warns on many even nodes of a line, where any basis loses its digits", async () => {
    const setup = robin({ type: "kansa", ...GAUSSIAN, shape: 1, basis }, 60, LINE, "sin(2x)");
    expect(messages(await report(setup))).toMatch(/error of its own/);
  });

  it("collocates a polynomial exactly at zero, and weighs every node", async () => {
    const setup = robin({ type: "kansa", ...GAUSSIAN, shape: 0, basis }, 5, LINE, "x^5 - x^2");
    expect(await maxError(setup)).toBeLessThan(1e-7);
    const { value } = await new Session().inspect(setup, [0]);
    const weights = value.rows[0].weights[0].values;
    expect(weights.reduce((sum, weight, i) => sum + weight * value.coordinates[i] ** 2, 0)).toBeCloseTo(-2, 6);
  });

  it.each([
    ["kansa", {}],
    ["kansa", { centers: "outside" }],
    ["symmetric", {}],
    ["rbf-fd", { stencil: 12 }],
  ])("agrees with double-double for %s %j", async (type, rest) => {
    const [own, wide] = [basis, "double-double"].map((chosen) =>
      robin({ type, ...GAUSSIAN, ...rest, shape: 0.25, basis: chosen }, 30),
    );
    expect(gap(await valuesOf(own), await valuesOf(wide))).toBeLessThan(1e-6);
  });
});

it.each(["multiquadric", "inverse-multiquadric", "inverse-quadratic"])(
  "every basis gives the same %s weights where the direct one is sound",
  async (kernel) => {
    const [direct, ...others] = ["direct", "contour-pade", "double-double"].map((basis) =>
      robin({ kernel, degree: 2, stencil: 10, shape: 0.2, basis }, 20),
    );
    for (const other of others) expect(gap(await valuesOf(other), await valuesOf(direct))).toBeLessThan(1e-6);
  },
);

it("finds the poles of three nodes where the closed form has them", async () => {
  const setup = setupOf(
    [SQUARE],
    "u = 1",
    { "*": "u = 1" },
    {
      nodes: { type: "sequence", interior: 3, fit: "none", spacing: 0.5 },
      method: { type: "kansa", scaling: "absolute", shape: 0, basis: "contour-pade", contour: 1.4 },
      problem: { exact: { u: "exp(x + 2*y)" } },
      analysis: { type: "interpolation" },
    },
  );
  const [a, b, c] = [
    [1 / 2, 1 / 3],
    [1 / 4, 2 / 3],
    [3 / 4, 1 / 9],
  ];
  const side = (p, q) => Math.hypot(p[0] - q[0], p[1] - q[1]);
  const twiceArea = Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
  const { value, failure } = await new Session().poles({ ...setup, method: { ...setup.method, contour: 1 } });
  expect(failure).toBeUndefined();
  expect(value.poles.map(([, im]) => Math.abs(im))).toEqual(
    [0, 1].map(() => expect.closeTo(twiceArea / (side(a, b) * side(b, c) * side(c, a)), 6)),
  );
  expect((await snapshot(setup)).failure.message).toMatch(/kernel itself is singular/);
});

it("says when the flat limit diverges", async () => {
  expect(messages(await report(findPreset("wright-grid")))).toMatch(/diverges/);
  expect(messages(await report(findPreset("flat-limit")))).toBe("");
});

it.each([
  [{ type: "kansa" }, [false, false]],
  [{ type: "kansa", basis: "double-double" }, [true, false]],
  [{ type: "kansa", basis: "hilbert-schmidt" }, [true, true]],
  [{ stencil: 28 }, [false, false]],
  [{ stencil: 28, basis: "double-double" }, [true, false]],
  [{ stencil: 28, basis: "hilbert-schmidt" }, [true, true]],
])("a study of %j trusts what it should", async (method, trusted) => {
  const setup = setupOf(
    [DISC],
    "lap(u) = 0",
    { "*": "u = 0" },
    { nodes: { count: 40 }, method: { ...GAUSSIAN, ...method }, problem: SMOOTH },
  );
  const session = new Session();
  const points = [
    await session.studyPoint(setup, "method.shape", 0.15),
    await session.studyPoint(setup, "method.shape", 1e-5),
  ];
  expect(points.map(({ reliable }) => reliable)).toEqual(trusted);
});

it.each([
  [{ type: "kansa", shape: 0 }, 40, /At ε = 0/],
  [{ kernel: "gaussian", shape: 0, basis: "double-double" }, 40, /At ε = 0/],
  [{ type: "kansa", basis: "hilbert-schmidt" }, 40, /Gaussians with no polynomials/],
  [{ type: "kansa", basis: "contour-pade" }, 300, /up to 150 unknowns/],
  [{ type: "symmetric", kernel: "phs3" }, 40, /order 4/],
])("refuses %j", async (method, count, message) => {
  await expect(report(robin(method, count))).rejects.toThrow(message);
});

it("pairs the direct basis with the best stable one", () => {
  const bases = (method, count) => stableVariants(robin(method, count)).map(({ set }) => set["method.basis"]);
  expect(bases({ type: "kansa", kernel: "gaussian" }, 300)).toEqual(["direct", "hilbert-schmidt"]);
  expect(bases({ type: "kansa" }, 30)).toEqual(["direct", "contour-pade"]);
  expect(bases({ kernel: "gaussian" }, 3000)).toEqual(["direct", "double-double"]);
  expect([bases({ type: "kansa" }, 3000), bases({}, 300)]).toEqual([[], []]);
});

describe.each([
  { type: "symmetric" },
  { type: "kansa", centers: "selected" },
  { type: "kansa", centers: "added" },
  { type: "kansa", centers: "super-not-a-knot" },
  { type: "kansa", basis: "double-double" },
])("%j", (method) => {
  it("converges in 1-D and 2-D", async () => {
    for (const [shape, exact, counts] of [
      [LINE, "sin(3x)", [8, 24]],
      [DISC, SMOOTH.exact.u, [40, 160]],
    ]) {
      const errorAt = (count) => maxError(robin({ ...method, shape: 1, scaling: "absolute" }, count, shape, exact));
      const [coarse, fine] = [await errorAt(counts[0]), await errorAt(counts[1])];
      expect(fine).toBeLessThan(Math.min(coarse / 20, 5e-3));
    }
  });

  it("joins the flux across an interface", async () => {
    const shapes = [LINE, { type: "interval", name: "core", op: "region", min: 0, max: 1 }];
    const rest = { nodes: { count: 30 }, method: { ...method, shape: 1, scaling: "absolute" }, probes: [[0.5]] };
    const setup = setupOf(shapes, "if(core, 3, 1)*lap(u) = 0", { "*": "u = 2 + 2*x" }, rest);
    expect((await report(setup)).probes[0].u).toBeCloseTo(3.5, 3);
  });

  it("solves two coupled fields, and a pure Neumann problem", async () => {
    const common = { nodes: { count: 16 }, method: { ...method, shape: 0.7, scaling: "absolute" } };
    const problem = {
      fields: ["u", "v"],
      equations: ["lap(u) = v", "lap(v) = u"],
      boundary: { "*": ["u = 0", "dn(v) = 0"] },
      exact: { u: "sin(x)", v: "exp(x)" },
      manufacture: true,
    };
    expect(await maxError(setupOf([LINE], "", {}, { ...common, problem }))).toBeLessThan(1e-3);
    expect(
      await maxError(
        setupOf(
          [LINE],
          "lap(u) = 0",
          { "*": "dn(u) = 0" },
          { ...common, problem: { exact: { u: "sin(x)" }, manufacture: true } },
        ),
      ),
    ).toBeLessThan(1e-3);
  });
});
