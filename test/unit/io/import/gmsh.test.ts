import { expect, test } from "vitest";
import { expectMeasure, expectSolves, grid, load, partNames, refusal } from "./importing.ts";

/** Elements of one type and one physical group. Their nodes are counted from 0. */
interface Block {
  dimension: number;
  type: number;
  group: number;
  elements: number[][];
}

function msh(
  points: number[][],
  blocks: Block[],
  { version = "2.2", binary = false, names = [] as string[] } = {},
): Uint8Array {
  const chunks: Buffer[] = [];
  const text = (content: string): void => void chunks.push(Buffer.from(content));
  const writer =
    (pack: (values: number[]) => ArrayBufferView) =>
    (...values: number[]) =>
      binary ? void chunks.push(Buffer.from(pack(values).buffer)) : text(`${values.join(" ")}\n`);
  const int = writer((values) => Int32Array.from(values));
  const size = writer((values) => BigUint64Array.from(values, BigInt));
  const double = writer((values) => Float64Array.from(values));
  const section = (name: string, write: () => void): void => {
    text(`$${name}\n`);
    write();
    text(`\n$End${name}\n`);
  };
  const tagOf = (node: number): number => 10 * node + 3;
  const spatial = points.map((point) => [...point, 0, 0].slice(0, 3));
  const total = blocks.flatMap((block) => block.elements).length;
  let tag = 0;
  section("MeshFormat", () => {
    text(`${version} ${Number(binary)} 8\n`);
    if (binary) int(1);
  });
  section("PhysicalNames", () => text([names.length, ...names].join("\n")));
  if (version === "2.2") {
    section("Nodes", () => {
      text(`${points.length}\n`);
      for (const [node, point] of spatial.entries()) {
        int(tagOf(node));
        double(...point);
      }
    });
    section("Elements", () => {
      text(`${total}\n`);
      for (const [entity, { type, group, elements }] of blocks.entries()) {
        if (binary) int(type, elements.length, 2);
        for (const nodes of elements) int(++tag, ...(binary ? [] : [type, 2]), group, entity + 1, ...nodes.map(tagOf));
      }
    });
    return Buffer.concat(chunks);
  }
  section("Entities", () => {
    size(...[0, 1, 2, 3].map((dimension) => blocks.filter((block) => block.dimension === dimension).length));
    for (const [entity, { dimension, group }] of blocks.entries()) {
      int(entity + 1);
      double(...new Array(dimension === 0 ? 3 : 6).fill(0));
      size(1);
      int(group);
      if (dimension > 0) size(0);
    }
  });
  section("Nodes", () => {
    size(1, points.length, 3, tagOf(points.length - 1));
    int(2, 1, 0);
    size(points.length, ...points.map((_, node) => tagOf(node)));
    double(...spatial.flat());
  });
  section("Elements", () => {
    size(blocks.length, total, 1, total);
    for (const [entity, { dimension, type, elements }] of blocks.entries()) {
      int(dimension, entity + 1, type);
      size(elements.length, ...elements.flatMap((nodes) => [++tag, ...nodes.map(tagOf)]));
    }
  });
  return Buffer.concat(chunks);
}

/** The unit square in 8 by 8 cells, less the middle 2 by 2, whose centre is left as a stray point. */
const POINTS = grid(9, 9, 1 / 8);
const QUADS = grid(8, 8)
  .filter(([i, j]) => Math.max(Math.abs(i - 3.5), Math.abs(j - 3.5)) > 1)
  .map(([i, j]) => [0, 1, 10, 9].map((offset) => 9 * j + i + offset));
const run = (stride: number): number[][] => Array.from({ length: 8 }, (_, i) => [stride * i, stride * (i + 1)]);
const FRAME: Block[] = [
  { dimension: 0, type: 15, group: 9, elements: [[40]] },
  { dimension: 1, type: 1, group: 1, elements: run(1) },
  { dimension: 1, type: 1, group: 7, elements: run(9) },
  {
    dimension: 2,
    type: 2,
    group: 1,
    elements: QUADS.flatMap(([a, b, c, d]) => [
      [a, b, c],
      [a, d, c],
    ]),
  },
];

