import { describe, expect, it } from "vitest";
import { Session } from "../../../../src/core/run/session.ts";
import { defaultStudy, withStudyPoint, withSweepValue } from "../../../../src/core/run/study.ts";
import { findPreset } from "../../../../src/presets/index.ts";
import { maxError, messages, report, SMOOTH, SQUARE, setupOf, snapshot } from "../../setups.ts";

const HOLE = { type: "circle", name: "hole", center: [0.5, 0.5], radius: 0.2, op: "subtract" };
const CONDITIONS = { top: "dn(u) = 0", "*": "u = 0" };
const square = (nodes, rest = {}) => setupOf([SQUARE], "-lap(u) = 1", CONDITIONS, { problem: SMOOTH, nodes, ...rest });
const plate = (options) =>
  setupOf([SQUARE, HOLE], "-lap(u) = 1", { hole: "dn(u) = 0", ...CONDITIONS }, { problem: SMOOTH, ...options });
const qualityOf = async (setup) => (await new Session().quality(setup)).value;

async function spacingNear(setup, [x, y]) {
  const session = new Session();
  const [{ cloud }, { value }] = [await session.snapshot(setup), await session.quality(setup)];
  const distanceOf = (i) => Math.hypot(cloud.coordinates[2 * i] - x, cloud.coordinates[2 * i + 1] - y);
  const node = [...value.ratios.keys()].reduce((best, i) => (distanceOf(i) < distanceOf(best) ? i : best));
  return value.ratios[node] * cloud.spacing[node];
}

it.each([
  ...["front", "hexagonal", "jittered", "chebyshev"].map((type) => ({ nodes: { type, count: 800 } })),
  ...["radius", "sector", "rings"].map((rule) => ({ method: { rule } })),
])("solves a user's problem with %j", async (options) => {
  expect(await maxError(plate(options))).toBeLessThan(1e-4);
});

describe("quality", () => {
  it("has its closed form on a grid, in 2-D and in 3-D", async () => {
    const flat = await qualityOf(square({ type: "grid", spacing: 0.1 }));
    expect([flat.separation, flat.fillDistance, flat.meshRatio]).toEqual(
      [0.05, 0.05 * Math.SQRT2, Math.SQRT2].map((value) => expect.closeTo(value, 10)),
    );
    const box = { type: "box", min: [0, 0, 0], max: [1, 1, 1] };
    const solid = await qualityOf(
      setupOf(
        [box],
        "",
        {},
        { analysis: { type: "nodes" }, nodes: { type: "chebyshev", clustering: 0, spacing: 0.2 } },
      ),
    );
    expect(solid.meshRatio).toBeCloseTo(Math.sqrt(3), 2);
  });

  it.each(["repulsion", "lloyd"])("of random nodes improves tenfold under %s", async (relax) => {
    const [before, after] = [
      await qualityOf(square({ type: "random", count: 600 })),
      await qualityOf(square({ type: "random", count: 600, relax, sweeps: 25 })),
    ];
    expect(after.meshRatio).toBeLessThan(before.meshRatio / 10);
  });
});

describe("spacing", () => {
  it("follows the distance to a named part", async () => {
    const setup = plate({ nodes: { spacing: "0.01 + 0.2d", distances: { d: "hole" } } });
    expect((await spacingNear(setup, [0.7, 0.5])) / 0.01).toBeCloseTo(1, 0);
    expect((await spacingNear(setup, [0.9, 0.5])) / 0.05).toBeCloseTo(1, 0);
  });

  it("gets a warning where it jumps", async () => {
    expect(messages(await snapshot(square({ spacing: "if(x < 0.2, 0.015, 0.09)" })))).toMatch(/jumps by a factor of 6/);
  });

  it("follows the brush under it, and not beyond", async () => {
    const setup = square({ spacing: 0.05, brush: [[0.3, 0.3, 0.15, 0.4]] });
    expect([await spacingNear(setup, [0.3, 0.3]), await spacingNear(setup, [0.8, 0.8])]).toEqual([
      expect.closeTo(0.02, 3),
      expect.closeTo(0.05, 3),
    ]);
  });

  it.each([
    [{ spacing: "d", distances: { d: "tpo" } }, /no part of the boundary has that name/],
    [{ spacing: "0.1 + brightness", image: { width: 2, height: 2, pixels: "AAA" } }, /2 x 2 bytes/],
    [{ brush: [[0.5, 0.5, 0.1]] }, /must hold 4 numbers/],
    [{ type: "grid", spacing: "0.1 + x" }, /one spacing everywhere/],
  ])("explains %j", async (nodes, message) => {
    expect((await snapshot(square(nodes))).failure.message).toMatch(message);
  });
});

