import fc from "fast-check";
import { expect, test } from "vitest";
import { minus, moved, ORIGIN } from "./fixtures.ts";
import { ballModel, boxModel, cylinderModel, faultsOf, type Model, materialOf } from "./oracle.ts";

/** Shapes whose numbers are multiples of `step`. */
function combinations(step: number): fc.Arbitrary<Model[]> {
  const number = (low: number, high: number): fc.Arbitrary<number> =>
    fc.noBias(fc.integer({ min: Math.ceil(low / step), max: Math.floor(high / step) })).map((count) => count * step);
  const point = (low: number, high: number): fc.Arbitrary<number[]> =>
    fc.tuple(number(low, high), number(low, high), number(low, high));
  const shape = (op: fc.Arbitrary<string>): fc.Arbitrary<Model> =>
    fc.oneof(
      fc
        .tuple(point(-1, 1), point(0.5, 1.2), op)
        .map(([center, half, op]) => boxModel(minus(center, half), moved(center, half, 1), op)),
      fc.tuple(point(-1, 1), number(0.5, 1.3), op).map((given) => ballModel(...given)),
      fc
        .tuple(point(-1, 1), point(-0.7, 0.7), number(0.4, 1), op)
        .filter(([, half]) => Math.hypot(...half) > 0.3)
        .map(([center, half, radius, op]) => cylinderModel(minus(center, half), moved(center, half, 1), radius, op)),
    );
  const later = shape(fc.constantFrom("add", "subtract", "intersect", "region"));
  return fc
    .tuple(shape(fc.constant("add")), fc.array(later, { minLength: 1, maxLength: 3 }))
    .map(([first, rest]) => [first, ...rest])
    .filter((models) => materialOf(models, moved(ORIGIN, [0.11, 0.07, 0.13], 1)) > -2);
}

test.each([
  ["in general position", 1 / 997],
  ["with faces that coincide and touch", 0.5],
])("random shapes %s get true, evenly spread wall nodes", (_, step) => {
  const property = fc.property(combinations(step), (models) => {
    expect(faultsOf(models, 0.25)).toEqual([]);
  });
  fc.assert(property, { numRuns: 8, endOnFailure: true });
});
