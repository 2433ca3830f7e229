import { expect, test } from "vitest";
import { runSetup } from "../../../../src/core/index.ts";
import { expectMeasure, load, partNames, refusal, tableOf } from "./importing.ts";

/** NACA 0012 from the nose back. Its formula leaves the trailing edge open by 0.00252. */
const UPPER = Array.from({ length: 41 }, (_, i) => {
  const x = (1 - Math.cos((i * Math.PI) / 40)) / 2;
  const y = 0.6 * (0.2969 * Math.sqrt(x) - 0.126 * x - 0.3516 * x ** 2 + 0.2843 * x ** 3 - 0.1015 * x ** 4);
  return [x.toFixed(6), y.toFixed(6)];
});
const LOWER = UPPER.map(([x, y]) => [x, `-${y}`]);
const RING = [...UPPER.toReversed(), ...LOWER.slice(1)];
const SELIG = `NACA 0012\n${tableOf(RING)}`;

test("the open trailing edge becomes sharp, and it says so", () => {
  const result = load(SELIG, { airfoil: "section" });
  expect(result.format).toBe("Airfoil, Selig order");
  expect(result.setup.title).toBe("NACA 0012");
  expect(result.said).toContain("open by 0.00252");
  const [shape] = result.setup.domain.shapes;
  expect(shape.type === "polygon" && shape.points.filter(([x]) => x === 1)).toEqual([[1, 0]]);
  expect(result.domain.contains([0.5, 0.05])).toBe(true);

  const blunt = load(SELIG, { airfoil: "section", edge: "blunt" });
  expectMeasure(blunt, 1.2 * ((0.2969 * 2) / 3 - 0.126 / 2 - 0.3516 / 3 + 0.2843 / 4 - 0.1015 / 5) * (1 - 1e-3));
  expect(partNames(blunt)).toEqual(["base", "lower", "upper"]);
});

test.each([
  ["Lednicer", `NACA 0012\n 41. 41.\n\n${tableOf(UPPER)}\n${tableOf(LOWER)}`],
  ["Lednicer", `2412 is not its name\n${tableOf([...UPPER, ...LOWER])}`],
  ["Selig", `x,y\n${tableOf(RING.toReversed(), ",")}`],
  ["Selig", `0012\n-2 3 -2 2\n${tableOf(RING.toSpliced(9, 0, RING[9]))}`],
  ["Selig", tableOf([...UPPER, ...LOWER.toReversed()])],
])("another spelling in %s order gives the same outline", (layout, file) => {
  const { format, setup } = load(file);
  expect(format).toContain(layout);
  expect(setup.domain).toEqual(load(SELIG).setup.domain);
});

test("by default it stands in a flow, which is fastest over its shoulder", async () => {
  const { setup } = load(SELIG);
  const { probes = [], warnings } = await runSetup({
    ...setup,
    probes: [
      [0.15, 0.056],
      [-1.8, 0],
    ],
  });
  // Abbott and von Doenhoff tabulate 1.18 on the surface there.
  expect(probes[0].speed).toBeCloseTo(1.18, 1);
  expect(probes[1].speed).toBeCloseTo(1, 1);
  expect(warnings).toEqual([]);
  expect(setup.view.quantity).toBe("speed");
});

test("a repeated point is reported, and points out of order are refused", () => {
  expect(load(tableOf(RING.toSpliced(20, 0, RING[20]))).said).toContain("1 repeated point was left out, at (0.5,");
  expect(refusal(tableOf(RING.with(10, RING[20])))).toContain("x turns back on line 12");
});
