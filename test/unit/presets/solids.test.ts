import { describe, expect, it } from "vitest";
import { entryOf } from "../../../src/core/base/choice.ts";
import { readSetup } from "../../../src/core/setup/read.ts";
import { findPreset } from "../../../src/presets/index.ts";
import { wallTemplatesOf, withTemplate, withWall } from "../../../src/presets/templates/apply.ts";
import { SOLID_TEMPLATES } from "../../../src/presets/templates/solids.ts";
import { report, SQUARE, setupOf } from "../setups.ts";

function templated(id: string, shapes, walls: Record<string, string>, parameters: object, probe: number[]) {
  const rest = { nodes: { count: 120 }, probes: [probe] };
  const base = withTemplate(setupOf(shapes, "u = 0", { "*": "u = 0" }, rest), entryOf(SOLID_TEMPLATES, id));
  const setup = Object.entries(walls).reduce(
    (changed, [key, wall]) => withWall(changed, key, entryOf(wallTemplatesOf(base), wall)),
    base,
  );
  return { ...setup, parameters: { ...setup.parameters, weight: 0, E: 1, ...parameters } };
}

describe("the templates of solids", () => {
  const pulled = { left: "symmetry", bottom: "symmetry", right: "traction", "*": "free" };

  it.each([
    ["plane-stress", { u: 1, v: -0.3, mises: 1 }],
    ["plane-strain", { u: 0.91, v: -0.39, szz: 0.3, mises: Math.sqrt(0.79) }],
  ])("%s stretches a bar as Hooke's law says", async (id, expected) => {
    const [probe] = (await report(templated(id, [SQUARE], pulled, {}, [1, 1]))).probes;
    for (const [name, value] of Object.entries(expected)) expect(probe[name]).toBeCloseTo(value, 8);
  });

  it("squeezes an eighth of a ball between three mirrors", async () => {
    const shapes = [
      { type: "ball", name: "skin", center: [0, 0, 0], radius: 1 },
      { type: "box", min: [0, 0, 0], max: [2, 2, 2], op: "intersect" },
    ];
    const setup = templated("elasticity", shapes, { skin: "pressure", "*": "symmetry" }, {}, [0.2, 0.3, 0.5]);
    const [{ u, w, mises }] = (await report(setup)).probes;
    expect([u, w, mises]).toEqual([-0.08, -0.2, 0].map((value) => expect.closeTo(value, 6)));
  });

  it("lets a pore pressure carry its share of the load", async () => {
    const walls = { left: "symmetry", bottom: "symmetry", "*": "pressure" };
    const [{ u, p }] = (await report(templated("poroelasticity", [SQUARE], walls, { q: 0 }, [1, 1]))).probes;
    expect([u, p]).toEqual([-0.2 * 0.52, 1].map((value) => expect.closeTo(value, 8)));
  });
});

describe("Power's cylinder", () => {
  it.each(["symmetric", "finite-collocation"])("is as accurate in pascals as in units of one, by %s", async (type) => {
    const cylinder = findPreset("power-cylinder");
    const errorsAt = async (p1: number, E: number) => {
      const parameters = { ...cylinder.parameters, p1, p0: p1 / 10, E };
      const setup = readSetup({ ...cylinder, parameters, nodes: { count: 50 }, method: { type } });
      const { error } = await report(setup);
      return [(error.u.max * E) / p1, error.p.max / p1];
    };
    const [plain, physical] = [await errorsAt(1, 1), await errorsAt(1e8, 2.76e10)];
    for (const [i, error] of physical.entries()) expect(error).toBeLessThan(3 * plain[i]);
  });

  const darcy = findPreset("power-darcy");
  const coarse = { ...darcy, parameters: { ...darcy.parameters, N: 12 } };

  it("needs double-double for its flat blocks", async () => {
    const errorIn = async (basis) =>
      (await report({ ...coarse, method: { ...coarse.method, basis } })).error.p.max / 1e8;
    expect(await errorIn("double-double")).toBeLessThan(1e-3);
    expect(await errorIn("direct")).toBeGreaterThan(1e-3);
  });

  it.each([
    [/counts the steps of a mapped grid/, { count: 100 }],
    [/needs its map/, { type: "mapped" }],
    [/must be one number/, { ...coarse.nodes, spacing: "1 + x" }],
  ])("refuses nodes that do not suit: %s", async (pattern, nodes) => {
    await expect(report(readSetup({ ...coarse, nodes }))).rejects.toThrow(pattern);
  });
});
