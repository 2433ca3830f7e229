import { expect, it } from "vitest";
import { randomPolygonProblem } from "../unit/random-polygons.ts";
import { report, snapshot } from "../unit/setups.ts";
import { elastic, FIXED, FREE } from "../unit/solids.ts";

const POLYGONS = 12;

/** The largest difference of the displacement from a run graded towards the corners, over the largest displacement. */
async function errorOn(index: number, nu: number): Promise<number> {
  const { shapes } = randomPolygonProblem(index).domain;
  const body = (rest: object) => elastic(shapes, { fixed: FIXED, "*": FREE }, { nu, load: [0, -1], ...rest });
  const { cloud, quantities } = await snapshot(body({ nodes: {} }));
  const sampled = [...new Array(40).keys()].map((i) => cloud.count - 1 - 40 * i);
  const probes = sampled.map((node) => [...cloud.coordinates.subarray(2 * node, 2 * node + 2)]);
  const spots = shapes[0].points.map((point) => [...point, 0.002]);
  const fine = (await report(body({ nodes: { seed: 2, spots }, probes }))).probes;
  const misses = fine.map(({ u, v }, i) =>
    Math.hypot(u - quantities[0].values[sampled[i]], v - quantities[1].values[sampled[i]]),
  );
  return Math.max(...misses) / Math.max(...fine.map(({ u, v }) => Math.hypot(u, v)));
}

it.each([
  [0.3, 0.03, 0.1],
  [0.45, 0.05, 0.15],
])("random polygons under their own weight, at nu = %f", { timeout: 600_000 }, async (nu, median, worst) => {
  const errors = [];
  for (let index = 0; index < POLYGONS; index++) errors.push(await errorOn(index, nu));
  errors.sort((a, b) => a - b);
  expect(errors[POLYGONS / 2]).toBeLessThan(median);
  expect(errors.at(-1)).toBeLessThan(worst);
});
