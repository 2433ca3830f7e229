import { expect, test } from "vitest";
import { exactOn, stretchesOf, valueBetween } from "../../../../src/ui/line/line-data.ts";
import { setupOf, snapshot } from "../../setups.ts";

test("a curve breaks at gaps and interfaces, and each stretch has its own exact solution", async () => {
  const shapes = [
    { type: "interval", min: 0, max: 4 },
    { type: "interval", op: "subtract", min: 1, max: 2 },
    { type: "interval", op: "region", name: "core", min: 3, max: 5 },
  ];
  const problem = { exact: { u: "if(core, 2.7 + x/10, x)" } };
  const setup = setupOf(
    shapes,
    "if(core, 10, 1) lap(u) = 0",
    { "*": "u = if(core, 2.7 + x/10, x)" },
    { problem, nodes: { count: 60 } },
  );
  const { cloud, quantities } = await snapshot(setup);
  const stretches = stretchesOf(cloud, setup);
  expect(stretches.map(({ from, to, region }) => [from, to, region])).toEqual([
    [0, 1, undefined],
    [2, 3, undefined],
    [3, 4, "core"],
  ]);
  expect(exactOn(setup, "u", stretches[2], Float64Array.of(3.01))[0]).toBeCloseTo(3.001, 12);
  const { nodes, xs } = stretches[2];
  expect(valueBetween({ xs, ys: nodes.map((node) => quantities[0].values[node]) }, 3.01)).toBeCloseTo(3.001, 8);
});
