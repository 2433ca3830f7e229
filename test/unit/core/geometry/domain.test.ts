import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../../src/core/base/diagnostic.ts";
import { buildDomain } from "../../../../src/core/geometry/build-domain.ts";
import { domainSchema } from "../../../../src/core/geometry/shapes.ts";
import { packWall } from "../../../../src/core/geometry/wall.ts";
import { DISC, polygon, SQUARE } from "../../setups.ts";

const domainOf = (...shapes) => buildDomain(domainSchema.parse({ shapes }), new Map());
const LENS = (2 * Math.PI) / 3 - Math.sqrt(3) / 2;
const OTHER = { ...DISC, name: "other", center: [1, 0] };

describe("combined shapes have the area of their closed form", () => {
  it.each([
    ["a union", [DISC, OTHER], 2 * Math.PI - LENS, 1],
    ["a difference", [DISC, { ...OTHER, op: "subtract" }], Math.PI - LENS, 1],
    ["an intersection", [DISC, { ...OTHER, op: "intersect" }], LENS, 1],
    ["a turned ellipse", [{ type: "ellipse", center: [5, 5], radii: [2, 0.5], angle: 33 }], Math.PI, 1],
    ["a clockwise polygon with a repeated point", [polygon([0, 0, 0, 1, 0, 1, 2, 0])], 1, 1],
    ["squares that share an edge", [SQUARE, { ...SQUARE, min: [1, 0], max: [2, 1] }], 2, 1],
    ["squares that share a corner", [SQUARE, { ...SQUARE, min: [1, 1], max: [2, 2] }], 2, 2],
    ["a shape added twice", [DISC, DISC], Math.PI, 1],
    ["a polar curve", [{ type: "polar", center: [1, 1], radius: "1 + 0.2 cos(5 theta)" }], 1.02 * Math.PI, 1],
    ["an open parametric curve", [{ type: "parametric", x: "t", y: "1 - t^2", range: [-1, 1] }], 4 / 3, 1],
    [
      "two Bezier edges",
      [
        polygon([0, 0, 1, 0], {
          controls: [
            [0, 1, 1, 1],
            [1, -1, 0, -1],
          ],
        }),
      ],
      1.2,
      1,
    ],
    [
      "a square that a slit cuts in two",
      [
        SQUARE,
        {
          type: "slit",
          points: [
            [0.3, -1],
            [0.6, 2],
          ],
        },
      ],
      1,
      2,
    ],
    ["a square with a region over one corner", [SQUARE, { ...DISC, radius: 0.5, op: "region" }], 1, 2],
    ["a bow-tie", [polygon([0, 0, 1, 1, 1, 0, 0, 1])], 0.5, 2],
    [
      "an island in a hole",
      [DISC, { ...DISC, radius: 0.6, op: "subtract" }, { ...DISC, radius: 0.2 }],
      0.68 * Math.PI,
      2,
    ],
    [
      "a spline through points of a circle",
      [
        {
          type: "spline",
          points: Array.from({ length: 24 }, (_, i) => [Math.cos((i * Math.PI) / 12), Math.sin((i * Math.PI) / 12)]),
        },
      ],
      Math.PI,
      1,
    ],
  ])("%s", (_, shapes, area, pieces) => {
    const domain = domainOf(...shapes);
    expect(domain.measure).toBeCloseTo(area, 3);
    expect(domain.loops.filter((loop) => loop.area > 0).length).toBe(pieces);
  });
});

it("agrees with each shape's own inequality, also where snapped shapes touch and overlap", () => {
  const snapped = fc.integer({ min: 0, max: 6 }).map((value) => value / 10);
  const size = fc.integer({ min: 1, max: 5 }).map((value) => value / 10);
  const op = fc.constantFrom("add", "add", "subtract", "intersect");
  const shape = fc.oneof(
    fc
      .tuple(snapped, snapped, size, size, op)
      .map(([x, y, w, h, op]) => ({ type: "rectangle", min: [x, y], max: [x + w, y + h], op })),
    fc.tuple(snapped, snapped, size, op).map(([x, y, radius, op]) => ({ type: "circle", center: [x, y], radius, op })),
  );
  const depthIn = ({ min, max, center, radius }, [x, y]) =>
    min ? Math.min(x - min[0], max[0] - x, y - min[1], max[1] - y) : radius - Math.hypot(x - center[0], y - center[1]);
  const points = Array.from({ length: 400 }, (_, i) => [0.0713 * (i % 20) - 0.31, 0.0691 * Math.floor(i / 20) - 0.29]);
  fc.assert(
    fc.property(fc.array(shape, { minLength: 1, maxLength: 5 }), (shapes) => {
      const clear = points.filter((point) => shapes.every((each) => Math.abs(depthIn(each, point)) > 1e-4));
      const expected = clear.filter((point) =>
        shapes.reduce(
          (inside, each) =>
            each.op === "add"
              ? inside || depthIn(each, point) > 0
              : inside && depthIn(each, point) > 0 === (each.op === "intersect"),
          false,
        ),
      );
      try {
        const domain = domainOf(...shapes);
        expect(clear.filter((point) => domain.contains(point))).toEqual(expected);
      } catch (error) {
        if (!(error instanceof InputError && error.message.startsWith("The domain is empty"))) throw error;
        expect(expected).toEqual([]);
      }
    }),
    { numRuns: 200 },
  );
});

it("puts wall nodes on the true curves with their true normals, corners included", () => {
  const wall = packWall(domainOf(DISC, { ...OTHER, op: "subtract" }).placeWallNodes(() => 0.1));
  const corners = [];
  for (let node = 0; node < wall.reentrant.length; node++) {
    const [x, y] = wall.coordinates.subarray(2 * node, 2 * node + 2);
    if (wall.sideOffsets[node + 1] - wall.sideOffsets[node] === 2) corners.push([x, Math.abs(y)]);
    for (let side = wall.sideOffsets[node]; side < wall.sideOffsets[node + 1]; side++) {
      const normal = wall.sideParts[side] === 0 ? [x, y] : [1 - x, -y];
      expect([...wall.sideNormals.subarray(2 * side, 2 * side + 2)]).toEqual(
        normal.map((value) => expect.closeTo(value, 13)),
      );
    }
  }
  expect(corners).toEqual([0, 1].map(() => [expect.closeTo(0.5, 13), expect.closeTo(Math.sqrt(0.75), 13)]));
});

it("does not put a node on every vertex of an outline finer than the spacing", () => {
  const ring = Array.from({ length: 3000 }, (_, i) => [Math.cos((i * Math.PI) / 1500), Math.sin((i * Math.PI) / 1500)]);
  expect(domainOf(polygon(ring.flat())).placeWallNodes(() => 0.1).nodes.length).toBe(63);
});

it("sees along a round wall but not through a hole", () => {
  const domain = domainOf(DISC, { ...DISC, radius: 0.5, op: "subtract" });
  const rim = (degrees) => [Math.cos, Math.sin].map((f) => 0.5001 * f((degrees * Math.PI) / 180));
  expect([30, 55, 70, 180].map((degrees) => domain.sees(rim(0), rim(degrees)))).toEqual([true, true, false, false]);
});
