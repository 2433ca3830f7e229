import { describe, expect, it } from "vitest";
import { Session } from "../../../../src/core/run/session.ts";
import { quantityNames } from "../../../../src/core/setup/quantities.ts";
import { DISC, messages, polygon, report, SMOOTH, SQUARE, setupOf, snapshot } from "../../setups.ts";

const { PI } = Math;
const HELD = { "*": "u = 0" };
const HOLE = { type: "circle", name: "hole", center: [0.5, 0.5], radius: 0.2, op: "subtract" };
const CORE = { ...HOLE, name: "core", op: "region" };

const integralsOf = async (shapes, integrals, rest = {}) =>
  (await report(setupOf(shapes, "-lap(u) = 1", HELD, { nodes: { count: 200 }, integrals, ...rest }))).integrals;

describe("integrals", () => {
  it("follow true curves into the corners where they cross", async () => {
    const other = { ...DISC, name: "other", center: [Math.cos(0.3), Math.sin(0.3)], op: "intersect" };
    const { area, arc, inside, through } = await integralsOf([DISC, other], {
      area: { of: "1" },
      arc: { of: "1", over: "other" },
      inside: { of: "exp(x + y) - 3*sin(3y)" },
      through: { of: "exp(x + y)*nx + cos(3y)*ny", over: "*" },
    });
    expect(area).toBeCloseTo((2 * PI) / 3 - Math.sqrt(3) / 2, 11);
    expect(arc).toBeCloseTo((2 * PI) / 3, 11);
    expect(inside).toBeCloseTo(through, 9);
  });

  it("tell materials and the sides of a slit apart", async () => {
    const slit = {
      type: "slit",
      points: [
        [0.1, 0.1],
        [0.9, 0.1],
      ],
      edges: ["upper", "lower"],
    };
    const found = await integralsOf([SQUARE, CORE, slit], {
      core: { of: "1", over: "core" },
      weighted: { of: "if(core, 10, 1)" },
      walls: { of: "1", over: "*" },
      upper: { of: "ny", over: "upper" },
    });
    expect(found.core).toBeCloseTo(0.04 * PI, 11);
    expect(found.weighted).toBeCloseTo(1 + 0.36 * PI, 11);
    expect(found.walls).toBeCloseTo(5.6, 11);
    expect(found.upper).toBeCloseTo(-0.8, 11);
  });

  it("leave a periodic cell's sides out of the boundary", async () => {
    const integrals = {
      walls: { of: "1", over: "*" },
      side: { of: "1", over: "left" },
      out: { of: "-dn(u)", over: "*" },
    };
    const found = await integralsOf([SQUARE, HOLE], integrals, { periodic: ["x", "y"], nodes: { count: 900 } });
    expect([found.walls, found.side]).toEqual([expect.closeTo(0.4 * PI, 11), expect.closeTo(1, 11)]);
    expect(Math.abs(found.out / (1 - 0.04 * PI) - 1)).toBeLessThan(0.05);
  });

  it.each([{}, { type: "gfdm" }, { type: "kansa", kernel: "phs5", degree: 2 }, { type: "ls-rbf-fd" }])(
    "give a disc's torsion, which %o reproduces",
    async (method) => {
      const integrals = { mean: { of: "u" }, energy: { of: "u_x^2 + u_y^2" }, out: { of: "-dn(u)", over: "disc" } };
      const found = await integralsOf([DISC], integrals, { method, nodes: { count: 80 } });
      expect(found).toEqual({
        mean: expect.closeTo(PI / 8, 7),
        energy: expect.closeTo(PI / 8, 7),
        out: expect.closeTo(PI, 6),
      });
    },
  );

  it("converge at the order of the solution", async () => {
    const errorWith = async (count) => {
      const integrals = { squares: { of: `(u - ${SMOOTH.exact.u})^2` } };
      return Math.sqrt((await integralsOf([DISC], integrals, { problem: SMOOTH, nodes: { count } })).squares);
    };
    expect(Math.log2((await errorWith(300)) / (await errorWith(1200)))).toBeGreaterThan(3.5);
  });

  it("work on a line with a gap", async () => {
    const shapes = [
      { type: "interval", min: 0, max: 3, edges: ["start"] },
      { type: "interval", min: 1, max: 2, op: "subtract" },
    ];
    const integrals = { mean: { of: "u" }, out: { of: "-dn(u)", over: "*" }, start: { of: "dn(u)", over: "start" } };
    const found = await integralsOf(shapes, integrals, { nodes: { count: 30 } });
    expect(found).toEqual({
      mean: expect.closeTo(1 / 6, 10),
      out: expect.closeTo(2, 9),
      start: expect.closeTo(-0.5, 9),
    });
  });

  it("follow a solid's curved faces and their rims", async () => {
    const rod = { type: "cylinder", from: [0, 0, 0], to: [0.6, 0, 0.8], radius: 0.5, faces: ["side", "end"] };
    const { volume, end, inside, through } = await integralsOf([rod], {
      volume: { of: "1" },
      end: { of: "1", over: "end" },
      inside: { of: "exp(x + y)" },
      through: { of: "exp(x + y)*ny", over: "*" },
    });
    for (const ratio of [volume / (PI / 4), end / (PI / 4), inside / through]) expect(ratio).toBeCloseTo(1, 5);
  });

  it.each([
    [{ of: "nx*u" }, /normal/, "of"],
    [{ of: "w" }, /"w"/, "of"],
    [{ of: "u", over: "lefty" }, /no region or boundary part "lefty"/, "over"],
    [{ of: "dxxx(dxx(u))" }, /order 5/, "of"],
  ])("refuse %o, though the page keeps its picture", async (integral, message, key) => {
    const setup = setupOf([SQUARE], "-lap(u) = 1", HELD, { nodes: { count: 60 }, integrals: { I: integral } });
    const diagnostic = { message: expect.stringMatching(message), path: ["integrals", "I", key] };
    await expect(report(setup)).rejects.toMatchObject({ kind: "input", diagnostic });
    const { failure, warnings, report: shown } = await snapshot(setup);
    expect([failure, shown.integrals.I]).toEqual([undefined, Number.NaN]);
    expect(warnings).toMatchObject([diagnostic]);
  });

  it("warn of a flux up to a singular corner, and not of one up to a right angle", async () => {
    const rest = { nodes: { count: 100 }, integrals: { flux: { of: "dn(u)", over: "left" } } };
    const warningsOn = async (shape) =>
      messages(await report(setupOf([shape], "-lap(u) = 1", { left: "u = 0", "*": "dn(u) = 0" }, rest)));
    expect(await warningsOn(SQUARE)).toBe("");
    expect(await warningsOn(polygon([0, 0, 1, 0, 1, 1, 0, 1, 0, 0.5], { edges: [null, null, null, "left"] }))).toMatch(
      /corner \(0, 0.5\)/,
    );
  });

  it("warn of a formula that has no value somewhere", async () => {
    const integrals = { I: { of: "sqrt(x - 0.5)" } };
    const found = await report(setupOf([SQUARE], "-lap(u) = 1", HELD, { nodes: { count: 60 }, integrals }));
    expect([found.integrals.I, messages(found)]).toEqual([Number.NaN, expect.stringMatching(/not finite at/)]);
  });
});

