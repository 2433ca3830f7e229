import { describe, expect, it } from "vitest";
import { factorDense } from "../../../../src/core/linalg/dense-lu.ts";
import { Session } from "../../../../src/core/run/session.ts";
import { readSetup } from "../../../../src/core/setup/read.ts";
import { leaveOneOutErrors } from "../../../../src/core/weights/shape-rules.ts";
import { DISC, maxError, messages, report, SMOOTH, SQUARE, setupOf } from "../../setups.ts";

const QUARTIC = { exact: { u: "x^4 - 2 x^2 y + x y^3 + y" }, manufacture: true };
const MIXED = { left: "u = 0", top: "dn(u) + u = 0", "*": "dn(u) = 0" };
const EQUATION = "dx((2 + x)*dx(u)) + dyy(u) + 0.3 dxy(u) + dy(u) - u = 0";

describe.each([
  { type: "lsfd" },
  { type: "local-collocation", shape: 1 },
  { type: "hermite" },
  { type: "hermite", conditions: "on" },
  { type: "finite-collocation" },
  { type: "finite-collocation", boundary: "nearest" },
  { type: "finite-difference" },
])("%j of degree 4", (given) => {
  const method = { ...given, degree: 4 };
  const nodes = (count) => ({ count, ...(given.type === "finite-difference" && { type: "grid" }) });
  const square = setupOf([SQUARE], EQUATION, MIXED, {
    problem: QUARTIC,
    method,
    nodes: nodes(120),
    probes: [[0.33, 0.71]],
  });

  it("solves for a quartic exactly, with variable coefficients and every kind of condition, and probes it", async () => {
    const { error, probes } = await report(square);
    expect(error.u.max).toBeLessThan(1e-7);
    expect(probes[0].u).toBeCloseTo(0.33 ** 4 - 2 * 0.33 ** 2 * 0.71 + 0.33 * 0.71 ** 3 + 0.71, 7);
  });

  it("shows rows in the inspector that the solution satisfies", async () => {
    const session = new Session();
    for (const point of [
      [0.5, 0.5],
      [0.5, 1],
      [0, 0.5],
    ]) {
      const { rows, coordinates } = (await session.inspect(square, point)).value;
      const exact = (x, y) => x ** 4 - 2 * x * x * y + x * y ** 3 + y;
      const applied = rows[0].weights[0].values.reduce(
        (sum, weight, i) => sum + weight * exact(coordinates[2 * i], coordinates[2 * i + 1]),
        0,
      );
      expect(applied).toBeCloseTo(rows[0].rightSide, 6);
    }
    expect((await session.conditionMap(square)).value.values.every((value) => value >= 1)).toBe(true);
  });

  it("solves a pure Neumann problem on a line", async () => {
    const problem = { exact: { u: "x^4 - x" }, manufacture: true };
    const line = { type: "interval", min: 0, max: 1 };
    const setup = setupOf([line], "dxx(u) = 0", { "*": "dn(u) = 0" }, { problem, method, nodes: nodes(30) });
    expect(await maxError(setup)).toBeLessThan(1e-7);
  });
});

describe.each(["hermite", "finite-collocation", "finite-difference"])("%s", (type) => {
  const nodes = (count) => ({ count, ...(type === "finite-difference" && { type: "grid" }) });
  const method = { type, degree: 2 };

  it("couples two fields in 3-D", async () => {
    const setup = readSetup({
      version: 1,
      domain: { shapes: [{ type: "ball", center: [0, 0, 0], radius: 1 }] },
      nodes: nodes(type === "finite-difference" ? 400 : 150),
      method,
      problem: {
        fields: ["u", "v"],
        equations: ["lap(u) + dx(v) = 0", "lap(v) - u = 0"],
        boundary: { "*": ["u = 0", "dn(v) + v = 0"] },
        exact: { u: "x y + z^2", v: "x^2 - y z" },
        manufacture: true,
      },
    });
    const { error } = await report(setup);
    expect(Math.max(error.u.max, error.v.max)).toBeLessThan(1e-8);
  });

  it("carries a flux across an interface", async () => {
    const layer = { type: "rectangle", name: "layer", min: [0.5, 0], max: [1, 1], op: "region" };
    const rest = { problem: { let: { k: "if(layer, 4, 1)" } }, method, nodes: nodes(170), probes: [[0.75, 0.4]] };
    const setup = setupOf([SQUARE, layer], "k*lap(u) = 0", { left: "u = 0", right: "u = 1", "*": "dn(u) = 0" }, rest);
    expect((await report(setup)).probes[0].u).toBeCloseTo(0.9, 7);
  });
});

it("gets two more degrees, and more accuracy, from 30 nodes as a Hermite stencil", async () => {
  const errorWith = (given) => {
    const method = { kernel: "phs7", stencil: 30, ...given };
    return maxError(
      setupOf([DISC], "lap(u) = 0", { "*": "u = 0" }, { problem: SMOOTH, method, nodes: { count: 300 } }),
    );
  };
  expect(await errorWith({ type: "hermite", degree: 6, equations: 20 })).toBeLessThan(
    (await errorWith({ degree: 4 })) / 3,
  );
});

