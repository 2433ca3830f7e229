import { expect, it } from "vitest";
import { DISC, messages, polygon, report, SQUARE } from "../../setups.ts";
import { elastic, FIXED, FREE, SYMMETRY, traction } from "../../solids.ts";

const few = { nodes: { count: 100 } };
const pin = { type: "circle", name: "pin", center: [0.3, 0.5], radius: 0.2, op: "subtract" };

it.each([
  [/The body is free to move rigidly.*slide in any direction and turn/, [SQUARE], {}, {}],
  [/"bottom" let it slide along x\./, [SQUARE], { bottom: ["sxy = 0", "v = 0"] }, { modulus: "2e11" }],
  [/slide along \(0.8, 0.6\)/, [polygon([0, 0, 4, 3, 0, 3], { edges: ["a", null, null] })], { a: SYMMETRY }, {}],
  [/turn about \(0.3, 0.5\)/, [SQUARE, pin], { pin: SYMMETRY }, {}],
  [/The piece around \([23]/, [SQUARE, { ...DISC, center: [3, 0] }], { left: FIXED }, {}],
  [/free to move rigidly/, [SQUARE], {}, { modulus: "(1 + u_x^2)" }],
])("refuses a body that is not held: %s", async (pattern, shapes, boundary, rest) => {
  await expect(report(elastic(shapes, { "*": FREE, ...boundary }, { ...few, ...rest }))).rejects.toThrow(pattern);
});

it("takes springs as a support", async () => {
  const rest = { ...few, nu: 0, load: [0, -1], probes: [[0.5, 0]] };
  const result = await report(elastic([SQUARE], { bottom: traction("-u", "-4*v"), "*": FREE }, rest));
  expect(result.probes[0].v).toBeCloseTo(-0.25, 8);
});

it("still fixes the means of a system that is not elastic", async () => {
  const problem = { equations: ["lap(u) + lap(v)/2 = x", "lap(v) = y"], let: {} };
  const result = await report(elastic([DISC], { "*": ["dn(u) = 0", "dn(v) = 0"] }, { ...few, problem }));
  expect(messages(result)).toMatch(/level of u.*\n.*level of v/);
});

it("fixes the means in a periodic cell, which has no wall to hold", async () => {
  const setup = elastic(
    [SQUARE, { ...pin, center: [0.5, 0.5] }],
    { "*": traction("-nx", 0) },
    { nodes: { count: 150 } },
  );
  const result = await report({ ...setup, domain: { ...setup.domain, periodic: ["x", "y"] } });
  expect(messages(result)).toMatch(/level of u.*\n.*level of v/);
});

it("does not take a field in tiny units for a free one", async () => {
  const problem = { equations: ["1e20*lap(u) = v", "lap(v) = 1"], let: {} };
  const result = await report(elastic([DISC], { "*": ["u = 0", "dn(u) = 0"] }, { ...few, problem, probes: [[0, 0]] }));
  expect(result.probes[0].u * 64e20).toBeCloseTo(1, 5);
});
