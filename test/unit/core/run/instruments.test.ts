import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { CloudStages } from "../../../../src/core/run/cloud-stages.ts";
import { Pipeline } from "../../../../src/core/run/pipeline.ts";
import { Session } from "../../../../src/core/run/session.ts";
import { DISC, SMOOTH, SQUARE, setupOf } from "../../setups.ts";

const LINE = { type: "interval", min: 0, max: 1 };
const FIXED = { "*": "u = 0" };
/** On even nodes these are the classical three-point weights. */
const classical = (steps, equation = "-lap(u) = 1", rest = {}) =>
  setupOf([LINE], equation, FIXED, { nodes: { spacing: 1 / steps }, method: { degree: 2, stencil: 3 }, ...rest });
const ask = async (question, ...given) => {
  const { value, failure } = await new Session()[question](...given);
  expect(failure).toBeUndefined();
  return value;
};
const mapOf = async (setup, id) => [...(await ask("nodeMap", setup, id)).layers[0].values];
const expectNear = (values, expected, share) => {
  expect(values).toHaveLength(expected.length);
  for (const [i, value] of values.entries()) expect(Math.abs(value / expected[i] - 1)).toBeLessThan(share);
};

describe("maps", () => {
  it("find the Lebesgue constants of quadratic interpolation", async () => {
    // With t in spacings, the sums are 1 + t - t^2 and 1 + 2t, up to t = 1/2; one-sided, the second is 4.
    const values = await mapOf(classical(20), "lebesgue");
    expectNear(values, Array(21).fill(1.25), 0.01);
    const slopes = await mapOf(classical(20), "lebesgue-gradient");
    expectNear(slopes.slice(0, 2), [4, 4], 1e-9);
    expectNear(slopes.slice(2), Array(19).fill(2), 0.09);
  });

  it("give a global method the Lebesgue function of one stencil that holds every node", async () => {
    const posed = (method) =>
      setupOf([LINE], "lap(u) = 1", FIXED, {
        nodes: { spacing: 0.1 },
        method: { kernel: "phs3", degree: 2, ...method },
      });
    for (const id of ["lebesgue", "lebesgue-gradient"])
      expectNear(await mapOf(posed({ type: "kansa" }), id), await mapOf(posed({ stencil: 11 }), id), 1e-8);
  });

  it("find the three-point formula's truncation error, h^2 u''''/12", async () => {
    const values = await mapOf(classical(20, "lap(u) = 12x^2", { problem: { exact: { u: "x^4" } } }), "truncation");
    expect(values.slice(0, 2)).toEqual([expect.closeTo(0, 12), expect.closeTo(0, 12)]);
    expectNear(values.slice(2), Array(19).fill(2 / 400), 1e-8);
  });

  it("state their test function, and use it", async () => {
    const setup = classical(20, "lap(u) = 1");
    const { detail, layers } = await ask("nodeMap", setup, "truncation");
    expect(detail).toBe("on sin(6x + 0.3)");
    const { coordinates } = (await new Session().snapshot(setup)).cloud;
    const factor = 36 - 800 * (1 - Math.cos(0.3));
    const expected = Array.from(coordinates.subarray(2), (x) => factor * Math.sin(6 * x + 0.3));
    expectNear([...layers[0].values.subarray(2)], expected, 1e-7);
  });

  it.each([
    {},
    { type: "gfdm", degree: 2 },
    { type: "ls-rbf-fd", layout: "unfitted" },
    { type: "kansa", kernel: "phs3", degree: 2 },
  ])("find no truncation error on a quadratic, even with a pinned level: %o", async (method) => {
    const options = { method, nodes: { count: 120 }, problem: { exact: { u: "x^2 + y + 1" }, manufacture: true } };
    const values = await mapOf(setupOf([DISC], "lap(u) = 0", { "*": "dn(u) = 0" }, options), "truncation");
    expect(Math.max(...values.map(Math.abs))).toBeLessThan(1e-8);
  });

  it("find the dominance 1 + c h^2 / 2 of the three-point formula, and refuse least squares", async () => {
    expectNear((await mapOf(classical(10, "-lap(u) + 50u = 1"), "dominance")).slice(2), Array(9).fill(1.25), 1e-10);
    const { failure } = await new Session().nodeMap(
      classical(30, undefined, { method: { type: "ls-rbf-fd" } }),
      "dominance",
    );
    expect(failure.message).toMatch(/no diagonal/);
  });
});

