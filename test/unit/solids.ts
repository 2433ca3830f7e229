import { readSetup } from "../../src/core/setup/read.ts";

export const FIXED = ["u = 0", "v = 0"];
export const traction = (x: number | string, y: number | string) => [
  `sxx*nx + sxy*ny = ${x}`,
  `sxy*nx + syy*ny = ${y}`,
];
export const FREE = traction(0, 0);
export const SYMMETRY = ["nx*u + ny*v = 0", "(syy - sxx)*nx*ny + sxy*(nx^2 - ny^2) = 0"];

/** Plane strain as a user would type it. `modulus` is Young's, and may name a region. */
export function elastic(shapes, boundary, { load = [0, 0], nu = 0.3, modulus = "1", problem = {}, ...rest } = {}) {
  return readSetup({
    version: 1,
    parameters: { nu },
    domain: { shapes },
    nodes: { count: 500 },
    problem: {
      fields: ["u", "v"],
      equations: [`dx(sxx) + dy(sxy) + ${load[0]} = 0`, `dx(sxy) + dy(syy) + ${load[1]} = 0`],
      let: {
        mu: `${modulus}/(2*(1 + nu))`,
        lam: "2*mu*nu/(1 - 2*nu)",
        sxx: "lam*(u_x + v_y) + 2*mu*u_x",
        syy: "lam*(u_x + v_y) + 2*mu*v_y",
        sxy: "mu*(u_y + v_x)",
      },
      boundary,
      ...problem,
    },
    ...rest,
  });
}
