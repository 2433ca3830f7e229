import { expect, test } from "vitest";
import { expectMeasure, expectSolves, grid, load, partNames, refusal, tableOf } from "./importing.ts";

const VERTICES = `# A frame
10 2 1 0
0 0 0 7\n1 4 0 7\n2 4 4 7\n3 0 4 7
4 1 1 7\n5 2 1 7\n6 2 2 7\n7 1 2 7  # the window
8 3 3 7\n9 2 0 7
`;
const SEGMENTS = "9 1\n0 0 1 5\n1 1 2 0\n2 3 2 0\n3 3 0 0\n4 4 5 2\n5 5 6 2\n6 6 7 2\n7 7 4 2\n8 8 2 0\n";

test("a .poly file has its holes where it says, and markers as names", () => {
  const result = load(`${VERTICES}${SEGMENTS}1\n0 1.5 1.5\n`);
  expectMeasure(result, 15);
  expect(partNames(result)).toEqual(["marker2", "marker5"]);
  expect(result.said).toContain("1 loose segment was left out, at (3, 3)");
  expectMeasure(load(`${VERTICES}${SEGMENTS}0\n`), 16);
});

test("regional attributes become regions", () => {
  const { setup, domain } = load(`${VERTICES}${SEGMENTS}0\n1\n0 1.5 1.5 3 -1\n`);
  expect(setup.domain.shapes[domain.regionAt([1.2, 1.7])].name).toBe("region3");
});

test("a few nodes in an L keep their inner corner, and solve", async () => {
  const points = grid(5, 5).filter(([x, y]) => x <= 2 || y <= 2);
  const result = load(tableOf([[points.length, 2, 0, 1], ...points.map((point, i) => [i + 1, ...point, 0])]));
  expect(result.format).toBe("Triangle .node");
  expectMeasure(result, 12);
  await expectSolves(result.setup);
});

test.each([
  ["vertex 12, which is not", `${VERTICES}1 0\n0 0 12\n0\n`],
  ["segments cross at (2, 2)", "4 2 0 0\n1 0 0\n2 4 0\n3 4 4\n4 0 4\n2 0\n1 1 3\n2 2 4\n0\n"],
  ["segment 3 of 9", `${VERTICES}9 1\n0 0 1 5\n1 1 2 0\n`],
  [".node file", "0 2 0 0\n1 0\n1 1 2\n0\n"],
])("a refusal says: %s", (cause, file) => {
  expect(refusal(file)).toContain(cause);
});
