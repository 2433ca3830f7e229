import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createRandom } from "../../../../src/core/base/random.ts";
import { runSetup } from "../../../../src/core/index.ts";
import { readSetup } from "../../../../src/core/setup/read.ts";
import { attempt, expectMeasure, expectSolves, grid, load, refusal, tableOf } from "./importing.ts";

const POINTS = grid(10, 10, 0.125);
const CLEAN = tableOf(POINTS);
const nodesOf = (...request: Parameters<typeof load>): number[][] | undefined => load(...request).setup.nodes.points;

test("coincident points are merged, whatever the unit, and it says how many and where", async () => {
  const points = [...POINTS, [0.25, 0.5], [0.75 + 1e-13, 0.125]];
  const { setup, said } = load(tableOf(points));
  expect(setup.nodes.points).toEqual(POINTS);
  expect(said).toContain("2 coincident points were merged, at (0.75, 0.125), (0.25, 0.5)");
  await expectSolves(setup);
  expect(nodesOf(tableOf([...points, [0.50001, 0.5]].map((point) => point.map((x) => 1e-9 * x))))).toHaveLength(100);
});

test("a finely graded patch is not merged", () => {
  expect(nodesOf(tableOf(Array.from({ length: 25 }, (_, i) => [2 ** -i])))).toHaveLength(25);
});

test.each<[string, string | Uint8Array]>([
  ["a byte-order mark", `\ufeff${tableOf(POINTS, ",")}`],
  ["UTF-16", Buffer.from(`\ufeffX\tY\r\n${tableOf(POINTS, "\t")}`, "utf16le")],
  ["a legacy code page", Buffer.from(`Fläche\n${CLEAN}`, "latin1")],
  ["semicolons and decimal commas", tableOf(POINTS, ";").replaceAll(".", ",")],
  ["blanks and decimal commas", CLEAN.replaceAll(".", ",")],
  [
    "quoted decimal commas",
    tableOf(
      POINTS.map((point) => point.map((x) => `"${x}"`)),
      ",",
    ).replaceAll(".", ","),
  ],
  [
    "a title, blank rows and a total",
    `Run 7, 2 plates,\n,\nX,Y\n${tableOf(POINTS, ",").replaceAll("\n", "\n\n")}Total,56.25\n`,
  ],
  ["Fortran's exponents", tableOf(POINTS.map((point) => point.map((x) => `${1000 * x}.0D-3`)))],
  ["a count and an index", `100\n${tableOf(POINTS.map((point, i) => [i + 1, ...point]))}`],
  [
    "headings in another order",
    `id,Y [mm],u,X [mm],label\n${tableOf(
      POINTS.map(([x, y], i) => [7 * i, y, x * y, x, `"a, b"`]),
      ",",
    )}`,
  ],
  ["headings in a comment", `# x y u\n${tableOf(POINTS.map(([x, y]) => [x, y, x * y]))}`],
  [
    "the index of pandas",
    `,0,1\n${tableOf(
      POINTS.map((point, i) => [i, ...point]),
      ",",
    )}`,
  ],
  ["the row names of R", `"V1" "V2"\n${tableOf(POINTS.map((point, i) => [`"${i + 1}"`, ...point]))}`],
  ["a constant z", tableOf(POINTS.map((point) => [...point, 0]))],
])("a table with %s gives the same nodes", (_, file) => {
  expect(nodesOf(file)).toEqual(POINTS);
});

test("an ambiguity is named, and an option settles it", () => {
  const whole = tableOf(grid(5, 5), ",");
  expect(attempt(whole)).toMatchObject({
    settledBy: "decimal",
    failure: { message: expect.stringContaining("line 1") },
  });
  expect(nodesOf(whole, { decimal: "point" })).toEqual(grid(5, 5));
  expect(nodesOf(whole, { decimal: "comma" })?.[6]).toEqual([1.1]);
  expect(nodesOf(`x,y\n${whole}`)).toEqual(grid(5, 5));
  for (const extra of [(x: number) => [x * x, 0.5], (x: number) => [Number(x === 0)]]) {
    const file = tableOf(POINTS.map(([x, y]) => [x, y, ...extra(x)]));
    expect(attempt(file)).toMatchObject({ settledBy: "columns" });
    expect(nodesOf(file, { columns: "1,2" })).toEqual(POINTS);
  }
});

test.each([
  ['Line 2 has "NaN"', `x y\nNaN 1\n${CLEAN}`],
  ['Line 101 has "1.2.3"', `${CLEAN}1 1.2.3\n`],
  ["Line 101 has nothing in column 2", `${CLEAN}1\n`],
  ["has 3 cells where 2", `x,y\n${tableOf(POINTS, ",").replaceAll(".", ",")}`],
  ["one slanted line", "0.1 0.1\n0.2 0.2\n0.4 0.4\n"],
  ["no numbers", "Dear reader"],
  ["spreadsheet", "PK\u0003\u0004"],
])("a refusal says: %s", (cause, file) => {
  expect(refusal(file)).toContain(cause);
});

