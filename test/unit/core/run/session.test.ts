import { describe, expect, it } from "vitest";
import { Session } from "../../../../src/core/run/session.ts";
import { fittedOrder, studyKey, withSweepValue } from "../../../../src/core/run/study.ts";
import { computeWeights } from "../../../../src/core/weights/compute.ts";
import { DISC, report, SMOOTH, SQUARE, setupOf } from "../../setups.ts";

const HOLE = { type: "circle", name: "hole", center: [0.5, 0.5], radius: "α", op: "subtract" };
const plate = ({ radius = 0.2, k = 1, q = 1, ...options } = {}) =>
  setupOf(
    [SQUARE, HOLE],
    "-k lap(u) + u = q",
    { hole: "dn(u) + 2u = 1", "*": "u = 0" },
    { parameters: { alpha: radius, k, q }, probes: [[0.2, 0.2]], ...options },
  );

describe("the cache", () => {
  it("never changes a result", async () => {
    const session = new Session();
    const edits = [
      {},
      { q: 3 },
      { k: 2 },
      { radius: 0.3 },
      { method: { kernel: "gaussian" } },
      { method: { type: "kansa" } },
      { method: { boundary: "interior" } },
      {},
    ];
    for (const edit of edits) {
      const [cached, fresh] = [await session.report(plate(edit)), await report(plate(edit))];
      expect([cached.fingerprint, cached.probes]).toEqual([fresh.fingerprint, fresh.probes]);
    }
  });

  it("keeps the weights for a new source, and the nodes for a new shape parameter", async () => {
    const requests = [];
    const worker = async (request) => {
      requests.push(request);
      return computeWeights(request);
    };
    const session = new Session({ weightWorkers: [worker] });
    const nodes = { count: 9000 };
    await session.report(plate({ nodes, method: { kernel: "gaussian", shape: 1 } }));
    await session.report(plate({ nodes, method: { kernel: "gaussian", shape: 1 }, q: 5 }));
    expect(requests.length).toBe(1);
    await session.report(plate({ nodes, method: { kernel: "gaussian", shape: 2 } }));
    expect(requests[1].stencils).toBe(requests[0].stencils);
  });
});

describe("inspecting a node", () => {
  it.each([{}, { type: "gfdm" }, { type: "kansa", kernel: "phs5" }])(
    "shows rows that the solution satisfies, by %j",
    async (method) => {
      const setup = plate({ method, nodes: { count: 200 } });
      const session = new Session();
      const kinds = new Set();
      for (const point of [
        [0.15, 0.2],
        [0, 0.5],
        [0.705, 0.5],
        [0.5, 0.5],
      ]) {
        const { kind, rows, coordinates, stencil } = (await session.inspect(setup, point)).value;
        kinds.add(kind);
        const values = [];
        for (let i = 0; i < stencil.length; i++) {
          values.push((await session.inspect(setup, [coordinates[2 * i], coordinates[2 * i + 1]])).value.values.u);
        }
        for (const { weights, rightSide } of rows) {
          expect(weights[0].values.reduce((sum, weight, i) => sum + weight * values[i], 0)).toBeCloseTo(rightSide, 5);
        }
      }
      expect([...kinds]).toEqual(["interior", "dirichlet", "robin", "ghost"]);
    },
  );

  it("shows the condition number that the map has there", async () => {
    const session = new Session();
    const { node, matrix } = (await session.inspect(plate(), [0.2, 0.2])).value;
    expect(matrix).toMatchObject({ size: 45, split: 30 });
    expect((await session.conditionMap(plate())).value.values[node]).toBe(matrix.condition);
  });
});

it("estimates the error to within a fifth when there is no exact solution", async () => {
  const setup = (problem) =>
    setupOf([DISC], "-lap(u) = 13 sin(2x + 0.3) cos(3y)", { "*": "u = sin(2x + 0.3) cos(3y)" }, { problem });
  const estimate = (await new Session().errorMap(setup({}))).value;
  const truth = (await new Session().errorMap(setup({ exact: SMOOTH.exact }))).value;
  expect([estimate.estimatedFrom, truth.estimatedFrom]).toEqual(["degree 6", undefined]);
  expect(Math.abs(estimate.fields[0].max / truth.fields[0].max - 1)).toBeLessThan(0.2);
});

describe("studies", () => {
  it("fit the slope of a power law", () => {
    expect(
      fittedOrder(
        [0.1, 0.05, 0.02],
        [0.1, 0.05, 0.02].map((h) => 7 * h ** 2.5),
      ),
    ).toBeCloseTo(2.5, 12);
  });

  it("keep their key when one of their points is loaded, and only then", () => {
    const setup = plate({ nodes: { spacing: 0.05 }, study: { sweep: "nodes.count", values: [300, 900] } });
    expect(studyKey(withSweepValue(setup, "nodes.count", 900))).toBe(studyKey(setup));
    expect(studyKey(withSweepValue(setup, "parameters.k", 2))).not.toBe(studyKey(setup));
  });

  it("report a point that fails, with its reason", async () => {
    const point = await new Session().studyPoint(plate(), "method.stencil", 10);
    expect(point.reliable).toBe(false);
    expect(point.failure.message).toMatch(/at least 15 nodes/);
    expect((await new Session().studyPoint(plate(), "method.stencl", 30)).failure.hint).toMatch(/"method.stencil"/);
  });

  it("fit no order to round-off", async () => {
    const exact = setupOf([DISC], "lap(u) = 4", { "*": "u = 1" }, { problem: { exact: { u: "x^2 + y^2" } } });
    expect((await new Session().studyPoint(exact, "nodes.count", 500)).reliable).toBe(false);
  });
});