describe("the matrix", () => {
  it("of the three-point formula has three entries a row", async () => {
    const { rows, columns, nonZeros, cells } = await ask("pattern", classical(10));
    expect([rows, columns, nonZeros]).toEqual([11, 11, 29]);
    expect([...cells.subarray(55, 66)].filter(Boolean)).toEqual([expect.closeTo(-0.5), 1, expect.closeTo(-0.5)]);
  });

  it.each(["rbf-fd", "ls-rbf-fd"])("of %s has the condition number that a dense SVD gives", async (type) => {
    const setup = setupOf(
      [DISC],
      "lap(u) = 0",
      { "*": "dn(u) + u = 0" },
      { method: { type }, nodes: { count: 60 }, problem: SMOOTH },
    );
    const { offsets, columns, values, size } = (await new Pipeline(new CloudStages(), []).run(setup)).discretisation
      .matrix;
    const dense = Matrix.zeros(offsets.length - 1, size);
    for (let row = 0; row < dense.rows; row++) {
      const scale = type === "rbf-fd" ? Math.max(...values.subarray(offsets[row], offsets[row + 1]).map(Math.abs)) : 1;
      for (let at = offsets[row]; at < offsets[row + 1]; at++) dense.set(row, columns[at], values[at] / scale);
    }
    expectNear([(await ask("matrixCondition", setup)).value], [new SingularValueDecomposition(dense).condition], 0.02);
  });
});

describe("the spectrum", () => {
  const reals = ({ eigenvalues }) => eigenvalues.map(({ re }) => re);
  const timesPiSquared = (values) => values.map((value) => value * Math.PI ** 2);

  it("of the three-point formula is 4 sin^2(k pi h / 2) / h^2", async () => {
    const expected = Array.from({ length: 19 }, (_, k) => 1600 * Math.sin(((k + 1) * Math.PI) / 40) ** 2);
    expectNear(reals(await ask("spectrum", classical(20))), expected, 1e-9);
  });

  it.each([
    [{}, 200, "all"],
    [{}, 700, "both ends"],
    [{ type: "kansa" }, 150, "all"],
  ])("starts with the square's own eigenvalues: %o on %i nodes", async (method, count, found) => {
    const spectrum = await ask("spectrum", setupOf([SQUARE], "-lap(u) = 1", FIXED, { method, nodes: { count } }));
    expect(spectrum.found).toBe(found);
    expectNear(reals(spectrum).slice(0, 4), timesPiSquared([2, 5, 5, 8]), 0.01);
  });

  it("eliminates the ghosts of an insulated square, and takes out the pin", async () => {
    const spectrum = await ask(
      "spectrum",
      setupOf([SQUARE], "lap(u) = 0", { "*": "dn(u) = 0" }, { nodes: { count: 150 } }),
    );
    expect(spectrum.eigenvalues).toHaveLength(spectrum.size);
    expect([reals(spectrum)[0], spectrum.side]).toEqual([0, -1]);
    expectNear(reals(spectrum).slice(1, 5), timesPiSquared([-1, -1, -2, -4]), 0.01);
  });

  it("finds the far end of a large system", async () => {
    // One large eigenvalue stands apart, where the coefficient has a spike at a single node.
    const spectrum = await ask("spectrum", classical(600, "-lap(u) + if(abs(x - 0.5) < 0.001, 1080000, 0) u = 1"));
    // A chain with one raised site has a bound state at (2 + sqrt(4 + v^2)) / h^2, here with v = 3.
    expectNear(reals(spectrum).slice(-1), [(2 + Math.sqrt(13)) * 600 ** 2], 1e-6);
  });

  it("marks those on the wrong side", async () => {
    const { eigenvalues, notes } = await ask("spectrum", classical(20, "lap(u) + 50u = 1"));
    expect(eigenvalues.filter(({ wrong }) => wrong)).toHaveLength(2);
    expect(notes.join()).toMatch(/Helmholtz/);
  });
});
