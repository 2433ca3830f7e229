import { expect, it } from "vitest";
import { Session } from "../../../../src/core/run/session.ts";
import { readSetup } from "../../../../src/core/setup/read.ts";
import { findPreset } from "../../../../src/presets/index.ts";
import { grid, load, refusal, tableOf } from "../../io/import/importing.ts";
import { DISC, maxError, messages, report, snapshot } from "../../setups.ts";

const LINE = { type: "interval", min: 0, max: 1 };
const interpolating = (shape, u, rest) =>
  readSetup({
    version: 1,
    domain: { shapes: [shape] },
    problem: { exact: u ? { u } : {} },
    analysis: { type: "interpolation" },
    ...rest,
  });

it("measures the error between the nodes: h^2 / 4 for a broken line through x^2", async () => {
  const setup = interpolating(LINE, "x^2", {
    nodes: { spacing: 0.1 },
    method: { type: "kansa", kernel: "phs1", degree: 0 },
  });
  expect(await maxError(setup)).toBeCloseTo(0.0025, 10);
});

it("draws on a mesh that starts with the nodes and covers their triangles", async () => {
  const setup = findPreset("interpolation");
  const session = new Session();
  const result = await session.snapshot(setup);
  const { cloud } = result;
  const area = ({ coordinates: p, triangles }) =>
    triangles.reduce((sum, a, at) => {
      const [b, c] = [triangles[at + 1], triangles[at + 2]];
      return at % 3
        ? sum
        : sum +
            (p[2 * b] - p[2 * a]) * (p[2 * c + 1] - p[2 * a + 1]) -
            (p[2 * c] - p[2 * a]) * (p[2 * b + 1] - p[2 * a + 1]);
    }, 0);
  expect(area(cloud.fine)).toBeCloseTo(area(cloud), 10);
  expect(messages(result)).toBe("");
  const [{ values, max }] = (await session.errorMap(setup)).value.fields;
  expect(Math.max(...values.subarray(0, cloud.count).map(Math.abs))).toBeLessThan(1e-6 * max);
  expect(
    await maxError({
      ...setup,
      method: readSetup({ ...setup, method: { ...setup.method, centers: "super-not-a-knot" } }).method,
    }),
  ).toBeLessThan(max / 5);
});

it("interpolates by local stencils too, exactly up to their degree", async () => {
  expect(
    await maxError(interpolating(DISC, "x^2*y - y", { nodes: { count: 100 }, method: { degree: 3 } })),
  ).toBeLessThan(1e-10);
});

it("interpolates a table's column, wherever it stands", async () => {
  const rows = grid(7, 7).map(([x, y]) => [2 * x - y + 0.5, x, y]);
  const { setup } = load(tableOf([["height", "x", "y"], ...rows, rows[3]], ","), { values: "height" });
  const probed = { ...setup, probes: [[2.3, 4.6]] };
  expect((await report(probed)).probes[0].u).toBeCloseTo(0.5, 10);
  expect((await new Session().errorMap(probed)).value).toMatchObject({
    estimatedFrom: expect.any(String),
    fields: [{ max: expect.closeTo(0, 7) }],
  });
  const moved = readSetup({ ...setup, nodes: { ...setup.nodes, added: [[2.5, 2.5]] } });
  expect((await snapshot(moved)).failure.message).toMatch(/no imported value/);

  const line = load(tableOf([0, 0.1, 0.4, 0.5, 0.9, 1.3].map((x) => [x, 3 * x])), { values: "2" }).setup;
  expect((await report({ ...line, probes: [[0.7]] })).probes[0].u).toBeCloseTo(2.1, 10);
  expect(refusal(tableOf([...rows, [9, 1, 1]]), { values: "1", columns: "2,3" })).toMatch(/two values/);
});

it.each([
  [LINE, undefined, /nothing to interpolate/],
  [{ type: "ball", center: [0, 0, 0], radius: 1 }, "x", /1-D and 2-D/],
])("refuses what has no meaning", async (shape, u, message) => {
  await expect(report(interpolating(shape, u, { nodes: { count: 60 } }))).rejects.toThrow(message);
});

it("has a smaller error at the edges with centres added outside", async () => {
  const errorWith = (centers) =>
    maxError(
      interpolating(LINE, "exp(x)", {
        nodes: { count: 21 },
        method: { type: "kansa", kernel: "phs3", degree: -1, centers },
      }),
    );
  expect(await errorWith("added")).toBeLessThan((await errorWith("nodes")) / 2);
});
