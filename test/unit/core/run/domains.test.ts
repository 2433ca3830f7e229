import { describe, expect, it } from "vitest";
import { Session } from "../../../../src/core/run/session.ts";
import { withDomain } from "../../../../src/core/setup/edit.ts";
import { readSetup } from "../../../../src/core/setup/read.ts";
import { findPreset } from "../../../../src/presets/index.ts";
import { DISC, maxError, messages, report, SMOOTH, SQUARE, setupOf, snapshot } from "../../setups.ts";

const INTERVAL = { type: "interval", min: 0, max: 1, edges: ["left", "right"] };
const METHODS = [{}, { type: "gfdm" }, { type: "kansa", kernel: "phs7", degree: 3 }];
const circle = (x, y, radius, op, name) => ({ type: "circle", center: [x, y], radius, op, name });
const failureOf = async (setup) => (await snapshot(setup)).failure?.message;

describe("intervals", () => {
  const problem = { exact: { u: "sin(3x + 0.3)" }, manufacture: true };
  const lineSetup = (options) =>
    setupOf([INTERVAL], "-dxx(u) + x dx(u) = 0", { left: "u = 0", right: "dn(u) + u = 0" }, { problem, ...options });

  // Kansa's method has degree 3 here, and the others 4.
  it.each(METHODS)("converge at the order of their degree by %j", async (method) => {
    const [coarse, fine] = [
      await maxError(lineSetup({ method, nodes: { count: 21 } })),
      await maxError(lineSetup({ method, nodes: { count: 41 } })),
    ];
    expect(Math.log2(coarse / fine)).toBeGreaterThan((method.degree ?? 4) - 0.5);
  });

  it("get Chebyshev's points from that generator", async () => {
    const { cloud } = await snapshot(lineSetup({ nodes: { type: "chebyshev", count: 17 } }));
    const expected = Array.from({ length: 17 }, (_, j) => expect.closeTo((1 - Math.cos((j * Math.PI) / 16)) / 2, 14));
    expect([...cloud.coordinates.slice(0, cloud.count).sort()]).toEqual(expected);
  });
});

describe("regions", () => {
  it.each(METHODS)("carry the flux through two layers, by %j", async (method) => {
    const shapes = [INTERVAL, { type: "interval", name: "core", op: "region", min: 0.5, max: 2 }];
    const problem = { let: { k: "if(core, 3, 1)" }, exact: { u: "if(core, 0.5 + 0.5x, 1.5x)" } };
    const result = await report(
      setupOf(
        shapes,
        "-dx(k dx(u)) = 0",
        { left: "u = 0", right: "u = 1" },
        { problem, method, nodes: { count: 40 }, probes: [[0.25], [0.75]] },
      ),
    );
    expect(result.error.u.max).toBeLessThan(1e-4);
    expect(result.probes.map(({ k }) => k)).toEqual([1, 3]);
  });

  it("keep the method's order on the closed form of a round inclusion", async () => {
    const errorAt = (count) => maxError(readSetup({ ...findPreset("inclusion"), nodes: { count } }));
    expect(Math.log((await errorAt(1000)) / (await errorAt(8000))) / Math.log(Math.sqrt(8))).toBeGreaterThan(3.5);
  });

  it("keep that order where they meet each other and the wall", async () => {
    const region = (name, min) => ({ type: "rectangle", name, op: "region", min, max: [2, 2] });
    const shapes = [SQUARE, region("A", [0.4, -1]), region("B", [0.7, 0.5])];
    const errorAt = (scale) =>
      maxError(
        setupOf(
          shapes,
          "-(1 + 4A + 9B) lap(u) = 0",
          { left: "u = 0", "*": "dn(u) = 0" },
          { problem: SMOOTH, nodes: { spacing: `${scale} (0.025 + 0.02y)` } },
        ),
      );
    expect(Math.log2((await errorAt(1)) / (await errorAt(0.5)))).toBeGreaterThan(3.5);
  });

  it("show a joined row that the solution satisfies", async () => {
    const setup = readSetup({ ...findPreset("inclusion"), nodes: { count: 300 } });
    const session = new Session();
    const labels = [];
    for (const x of [0.549, 0.551]) {
      const { rows, stencil } = (await session.inspect(setup, [x, 0])).value;
      const { cloud } = await session.snapshot(setup);
      const values = [];
      for (const node of stencil) {
        const source = node < cloud.wallCount ? cloud.lookouts : cloud.coordinates;
        values.push((await session.inspect(setup, [source[2 * node], source[2 * node + 1]])).value.values.u);
      }
      for (const { label, weights, rightSide } of rows) {
        labels.push(label);
        expect(weights[0].values.reduce((sum, weight, i) => sum + weight * values[i], 0)).toBeCloseTo(rightSide, 8);
      }
    }
    expect(labels.sort()).toEqual(["Balance of fluxes", "Continuous value", "Equation", "Equation"]);
  });

  it("refuse a condition on an interface", async () => {
    expect(
      await failureOf(
        setupOf([DISC, circle(0, 0, 0.5, "region", "core")], "lap(u) = 1", { core: "u = 1", "*": "u = 0" }),
      ),
    ).toMatch(/takes no condition/);
  });
});