test.each([
  ["2.2", false],
  ["2.2", true],
  ["4.1", false],
  ["4.1", true],
])("version %s, binary %s: groups become parts, and a stray point is dropped", (version, binary) => {
  const result = load(msh(POINTS, FRAME, { version, binary, names: ['1 1 "hot floor"'] }));
  expect(result.format).toBe(`Gmsh ${version}, ${binary ? "binary" : "text"}`);
  expectMeasure(result, 15 / 16);
  expect(partNames(result)).toEqual(["curve7", "hot floor", "ungrouped"]);
  expect(result.said).toContain("1 stray point was left out, at (0.5, 0.5)");
  expect(result.setup.nodes.points).toEqual(POINTS.toSpliced(40, 1));
});

test("the mesh solves on its own nodes, or on new ones", async () => {
  await expectSolves(load(msh(POINTS, FRAME)).setup);
  expect(load(msh(POINTS, FRAME), { take: "outline" }).setup.nodes.points).toBeUndefined();
});

test("surface groups become regions", async () => {
  const halves = [0, 1].map((half) => ({
    dimension: 2,
    type: 3,
    group: half + 1,
    elements: QUADS.slice(30 * half, 30 * half + 30),
  }));
  const file = msh(POINTS, halves, { names: ['2 1 "soft clay"'] });
  const { domain, setup } = load(file);
  const nameAt = (y: number): string | undefined => setup.domain.shapes[domain.regionAt([0.1, y])].name;
  expect([nameAt(0.2), nameAt(0.8)]).toEqual(["soft_clay", "surface2"]);
  await expectSolves(setup);
  expect(load(file, { inner: "ignore" }).setup.domain.shapes).toHaveLength(2);
});

test("a second-order outline passes through its middle nodes", () => {
  const points = [
    [0, 0],
    [2, 0],
    [0, 2],
    [1, -0.5],
    [1, 1],
    [0, 1],
  ];
  expectMeasure(load(msh(points, [{ dimension: 2, type: 9, group: 1, elements: [[0, 1, 2, 3, 4, 5]] }])), 2.5);
});

test("a mesh of lines is an interval, or the outline of a plane domain", async () => {
  const ends = { dimension: 0, type: 15, group: 4, elements: [[8]] };
  const rod = load(msh(POINTS.slice(0, 9), [ends, FRAME[1]], { version: "4.1", names: ['0 4 "tip"'] }));
  expect(rod.setup.domain.shapes).toMatchObject([{ type: "interval", min: 0, max: 1, edges: ["ungrouped", "tip"] }]);
  await expectSolves(rod.setup, "x^2");
  expectMeasure(load(msh(POINTS, [FRAME[1], FRAME[2], { ...FRAME[1], elements: [[8, 72]] }])), 0.5);
});

test("a mesh of hexahedra is a solid with named faces", async () => {
  const points = [0, 1, 2, 3, 4].flatMap((z) => grid(5, 5, 0.25).map((point) => [...point, z / 4]));
  const floor = grid(4, 4).map(([i, j]) => [0, 1, 6, 5].map((offset) => 5 * j + i + offset));
  const cells = [0, 25, 50, 75].flatMap((level) =>
    floor.map((quad) => [...quad, ...quad.map((node) => node + 25)].map((node) => node + level)),
  );
  const blocks = [
    { dimension: 2, type: 3, group: 1, elements: floor },
    { dimension: 3, type: 5, group: 1, elements: cells },
  ];
  const result = load(msh(points, blocks, { version: "4.1", binary: true, names: ['2 1 "floor"'] }));
  expectMeasure(result, 1);
  expect(partNames(result)).toEqual(["floor", "ungrouped"]);
  await expectSolves(result.setup, "x^2 + y*z");
});

test("refusals name the cause", () => {
  expect(refusal(msh(POINTS, FRAME, { version: "4" }))).toContain("version 4 of");
  expect(refusal(msh(POINTS, FRAME, { version: "4.1", binary: true }).slice(0, -100))).toContain(
    "$Elements of the Gmsh file ends too early",
  );
  expect(refusal(msh(POINTS.slice(0, 80), FRAME))).toContain("node 803");
});
