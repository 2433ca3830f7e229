import { expect, test } from "vitest";
import { Session } from "../../../../src/core/run/session.ts";
import { readSetup } from "../../../../src/core/setup/read.ts";
import { report, SQUARE } from "../../setups.ts";

const STOKES = ["-m*lap(u) + dx(p) = 0", "-m*lap(v) + dy(p) = 0", "dx(u) + dy(v) = 0"];
const NO_SLIP = ["u = 0", "v = 0"];

/** Poiseuille's flow along a square channel of side L. Its polynomials are reproduced exactly. */
function channel(ends: Record<string, string[]>, { m = 1, L = 1, equations = STOKES, ...rest } = {}) {
  return readSetup({
    version: 1,
    parameters: { m, L },
    domain: { shapes: [{ ...SQUARE, max: ["L", "L"] }] },
    nodes: { count: 250 },
    method: { degree: 3, pressure: "subset" },
    problem: {
      fields: ["u", "v", "p"],
      let: { U: "4*y/L*(1 - y/L)" },
      equations,
      boundary: { left: ["u = U", "v = 0"], right: ["u = U", "v = 0"], "*": NO_SLIP, ...ends },
      exact: { u: "U", v: "0", p: "8*m*(L - x)/L^2" },
    },
    ...rest,
  });
}

test.each([
  ["given velocities", {}, {}],
  ["given pressures", { left: ["p = 8", "v = 0"], right: ["v = 0", "p = 0"] }, {}],
  ["an outflow", { right: ["m*dn(u) = p*nx", "v = 0"] }, {}],
  ["rock in a millimetre", {}, { m: 1e12, L: 1e-3 }],
  ["Schwarz", {}, { solver: { type: "schwarz", subdomains: 4 } }],
  ["subdomains that are nearly whole", {}, { solver: { type: "schwarz", subdomains: 3, overlap: 1.9 } }],
])("Poiseuille's flow is exact with %s", async (_, ends, rest) => {
  const { error } = await report(channel(ends, rest));
  expect(Math.max(error.u.max, error.v.max, (error.p.max * (rest.L ?? 1)) / (rest.m ?? 1) / 8)).toBeLessThan(1e-8);
});

test("the inspector shows rows that the solution meets, on and off the pressure's nodes", async () => {
  const setup = channel({ top: ["u = x*(1 - x)", "v = 0"], right: ["m*dn(u) = p*nx", "v = 0"] });
  const session = new Session();
  const { quantities, cloud } = await session.snapshot(setup);
  const labels = new Set<string>();
  for (let x = 0.3; x < 0.7; x += 0.03) {
    const { rows, stencil } = (await session.inspect(setup, [x, x])).value;
    if (stencil.some((node) => node >= cloud.count)) continue;
    for (const { label, weights, rightSide } of rows) {
      labels.add(label);
      const terms = weights.flatMap(({ values }, field) =>
        [...values].map((w, i) => w * quantities[field].values[stencil[i]]),
      );
      expect(terms.reduce((a, b) => a + b)).toBeCloseTo(rightSide, 8);
    }
  }
  expect([...labels].sort()).toEqual(["Continuity", "Momentum along x", "Momentum along y", "Pressure, interpolated"]);
});

test("a nonlinear flow and too few nodes are refused with the cure", async () => {
  const equations = STOKES.with(0, "u*dx(u) - m*lap(u) + dx(p) = 0");
  await expect(report(channel({}, { equations }))).rejects.toThrow(/steady linear flows/);
  await expect(report(channel({}, { nodes: { count: 50 } }))).rejects.toThrow(/would live on only/);
});
