import fc from "fast-check";
import { expect, it } from "vitest";
import { squaredDistance } from "../../../../src/core/base/points.ts";
import { createRandom } from "../../../../src/core/base/random.ts";
import { PointTree } from "../../../../src/core/geometry/point-tree.ts";

it("finds what a scan finds, nearest first, however clustered the points", () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 3 }),
      fc.integer({ min: 1, max: 600 }),
      fc.nat(),
      (dimension, count, seed) => {
        const random = createRandom(seed);
        const points = Float64Array.from({ length: count * dimension }, () => 0.01 * random() + random() ** 3);
        const radius = 0.01 + random();
        const distanceOf = (i) => squaredDistance(points, i, points, 0, dimension);
        const expected = [...Array(count).keys()]
          .filter((i) => distanceOf(i) <= radius ** 2)
          .sort((a, b) => distanceOf(a) - distanceOf(b));
        const tree = PointTree.of(points, dimension);
        const found = tree.sortedWithin(points, 0, radius);
        expect([...tree.found.subarray(0, found)]).toEqual(expected);
      },
    ),
  );
});

it("breaks ties by number, not by round-off", () => {
  const points = Float64Array.of(0.3, 0.4 + 1e-13, 0.2, 0.2 - 0.1);
  const tree = PointTree.of(points, 1);
  const found = tree.sortedWithin(points, 0, 0.15);
  expect([...tree.found.subarray(0, found)]).toEqual([0, 1, 2]);
});