describe("line cuts", () => {
  const problem = { exact: { u: "x*(1.234 - x) + y" }, manufacture: true, let: { slope: "u_x" } };
  const cutsOf = (shapes, cuts) =>
    report(setupOf(shapes, "lap(u) = 0", HELD, { nodes: { count: 200 }, problem, cuts }));

  it("break at the true rim of a hole, and find extremes between their points", async () => {
    const { cuts } = await cutsOf(
      [SQUARE, HOLE],
      [
        { from: [-1, 0.62], to: [2, 0.62] },
        { from: [-1, 1], to: [2, 1] },
      ],
    );
    const [{ distances, values, exact }, alongWall] = cuts;
    const gaps = [...values.u.keys()].filter((index) => Number.isNaN(values.u[index]));
    expect(gaps).toHaveLength(1);
    const ends = [0, gaps[0] - 1, gaps[0] + 1, -1].map((index) => distances.at(index) - 1);
    expect(ends).toEqual([0, 0.34, 0.66, 1].map((x) => expect.closeTo(x, 10)));
    const defects = values.slope.map((value, index) => Math.abs(value - exact.slope[index]) || 0);
    expect(Math.max(...defects)).toBeLessThan(1e-9);
    expect(alongWall.max.u).toBeCloseTo(0.617 ** 2 + 1, 10);
    expect(alongWall.maxAt.u).toEqual([expect.closeTo(0.617, 7), 1]);
    expect(alongWall.min.slope).toBeCloseTo(1.234 - 2, 9);
  });

  it("read each side of a slit from its own nodes", async () => {
    const slit = {
      type: "slit",
      points: [
        [0.5, -1],
        [0.5, 2],
      ],
      edges: ["west", "east"],
    };
    const conditions = { left: "u = 1", west: "u = 1", right: "u = 3", east: "u = 3", "*": "dn(u) = 0" };
    const cuts = [{ from: [0, 0.3], to: [1, 0.7] }];
    const found = await report(setupOf([SQUARE, slit], "lap(u) = 0", conditions, { nodes: { count: 200 }, cuts }));
    expect([...new Set(found.cuts[0].values.u.map((value) => value.toFixed(8)))]).toEqual([
      "1.00000000",
      "NaN",
      "3.00000000",
    ]);
  });

  it("warn when they miss, and refuse ends that make no line", async () => {
    expect(messages(await cutsOf([SQUARE], [{ from: [2, 2], to: [3, 3] }]))).toMatch(/misses the domain/);
    await expect(cutsOf([SQUARE], [{ from: [0], to: [1, 1] }])).rejects.toThrow(/needs 2 coordinates/);
    await expect(cutsOf([SQUARE], [{ from: [1, 1], to: [1, 1] }])).rejects.toThrow(/Both ends/);
  });
});

