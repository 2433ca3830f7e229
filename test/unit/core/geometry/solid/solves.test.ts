import { expect, test } from "vitest";
import { report, setupOf } from "../../../setups.ts";
import {
  ball,
  box,
  CORE,
  CUBE,
  cubeMesh,
  cylinder,
  type Draft,
  ORIGIN,
  PLATE_WITH_HOLE,
  radial,
  SUBTRACT,
  TORUS,
} from "./fixtures.ts";

const nodes = { count: 1000 };

test.each<[string, Draft[], string]>([
  ["a shell", [ball(ORIGIN, 1, { name: "fixed" }), ball(ORIGIN, 0.5, SUBTRACT)], "fixed"],
  [
    "a bored and notched box",
    [
      CUBE,
      cylinder([-0.4, -0.4, -1], [-0.4, -0.4, 1], 0.4, SUBTRACT),
      box([0.2, 0.2, 0], [2, 2, 2], { ...SUBTRACT, name: "notch" }),
    ],
    "notch",
  ],
  ["an extrusion", [PLATE_WITH_HOLE], "front"],
  [
    "half a radial body",
    [radial("1 + 0.2*sin(theta)^2*cos(2*phi)"), box([-2, -2, -2], [2, 2, 0], { ...SUBTRACT, name: "cut" })],
    "cut",
  ],
  ["half an implicit torus", [TORUS, box([0, -2, -2], [2, 2, 2], { ...SUBTRACT, name: "cut" })], "cut"],
  ["a mesh", [{ ...cubeMesh(), groups: [1, 1, ...new Array(10).fill(0)], faces: [null, "left"] }], "left"],
])(
  "a manufactured solution with one fixed part and the flux given elsewhere, on %s",

  async (_, shapes, fixed) => {
    const problem = { exact: { u: "sin(x + 0.3) cos(y) exp(z/2)" }, manufacture: true };
    const { error } = await report(
      setupOf(shapes, "lap(u) = 0", { [fixed]: "u = 0", "*": "dn(u) = 0" }, { nodes, problem }),
    );
    expect(error.u.max).toBeLessThan(3e-3);
  },
);

test("heat flows through two layers as through resistors in series", async () => {
  const shapes = [{ ...CUBE, faces: ["ends", "ends"] }, box([0, -1, -1], [1, 1, 1], CORE)];
  const problem = { let: { k: "if(core, 4, 1)" }, exact: { u: "if(x > 0, x/4, x)" } };
  const conditions = { ends: "u = if(x > 0, 0.25, -1)", "*": "dn(u) = 0" };
  const { error } = await report(
    setupOf(shapes, "dx(k dx(u)) + dy(k dy(u)) + dz(k dz(u)) = 0", conditions, { nodes, problem }),
  );
  expect(error.u.max).toBeLessThan(1e-7);
});
