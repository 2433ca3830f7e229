import { expect, it } from "vitest";
import { createRandom } from "../../../../src/core/base/random.ts";
import { convergenceOf } from "../../../../src/core/run/extrapolate.ts";
import { Session } from "../../../../src/core/run/session.ts";
import { reportStudy, studyKey } from "../../../../src/core/run/study.ts";
import { studyJobs } from "../../../../src/core/run/study-plan.ts";
import { withoutReading } from "../../../../src/core/run/subjects.ts";
import { DISC, setupOf } from "../../setups.ts";

const runsOf = (valueAt, count = 6) =>
  Array.from({ length: count }, (_, level) => ({ level, spacing: 0.7 ** level, value: valueAt(0.7 ** level) }));

async function study(setup) {
  const session = new Session();
  const points = [];
  for (const { value, ...place } of studyJobs(setup))
    points.push(await session.studyPoint(setup, setup.study.sweep, value, place));
  return reportStudy(setup, points);
}

it("recovers the limit and a broken order", () => {
  const { limit, order, uncertainty } = convergenceOf(runsOf((h) => 2e11 - 3e9 * h ** (4 / 3)));
  expect(order).toBeCloseTo(4 / 3, 2);
  expect(Math.abs(limit - 2e11)).toBeLessThan(uncertainty / 10);
});

it("gives no limit for too few runs, for divergence or for round-off", () => {
  const verdicts = [runsOf((h) => h * h, 3), runsOf(Math.log), runsOf((h) => 1 / h), runsOf((h) => 1 + 1e-15 * h)];
  for (const verdict of verdicts.map((runs) => convergenceOf(runs))) {
    expect([verdict.limit, verdict.order, verdict.note]).toEqual([undefined, undefined, expect.any(String)]);
  }
  const wrong = convergenceOf(
    runsOf((h) => 1 + 1e-3 * h ** 4),
    2,
  );
  expect([wrong.order, wrong.note]).toEqual([undefined, expect.stringMatching(/Check the exact value/)]);
});

it("is honest about noise", () => {
  const random = createRandom(1);
  const verdicts = (noise) =>
    Array.from({ length: 40 }, () => convergenceOf(runsOf((h) => h ** 3 * (1 + noise * (2 * random() - 1)))));
  const told = verdicts(0.2).filter(({ limit }) => limit !== undefined);
  expect(told.length).toBeGreaterThan(30);
  expect(told.filter(({ limit, uncertainty }) => Math.abs(limit) > uncertainty).length).toBeLessThanOrEqual(2);
  expect(verdicts(20).filter(({ limit }) => limit !== undefined).length).toBeLessThanOrEqual(2);
});

it("extrapolates an integral to its known value, with no estimate of the field's error", async () => {
  const rest = {
    nodes: { type: "grid" },
    method: { degree: 2, stencil: 3 },
    integrals: { I: { of: "u" } },
    study: { sweep: "nodes.count", values: [10, 20, 40, 80, 160], subject: "integrals.I" },
  };
  const setup = setupOf([{ type: "interval", min: 0, max: 1 }], "-u_xx = pi^2*sin(pi*x)", { "*": "u = 0" }, rest);
  const { convergence, points } = await study(setup);
  expect(Math.abs(convergence.order - 2)).toBeLessThan(0.15);
  expect(Math.abs(convergence.limit - 2 / Math.PI)).toBeLessThan(convergence.uncertainty);
  expect(Math.abs(convergence.limit - 2 / Math.PI)).toBeLessThan(Math.abs(convergence.finest - 2 / Math.PI) / 4);
  expect(points.map((point) => point.error)).toEqual(Array(5).fill(undefined));

  const known = { ...setup, study: { ...setup.study, exact: "2/pi" } };
  expect(studyKey(known)).toBe(studyKey(setup));
  expect(Math.abs(reportStudy(known, points).convergence.order - 2)).toBeLessThan(0.15);
});

it("extrapolates a string's second eigenvalue", async () => {
  const rest = {
    nodes: { type: "grid" },
    method: { degree: 2, stencil: 3 },
    analysis: { type: "eigen", count: 2 },
    study: { sweep: "nodes.count", values: [20, 40, 80, 160, 320], subject: "eigenvalues[1].re" },
  };
  const setup = setupOf([{ type: "interval", min: 0, max: Math.PI }], "-u_xx = lambda*u", { "*": "u = 0" }, rest);
  const { limit, uncertainty, order } = (await study(setup)).convergence;
  expect(Math.abs(order - 2)).toBeLessThan(0.1);
  expect(Math.abs(limit - 4)).toBeLessThan(Math.min(uncertainty, 2e-5));
});

const loaded = (subject) =>
  setupOf(
    [DISC],
    "-lap(u) = q",
    { "*": "u = 0" },
    {
      parameters: { q: 1 },
      nodes: { count: 80 },
      probes: [
        [5, 5],
        [0, 0],
      ],
      cuts: [{ from: [-1, 0.6], to: [1, 0.6] }],
      study: { sweep: "parameters.q", values: [4, 8], subject },
    },
  );

it.each([
  ["probes[1].u", 1],
  ["cuts[0].max.u", 0.64],
])("follows %s against a parameter", async (subject, first) => {
  const { points, convergence } = await study(loaded(subject));
  expect(points.map((point) => point.subject)).toEqual([expect.closeTo(first, 9), expect.closeTo(2 * first, 9)]);
  expect(convergence).toBeUndefined();
});

it("names a subject that is missing or has no value", async () => {
  expect(() => studyJobs(loaded("probes[1].v"))).toThrow(/no number "probes\[1\].v"/);
  expect((await study(loaded("probes[0].u"))).points[0].failure.message).toMatch(/outside the domain/);
});

it("keeps to its probe when another is removed", () => {
  expect(withoutReading(loaded("probes[1].u"), "probes", 0).study.subject).toBe("probes[0].u");
  expect(withoutReading(loaded("probes[1].u"), "probes", 1).study).toBeUndefined();
});
