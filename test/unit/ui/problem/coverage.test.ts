import { expect, test } from "vitest";
import { describeGoverned, freeKeys } from "../../../../src/ui/problem/coverage.ts";

const parts = [
  { shape: 0, edge: 0, shapeName: "plate", edgeName: "left" },
  { shape: 0, edge: 1, shapeName: "plate" },
  { shape: 1, edge: 0, shapeName: "constructor" },
  { shape: 2, edge: 0 },
  { shape: 2, edge: 1 },
  { shape: 3, edge: 0, shapeName: "core", role: "interface" as const },
  { shape: 4, edge: 0, edgeName: "west", role: "seam" as const },
];
const outline = { parts, dimension: 2 as const };

test("a key governs what no more specific key takes", () => {
  const boundary = { left: [], plate: [] };
  expect(describeGoverned(outline, boundary, "plate")).toBe('edge 2 of "plate"');
  expect(describeGoverned(outline, boundary)).toBe('"constructor" and all of shape 3');
  expect(describeGoverned(outline, { ...boundary, "*": [] })).toBe("");
});

test("only keys that would govern something are offered", () => {
  expect(freeKeys(outline, { left: [] })).toEqual(["plate", "constructor", "*"]);
  expect(freeKeys({ ...outline, parts: parts.slice(0, 1) }, { left: [] })).toEqual([]);
});
