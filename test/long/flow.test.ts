import { expect, it } from "vitest";
import { entryOf } from "../../src/core/base/choice.ts";
import { readSetup } from "../../src/core/setup/read.ts";
import { findPreset } from "../../src/presets/index.ts";
import { wallTemplatesOf, withTemplate, withWall } from "../../src/presets/templates/apply.ts";
import { TEMPLATES } from "../../src/presets/templates/index.ts";
import { CONTINUITY, flowOf, LID, NAVIER_STOKES, NO_SLIP } from "../unit/flows.ts";
import { randomPolygonProblem } from "../unit/random-polygons.ts";
import { report, snapshot } from "../unit/setups.ts";

it("meets Ghia's cavity at Re = 1000 on 71 x 71 nodes, by continuation", async () => {
  const setup = flowOf(NAVIER_STOKES, LID, {
    parameters: { Re: 1000 },
    nodes: { type: "grid", spacing: 1 / 70 },
    iteration: { continuation: { parameter: "Re", from: 200, steps: 2 } },
    probes: [[0.5, 0.1719]],
  });
  const [{ u }] = (await report(setup)).probes;
  expect(Math.abs(u + 0.38289)).toBeLessThan(0.02);
});

it("meets Schäfer and Turek's case 2D-1", async () => {
  const example = findPreset("cylinder-wake");
  const { probes, integrals } = await report({ ...example, nodes: { ...example.nodes, count: 4000 } });
  expect(Math.abs(integrals.drag / 5.5795 - 1)).toBeLessThan(0.01);
  expect(Math.abs((probes[0].p - probes[1].p) / 0.11752 - 1)).toBeLessThan(0.01);
});

it("meets Couette's flow between cylinders", async () => {
  const shapes = [
    { type: "circle", center: [0, 0], radius: 2 },
    { type: "circle", name: "inner", center: [0, 0], radius: 1, op: "subtract" },
  ];
  const problem = { let: { spin: "(4/(x^2 + y^2) - 1)/3" }, exact: { u: "-y*spin", v: "x*spin" } };
  const walls = { inner: ["u = -y", "v = x"], "*": NO_SLIP };
  const { error } = await report(
    flowOf(NAVIER_STOKES, walls, { shapes, problem, count: 2000, parameters: { Re: 20 } }),
  );
  expect(Math.max(error.u.max, error.v.max)).toBeLessThan(1e-4);
});

it("meets de Vahl Davis's natural convection at Ra = 10,000", async () => {
  const setup = flowOf(
    [
      "u*T_x + v*T_y = lap(T)",
      "dx(u*u) + dy(u*v) = -p_x + Pr*lap(u)",
      "dx(u*v) + dy(v*v) = -p_y + Pr*lap(v) + 1e4*Pr*T",
      CONTINUITY,
    ],
    { left: ["T = 0.5", ...NO_SLIP], right: [...NO_SLIP, "T = -0.5"], "*": ["u = 0", "dn(T) = 0", "v = 0"] },
    {
      count: 600,
      parameters: { Pr: 0.71 },
      problem: { fields: ["u", "v", "p", "T"] },
      probes: [
        [0.5, 0.823],
        [0.119, 0.5],
      ],
    },
  );
  const [{ u }, { v }] = (await report(setup)).probes;
  expect(Math.max(Math.abs(u / 16.178 - 1), Math.abs(v / 19.617 - 1))).toBeLessThan(0.005);
});

const WALLS = { stirred: {}, driven: { inlet: "inflow", outlet: "outflow" } };

it.each([0, 1, 2, 3, 4, 5, 6, 7].flatMap((index) => Object.keys(WALLS).map((kind) => [kind, index])))(
  "the Navier-Stokes template, %s, agrees with a refined run on random polygon %i",
  async (kind, index) => {
    const { domain, problem } = randomPolygonProblem(index);
    const [polygon] = domain.shapes;
    polygon.edges = polygon.points.map(
      (_, edge) => ({ 0: "inlet", [polygon.points.length >> 1]: "outlet" })[edge] ?? null,
    );
    const drawn = readSetup({ version: 1, domain, problem: { ...problem, boundary: { "*": ["u = 0"] } } });
    const base = withTemplate(drawn, entryOf(TEMPLATES, "navier-stokes"));
    const setup = Object.entries(WALLS[kind]).reduce(
      (changed, [key, wall]) => withWall(changed, key, entryOf(wallTemplatesOf(base), wall)),
      base,
    );
    const { cloud, quantities } = await snapshot(setup);
    const sampled = [...quantities[0].values.keys()].filter((node) => node >= cloud.wallCount && node % 10 === 0);
    const probes = sampled.map((node) => [...cloud.coordinates.subarray(2 * node, 2 * node + 2)]);
    const refined = (await report({ ...setup, probes, nodes: { ...setup.nodes, count: 5000, seed: 2 } })).probes;
    const exact = refined.flatMap(({ u, v }) => [u, v]);
    const gaps = exact.map((value, i) => value - quantities[i % 2].values[sampled[i >> 1]]);
    expect(Math.hypot(...gaps) / Math.hypot(...exact)).toBeLessThan(0.05);
  },
);
