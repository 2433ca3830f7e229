import fc from "fast-check";
import { expect, test } from "vitest";
import type { Cloud } from "../../../../src/core/run/results.ts";
import { orbitProjection, project } from "../../../../src/view/scene/orbit.ts";
import { interpolate, locate, locateOnSurface, nearestNode, nodePoint } from "../../../../src/view/scene/picking.ts";

const SIDE = 5;
const BOUNDS = { min: [0, 0], max: [4, 4] };
const SIZE = { width: 600, height: 500 };

/** A grid on [0, 4]², less the cell [1, 2]². */
function holedGrid(): Cloud {
  const nodes = Array.from({ length: SIDE * SIDE }, (_, node) => node);
  const cells = nodes.filter((node) => node % SIDE < 4 && node < 4 * SIDE && node !== SIDE + 1);
  return {
    dimension: 2,
    coordinates: Float64Array.from(nodes.flatMap((node) => [node % SIDE, Math.floor(node / SIDE)])),
    count: nodes.length,
    kinds: new Uint8Array(nodes.length),
    spacing: new Float64Array(nodes.length).fill(1),
    meanSpacing: 1,
    fingerprint: "",
    triangles: Uint32Array.from(cells.flatMap((n) => [n, n + 1, n + SIDE + 1, n, n + SIDE + 1, n + SIDE])),
  };
}

const cloud = holedGrid();
const sample = (field: (x: number, y: number) => number): Float32Array =>
  Float32Array.from({ length: cloud.count }, (_, node) => field(...nodePoint(cloud, node)));
const coordinate = fc.integer({ min: 0, max: 398 }).map((hundredths) => (hundredths + 0.5) / 100);
const inHole = (x: number, y: number): boolean => Math.floor(x) === 1 && Math.floor(y) === 1;

test("a linear field is read exactly, and a hole has no value", () => {
  const values = sample((x, y) => 2 * x - y);
  fc.assert(
    fc.property(coordinate, coordinate, (x, y) => {
      const location = locate(cloud, [x, y]);
      expect(location === undefined).toBe(inHole(x, y));
      if (location) expect(interpolate(location, values)).toBeCloseTo(2 * x - y, 12);
      expect(nearestNode(cloud, [x, y])).toBe(Math.round(x) + SIDE * Math.round(y));
    }),
  );
});

test("the pixel of a point on a surface leads back to that point, from any side", () => {
  const levels = sample((x) => x / 4);
  const angles = fc.record({
    azimuth: fc.integer({ min: -180, max: 180 }),
    elevation: fc.integer({ min: 35, max: 90 }),
  });
  fc.assert(
    fc.property(coordinate, coordinate, angles, (x, y, orbit) => {
      fc.pre(!inHole(x, y) && (x - y) % 1 !== 0);
      const projection = orbitProjection(BOUNDS, { ...orbit, zoom: 1.3 }, SIZE);
      const found = locateOnSurface(cloud, levels, projection, project(projection, x, y, x / 4));
      expect(found?.point).toEqual([expect.closeTo(x, 6), expect.closeTo(y, 6)]);
    }),
  );
});

test("a ridge hides what lies behind it", () => {
  const levels = sample((_, y) => (y === 3 ? 1 : 0));
  const projection = orbitProjection(BOUNDS, { azimuth: 0, elevation: 10, zoom: 1 }, SIZE);
  const [, y] = locateOnSurface(cloud, levels, projection, project(projection, 3.3, 3.8, 0.2))?.point ?? [];
  expect(Math.floor(y ?? 0)).toBe(2);
});
