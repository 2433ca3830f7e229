import { describe, expect, it } from "vitest";
import { Session } from "../../../../src/core/run/session.ts";
import { wallTemplatesOf, withTemplate, withWall } from "../../../../src/presets/templates/apply.ts";
import { PLATE_TEMPLATES } from "../../../../src/presets/templates/plates.ts";
import { CLAMPED, FREE, miss, POLYGONS, plate, polygonPlate, SUPPORTED } from "../../plates.ts";
import { DISC, messages, report, SQUARE } from "../../setups.ts";

const BEAM = { type: "interval", min: 0, max: 1, edges: ["left", "right"] };
const CANTILEVER = { left: CLAMPED, right: ["w_xxx = 0", "w_xx = 0"] };
const MIDDLE = [0.5, 0.5];
const SINES = "pi^4*sin(pi*x)*sin(pi*y)";
const [ELL, , PENTAGON] = POLYGONS;

describe("beams", () => {
  it("follow the textbook, with a step in the stiffness too", async () => {
    expect(await miss(plate([BEAM], { "*": SUPPORTED }, [0.5]), 5 / 384)).toBeLessThan(1e-8);
    const root = { type: "interval", name: "root", min: -1, max: 0.3, op: "region" };
    const stepped = plate([BEAM, root], CANTILEVER, [1], { equation: "dxx(if(root, 4, 1)*dxx(w)) = 1" });
    expect(await miss(stepped, ((1 - 0.7 ** 4) / 4 + 0.7 ** 4) / 8)).toBeLessThan(1e-8);
    const tapered = plate([BEAM], CANTILEVER, [1], { equation: "dxx((2 - x)*dxx(w)) = 1" });
    expect(await miss(tapered, (5 / 6 - Math.LN2) / 2)).toBeLessThan(1e-4);
  });

  it("take an equation of third order with three conditions: Blasius's", async () => {
    const options = { equation: "w_xxx + w*w_xx/2 = 0", problem: { let: { drag: "w_xx" } } };
    const layer = (right) => plate([{ ...BEAM, max: 10 }], { left: CLAMPED, right }, [0], options);
    expect(await miss(layer(["w_x = 1"]), 0.332057, "drag")).toBeLessThan(1e-3);
    await expect(report(layer(CLAMPED))).rejects.toThrow(
      "needs three conditions on an interval, but these ends give it 4",
    );
  });
});

