import fc from "fast-check";
import { expect, it } from "vitest";
import { dimensionRoot, turnsOf, unitVector } from "../../../../src/core/base/portable-math.ts";
import { radicalInverse } from "../../../../src/core/base/random.ts";

it("gives the cosine and sine to round-off", () => {
  fc.assert(
    fc.property(fc.integer({ min: -2e6, max: 2e6 }), (millionths) => {
      const angle = 2e-6 * Math.PI * millionths;
      expect(unitVector(millionths / 1e6)).toEqual([
        expect.closeTo(Math.cos(angle), 14),
        expect.closeTo(Math.sin(angle), 14),
      ]);
    }),
  );
});

it("gives a direction's angle to round-off", () => {
  fc.assert(
    fc.property(fc.integer({ min: -999, max: 999 }), fc.integer({ min: -999, max: 999 }), (x, y) => {
      expect(turnsOf(x, y)).toBeCloseTo(Math.atan2(y, x) / (2 * Math.PI), 14);
    }),
  );
});

it.each([1e-27, 0.3, 1e18])("gives the cube root of %f", (value) => {
  expect(dimensionRoot(value, 3) / Math.cbrt(value)).toBeCloseTo(1, 14);
});

it("gives the Halton sequence", () => {
  expect([1, 2, 3, 4].map((index) => radicalInverse(index, 3))).toEqual([1 / 3, 2 / 3, 1 / 9, 4 / 9]);
});
