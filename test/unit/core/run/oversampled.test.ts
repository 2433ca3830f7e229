import { Matrix, solve } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { factorDense } from "../../../../src/core/linalg/dense-lu.ts";
import { solveLeastSquares, transposed } from "../../../../src/core/linalg/least-squares.ts";
import { Session } from "../../../../src/core/run/session.ts";
import { DISC, maxError, messages, polygon, report, SMOOTH, SQUARE, setupOf, snapshot } from "../../setups.ts";

const methodOf = (layout, rest = {}) => ({ type: "ls-rbf-fd", layout, ...rest });
const manufactured = (u) => ({ exact: { u }, manufacture: true });
const HOLE = { type: "circle", name: "hole", center: [0.5, 0.5], radius: 0.2, op: "subtract" };

it("corrects the normal equations to the accuracy of QR", () => {
  const rows = Array.from({ length: 30 }, (_, i) => Array.from({ length: 9 }, (_, j) => (i / 29) ** j));
  const side = rows.map((_, i) => Math.sin(i / 5));
  const dense = new Matrix(rows);
  const matrix = {
    size: 9,
    offsets: Int32Array.from({ length: 31 }, (_, i) => 9 * i),
    columns: Int32Array.from({ length: 270 }, (_, i) => i % 9),
    values: Float64Array.from(rows.flat()),
  };
  const factors = factorDense(Float64Array.from(dense.transpose().mmul(dense).to1DArray()), 9);
  const { solution } = solveLeastSquares(matrix, transposed(matrix), factors, Float64Array.from(side));
  const expected = solve(dense, Matrix.columnVector(side)).to1DArray();
  expect(Math.max(...expected.map((value, i) => Math.abs(value - solution[i])))).toBeLessThan(1e-7);
});

describe.each(["fitted", "ghost", "unfitted"])("the %s layout", (layout) => {
  const method = methodOf(layout);

  it("is exact on a quartic, round a hole, with variable coefficients and every kind of condition", async () => {
    const conditions = { left: "u = 0", hole: "dn(u) + 3u = 0", "*": "dn(u) = 0" };
    const problem = { ...manufactured("x^4 - 2x y^3 + y"), let: { slope: "dx(u)" } };
    const options = {
      method,
      problem,
      nodes: { count: 300 },
      probes: [
        [0.9, 0.2],
        [1, 0.5],
      ],
    };
    const { error, probes } = await report(
      setupOf([SQUARE, HOLE], "(1 + x) lap(u) + y dx(u) = 0", conditions, options),
    );
    expect(error.u.max).toBeLessThan(1e-9);
    expect(probes[0].slope).toBeCloseTo(4 * 0.9 ** 3 - 2 * 0.2 ** 3, 7);
    expect(probes[1].u).toBeCloseTo(1.25, 8);
  });

  it.each([
    ["1-D", { type: "interval", min: 0, max: 2 }, "x^2 - x", { count: 30 }],
    ["3-D", { type: "ball", center: [0, 0, 0], radius: 1 }, "x^2 - y z", { count: 120 }],
    ["graded", DISC, "x^2 - x y", { count: 200, spacing: "1 + sqrt(1.01 - x^2)" }],
  ])("is exact on a quadratic: %s", async (_, shape, u, nodes) => {
    const options = { method: { ...method, degree: 2 }, problem: manufactured(u), nodes };
    expect(await maxError(setupOf([shape], "lap(u) = 0", { "*": "dn(u) + u = 0" }, options))).toBeLessThan(1e-9);
  });

  it("fixes the mean of a pure Neumann problem", async () => {
    const options = { method, nodes: { count: 200 }, probes: [[0, 0]] };
    const { probes } = await report(setupOf([DISC], "lap(u) = 4", { "*": "dn(u) = 2" }, options));
    expect(Math.abs(probes[0].u + 0.5)).toBeLessThan(5e-3);
  });

  it("estimates its error, and shows a row that is exact on polynomials", async () => {
    const posed = (problem) =>
      setupOf(
        [DISC],
        "lap(u) = -13 sin(2x + 0.3) cos(3y)",
        { "*": `u = ${SMOOTH.exact.u}` },
        { method, problem, nodes: { count: 300 } },
      );
    const session = new Session();
    const estimate = (await session.errorMap(posed({}))).value.fields[0].max;
    expect(Math.abs(Math.log(estimate / (await maxError(posed({ exact: SMOOTH.exact })))))).toBeLessThan(Math.log(2));
    const { rows, coordinates } = (await session.inspect(posed({}), [0.3, 0.2])).value;
    const applied = rows[0].weights[0].values.reduce((sum, weight, i) => sum + weight * coordinates[2 * i] ** 2, 0);
    expect(applied).toBeCloseTo(2, 8);
  });
});

it("gives the same solution in any units", async () => {
  const errorIn = (size, factor) =>
    maxError(
      setupOf(
        [{ ...DISC, radius: size }],
        `${factor} lap(u) = 0`,
        { "*": `${size} dn(u) + u = 0` },
        {
          method: methodOf("ghost"),
          nodes: { count: 200 },
          problem: manufactured(`sin(2x/${size}) cos(3y/${size})`),
        },
      ),
    );
  expect((await errorIn(1024, 1e-9)) / (await errorIn(1, 1))).toBeCloseTo(1, 4);
});

it("joins value and flux at an interface, which unfitted nodes refuse", async () => {
  const shapes = [
    { type: "interval", min: 0, max: 2, edges: ["left", "right"] },
    { type: "interval", name: "core", min: 1, max: 2, op: "region" },
  ];
  const posed = (layout) =>
    setupOf(
      shapes,
      "if(core, 3, 1) lap(u) = 0",
      { left: "u = 0", right: "u = 4" },
      { method: methodOf(layout), nodes: { count: 40 }, probes: [[0.5], [1.5]] },
    );
  const { probes } = await report(posed("ghost"));
  expect(probes.map(({ u }) => u)).toEqual([expect.closeTo(1.5, 8), expect.closeTo(3.5, 8)]);
  expect((await snapshot(posed("unfitted"))).failure.path).toEqual(["method", "layout"]);
});

it("warns at an inward corner, and refuses outer nodes without oversampling", async () => {
  const shape = polygon([0, 0, 2, 0, 2, 1, 1, 1, 1, 2, 0, 2]);
  const posed = (method) => setupOf([shape], "lap(u) = 1", { "*": "u = 0" }, { method, nodes: { count: 200 } });
  expect(messages(await report(posed(methodOf("ghost"))))).toMatch(/inward corner at \(1, 1\)/);
  const { failure } = await snapshot(posed(methodOf("ghost", { oversampling: 1 })));
  expect(failure.path).toEqual(["method", "oversampling"]);
});
