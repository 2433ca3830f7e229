import { readSetup } from "../../src/core/setup/read.ts";
import { SQUARE } from "./setups.ts";

export const CONTINUITY = "dx(u) + dy(v) = 0";
export const STOKES = ["-lap(u) + dx(p) = 0", "-lap(v) + dy(p) = 0", CONTINUITY];
export const NAVIER_STOKES = ["u*u_x + v*u_y + p_x = lap(u)/Re", "u*v_x + v*v_y + p_y = lap(v)/Re", CONTINUITY];
export const NO_SLIP = ["u = 0", "v = 0"];
export const LID = { top: ["u = 1", "v = 0"], "*": NO_SLIP };

/** In the unit square unless `shapes` says otherwise, with the fields u, v and p. */
export function flowOf(equations, boundary, { shapes = [SQUARE], periodic, problem, count = 90, ...rest } = {}) {
  return readSetup({
    version: 1,
    domain: { shapes, periodic },
    nodes: { count },
    problem: { fields: ["u", "v", "p"], equations, boundary, ...problem },
    ...rest,
  });
}