describe("slits", () => {
  it("give each side its own condition", async () => {
    const slit = {
      type: "slit",
      points: [
        [0.5, -1],
        [0.5, 2],
      ],
      edges: ["west", "east"],
    };
    const probes = [
      [0.499, 0.5],
      [0.501, 0.5],
    ];
    const result = await report(
      setupOf([SQUARE, slit], "lap(u) = 0", { west: "u = 1", east: "u = 5", "*": "dn(u) = 0" }, { probes }),
    );
    expect(result.probes.map(({ u }) => u)).toEqual([expect.closeTo(1, 10), expect.closeTo(5, 10)]);
  });

  it("let the potential jump across a plate, as its closed form does", async () => {
    // The flow past a flat plate: the imaginary part of sqrt(z^2 - 1/4).
    const plate = {
      type: "slit",
      points: [
        [-0.5, 0],
        [0.5, 0],
      ],
    };
    const problem = { let: { a: "x^2 - y^2 - 0.25", w: "sign(y) sqrt((hypot(a, 2x y) - a)/2)" } };
    const probes = [
      [0, 0.01],
      [0.3, -0.01],
      [0.6, 0.3],
    ];
    for (const seed of [1, 2, 3, 4, 5]) {
      const options = { problem, probes, nodes: { count: 3000, seed } };
      const result = await report(setupOf([DISC, plate], "lap(u) = 0", { disc: "u = w", "*": "dn(u) = 0" }, options));
      for (const { u, w } of result.probes) expect(Math.abs(u / w - 1)).toBeLessThan(0.05);
      expect(messages(result)).toMatch(/singular at the inward corner/);
    }
  });

  it.each([{ type: "kansa" }, { sight: "off" }])("are refused by %j, with the reason", async (method) => {
    const slit = {
      type: "slit",
      points: [
        [0.2, 0.5],
        [0.8, 0.5],
      ],
    };
    expect(await failureOf(setupOf([SQUARE, slit], "lap(u) = 1", { "*": "u = 0" }, { method }))).toMatch(
      /two sides|both nodes/,
    );
  });
});

describe("periodic cells", () => {
  const problem = { exact: { u: "sin(2 pi x + 0.3) cos(2 pi y + 1)" }, manufacture: true };
  const cell = (shapes, options = {}, equation = "-lap(u) + u = 0") =>
    setupOf(
      [SQUARE, ...shapes],
      equation,
      { "*": "dn(u) = 0" },
      { problem, periodic: ["x", "y"], nodes: { count: 1500 }, ...options },
    );

  it.each([
    ["a plain cell", []],
    ["holes at its corners", [0, 1].flatMap((x) => [0, 1].map((y) => circle(x, y, 0.3, "subtract")))],
    ["a hole that crosses a seam at a slant", [0.1, 1.1].map((x) => circle(x, 0.5, 0.2, "subtract"))],
    ["a region that crosses a seam", [0.1, 1.1].map((x) => circle(x, 0.5, 0.2, "region", "core"))],
  ])("solve %s", async (_, shapes) => {
    expect(await maxError(cell(shapes))).toBeLessThan(2e-3);
  });

  it("solve a problem that only periodicity determines", async () => {
    const setup = cell([], { problem: { exact: problem.exact } }, "-lap(u) = 8 pi^2 sin(2 pi x + 0.3) cos(2 pi y + 1)");
    expect(await maxError(setup)).toBeLessThan(1e-3);
  });

  it("wrap a stencil round the seam", async () => {
    const session = new Session();
    const { cloud } = await session.snapshot(cell([]));
    const { stencil, coordinates } = (await session.inspect(cell([]), [0.02, 0.5])).value;
    const wrapped = [...stencil.keys()].filter((i) => cloud.coordinates[2 * stencil[i]] > 0.5);
    expect(wrapped.length).toBeGreaterThan(3);
    for (const i of wrapped) expect(coordinates[2 * i]).toBeCloseTo(cloud.coordinates[2 * stencil[i]] - 1, 12);
  });

  it.each([
    [cell([circle(0.1, 0.5, 0.2, "subtract")]), /do not match/],
    [cell([], { problem: SMOOTH }), /does not repeat/],
    [cell([], { method: { type: "kansa" } }), /no periodic kernels/],
    [setupOf([DISC], "lap(u) = 1", { "*": "u = 0" }, { periodic: ["x"] }), /flat side/],
  ])("explain what cannot repeat, case %#", async (setup, message) => {
    expect(await failureOf(setup)).toMatch(message);
  });
});

it("keeps a setup solvable when its domain changes dimension", async () => {
  const inLine = withDomain(findPreset("heated-plate"), { shapes: [{ ...INTERVAL, edges: undefined, op: "add" }] });
  expect([inLine.method.stencil, inLine.nodes.count, inLine.probes]).toEqual([9, 50, []]);
  // -u'' = 1 with zero ends peaks at 1/8.
  expect((await report(readSetup({ ...inLine, probes: [[0.5]] }))).probes[0].u).toBeCloseTo(0.125, 10);
});
