import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createRandom } from "../../../../src/core/base/random.ts";
import { factorDense } from "../../../../src/core/linalg/dense-lu.ts";
import { backwardError, denseRows, distance, randomVector } from "./matrices.ts";

function expectStable(size: number, seed: number): void {
  const random = createRandom(seed);
  const values = randomVector(size * size, random);
  const transposed = values.map((_, at) => values[(at % size) * size + Math.floor(at / size)]);
  const side = randomVector(size, random);
  const factors = factorDense(values, size);
  const bound = 4 * size * Number.EPSILON;
  expect(backwardError(denseRows(values, size), factors.solve(side), side)).toBeLessThan(bound);
  expect(backwardError(denseRows(transposed, size), factors.solveTransposed(side), side)).toBeLessThan(bound);
}

describe("dense LU", () => {
  it("is backward stable at every remainder of the tile size", () => {
    fc.assert(fc.property(fc.integer({ min: 1, max: 70 }), fc.nat(), expectStable), { numRuns: 200 });
  });

  it.each([257, 400, 531])("is backward stable across several sweeps at size %d", (size) => expectStable(size, 1));

  it("gives the known inverse of the Hilbert matrix of order 4", () => {
    const hilbert = Float64Array.from({ length: 16 }, (_, at) => 1 / ((at % 4) + (at >> 2) + 1));
    expect(
      distance(factorDense(hilbert, 4).solve(Float64Array.of(0, 0, 0, 1)), [-140, 1680, -4200, 2800]),
    ).toBeLessThan(1e-8);
  });

  it("pivots around a tiny diagonal, whatever the scale of the rows", () => {
    expect([...factorDense(Float64Array.of(1e-20, 1, 1, 1), 2).solve(Float64Array.of(1, 2))]).toEqual([1, 1]);
    expect([...factorDense(Float64Array.of(2, 2e20, 1, 1), 2).solve(Float64Array.of(2e20, 2))]).toEqual([1, 1]);
  });

  it("keeps earlier factors and its input intact", () => {
    const values = Float64Array.of(0, 2, 4, 0);
    const first = factorDense(values, 2);
    const second = factorDense(Float64Array.of(1, 0, 0, 0, 2, 0, 0, 0, 4), 3);
    expect([...first.solve(Float64Array.of(2, 2))]).toEqual([0.5, 1]);
    expect(() => factorDense(new Float64Array(4), 2)).toThrow("singular");
    expect([...first.solveTransposed(Float64Array.of(2, 2))]).toEqual([1, 0.5]);
    expect([...second.solve(Float64Array.of(4, 4, 4))]).toEqual([4, 2, 1]);
    expect([...values]).toEqual([0, 2, 4, 0]);
  });

  it("names the unknown of a zero column", () => {
    const values = randomVector(900, createRandom(1)).map((value, at) => (at % 30 === 11 ? 0 : value));
    expect(() => factorDense(values, 30)).toThrow(expect.objectContaining({ name: "SingularMatrixError", index: 11 }));
  });
});
