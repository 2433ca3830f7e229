import { expect, it } from "vitest";
import { readSetup } from "../../src/core/setup/read.ts";
import { wallTemplatesOf, withTemplate, withWall } from "../../src/presets/templates/apply.ts";
import { PLATE_TEMPLATES } from "../../src/presets/templates/plates.ts";
import { CLAMPED, miss, POLYGONS, plate, polygonPlate } from "../unit/plates.ts";
import { randomPolygonProblem } from "../unit/random-polygons.ts";
import { SQUARE, snapshot } from "../unit/setups.ts";

const TIME = 120_000;
const [, , KIRCHHOFF, VON_KARMAN] = PLATE_TEMPLATES;
const isRefusedCorner = ({ failure }) => failure?.message.startsWith("Two free sides meet");

it.each(POLYGONS.map((polygon, index) => [index, polygon]))(
  "polygon %i agrees with finite elements to 3 %, or warns and agrees to 15 %",
  async (_, polygon) => {
    for (const [edges, expected] of Object.entries(polygon.deflections)) {
      const result = await snapshot(polygonPlate(polygon, edges, {}));
      if (isRefusedCorner(result)) continue;
      const { probes, warnings } = result.report;
      const error = Math.abs(probes[0].w / expected - 1);
      expect(error, edges).toBeLessThan(warnings.length > 0 ? 0.15 : 0.03);
    }
  },
  TIME,
);

function onPolygon(template, index, wall, nodes) {
  const setup = withTemplate(readSetup({ ...randomPolygonProblem(index), nodes }), template);
  return withWall(setup, "*", wallTemplatesOf(setup)[wall]);
}

const CASES = [0, 1, 2, 3].flatMap((index) => [0, 1, 2].map((wall) => [index, wall]));

it.each(CASES)(
  "Kirchhoff's plate finds a manufactured solution on random polygon %i with wall %i",
  async (index, wall) => {
    const setup = onPolygon(KIRCHHOFF, index, wall, {});
    setup.problem = { ...setup.problem, exact: { w: "sin(2x + 0.3) cos(y)" }, manufacture: true };
    expect((await snapshot(setup)).report.error.w.max).toBeLessThan(0.01);
  },
  TIME,
);

it.each(CASES)(
  "von Kármán's plate keeps its peak under refinement on random polygon %i with wall %i",
  async (index, wall) => {
    const peakOf = async (count) =>
      Math.max(...(await snapshot(onPolygon(VON_KARMAN, index, wall, { count }))).quantities[0].values);
    expect(Math.abs((await peakOf(600)) / (await peakOf(1500)) - 1)).toBeLessThan(0.1);
  },
  TIME,
);

it(
  "the stream function of the driven cavity at Re = 100 has Ghia's least value",
  async () => {
    const options = { equation: "lap(lap(w)) = 100*(w_y*dx(lap(w)) - w_x*dy(lap(w)))", nodes: {} };
    const cavity = plate([SQUARE], { "*": CLAMPED, top: ["w = 0", "w_y = 1"] }, [0.6172, 0.7344], options);
    // The slope jumps at the ends of the lid, which scatters the value by about half a per cent between node sets.
    expect(await miss(cavity, -0.1034)).toBeLessThan(0.01);
  },
  TIME,
);
