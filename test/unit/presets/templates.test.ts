import { expect, it } from "vitest";
import { entryOf } from "../../../src/core/base/choice.ts";
import { withFields } from "../../../src/core/setup/fields.ts";
import { readSetup } from "../../../src/core/setup/read.ts";
import { findPreset } from "../../../src/presets/index.ts";
import { wallTemplatesOf, withTemplate, withWall } from "../../../src/presets/templates/apply.ts";
import { TEMPLATES } from "../../../src/presets/templates/index.ts";
import { SCALAR_TEMPLATES } from "../../../src/presets/templates/scalar.ts";
import { wallLike } from "../../../src/presets/templates/walls.ts";
import { randomPolygonProblem } from "../random-polygons.ts";
import { DISC, report, SQUARE, setupOf } from "../setups.ts";

const template = (id) => entryOf(TEMPLATES, id);
/** Degree 4 reproduces this cubic, whatever the operator. */
const CUBIC = { exact: { u: "(x^3 - x*y + 1)/4" }, manufacture: true };

it.each(SCALAR_TEMPLATES.map(({ id }) => id))("%s works with each of its walls", async (id) => {
  const base = withTemplate(
    setupOf([SQUARE], "u = 0", { "*": "u = 0" }, { nodes: { count: 100 }, problem: CUBIC }),
    template(id),
  );
  const walls = wallTemplatesOf(base);
  const setup = ["left", "top", "right", "bottom"].reduce(
    (changed, key, i) => withWall(changed, key, walls[i % walls.length]),
    base,
  );
  expect((await report(setup)).error.u.max).toBeLessThan(1e-8);
});

it.each(TEMPLATES.filter(({ group }) => group === "Nonlinear").map(({ id }, index) => [id, index]))(
  "%s finds a manufactured solution on random polygon %i",
  async (id, index) => {
    const setup = withTemplate(readSetup({ ...randomPolygonProblem(index), nodes: { spacing: 0.05 } }), template(id));
    setup.problem = { ...setup.problem, exact: { u: "sin(2x + 0.3) cos(3y)/4" }, manufacture: true };
    expect((await report(setup)).error.u.max).toBeLessThan(2e-3);
  },
);

it("keeps the parameters of the domain and the conditions, and drops those of the old equation", () => {
  const parameters = { a: "2*b", b: 0.5, c: 3, alpha: 7 };
  const setup = setupOf([{ ...DISC, radius: "a" }], "-c*lap(u) = 1", { "*": "dn(u) + alpha*u = 1" }, { parameters });
  const changed = withTemplate(setup, template("helmholtz"));
  expect(Object.keys(changed.parameters)).toEqual(["a", "b", "alpha", "omega"]);
  expect(changed.problem.boundary).toEqual(setup.problem.boundary);
  expect(withWall(changed, "*", entryOf(wallTemplatesOf(changed), "robin")).parameters.alpha).toBe(7);
});

const labelsOf = (setup) =>
  Object.values(setup.problem.boundary).map((texts) => wallLike(wallTemplatesOf(setup), texts)?.label);

it("gives the first example a solution that is not zero under Laplace and under nonlinear conduction", async () => {
  const plate = { ...findPreset("heated-plate"), nodes: { ...findPreset("heated-plate").nodes, count: 200 } };
  for (const id of ["laplace", "nonlinear-conduction"])
    expect(Math.abs((await report(withTemplate(plate, template(id)))).probes[0].u)).toBeGreaterThan(1e-3);
});

it("leaves the domain its own names", async () => {
  const options = { parameters: { w: 1, D: 2 }, probes: [[0, 0]], nodes: { count: 150 } };
  const disc = setupOf([{ ...DISC, radius: "w*D/2" }], "u = 0", { "*": "u = 0" }, options);
  const plate = withTemplate(disc, template("kirchhoff-plate"));
  expect((await report(plate)).probes[0].w1).toBeCloseTo(1 / 64, 6);
  expect(wallTemplatesOf(plate).map(({ id }) => id)).toContain("free");
});

it("integrates the torsion constant of a disc", async () => {
  const disc = setupOf([DISC], "u = 0", { "*": "u = 0" }, { nodes: { count: 150 } });
  expect((await report(withTemplate(disc, template("torsion")))).integrals.J).toBeCloseTo(Math.PI / 2, 3);
});

it("keeps each wall's kind from one solid to another, and through a renaming", () => {
  const strained = withTemplate(findPreset("stiff-fibre"), template("plane-strain"));
  expect(labelsOf(strained)).toEqual(["Symmetry", "Traction", "Free"]);
  expect(labelsOf(withFields(strained, ["a", "b"]))).toEqual(["Symmetry", "Traction", "Free"]);
});

it("offers a typed flow the walls of a flow, in its own names", () => {
  const walls = wallTemplatesOf(withFields(findPreset("cylinder-wake"), ["a", "b", "q"]));
  expect(entryOf(walls, "no-slip").conditions).toEqual(["a = 0", "b = 0"]);
  expect(entryOf(walls, "outflow").conditions).toEqual(["dn(a) = 0", "dn(b) = 0", "q = 0"]);
});

it("leaves no slider that nothing uses, and no flow's view", () => {
  const flow = withTemplate(findPreset("heated-plate"), template("stokes"));
  const { parameters, view } = withTemplate(flow, template("bands-tm"));
  expect(Object.keys(parameters)).toEqual(["a"]);
  expect([view.contours, view.streamlines]).toEqual([true, undefined]);
});
