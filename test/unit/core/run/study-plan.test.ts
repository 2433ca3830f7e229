import { describe, expect, test } from "vitest";
import { Session } from "../../../../src/core/run/session.ts";
import { defaultStudy, reportStudy, studyKey, withStudyPoint } from "../../../../src/core/run/study.ts";
import { defaultSweep, withBasesRenewed } from "../../../../src/core/run/study-defaults.ts";
import { jobSetup, studyJobs } from "../../../../src/core/run/study-plan.ts";
import { readSetup } from "../../../../src/core/setup/read.ts";
import { comparedSetup, withVariant } from "../../../../src/core/setup/variants.ts";
import { decodeLink, encodeLink } from "../../../../src/io/link.ts";
import { DISC, maxError, SMOOTH, setupOf } from "../../setups.ts";

const disc = (rest = {}) =>
  setupOf(
    [DISC],
    "k lap(u) = 0",
    { "*": "u = 0" },
    { problem: SMOOTH, nodes: { count: 200 }, parameters: { k: { value: 1, min: 1, max: 3 } }, ...rest },
  );
const PLAIN = { label: "Plain", set: {} };
const GAUSSIAN = { label: "Gaussian", set: { "method.shape": 2, "method.kernel": "gaussian" } };

async function pointsOf(setup) {
  const session = new Session();
  const points = [];
  for (const { value, ...place } of studyJobs(setup))
    points.push(await session.studyPoint(setup, setup.study.sweep, value, place));
  return points;
}

describe("a variant", () => {
  test("is the setup written out by hand, whatever the order of its changes", () => {
    const set = { "parameters.k": 2, "method.degree": 3, ...GAUSSIAN.set };
    expect(withVariant(disc(), { label: "", set })).toEqual(
      disc({ method: { kernel: "gaussian", shape: 2, degree: 3 }, parameters: { k: { value: 2, min: 1, max: 3 } } }),
    );
  });

  test.each([
    [{ "method.kernal": "gaussian" }, /no setting "method.kernal"/],
    [{ "parameters.constructor": 1 }, /no setting/],
    [{ "method.type": "fem" }, /method.type cannot be "fem"/],
    [{ "method.shape": 2 }, /does not apply/],
    [{ "method.degree": 99 }, /"B".*degree/],
    [{ "method.degree": "high" }, /"B".*degree/],
    [{ "nodes.seed": 2 }, /share their nodes/],
  ])("that sets %j is refused", (set, reason) => {
    expect(() => comparedSetup(disc({ compare: { variants: [PLAIN, { label: "B", set }] } }), 1)).toThrow(reason);
  });

  test("travels in a link", () => {
    const setup = disc({ compare: { variants: [PLAIN, GAUSSIAN] } });
    expect(decodeLink(encodeLink(setup)).setup.compare).toEqual({ variants: [PLAIN, GAUSSIAN] });
  });
});

