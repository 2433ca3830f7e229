import { expect, it } from "vitest";
import { report, setupOf } from "../../setups.ts";

it("joins the whole written flux of a lone equation, so a heated core pushes on its neighbour", async () => {
  const shapes = [
    { type: "interval", min: 0, max: 1 },
    { type: "interval", name: "core", min: 0.5, max: 1, op: "region" },
  ];
  const options = {
    nodes: { count: 30 },
    probes: [[0.5]],
    problem: { let: { E: "if(core, 3, 1)", strain: "if(core, 0.1, 0)" } },
  };
  const { probes } = await report(setupOf(shapes, "dx(E*(u_x - strain)) = 0", { "*": "u = 0" }, options));
  // Equal stresses: 2u = 3 (-2u - 0.1).
  expect(probes[0].u).toBeCloseTo(-0.0375, 10);
});
