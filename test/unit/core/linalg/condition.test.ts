import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createRandom } from "../../../../src/core/base/random.ts";
import { conditionNumber } from "../../../../src/core/linalg/condition.ts";
import { randomVector } from "./matrices.ts";

function square(size: number, entry: (row: number, column: number) => number): Float64Array {
  return Float64Array.from({ length: size * size }, (_, at) => entry(Math.floor(at / size), at % size));
}

function expectWithin(share: number, value: number, exact: number): void {
  expect(Math.abs(value / exact - 1)).toBeLessThan(share);
}

describe("condition number", () => {
  it.each([2, 10, 45, 200])("matches the closed form for second differences of order %d", (size) => {
    const values = square(size, (i, j) => (i === j ? 2 : Math.abs(i - j) === 1 ? -1 : 0));
    expectWithin(0.01, conditionNumber(values, size), Math.tan(Math.PI / (2 * size + 2)) ** -2);
  });

  it.each([1e-200, 1, 1e200])("matches the Hilbert matrix of order 8, scaled by %d", (scale) => {
    expectWithin(
      0.01,
      conditionNumber(
        square(8, (i, j) => scale / (i + j + 1)),
        8,
      ),
      1.5258e10,
    );
  });

  it("finds the ratio of prescribed singular values", () => {
    fc.assert(
      fc.property(fc.integer({ min: 2, max: 40 }), fc.integer({ min: 0, max: 11 }), fc.nat(), (size, digits, seed) => {
        const random = createRandom(seed);
        const [left, right] = [0, 1].map(() => {
          const normal = randomVector(size, random);
          const squared = Math.hypot(...normal) ** 2;
          return square(size, (i, j) => Number(i === j) - (2 * normal[i] * normal[j]) / squared);
        });
        const singular = Array.from({ length: size }, (_, k) => 10 ** ((-digits * k) / (size - 1)));
        const values = square(size, (i, j) =>
          singular.reduce((sum, value, k) => sum + left[i * size + k] * value * right[k * size + j], 0),
        );
        expectWithin(0.01, conditionNumber(values, size), 10 ** digits);
      }),
      { numRuns: 200 },
    );
  });

  it("is infinite for a singular matrix, and for one that is not finite", () => {
    expect(conditionNumber(Float64Array.of(1, 2, 2, 4), 2)).toBe(Infinity);
    expect(conditionNumber(Float64Array.of(1, NaN, 2, 4), 2)).toBe(Infinity);
  });
});
