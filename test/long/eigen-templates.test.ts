import { expect, it } from "vitest";
import { readSetup } from "../../src/core/setup/read.ts";
import { findPreset } from "../../src/presets/index.ts";
import { withTemplate } from "../../src/presets/templates/apply.ts";
import { TEMPLATES } from "../../src/presets/templates/index.ts";
import { randomPolygonProblem } from "../unit/random-polygons.ts";
import { DISC, polygon, report, SQUARE, setupOf } from "../unit/setups.ts";

const applied = (id, setup) =>
  readSetup(
    JSON.parse(
      JSON.stringify(
        withTemplate(
          setup,
          TEMPLATES.find((template) => template.id === id),
        ),
      ),
    ),
  );
const drawn = (shapes, nodes = {}) => setupOf(shapes, "-lap(u) = 1", { "*": "u = 0" }, { nodes });

/** Relative, but for a zero mode. */
function worstError({ eigenvalues }, expected) {
  expect(eigenvalues.filter(({ spurious }) => spurious)).toEqual([]);
  return Math.max(
    ...expected.map((value, i) => Math.hypot(eigenvalues[i].re - value, eigenvalues[i].im) / Math.max(value, 1)),
  );
}

const L_SHAPE = polygon([-1, -1, 1, -1, 1, 0, 0, 0, 0, 1, -1, 1]);
const inPi = (list) => list.map((value) => value * Math.PI ** 2);
const squared = (list) => list.map((value) => value ** 2);

it.each([
  ["tm", "rectangle", { ...SQUARE, max: [2, 1] }, inPi([1.25, 2, 3.25, 4.25, 5, 5]), 1e-3],
  ["te", "rectangle", { ...SQUARE, max: [2, 1] }, inPi([0, 0.25, 1, 1, 1.25, 2]), 1e-3],
  ["tm", "disc", DISC, squared([2.404826, 3.831706, 3.831706, 5.135622, 5.135622, 5.520078]), 1e-3],
  ["te", "disc", DISC, squared([0, 1.841184, 1.841184, 3.054237, 3.054237, 3.831706]), 1e-3],
  ["tm", "L", L_SHAPE, [9.639724, 15.197252, 19.739209, 29.521481, 31.912636, 41.47451], 0.01],
  ["te", "L", L_SHAPE, [0, 1.475622, 3.534031, 9.869604, 9.869604, 11.389479], 0.01],
])("waveguide-%s on the %s has the known cut-offs", async (kind, name, shape, expected, most) => {
  const error = worstError(await report(applied(`waveguide-${kind}`, drawn([shape]))), expected);
  console.log(kind, name, error.toExponential(1));
  expect(error).toBeLessThan(most);
});

it.each(["tm", "te"])(
  "waveguide-%s agrees with a refined run on random polygons",
  async (kind) => {
    const errors = [];
    for (let index = 0; index < 20; index++) {
      const { shapes } = randomPolygonProblem(index).domain;
      const run = (nodes) => report(applied(`waveguide-${kind}`, drawn(shapes, nodes)));
      const refined = (await run({ count: 8000, seed: 2 })).eigenvalues.map(({ re }) => re);
      errors.push(worstError(await run({}), refined));
    }
    errors.sort((a, b) => a - b);
    console.log(kind, "median", errors[10].toExponential(1), "worst", errors[19].toExponential(1));
    expect(errors[19]).toBeLessThan(0.03);
  },
  600_000,
);

it.each(["tm", "te"])(
  "bands-%s agrees with a refined run for rods with corners",
  async (kind) => {
    const errors = [];
    for (let index = 0; index < 6; index++) {
      const { shapes } = randomPolygonProblem(index).domain;
      const run = async (nodes) => {
        const setup = applied(`bands-${kind}`, drawn(shapes, nodes));
        const { path } = (await report({ ...setup, analysis: { ...setup.analysis, steps: 1 } })).bands;
        return path.flatMap(({ frequencies }) => frequencies);
      };
      const [own, refined] = [await run({}), await run({ count: 6000, seed: 2 })];
      errors.push(Math.max(...own.map((value, i) => Math.abs(value - refined[i]) / Math.max(0.1, refined[i]))));
    }
    console.log(kind, errors.map((error) => error.toExponential(1)).join(" "));
    expect(Math.max(...errors)).toBeLessThan(0.03);
  },
  600_000,
);

it.each(["heated-plate", "periodic-pores", "layered-wall", "inclusion", "cracked-plate", "cylinder-flow"])(
  "makes a crystal of %s",
  async (id) => {
    const setup = applied("bands-te", findPreset(id));
    expect((await report({ ...setup, analysis: { ...setup.analysis, steps: 1 } })).eigenvalues).toHaveLength(4);
  },
  60_000,
);
