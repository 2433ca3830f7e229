import { describe, expect, it } from "vitest";
import { quadratureWeights } from "../../../../src/core/nodes/triangulate.ts";
import { Session } from "../../../../src/core/run/session.ts";
import { summariseStudy } from "../../../../src/core/run/study.ts";
import { readSetup } from "../../../../src/core/setup/read.ts";
import { findPreset } from "../../../../src/presets/index.ts";
import { randomPolygonProblem } from "../../random-polygons.ts";
import { DISC, maxError, messages, polygon, report, SMOOTH, SQUARE, setupOf, snapshot } from "../../setups.ts";

const disc = (changes) => readSetup({ ...findPreset("poisson-disc"), ...changes });
const HOLE = { type: "circle", name: "hole", center: [0.5, 0.5], radius: 0.2, op: "subtract" };

async function orderOf(setup, counts) {
  const session = new Session();
  const points = [];
  for (const count of counts) points.push(await session.studyPoint(setup, "nodes.count", count));
  return summariseStudy("nodes.count", points).order.u.max;
}

describe("Poisson's equation on the disc", () => {
  it("has a max error below 5e-6 at 10,000 nodes", async () => {
    const { nodes, error } = await report(disc({ nodes: { count: 10000 } }));
    expect(Math.abs(nodes - 10000)).toBeLessThanOrEqual(200);
    expect(error.u.max).toBeLessThan(5e-6);
  });

  it.each([
    ["rbf-fd", 2, 1.7],
    ["rbf-fd", 4, 3.5],
    ["rbf-fd", 6, 5],
    ["gfdm", 2, 1.7],
    ["gfdm", 4, 3.5],
  ])("converges by %s of degree %i at an order of at least %f", async (type, degree, order) => {
    expect(await orderOf(disc({ method: { type, degree } }), [500, 1000, 2000, 4000, 8000])).toBeGreaterThan(order);
  });
});

describe("100 random polygons with mostly Neumann edges, at default settings", () => {
  const problems = Array.from({ length: 100 }, (_, index) => randomPolygonProblem(index));

  it("have a worst error below 3e-4 for a smooth solution", async () => {
    const errors = [];
    for (const given of problems)
      errors.push(await maxError(readSetup({ ...given, problem: { ...given.problem, ...SMOOTH } })));
    expect(Math.max(...errors)).toBeLessThan(3e-4);
  });

  it("change their mean by less than 1 % between seeds, in the median", async () => {
    const meanOf = async (given, seed) => {
      const { cloud, quantities } = await snapshot(readSetup({ ...given, nodes: { ...given.nodes, seed } }));
      const weights = quadratureWeights(cloud, cloud.triangles);
      return (
        weights.reduce((sum, weight, i) => sum + weight * quantities[0].values[i], 0) / weights.reduce((a, b) => a + b)
      );
    };
    const changes = [];
    for (const given of problems) changes.push(Math.abs((await meanOf(given, 2)) / (await meanOf(given, 1)) - 1));
    expect(changes.sort((a, b) => a - b)[50]).toBeLessThan(0.01);
  });
});

describe("every method and generator on a user's problem", () => {
  const equation = "dx((2 + x y) dx(u)) + 0.5 dxy(u) + exp(x) dyy(u) - y dx(u) - u = 0";
  const conditions = { hole: "2 dn(u) + 3u = 0", top: "dn(u) = 0", "*": "u = 0" };
  const kernels = [
    "phs3",
    "phs5",
    "phs7",
    "phs9",
    "phs4",
    "phs6",
    "gaussian",
    "multiquadric",
    "inverse-multiquadric",
    "inverse-quadratic",
  ];
  const cases = [
    ...kernels.map((kernel) => ({ method: { kernel } })),
    ...["inverse-cube", "quartic"].map((weight) => ({ method: { type: "gfdm", weight } })),
    ...["phs5", "gaussian", "multiquadric"].map((kernel) => ({ method: { type: "kansa", kernel } })),
    ...["grid", "halton", "random"].map((type) => ({ nodes: { type, count: 600 } })),
    { method: { boundary: "interior" } },
  ];
  it.each(cases.map((options) => [JSON.stringify(options), options]))("%s", async (_, options) => {
    expect(await maxError(setupOf([SQUARE, HOLE], equation, conditions, { problem: SMOOTH, ...options }))).toBeLessThan(
      1e-3,
    );
  });
});

describe("problems with a closed form and no manufactured data", () => {
  it("keeps fourth order on curved Neumann and Robin walls", async () => {
    // u = (r + 1/(4r)) cos(theta) has no flux at r = 1/2, and dn(u) + u = 2 cos(theta) at r = 1.
    const core = { type: "circle", name: "core", center: [0, 0], radius: 0.5, op: "subtract" };
    const problem = { exact: { u: "x (1 + 1/(4 (x^2 + y^2)))" } };
    const setup = setupOf([DISC, core], "lap(u) = 0", { core: "dn(u) = 0", disc: "dn(u) + u = 2x" }, { problem });
    expect(await orderOf(setup, [500, 2000, 8000])).toBeGreaterThan(3.5);
  });

  it("solves two coupled fields with a value and a derivative on one wall", async () => {
    const setup = setupOf(
      [DISC],
      "",
      {},
      {
        problem: {
          fields: ["u", "v"],
          equations: ["lap(u) = v", "lap(v) - v = 64 - 16 (x^2 + y^2)"],
          boundary: { "*": ["u = 1", "dn(v) = 32"] },
          exact: { u: "(x^2 + y^2)^2", v: "16 (x^2 + y^2)" },
        },
      },
    );
    const { error } = await report(setup);
    expect(Math.max(error.u.max, error.v.max)).toBeLessThan(1e-9);
  });

  it("reads fields and definitions at probes, on the wall too, and flags one outside", async () => {
    const probes = [
      [0.3, 0.2],
      [0, 1],
      [2, 0],
    ];
    for (const method of [{}, { type: "gfdm" }, { type: "kansa", kernel: "phs5" }]) {
      const problem = { let: { slope: "dy(u)" } };
      const result = await report(setupOf([DISC], "lap(u) = 4", { "*": "u = 1" }, { problem, probes, method }));
      expect(result.probes[0].u).toBeCloseTo(0.13, 6);
      expect(result.probes[0].slope).toBeCloseTo(0.4, 6);
      expect(result.probes[1].slope).toBeCloseTo(2, 5);
      expect(result.probes[2].u).toBeNaN();
      expect(messages(result)).toMatch(/probe at \(2, 0\) is outside/);
    }
  });

  it("stays within a few per cent round the tip of a crack, and says so", async () => {
    const notch = polygon([0, 0, -3, 0.13, -3, -0.13], { op: "subtract" });
    const power = Math.PI / (2 * (Math.PI - Math.atan(0.13 / 3)));
    const problem = { let: { w: `hypot(x, y)^${power} sin(${power} atan2(y, x))` }, exact: { u: "w" } };
    for (const seed of [1, 2, 3, 4, 5]) {
      const nodes = { spacing: 0.05 + 0.002 * seed, seed };
      const result = await report(
        setupOf([DISC, notch], "lap(u) = 0", { disc: "u = w", "*": "dn(u) = 0" }, { problem, nodes }),
      );
      expect(result.error.u.rms).toBeLessThan(0.01);
      expect(messages(result)).toMatch(/singular at the inward corner/);
    }
  });
});
