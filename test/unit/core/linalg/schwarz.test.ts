import { expect, test } from "vitest";
import { createRandom } from "../../../../src/core/base/random.ts";
import { createBlockWorker } from "../../../../src/core/linalg/block-worker.ts";
import { kMeans } from "../../../../src/core/linalg/k-means.ts";
import { type SchwarzOptions, schwarz } from "../../../../src/core/linalg/schwarz.ts";
import { decompose, overlapRatio } from "../../../../src/core/linalg/subdomains.ts";
import { diffusionRows, distance, fromRows, lattice, randomVector, referenceSolve } from "./matrices.ts";

const OPTIONS: SchwarzOptions = {
  subdomains: 5,
  overlap: 0.7,
  variant: "ras",
  partition: "continuous",
  growth: "band",
};
const KINDS = (["ras", "ash"] as const).flatMap((variant) =>
  (["continuous", "discontinuous"] as const).flatMap((partition) =>
    (["band", "round"] as const).map((growth) => ({ ...OPTIONS, variant, partition, growth })),
  ),
);

function problem(counts: number[]) {
  const grid = lattice(counts, 1.5);
  const random = createRandom(1);
  const rows = diffusionRows(grid, 0.1, random);
  const places = { dimension: counts.length, coordinates: grid.coordinates };
  return { rows, matrix: fromRows(rows), places, side: randomVector(rows.length, random) };
}

test.each(KINDS)("a step of $variant, $partition, $growth is the sum of dense solves", (options) => {
  const { rows, matrix, places, side } = problem([9, 8]);
  const step = schwarz(matrix, places, 1, options);
  const expected = new Float64Array(matrix.size);
  for (const { unknowns, weights } of step.decomposition.subdomains) {
    const block = [...unknowns].map((row) => [...unknowns].map((column) => new Map(rows[row]).get(column) ?? 0));
    const isAsh = options.variant === "ash";
    const local = referenceSolve(
      block,
      [...unknowns].map((row, i) => side[row] * (isAsh ? weights[i] : 1)),
    );
    unknowns.forEach((row, i) => {
      expected[row] += local[i] * (isAsh ? 1 : weights[i]);
    });
  }
  expect(distance(step.apply(side), expected)).toBeLessThan(1e-12);
});

test("the weights add up to one at any overlap and in any dimension, with more subdomains than unknowns too", () => {
  for (const counts of [[40], [7, 6], [4, 3, 4]]) {
    const { matrix, places } = problem(counts);
    for (const kind of KINDS.slice(0, 4)) {
      for (const [subdomains, overlap] of [
        [1, 0],
        [6, 0],
        [6, 0.3],
        [6, 5],
        [100, 1],
      ]) {
        const decomposition = decompose(matrix, places, { ...kind, subdomains, overlap });
        const sums = new Float64Array(matrix.size);
        for (const { unknowns, weights } of decomposition.subdomains) {
          for (const [i, unknown] of unknowns.entries()) sums[unknown] += weights[i];
        }
        expect(
          distance(
            sums,
            sums.map(() => 1),
          ),
        ).toBeLessThan(1e-14);
        if (overlap === 5) expect(overlapRatio(decomposition)).toBe(1);
      }
    }
  }
});

test("k-means finds clumps of unequal size", () => {
  const random = createRandom(2);
  const clumpOf = (point: number): number => (point < 50 ? 0 : point < 120 ? 1 : 2);
  const coordinates = Float64Array.from({ length: 420 }, (_, i) => 10 * clumpOf(i >> 1) * (i % 2) + random());
  const { owners } = kMeans({ dimension: 2, coordinates }, 3);
  expect([...owners]).toEqual([...owners].map((_, point) => clumpOf(point)));
});

test("any number of workers gives the same bits, even after they have served other matrices", async () => {
  const { matrix, places, side } = problem([20, 20]);
  const here = schwarz(matrix, places, 1, OPTIONS);
  for (const count of [1, 2, 7]) {
    const workers = Array.from({ length: count }, createBlockWorker);
    const steps = [0.7, 0.2, 1.5].map((overlap) => schwarz(matrix, places, 1, { ...OPTIONS, overlap }, workers));
    for (const step of steps) await step.applyAside(side);
    expect(await steps[0].applyAside(side)).toEqual(here.apply(side));
    expect(steps[0].nonZeros).toBe(here.nonZeros);
  }
});

test("a singular block names its unknown in the whole matrix, from a worker too", async () => {
  const { rows, places, side } = problem([30]);
  rows[25] = [[0, 1]];
  const step = schwarz(fromRows(rows), places, 1, { ...OPTIONS, growth: "round" }, [createBlockWorker()]);
  expect(() => step.apply(side)).toThrow(/unknown 25/);
  await expect(step.applyAside(side)).rejects.toMatchObject({ index: 25 });
});