describe("a definition with the normal", () => {
  const problem = { let: { outflow: "-dn(u)", twice: "2*u" } };

  it("serves conditions and wall integrals, and is not drawn", async () => {
    const rest = { problem, nodes: { count: 100 }, probes: [[0, 0]], integrals: { out: { of: "outflow", over: "*" } } };
    const setup = setupOf([DISC], "-lap(u) = 1", { "*": "outflow = u" }, rest);
    const { probes, integrals } = await report(setup);
    expect(probes).toEqual([{ u: expect.closeTo(0.75, 9), twice: expect.closeTo(1.5, 9) }]);
    expect(integrals.out).toBeCloseTo(PI, 8);
    expect(quantityNames(setup)).toEqual(["u", "twice"]);
  });

  it("is refused in an equation", async () => {
    const setup = setupOf([DISC], "-lap(u) = outflow", HELD, { problem });
    await expect(report(setup)).rejects.toMatchObject({ diagnostic: { path: ["problem", "equations", 0] } });
  });
});

it("draws a formula of the view with no new solve", async () => {
  const session = new Session();
  const setup = setupOf([DISC], "-lap(u) = 1", HELD, { nodes: { count: 100 } });
  const { cloud, report: first } = await session.snapshot(setup);
  const viewed = { ...setup, view: { ...setup.view, quantity: "-2*u_x" } };
  const { value } = await session.formulas(viewed, ["-2*u_x", "dn(u)"]);
  const defects = value.get("-2*u_x").value.values.map((slope, node) => Math.abs(slope - cloud.coordinates[2 * node]));
  expect(Math.max(...defects)).toBeLessThan(1e-9);
  expect(value.get("dn(u)").failure.message).toMatch(/normal/);
  expect((await session.report(viewed)).seconds).toBe(first.seconds);
});
