import { describe, expect, it } from "vitest";
import { polygon, report, SQUARE } from "../../setups.ts";
import { elastic, FIXED, FREE, SYMMETRY, traction } from "../../solids.ts";

describe("conditions of a system", () => {
  // A wedge under pressure shrinks towards its apex, whatever way it is turned.
  const wedge = polygon([0, 0, 1, 0.3, 0.9, 0.8, 0.2, 1], { edges: ["mirror", "load", "load", "mirror"] });
  const pressure = traction("-nx", "-ny");
  const shrunk = { problem: { exact: { u: "-0.52*x", v: "-0.52*y" } }, nodes: { count: 200 } };

  it.each([
    ["as listed", SYMMETRY, pressure],
    ["reversed", SYMMETRY.toReversed(), pressure.toReversed()],
    ["along the normal and the wall", SYMMETRY, [SYMMETRY[1], "1e9*(sxx*nx^2 + 2*sxy*nx*ny + syy*ny^2 + 1) = 0"]],
  ])("holds slanted symmetry walls and their corners, %s", async (_, mirror, load) => {
    const { error } = await report(elastic([wedge], { mirror, load }, shrunk));
    expect(Math.max(error.u.max, error.v.max)).toBeLessThan(1e-9);
  });

  it("gives the same answer in any order", async () => {
    const solve = async (order: (texts: string[]) => string[]) => {
      const boundary = { left: order(FIXED), bottom: order(["v = 0", "sxy = 0"]), "*": order(FREE) };
      const rest = { load: [1, -1], nodes: { count: 200 }, probes: [[1, 1]] };
      return (await report(elastic([SQUARE], boundary, rest))).probes[0];
    };
    const [listed, reversed] = [await solve((texts) => texts), await solve((texts) => texts.toReversed())];
    expect(reversed.u).toBeCloseTo(listed.u, 8);
    expect(reversed.v).toBeCloseTo(listed.v, 8);
  });

  it("keeps two conditions on one field", async () => {
    const problem = {
      fields: ["w", "m"],
      equations: ["lap(w) = m", "lap(m) = 1"],
      let: {},
      exact: { w: "x^2*y^2 + x^3", m: "2*x^2 + 2*y^2 + 6*x" },
      manufacture: true,
    };
    const boundary = { left: ["m = 0", "w = 0"], "*": ["dn(w) = 0", "w = 0"] };
    const { error } = await report(elastic([SQUARE], boundary, { problem, nodes: { count: 200 } }));
    expect(error.w.max).toBeLessThan(1e-8);
  });

  it("refuses a value that is fixed twice", async () => {
    await expect(report(elastic([SQUARE], { "*": ["u = 0", "2*u = 1"] }))).rejects.toThrow(/another fixes already/);
  });
});
