import { expect, test } from "vitest";
import { expectMeasure, expectSolves, load, partNames, refusal } from "./importing.ts";

/** An octahedron, of volume 4 r^3 / 3. Half of its triangles face inwards. */
function octahedron(radius: number): number[][][] {
  return [0, 1, 2, 3, 4, 5, 6, 7].map((bits) =>
    [0, 1, 2].map((axis) => [0, 0, 0].with(axis, bits & (1 << axis) ? -radius : radius)),
  );
}

function text(triangles: number[][][]): string {
  const facets = triangles.map(
    (corners) =>
      `facet normal 0 0 0\nouter loop\n${corners.map((c) => `vertex ${c.join(" ")}\n`).join("")}endloop\nendfacet\n`,
  );
  return `solid gem\n${facets.join("")}endsolid gem\n`;
}

function binary(triangles: number[][][]): Buffer {
  const header = Buffer.alloc(84);
  header.write("solid, as some programs begin a binary file");
  header.writeUInt32LE(triangles.length, 80);
  const facets = triangles.flatMap((corners) => [
    Buffer.from(Float32Array.of(0, 0, 0, ...corners.flat()).buffer),
    Buffer.alloc(2),
  ]);
  return Buffer.concat([header, ...facets]);
}

test("text and binary give the same welded, oriented mesh", async () => {
  const result = load(text(octahedron(0.3)));
  expect(load(binary(octahedron(0.3))).setup).toEqual(result.setup);
  expectMeasure(result, 0.036);
  expect(result.said).toContain("4 triangles were turned");
  expect(partNames(result)).toHaveLength(8);
  await expectSolves({ ...result.setup, nodes: { ...result.setup.nodes, count: 400 } });
});

test("a shell within another is a cavity", () => {
  expectMeasure(load(text([...octahedron(1), ...octahedron(2)])), 28 / 3);
});

test("a crack is welded, and a hole is reported", () => {
  const triangles = octahedron(1);
  triangles[0][0] = [1 + 1e-6, 0, 0];
  expect(load(text(triangles)).said).toContain("1 vertex was welded");
  expect(refusal(text(octahedron(1).slice(1)))).toMatch(/1 hole with 3 open edges, and it is at \(/);
  expect(refusal(binary(triangles).subarray(0, 300), { name: "gem.stl" })).toContain(
    "announces 8 triangles but holds 4",
  );
});
