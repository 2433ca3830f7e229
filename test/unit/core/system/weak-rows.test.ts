import { describe, expect, it } from "vitest";
import { Session } from "../../../../src/core/run/session.ts";
import { randomPolygonProblem } from "../../random-polygons.ts";
import { messages, polygon, report, SQUARE } from "../../setups.ts";
import { elastic, FIXED, FREE, SYMMETRY, traction } from "../../solids.ts";

describe("the weak form near corners", () => {
  const loaded = { left: FIXED, right: traction(0, -1), "*": FREE };

  it("bends a slender cantilever as beam theory does, with no warning", async () => {
    const result = await report(elastic([{ ...SQUARE, max: [30, 1] }], loaded, { probes: [[30, 0.5]] }));
    expect(result.probes[0].v / (-4 * 30 ** 3 * (1 - 0.3 ** 2))).toBeCloseTo(1, 1);
    expect(result.warnings).toEqual([]);
  });

  it("carries a moment round the inward corner of a frame", async () => {
    const edges = ["left", null, null, "right", null, null];
    const frame = polygon([0, 0, 0.2, 0, 0.2, 1.8, 2, 1.8, 2, 2, 0, 2], { edges });
    const result = await report(elastic([frame], loaded, { nu: 0, probes: [[2, 1.9]] }));
    // Castigliano along the middle lines gives P (l^3 / 3 + l^3) / EI; the stiff knee takes a few per cent off.
    const ratio = result.probes[0].v / ((-0.2 * (4 / 3) * 1.9 ** 3) / (0.2 ** 3 / 12));
    expect(ratio).toBeGreaterThan(0.93);
    expect(ratio).toBeLessThan(1.02);
  });

  it("is exact for cubics, beside every kind of straight wall and in a graded material", async () => {
    const shape = { ...randomPolygonProblem(2).domain.shapes[0] };
    shape.edges = shape.edges.map((name, i) => (i === 1 ? "mirror" : name));
    const solve = async (modulus: string, exact: object) => {
      const rest = { modulus, problem: { exact, manufacture: true }, nodes: { count: 250 } };
      const { error } = await report(elastic([shape], { fixed: FIXED, mirror: SYMMETRY, "*": FREE }, rest));
      return Math.max(error.u.max, error.v.max);
    };
    expect(await solve("1", { u: "x^2*y - y^2", v: "x*y + x^2" })).toBeLessThan(1e-9);
    expect(await solve("(2 + x*y)", { u: "x^2 - y^2", v: "x*y + x" })).toBeLessThan(1e-9);
  });

  it("shows the inspector a whole row, which a rigid turn leaves at rest", async () => {
    const setup = elastic([SQUARE], loaded, { nodes: { count: 100 } });
    const { rows, coordinates } = (await new Session().inspect(setup, [0.15, 0.2])).value;
    expect(rows[0].label).toBe("Equation 1, weak form");
    const [onU, onV] = rows[0].weights.map(({ values }) => [...values]);
    const terms = onU.map((weight, i) => weight * (1 - coordinates[2 * i + 1]) + onV[i] * coordinates[2 * i]);
    expect(Math.max(...terms)).toBeGreaterThan(1);
    expect(terms.reduce((sum, term) => sum + term)).toBeCloseTo(0, 8);
  });

  it.each([
    [/nearly incompressible.*51 times/, [SQUARE], { nu: 0.49 }],
    [
      /strongly singular.*\(0.5, 0\)/,
      [polygon([0, 0, 0.5, 0, 1, 0, 1, 1, 0, 1], { edges: ["left", null, "right", null, "left"] })],
      {},
    ],
    [
      /does not balance the forces/,
      [polygon([0, 0, 2, 0, 2, 1, 1, 1, 1, 2, 0, 2], { edges: [null, "right", null, null, null, "left"] })],
      { method: { boundary: "interior" } },
    ],
  ])("warns: %s", async (pattern, shapes, rest) => {
    expect(messages(await report(elastic(shapes, loaded, { nodes: { count: 120 }, ...rest })))).toMatch(pattern);
  });
});