describe("a study", () => {
  test("runs each combination as if it were written out, and a variant without the setting as it is", async () => {
    const study = {
      sweep: "method.shape",
      values: [1, 3],
      second: { sweep: "method.stencil", values: [25] },
      seeds: [4],
    };
    const points = await pointsOf(disc({ study, compare: { variants: [PLAIN, GAUSSIAN] } }));
    const alone = (method) => maxError(disc({ nodes: { count: 200, seed: 4 }, method: { stencil: 25, ...method } }));
    const level = await alone({});
    const flat = [await alone({ kernel: "gaussian", shape: 1 }), await alone({ kernel: "gaussian", shape: 3 })];
    expect(points.map(({ error }) => error.u.max)).toEqual([level, level, ...flat]);
    expect(points[3]).toMatchObject({ variant: 1, second: 25, seed: 4, value: 3 });
  });

  test("fits each variant's order apart", async () => {
    const variants = [PLAIN, { label: "Low", set: { "method.degree": 2 } }];
    const setup = disc({ study: { sweep: "nodes.count", values: [300, 600, 1200], variants } });
    const report = reportStudy(setup, await pointsOf(setup));
    expect(report.order).toBeUndefined();
    expect(report.variants[0].order.u.max).toBeGreaterThan(3.5);
    expect(report.variants[1].order.u.max).toBeCloseTo(2, 0);
  });

  test.each([
    ["its own", (variants) => ({ study: { sweep: "method.shape", values: [1, 3], variants } })],
    ["the compared", (variants) => ({ study: { sweep: "method.shape", values: [1, 3] }, compare: { variants } })],
  ])("keeps its curves when a point of %s variants is loaded", (_, holding) => {
    const setup = disc(holding([PLAIN, GAUSSIAN]));
    const loaded = readSetup(
      withStudyPoint(setup, "method.shape", { value: 3, variant: 1, reliable: true, seconds: 0 }),
    );
    expect((loaded.compare ? comparedSetup(loaded, 1) : loaded).method).toMatchObject({ kernel: "gaussian", shape: 3 });
    expect(jobSetup(loaded, "method.shape", { value: 1, variant: 0 }).method).toEqual(setup.method);
    expect(studyKey(loaded)).toBe(studyKey(setup));
  });

  test.each([
    [{ sweep: "adapt", values: [0], seeds: [1] }, /Rounds/],
    [{ sweep: "nodes.seed", values: [1], seeds: [1] }, /twice/],
    [{ sweep: "nodes.count", values: new Array(500).fill(100), seeds: new Array(11).fill(1) }, /5500 runs/],
  ])("that makes no sense is refused (%#)", (study, reason) => {
    expect(() => studyJobs(disc({ study }))).toThrow(reason);
  });

  test("has defaults that suit the method", () => {
    const axes = (method) => {
      const { sweep, second } = defaultStudy(disc({ method }), "heat-map");
      return [sweep, second.sweep];
    };
    expect(axes({ kernel: "gaussian" })).toEqual(["method.shape", "method.stencil"]);
    expect(axes({})).toEqual(["method.degree", "method.stencil"]);
    expect(axes({ type: "kansa", kernel: "gaussian" })).toEqual(["method.shape", "nodes.count"]);
    expect(defaultSweep(disc(), "parameters.k", 3).values).toEqual([1, 2, 3]);
    expect(() => defaultStudy(disc({ nodes: { type: "given", points: [[0, 0]] } }), "seeds")).toThrow(/no seed/);
    const { values, variants } = defaultStudy(disc({ method: { kernel: "gaussian", degree: -1 } }), "shape");
    expect([values.at(-1), ...variants.map(({ label }) => label)]).toEqual([0, "Direct", "Hilbert-Schmidt SVD"]);
    const wide = defaultStudy(disc({ method: { kernel: "multiquadric" } }), "shape");
    expect([wide.values.at(-1), wide.variants[1].label]).toEqual([0.01, "Double-double"]);
  });
});

test("a shape study's bases follow the kernel, and give way to a comparison", () => {
  const gaussian = disc({ method: { kernel: "gaussian", degree: -1 } });
  const open = { ...gaussian, study: defaultStudy(gaussian, "shape") };
  const renewed = (before, change) => withBasesRenewed(before, { ...before, ...change });
  const wide = renewed(open, { method: disc({ method: { kernel: "multiquadric" } }).method });
  expect([wide.study.variants[1].label, wide.study.values.at(-1)]).toEqual(["Double-double", 0.01]);
  const compared = renewed(open, { compare: { variants: [PLAIN, GAUSSIAN] } });
  expect(compared.study.variants).toBeUndefined();
  expect(renewed(compared, { compare: undefined }).study).toEqual(open.study);
  const own = { ...open, study: { ...open.study, variants: [PLAIN, GAUSSIAN] } };
  expect(renewed(own, { method: wide.method }).study).toEqual(own.study);
});