describe("the domain of bare points", () => {
  test("is an interval for one column", async () => {
    const { setup } = load(tableOf(Array.from({ length: 30 }, (_, i) => [Math.cos((i * Math.PI) / 29)])));
    expect(setup.domain.shapes).toMatchObject([{ type: "interval", min: -1, max: 1 }]);
    await expectSolves(setup, "x^2");
  });

  test("has the holes, notches and pieces that the points leave", () => {
    const isKept = ([x, y]: number[]): boolean =>
      !(x > 3 && x < 9 && y > 3 && y < 9) && !(x > 14 && y > 8) && !(x > 20 && x < 26);
    const file = tableOf(grid(31, 15).filter(isKept));
    const { domain, said } = load(file);
    expect(domain.measure).toBe(20 * 14 - 36 - 36 + 4 * 8);
    expect(said).toContain("2 pieces with 1 hole");
    expect(load(file, { outline: "convex" }).setup.domain.shapes).toHaveLength(1);
  });

  test("follows the walls of graded rings", () => {
    const rings = grid(40, 10).map(([i, j]) =>
      [Math.cos, Math.sin].map((wave) => 1.15 ** j * wave(((i + j / 2) * Math.PI) / 20)),
    );
    expectMeasure(load(tableOf(rings)), 20 * Math.sin(Math.PI / 20) * (1.15 ** 18 - 1));
  });

  test("has no holes where random points leave gaps by chance", () => {
    fc.assert(
      fc.property(fc.nat(), (seed) => {
        const random = createRandom(seed);
        const { setup } = load(tableOf(Array.from({ length: 600 }, () => [random(), random()])));
        expect(setup.domain.shapes).toHaveLength(1);
      }),
      { numRuns: 10 },
    );
  });

  test("is the polygon of points that go round in order", () => {
    expectMeasure(load("0 0\n2 0\n2 1\n1 1\n1 2\n0 2\n"), 3);
  });

  test("is the convex hull in space", async () => {
    const result = load(
      tableOf([0, 0.2, 0.4, 0.6, 0.8].flatMap((z) => grid(5, 5, 0.25).map((point) => [...point, z]))),
    );
    expectMeasure(result, 0.8);
    await expectSolves(result.setup, "x^2 + y*z");
  });

  test("is the sphere that they lie on", async () => {
    const spiral = Array.from({ length: 200 }, (_, i) => {
      const z = (2 * i + 1) / 200 - 1;
      return [Math.sqrt(1 - z * z) * Math.cos(2.4 * i), Math.sqrt(1 - z * z) * Math.sin(2.4 * i), z].map((x) =>
        (2 * x).toFixed(6),
      );
    });
    const { setup } = load(tableOf(spiral));
    expect(setup).toMatchObject({ domain: { shapes: [{ type: "sphere", radius: 2 }] }, analysis: { type: "nodes" } });
    expect((await runSetup(setup)).nodes).toBe(200);
  });
});

describe("into the present setup", () => {
  const present = readSetup({
    version: 1,
    domain: { shapes: [{ type: "rectangle", name: "wall", min: [0, 0], max: [1.125, 1.125] }] },
    nodes: { count: 400 },
    problem: { equations: ["lap(u) = 3"], boundary: { wall: ["u = x"] } },
  });
  const tile = "1 0.25\n1.5 0.25\n1.5 0.75\n1 0.75\n";

  test("nodes go into its domain", () => {
    expect(load(CLEAN, { present, op: "nodes" }).setup).toMatchObject({
      domain: present.domain,
      nodes: { points: POINTS },
    });
  });

  test("a shape replaces the domain, or is added, subtracted or marked", async () => {
    expect(load(tile, { present }).setup.problem.equations).toEqual(["lap(u) = 3"]);
    expectMeasure(load(tile, { present, op: "add" }), 1.125 ** 2 + 0.1875);
    const cut = load(tile, { present, op: "subtract" });
    expectMeasure(cut, 1.125 ** 2 - 0.0625);
    await expectSolves(cut.setup);
    expect(load(tile, { present, op: "region", name: "2 tiles.txt" }).setup.domain.shapes[1]).toMatchObject({
      op: "region",
      name: "region_2_tiles",
    });
  });

  test("what does not fit is refused", () => {
    expect(refusal("0.5\n0.75\n", { present, op: "add" })).toContain("it is 1-D, and the domain 2-D");
    expect(refusal(tile, { present, op: "subtract", width: "9", center: "0,0" })).toContain("domain is empty");
    expect(refusal(tile, { width: "-1" })).toContain("positive");
  });
});

test("a spreadsheet's error in the first column is a fault, not a comment", () => {
  for (const cell of ["#DIV/0!", "#N/A", "#VALUE!"])
    expect(refusal(tableOf([["x", "y"], [cell, 0.3], ...POINTS], ","))).toMatch(/Line 2/);
});

test("the column headed x is not taken for the values unasked", () => {
  const rows = [["height", "y", "x"], ...POINTS.map(([x, y]) => [x * y, y, x])];
  expect(refusal(tableOf(rows, ","), { values: "3" })).toMatch(/headed as the x axis/);
});
