import { expect, test } from "vitest";
import { type BrushMode, withDab } from "../../../../src/ui/nodes/brush.ts";

const RADIUS = 0.1;
const PATH = Array.from({ length: 501 }, (_, step) => [step / 500, Math.PI / 10]);

function stroke(dabs: number[][], mode: BrushMode): number[][] {
  return PATH.reduce((laid: number[][], point) => withDab(laid, point, RADIUS, mode), dabs);
}

test("a stroke is covered by few dabs with short numbers, and a second one adds none", () => {
  const dabs = stroke([], "finer");
  expect(dabs.length).toBeLessThanOrEqual(23);
  expect(JSON.stringify(dabs)).not.toMatch(/\d{3}/);
  for (const [x, y] of PATH) {
    expect(Math.min(...dabs.map((dab) => Math.hypot(dab[0] - x, dab[1] - y)))).toBeLessThan(0.6 * RADIUS);
  }
  expect(stroke(dabs, "finer")).toBe(dabs);
});

test("the latest stroke wins", () => {
  const coarser = stroke(stroke([], "finer"), "coarser");
  expect(new Set(coarser.map((dab) => dab[3]))).toEqual(new Set([2]));
  expect(stroke(coarser, "erase")).toEqual([]);
});
