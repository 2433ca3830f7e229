import { expect, it } from "vitest";
import { convergenceOf } from "../../src/core/run/extrapolate.ts";
import { readSetup } from "../../src/core/setup/read.ts";
import { findPreset } from "../../src/presets/index.ts";
import { randomPolygonProblem } from "../unit/random-polygons.ts";
import { DISC, report, SQUARE, setupOf } from "../unit/setups.ts";

const { PI } = Math;
const BOX = { type: "box", min: [0, 0, 0], max: [1, 1, 1] };
const BALL = { type: "ball", center: [0, 0, 0], radius: 1 };

it.each(Array.from({ length: 12 }, (_, index) => index))("keeps Green's identity on polygon %i", async (index) => {
  const integrals = {
    inside: { of: "2*cos(2x + y)" },
    through: { of: "sin(2x + y)*nx", over: "*" },
    work: { of: "u" },
    energy: { of: "u_x^2 + u_y^2" },
  };
  const found = (await report(readSetup({ ...randomPolygonProblem(index), integrals }))).integrals;
  expect(found.inside).toBeCloseTo(found.through, 10);
  // The solution is singular wherever the kind of condition changes.
  expect(Math.abs(found.energy / found.work - 1)).toBeLessThan(0.05);
});

it.each([
  ["thin plate", [{ ...BOX, max: [1, 1, 0.15] }], 0.15, 2.6],
  ["box in two layers", [BOX, { ...BOX, name: "layer", min: [0.43, -1, -1], max: [2, 2, 2], op: "region" }], 1, 6],
  ["ball", [BALL], (4 * PI) / 3, 4 * PI],
  [
    "bored box",
    [BOX, { type: "cylinder", from: [0.45, 0.5, -1], to: [0.45, 0.5, 2], radius: 0.25, op: "subtract" }],
    1 - PI / 16,
    6 + (3 * PI) / 8,
  ],
  ["bitten box", [BOX, { ...BALL, radius: 0.6, op: "subtract" }], 1 - 0.036 * PI, 6 - 0.09 * PI],
  [
    "extrusion",
    [{ type: "extrusion", shapes: [SQUARE, { ...DISC, radius: 0.5, op: "subtract" }], from: 0, to: 0.5 }],
    0.5 - PI / 32,
    3.5,
  ],
  [
    "implicit ball",
    [{ type: "implicit", formula: "x^2 + y^2 + z^2 - 1", min: [-1.2, -1.2, -1.2], max: [1.2, 1.2, 1.2] }],
    (4 * PI) / 3,
    4 * PI,
  ],
  ["box with a core", [BOX, { ...BALL, name: "core", center: [0.5, 0.5, 0.5], radius: 0.3, op: "region" }], 1, 6],
])("measures a %s", async (_, shapes, volume, area) => {
  const integrals = {
    volume: { of: "1" },
    area: { of: "1", over: "*" },
    inside: { of: "exp(x + y)*cos(z)" },
    through: { of: "exp(x + y)*cos(z)*ny", over: "*" },
  };
  const found = (await report(setupOf(shapes, "-lap(u) = 1", { "*": "u = 0" }, { nodes: { count: 1500 }, integrals })))
    .integrals;
  for (const ratio of [found.volume / volume, found.area / area, found.inside / found.through])
    expect(Math.abs(ratio - 1)).toBeLessThan(1e-5);
});

it.each([1, 2, 3])("brackets the heat lost by an eccentric pipe, on the nodes of seed %i", async (seed) => {
  const pipe = findPreset("lagged-pipe");
  const runs = [];
  for (const count of [500, 1000, 2000, 4000, 8000, 16000]) {
    const { nodes, integrals } = await report({ ...pipe, nodes: { ...pipe.nodes, seed, count } });
    runs.push({ level: count, spacing: nodes ** -0.5, value: integrals.supplied });
  }
  const { limit, uncertainty, order } = convergenceOf(runs);
  expect(Math.abs(limit - (2 * PI) / Math.acosh((1 + 0.3 ** 2 - 0.35 ** 2) / 0.6))).toBeLessThan(uncertainty);
  expect(order).toBeGreaterThan(3);
});
