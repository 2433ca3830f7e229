import { describe, expect, it } from "vitest";
import { DISC, report, setupOf } from "../../setups.ts";
import { elastic } from "../../solids.ts";

describe("interfaces of a system", () => {
  const shapes = [DISC, { type: "circle", name: "core", center: [0, 0], radius: 0.5, op: "region" }];
  // Lamé: u_r is r in the core and a r + b / r outside, with lam + mu = k / 1.04 and mu = k / 2.6 for the modulus k.
  const b = (0.25 * (1 - 5)) / (1 + 0.4);
  const stretch = `if(core, 1, ${1 - 4 * b} + ${b}/(x^2 + y^2))`;
  const boundary = { "*": [`u = ${1 - 3 * b}*x`, `v = ${1 - 3 * b}*y`] };
  const rest = { modulus: "if(core, 5, 1)", problem: { exact: { u: `${stretch}*x`, v: `${stretch}*y` } } };

  it("joins the true traction round an inclusion", async () => {
    const { error } = await report(elastic(shapes, boundary, { ...rest, nodes: { count: 700 } }));
    expect(Math.max(error.u.max, error.v.max)).toBeLessThan(5e-3);
  });

  it("refuses Navier's form, whose flux is ambiguous", async () => {
    const equations = ["mu*lap(u) + (lam + mu)*dx(u_x + v_y) = 0", "mu*lap(v) + (lam + mu)*dy(u_x + v_y) = 0"];
    const setup = elastic(shapes, boundary, { ...rest, problem: { equations }, nodes: { count: 100 } });
    await expect(report(setup)).rejects.toThrow(/flux of this equation is not defined/);
  });

  const bar = [
    { type: "interval", min: 0, max: 2, edges: ["left", "right"] },
    { type: "interval", name: "hard", min: 1, max: 3, op: "region" },
  ];

  it("keeps a thermal strain in the flux of a bimaterial bar", async () => {
    const problem = {
      fields: ["u", "T"],
      equations: ["dx(if(hard, 3, 1)*(u_x - if(hard, 1, 3)*T)) = 0", "T_xx = 0"],
      boundary: { "*": ["u = 0", "T = 1"] },
    };
    // The force F makes F + 3 + F / 3 + 1 = 0, so the soft half neither stretches nor shrinks.
    const result = await report(setupOf(bar, "", {}, { problem, nodes: { count: 30 }, probes: [[0.5], [1.5]] }));
    expect(result.probes.map(({ u }) => u)).toEqual([expect.closeTo(0, 9), expect.closeTo(0, 9)]);
  });

  it("joins a flux that is nonlinear in the gradient", async () => {
    // The slopes 2 and 1 both give the flux 10.
    const rest = { nodes: { count: 30 }, probes: [[0.5]] };
    const setup = setupOf(bar, "dx(if(hard, 5, 1)*(u_x + u_x^3)) = 0", { left: "u = 0", right: "u = 3" }, rest);
    expect((await report(setup)).probes[0].u).toBeCloseTo(1, 7);
  });
});