describe("plates", () => {
  const sides = { "*": SUPPORTED, top: FREE, bottom: FREE };
  const byAxes = {
    "*": ["w_xx = 0", "w = 0"],
    bottom: ["w = 0", "w_yy = 0"],
    top: ["w_yyy + (2 - nu)*w_xxy = 0", "w_yy + nu*w_xx = 0"],
  };
  it.each([
    ["a clamped square", plate([SQUARE], { "*": CLAMPED.toReversed() }, MIDDLE), 0.00126532, 0.003],
    ["a supported disc", plate([DISC], { "*": SUPPORTED }, [0, 0]), 5.3 / 1.3 / 64, 1e-6],
    ["two free sides", plate([SQUARE], sides, MIDDLE), 0.013094, 0.001],
    [
      "one free side, typed by axes",
      plate([SQUARE], byAxes, [0.5, 1], { equation: "w_xxxx + 2w_xxyy + w_yyyy = 1", nodes: { count: 600 } }),
      0.01285,
      0.002,
    ],
    ["a free corner", plate([SQUARE], { "*": FREE, left: SUPPORTED, bottom: SUPPORTED }, [1, 1]), 1 / 5.6, 0.02],
    [
      "a cantilever of a micron",
      plate([{ ...SQUARE, max: [1e-6, 1e-6] }], { "*": FREE, left: CLAMPED }, [1e-6, 5e-7], { nodes: { count: 600 } }),
      0.12907e-24,
      0.01,
    ],
    [
      "an orthotropic disc",
      plate([DISC], { "*": CLAMPED }, [0, 0], { equation: "10w_xxxx + w_xxyy + w_yyyy = 1" }),
      1 / 272,
      1e-6,
    ],
    [
      "a load in the plane",
      plate([SQUARE], { "*": SUPPORTED }, MIDDLE, { equation: `lap(lap(w)) + 2pi^2*w_xx = ${SINES}` }),
      0.5,
      0.002,
    ],
    [
      "direct weights",
      plate([SQUARE], { "*": SUPPORTED }, MIDDLE, { method: { type: "gfdm", degree: 6, fourthOrder: "direct" } }),
      0.00406235,
      0.001,
    ],
    [
      "a clamped ball",
      plate([{ type: "ball", center: [0, 0, 0], radius: 1 }], { "*": CLAMPED }, [0, 0, 0]),
      1 / 120,
      1e-6,
    ],
    ["a pentagon with free corners", polygonPlate(PENTAGON, "CFFCF", { count: 500 }), PENTAGON.deflections.CFFCF, 0.03],
  ])("%s has its known deflection", async (_, setup, expected, tolerance) => {
    expect(await miss(setup, expected)).toBeLessThan(tolerance);
  });

  it("takes the solution of finite energy at a supported inward corner, and warns", async () => {
    const { probes, ...rest } = await report(polygonPlate(ELL, "SSSSSS", { count: 600 }));
    expect(Math.abs(probes[0].w / ELL.deflections.SSSSSS - 1)).toBeLessThan(0.1);
    expect(messages(rest)).toContain("clamp each other at the inward corner (0.2, 0.2)");
  });

  it("warns of a polygon that may be meant as a curve", async () => {
    const points = Array.from({ length: 24 }, (_, i) => [Math.cos((i * Math.PI) / 12), Math.sin((i * Math.PI) / 12)]);
    expect(messages(await report(plate([{ type: "polygon", points }], { "*": SUPPORTED }, [0, 0])))).toContain(
      "Babuška",
    );
  });

  it("couples with a field of second order, in any order of typing", async () => {
    const problem = { fields: ["T", "w"], equations: ["lap(lap(w)) = T", `-lap(T) = pi^2*${SINES}`] };
    const setup = plate([SQUARE], { "*": [SUPPORTED[1], "T = 0", "w = 0"] }, MIDDLE, { problem });
    expect(await miss(setup, 1 / 8)).toBeLessThan(0.002);
  });

  it("hides its hidden fields, but explains them, and reads third derivatives", async () => {
    const problem = { let: { shear: "dx(lap(w))", third: "w_xxx" }, exact: { w: "(1 - x^2 - y^2)^2/64" } };
    const setup = plate([DISC], { "*": CLAMPED }, [0.4, 0.2], { problem });
    const session = new Session();
    const { probes, error } = await session.report(setup);
    expect(probes[0]).toEqual({
      w: expect.closeTo(0.01, 8),
      shear: expect.closeTo(0.2, 7),
      third: expect.closeTo(0.15, 7),
    });
    expect(Object.keys(error)).toEqual(["w"]);
    expect((await session.errorMap(setup)).value.fields.map(({ name }) => name)).toEqual(["w"]);
    const { rows, notes } = (await session.inspect(setup, [0, 0])).value;
    expect(rows.map(({ label }) => label)).toEqual(["Equation 1", "Meaning of lap(w)", "Identity for dxx(w)"]);
    expect(notes.join(" ")).toContain("lap(w) and dxx(w) are hidden unknowns");
  });

  const few = { nodes: { count: 100 } };
  it.each([
    [plate([SQUARE], { "*": FREE }, MIDDLE, few), "leave w free to move rigidly: it can shift and tilt"],
    [plate([SQUARE], { "*": FREE, left: SUPPORTED }, MIDDLE, few), "it can turn about its supports"],
    [polygonPlate(ELL, "CFFFFF", few.nodes), "Two free sides meet at the inward corner (0.2, 0.2)"],
    [plate([SQUARE], { "*": CLAMPED }, MIDDLE, { ...few, method: { fourthOrder: "direct" } }), "too rough"],
    [plate([SQUARE], sides, MIDDLE, { ...few, method: { type: "ls-rbf-fd" } }), "needs ghost nodes"],
  ])("refuses what it cannot solve: %#", async (setup, words) => {
    await expect(report(setup)).rejects.toThrow(words);
  });
});

describe("templates", () => {
  it.each(PLATE_TEMPLATES.map((template) => [template.id, template]))(
    "%s works with each of its walls",
    async (_, template) => {
      const isLine = template.dimensions[0] === 1;
      const start = plate([isLine ? BEAM : SQUARE], {}, isLine ? [0.5] : MIDDLE, { nodes: { count: 80 } });
      const base = withTemplate(start, template);
      const walls = wallTemplatesOf(base);
      const setup = (isLine ? BEAM : SQUARE).edges.reduce(
        (all, key, i) => withWall(all, key, walls[i % walls.length]),
        base,
      );
      const exact = Object.fromEntries(
        base.problem.fields.map((field) => [field, isLine ? "x^3" : "(x^3 - x*y + 1)/9"]),
      );
      const { error } = await report({ ...setup, problem: { ...setup.problem, exact, manufacture: true } });
      for (const field of base.problem.fields) expect(error[field].max).toBeLessThan(1e-7);
    },
  );

  it("offers two conditions a wall for a typed equation of fourth order", () => {
    const setup = plate([SQUARE], {}, MIDDLE, { equation: "lap(lap(u)) = 1", problem: { fields: ["u"] } });
    expect(wallTemplatesOf(setup)[0].conditions).toEqual(["u = 0", "dn(u) = 0"]);
  });
});
