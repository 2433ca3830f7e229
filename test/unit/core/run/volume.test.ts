import { describe, expect, test } from "vitest";
import { Session } from "../../../../src/core/run/session.ts";
import { planeOf } from "../../../../src/core/run/volume/cut.ts";
import { resample } from "../../../../src/core/run/volume/resample.ts";
import { isosurfaces } from "../../../../src/view/solid/isosurface.ts";
import { setupOf } from "../../setups.ts";

const CUBE = { type: "box", name: "cube", min: [0, 0, 0], max: [1, 1, 1] };

/** The run's skin, its section through z = 1/2, and a reader of its solution. */
async function drawn(setup) {
  const session = new Session();
  const { cloud, outline, quantities, failure } = await session.snapshot(setup);
  expect(failure).toBeUndefined();
  const { skin, quadratics } = (await session.volume(setup)).value;
  const { face } = (await session.section(setup, planeOf(outline, { axis: "z", at: 0.5 }))).value;
  const read = (sites) =>
    resample(sites, quantities[0].values, { terms: quadratics[0].terms, coordinates: cloud.coordinates });
  return { session, skin, face, read };
}

function largestError({ points }, values, exact) {
  return values.reduce(
    (most, value, site) => Math.max(most, Math.abs(value - exact(...points.subarray(3 * site, 3 * site + 3)))),
    0,
  );
}

/** The sum of the triangles' normals, each as long as its area, and the sum of the areas. */
function areasOf({ points, triangles }) {
  const sum = { z: 0, total: 0 };
  for (let at = 0; at < triangles.length; at += 3) {
    const [u, v] = [1, 2].map((end) =>
      [0, 1, 2].map((axis) => points[3 * triangles[at + end] + axis] - points[3 * triangles[at] + axis]),
    );
    const normal = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
    sum.z += normal[2] / 2;
    sum.total += Math.hypot(...normal) / 2;
  }
  return sum;
}

describe("resampling a 3-D run", () => {
  test("follows an exact solution on the boundary and on a cut, which leaves a hole empty", async () => {
    const bore = { type: "cylinder", op: "subtract", from: [0.5, 0.5, -1], to: [0.5, 0.5, 2], radius: 0.25 };
    const problem = { exact: { u: "sin(2x + 0.3) cos(3y) exp(z - 1)" }, manufacture: true };
    const exact = (x, y, z) => Math.sin(2 * x + 0.3) * Math.cos(3 * y) * Math.exp(z - 1);
    const { skin, face, read } = await drawn(
      setupOf([CUBE, bore], "lap(u) = 0", { "*": "u = 0" }, { problem, nodes: { count: 1500 } }),
    );
    // One of the colour map's 256 steps is 0.008 here.
    expect(largestError(skin, read(skin), exact)).toBeLessThan(0.008);
    expect(largestError(face, read(face), exact)).toBeLessThan(0.008);
    expect(areasOf(face).z).toBeCloseTo(1 - Math.PI / 16, 2);
    expect(areasOf(skin).total).toBeCloseTo(6 - Math.PI / 8 + Math.PI / 2, 1);
  });

  test("mixes nothing across a gap much narrower than the spacing", async () => {
    const halves = [
      { ...CUBE, name: "cold", max: [0.495, 1, 1] },
      { ...CUBE, name: "hot", min: [0.505, 0, 0] },
    ];
    const { skin, face, read } = await drawn(setupOf(halves, "lap(u) = 0", { cold: "u = 0", hot: "u = 1" }));
    for (const sites of [skin, face])
      expect(largestError(sites, read(sites), (x) => Number(x > 0.5))).toBeLessThan(1e-6);
    expect(areasOf(face).z).toBeCloseTo(0.99, 6);
  });

  test("keeps the kink at an interface", async () => {
    const core = { type: "box", name: "core", op: "region", min: [0.5, -1, -1], max: [2, 2, 2] };
    const setup = setupOf([CUBE, core], "if(core, 10, 1) lap(u) = 0", { "*": "u = if(core, 0.45 + x/10, x)" });
    const { skin, face, read } = await drawn(setup);
    for (const sites of [skin, face])
      expect(largestError(sites, read(sites), (x) => Math.min(x, 0.45 + x / 10))).toBeLessThan(1e-3);
  });

  test("puts isosurfaces where they belong, and ends them at the boundary", async () => {
    const setup = setupOf([CUBE], "lap(u) = 6", { "*": "u = x^2 + y^2 + z^2" });
    const { session, read } = await drawn(setup);
    const lattice = (await session.lattice(setup)).value;
    const shell = isosurfaces(lattice, read(lattice), [0.64]);
    const radii = Array.from(new Set(shell.triangles), (vertex) =>
      Math.hypot(...shell.points.subarray(3 * vertex, 3 * vertex + 3)),
    );
    expect(Math.max(...radii.map((radius) => Math.abs(radius - 0.8)))).toBeLessThan(0.003);
    // An eighth of a sphere, facing outwards.
    expect(areasOf(shell).total).toBeCloseTo((Math.PI / 2) * 0.64, 2);
    expect(areasOf(shell).z).toBeCloseTo((Math.PI / 4) * 0.64, 2);
  });
});
