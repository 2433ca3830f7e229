import { expect, it } from "vitest";
import { entryOf } from "../../../src/core/base/choice.ts";
import { readSetup } from "../../../src/core/setup/read.ts";
import { wallTemplatesOf, withTemplate, withWall } from "../../../src/presets/templates/apply.ts";
import { TEMPLATES } from "../../../src/presets/templates/index.ts";
import { SCALAR_TEMPLATES } from "../../../src/presets/templates/scalar.ts";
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