it("moves one node by hand and leaves every other in place", async () => {
  const pointsOf = ({ cloud }) =>
    Array.from({ length: cloud.count }, (_, i) => String(cloud.coordinates.slice(2 * i, 2 * i + 2)));
  const before = pointsOf(await snapshot(square({ spacing: 0.1 })));
  const moved = before.at(-1).split(",").map(Number);
  const edited = await snapshot(
    square({
      spacing: 0.1,
      removed: [moved],
      added: [
        [0.512, 0.487],
        [3, 3],
      ],
    }),
  );
  expect(pointsOf(edited)).toEqual([...before.slice(0, -1), "0.512,0.487"]);
  expect(messages(edited)).toMatch(/1 node added by hand lay outside the domain.*\(3, 3\)/);
});

describe("given nodes", () => {
  const grid = Array.from({ length: 100 }, (_, i) => [(i % 10) / 9, Math.floor(i / 10) / 9]);

  it("merge a repeated point and a pair 1e-13 apart, and say how many and where", async () => {
    const result = await report(square({ type: "given", points: [...grid, grid[11], [2 / 9 + 1e-13, 1 / 9]] }));
    expect(result.nodes).toBe(100);
    expect(messages(result)).toMatch(/2 nodes coincided with another.*\(0.1111, 0.1111\)/);
    expect(result.error.u.max / (await maxError(square({ type: "grid", spacing: 1 / 9 })))).toBeCloseTo(1, 0);
  });

  it("are refused when none lies on a wall, unless the wall is generated", async () => {
    const points = grid.filter(([, y]) => y < 0.6);
    const hole = (wall) =>
      plate({ nodes: { type: "given", points: grid.map(([x, y]) => [0.03 + 0.94 * x, 0.03 + 0.94 * y]), wall } });
    expect((await snapshot(square({ type: "given", points }))).failure.message).toMatch(
      /None of the imported nodes lies on "top"/,
    );
    expect(await maxError(hole("generated"))).toBeLessThan(0.01);
  });
});

describe("stencil rules", () => {
  const stencilOf = async (method, nodes = { type: "hexagonal", spacing: 0.05 }) => {
    const { coordinates } = (await new Session().inspect(square(nodes, { method }), [0.5, 0.5])).value;
    return Array.from({ length: coordinates.length / 2 }, (_, i) => [
      coordinates[2 * i] - coordinates[0],
      coordinates[2 * i + 1] - coordinates[1],
    ]);
  };

  it("take a honeycomb's 19 or 37 nodes as two or three rings", async () => {
    const sizes = [];
    for (const rings of [2, 3]) sizes.push((await stencilOf({ rule: "rings", rings, degree: 2 })).length);
    expect(sizes).toEqual([19, 37]);
  });

  it("take a grid's 13 nodes within two spacings", async () => {
    expect(
      (await stencilOf({ rule: "radius", radius: 2, degree: 2, stencil: 9 }, { type: "grid", spacing: 0.05 })).length,
    ).toBe(13);
  });

  it("take equally many from each quadrant where the density changes fast", async () => {
    const offsets = (
      await stencilOf({ rule: "sector", stencil: 29 }, { spacing: "0.008 + 0.2 max(0, x - 0.45)" })
    ).slice(1);
    const counts = [1, -1].flatMap((sx) =>
      [1, -1].map((sy) => offsets.filter(([x, y]) => sx * x > 0 && sy * y > 0).length),
    );
    expect(Math.max(...counts) - Math.min(...counts)).toBeLessThanOrEqual(1);
  });
});

it("replays the front to the very nodes that it placed", async () => {
  const setup = square({ type: "front", fit: "none", spacing: 0.1 }, { analysis: { type: "nodes" } });
  const { start, nodes, splices, candidates } = (await new Session().frontLog(setup)).value;
  const pairs = (values) => Array.from({ length: values.length / 2 }, (_, i) => [values[2 * i], values[2 * i + 1]]);
  const [front, waiting] = [pairs(start), pairs(candidates)];
  for (let at = 0; at < nodes.length; at += 3) {
    expect(front.reduce((low, point) => (point[1] < low[1] ? point : low))).toEqual([nodes[at], nodes[at + 1]]);
    front.splice(splices[at], splices[at + 1], ...waiting.splice(0, splices[at + 2]));
  }
  expect((await report(setup)).nodes).toBe(nodes.length / 3);
});

it("adapts the L-shape to the error of 40,000 even nodes with at most 4,000", async () => {
  const base = withSweepValue(findPreset("adaptive-corner"), "nodes.count", 2000);
  const uniform = await maxError(withSweepValue(base, "nodes.count", 40000));
  const setup = { ...base, study: defaultStudy(base, "adaptive") };
  const last = await new Session().studyPoint(setup, "adapt", setup.study.values.at(-1));
  expect(last.nodes).toBeLessThanOrEqual(4000);
  expect(last.error.u.max).toBeLessThan(uniform);
  expect(last.uniform.error.u.max).toBeGreaterThan(uniform);
  expect(await report(withStudyPoint(setup, "adapt", last))).toMatchObject({ nodes: last.nodes, error: last.error });
});
