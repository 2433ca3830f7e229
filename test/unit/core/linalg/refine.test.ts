import { describe, expect, it, vi } from "vitest";
import { createRandom } from "../../../../src/core/base/random.ts";
import { factorDense } from "../../../../src/core/linalg/dense-lu.ts";
import { solveChecked } from "../../../../src/core/linalg/refine.ts";
import { applyRows, denseRows, distance, fromRows, randomVector } from "./matrices.ts";

describe("checked solve", () => {
  const size = 20;
  const values = randomVector(size * size, createRandom(1)).map((value, at) => (at % (size + 1) ? value : size));
  const rows = denseRows(values, size);
  const exact = randomVector(size, createRandom(2));
  const side = applyRows(rows, exact);

  it("solves once when that is enough", () => {
    const factors = factorDense(values, size);
    const solve = vi.spyOn(factors, "solve");
    expect(solveChecked({ size, values }, factors, side).residual).toBeLessThan(1e-15);
    expect(solve).toHaveBeenCalledTimes(1);
  });

  it("repairs the factors of a nearby matrix, dense or sparse", () => {
    const nearby = factorDense(
      values.map((value) => value + 1e-4),
      size,
    );
    for (const system of [{ size, values }, fromRows(rows)]) {
      expect(distance(solveChecked(system, nearby, side).solution, exact)).toBeLessThan(1e-14);
    }
  });

  it("reports the backward error that it cannot repair, in any scale of the rows", () => {
    // Factors of the opposite sign give x = -1 for x = 1, and |b - A x| / (|A| |x| + |b|) = 1.
    const system = { size: 2, values: Float64Array.of(1e-30, 0, 0, 1e30) };
    const wrong = factorDense(Float64Array.of(-1e-30, 0, 0, 1e30), 2);
    expect(solveChecked(system, wrong, Float64Array.of(1e-30, 1e30)).residual).toBeCloseTo(1, 12);
  });

  it("reports zero for a zero right side, and infinity for one that is not finite", () => {
    const factors = factorDense(values, size);
    expect(solveChecked({ size, values }, factors, new Float64Array(size)).residual).toBe(0);
    expect(solveChecked({ size, values }, factors, side.with(3, NaN)).residual).toBe(Infinity);
  });
});
