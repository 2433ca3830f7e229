import { expect, it } from "vitest";
import { crossing } from "../../../../src/core/geometry/segment-tree.ts";
import { locate } from "../../../../src/view/scene/picking.ts";
import { planarArrows } from "../../../../src/view/vectors/arrows.ts";
import { automaticFactor, deformationOf, drawnPoint } from "../../../../src/view/vectors/deformation.ts";
import { streamlinesOf } from "../../../../src/view/vectors/streamlines.ts";
import { DISC, SQUARE, setupOf, snapshot } from "../../setups.ts";

const HOLE = { type: "circle", name: "hole", center: [0.5, 0.5], radius: 0.15, op: "subtract" };

const solve = (shapes) => snapshot(setupOf(shapes, "-lap(u) = 1", { "*": "u = 0" }, { nodes: { count: 400 } }));
const fieldOn = ({ coordinates, count }, vectorAt) =>
  [0, 1].map((axis) => ({
    values: new Float64Array(count).map((_, node) => vectorAt(coordinates[2 * node], coordinates[2 * node + 1])[axis]),
  }));
const pointsOf = ({ points }) => Array.from({ length: points.length / 2 }, (_, i) => points.slice(2 * i, 2 * i + 2));

it("closes the streamlines of a vortex, evenly spaced, and not those of a spiral", async () => {
  const { cloud } = await solve([DISC]);
  const vortex = fieldOn(cloud, (x, y) => [-y * (1.2 - x * x - y * y), x * (1.2 - x * x - y * y)]);
  const radii = streamlinesOf(cloud, vortex).map((line) => {
    const own = pointsOf(line).map((point) => Math.hypot(...point));
    expect(line.isClosed || own[0] > 0.98).toBe(true);
    expect(Math.max(...own) - Math.min(...own)).toBeLessThan(0.01);
    return own[0];
  });
  const gaps = radii
    .sort()
    .slice(1)
    .map((radius, index) => radius - radii[index]);
  expect(radii.length).toBeGreaterThan(8);
  expect(Math.max(...gaps) / Math.min(...gaps)).toBeLessThan(1.3);
  const spirals = streamlinesOf(
    cloud,
    fieldOn(cloud, (x, y) => [-y - 0.05 * x, x - 0.05 * y]),
  );
  expect(spirals.length).toBeGreaterThan(0);
  expect(spirals.filter(({ isClosed }) => isClosed)).toEqual([]);
  expect(
    streamlinesOf(
      cloud,
      fieldOn(cloud, () => [0, 0]),
    ),
  ).toEqual([]);
});

it("stops streamlines at holes and slits, and carries them over an interface", async () => {
  const slit = { ax: 0.85, ay: 0.2, bx: 0.8, by: 0.8 };
  const core = { type: "circle", name: "core", center: [0.18, 0.5], radius: 0.12, op: "region" };
  const { cloud } = await solve([
    SQUARE,
    HOLE,
    core,
    {
      type: "slit",
      points: [
        [slit.ax, slit.ay],
        [slit.bx, slit.by],
      ],
    },
  ]);
  const lines = streamlinesOf(
    cloud,
    fieldOn(cloud, () => [1, 0]),
  ).map(pointsOf);
  for (const line of lines) {
    const [[ax, ay], [bx, by]] = [line[0], line.at(-1)];
    expect(crossing({ ax: ax + 1e-6, ay, bx: bx - 1e-6, by }, slit)).toBeUndefined();
    expect(Math.min(...line.map(([x, y]) => Math.hypot(x - 0.5, y - 0.5)))).toBeGreaterThan(0.14);
  }
  const through = lines.filter(([[x, y]]) => x < 0.3 && Math.abs(y - 0.5) < 0.1);
  expect(through.length).toBeGreaterThan(2);
  for (const line of through) expect([line[0][0] < 1e-9, line.at(-1)[0] > 0.34]).toEqual([true, true]);
});

it("puts arrows in the domain only, and moves points with a deformed body", async () => {
  const { cloud, outline } = await solve([SQUARE, HOLE]);
  const shear = fieldOn(cloud, (_, y) => [1e-4 * y, 0]);
  const viewport = { camera: { center: [0.5, 0.5], height: 1.2 }, size: { width: 600, height: 600 } };
  const { arrows } = planarArrows(cloud, shear, 1e-4, outline.bounds, viewport);
  expect(arrows.length).toBeGreaterThan(150);
  for (const {
    point: [x, y],
    vector,
  } of arrows) {
    expect(Math.hypot(x - 0.5, y - 0.5)).toBeGreaterThan(0.14);
    expect(vector[0]).toBeCloseTo(1e-4 * y, 12);
  }
  const deformation = deformationOf(cloud, shear, automaticFactor(shear, outline.bounds));
  expect(deformation.factor).toBe(1000);
  expect(drawnPoint(deformation, [0.2, 0.9])).toEqual([expect.closeTo(0.29, 10), 0.9]);
  expect([locate(deformation.moved, [0.05, 0.9]), locate(cloud, [1.05, 0.9])]).toEqual([undefined, undefined]);
  expect(locate(deformation.moved, [1.05, 0.9])).toBeDefined();
});