it("gives classical differences the known error of the five-point scheme", async () => {
  const problem = { exact: { u: "sin(pi x) sin(pi y)" }, manufacture: true };
  const rest = { problem, method: { type: "finite-difference" }, nodes: { type: "grid", spacing: 0.1 } };
  const { solver, report: result } = await new Session().snapshot(
    setupOf([SQUARE], "lap(u) = 0", { "*": "u = 0" }, rest),
  );
  expect(result.error.u.max).toBeCloseTo(((0.05 * Math.PI) / Math.sin(0.05 * Math.PI)) ** 2 - 1, 10);
  expect([solver.nonZeros, result.warnings]).toEqual([81 * 5 + 40, []]);
});

it.each([
  [{ type: "finite-difference" }, /lie along grid lines/],
  [{ type: "hermite", kernel: "phs3" }, /too rough/],
  [{ type: "finite-collocation", equations: 29 }, /too few are left/],
  [{ kernel: "generalised-multiquadric", exponent: 2 }, /is a polynomial/],
])("refuses %j with the reason", async (method, reason) => {
  await expect(report(setupOf([DISC], "lap(u) = 1", { "*": "u = 0" }, { method }))).rejects.toThrow(reason);
});

it("keeps a corner that is left out in no stencil but its own", async () => {
  const holdsCorner = async (corners) => {
    const setup = setupOf([SQUARE], "lap(u) = 1", { "*": "u = 0" }, { method: { boundary: "interior", corners } });
    const { coordinates } = (await new Session().inspect(setup, [0.05, 0.05])).value;
    return coordinates.some((x, i) => i % 2 === 0 && x === 0 && coordinates[i + 1] === 0);
  };
  expect([await holdsCorner("shared"), await holdsCorner("left-out")]).toEqual([true, false]);
});

describe.each(["rbf-fd", "kansa"])("the shape parameter of %s", (type) => {
  const setupWith = (method) =>
    setupOf(
      [DISC],
      "lap(u) = 0",
      { "*": "u = 0" },
      { problem: SMOOTH, nodes: { count: 200 }, method: { type, kernel: "gaussian", degree: -1, ...method } },
    );
  const inspect = async (method) => (await new Session().inspect(setupWith(method), [0.1, 0.1])).value;

  it("grows with the root of the node count", async () => {
    const { error, nodes } = await report(setupWith({ scaling: "growing", shape: 0.2 }));
    expect(error.u.max).toBeCloseTo(
      await maxError(setupWith({ scaling: "absolute", shape: 0.2 * Math.sqrt(nodes) })),
      8,
    );
  });

  it("meets a target condition number, and the inspector names the value", async () => {
    const { matrix, notes } = await inspect({ scaling: "condition", targetCondition: 1e8 });
    expect(Math.abs(Math.log10(matrix.condition) - 8)).toBeLessThan(1);
    const shape = Number(notes.join().match(/relative shape parameter ε = (\d+(\.\d+)?)/)[1]);
    expect((await inspect({ shape })).matrix.condition).toBe(matrix.condition);
  });

  it("is cross-validated to within a factor of ten of the best error of a sweep whose matrices can be trusted", async () => {
    const errors = [];
    for (const shape of [0.5, 0.7, 1, 1.4, 2]) {
      if ((await inspect({ shape })).matrix.condition < 1e14) errors.push(await maxError(setupWith({ shape })));
    }
    expect(errors.length).toBeGreaterThan(2);
    expect(await maxError(setupWith({ scaling: "cross-validation" }))).toBeLessThan(10 * Math.min(...errors));
  });

  it("warns of a condition number that the kernel cannot reach", async () => {
    const method = { kernel: "gaussian-cubic", blend: 1, scaling: "condition", targetCondition: 1e15 };
    expect(messages(await report(setupWith(method)))).toMatch(/cannot be met/);
  });
});

it("gets from Rippa's formula what leaving each node out gives", () => {
  const [places, values] = [
    [0, 0.3, 0.7, 1.2],
    [1, -1, 2, 0.5],
  ];
  const kernel = (a, b) => Math.exp(-2 * (a - b) ** 2);
  const factorsOf = (list) =>
    factorDense(Float64Array.from(list.flatMap((a) => list.map((b) => kernel(a, b)))), list.length);
  const direct = places.map((place, k) => {
    const others = places.toSpliced(k, 1);
    const coefficients = factorsOf(others).solve(Float64Array.from(values.toSpliced(k, 1)));
    return values[k] - others.reduce((sum, other, i) => sum + coefficients[i] * kernel(place, other), 0);
  });
  expect(leaveOneOutErrors(factorsOf(places), Float64Array.from(values))).toEqual(
    direct.map((error) => expect.closeTo(error, 11)),
  );
});
