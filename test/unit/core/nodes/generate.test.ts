import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { pointAt } from "../../../../src/core/base/points.ts";
import { buildDomain } from "../../../../src/core/geometry/build-domain.ts";
import { domainSchema } from "../../../../src/core/geometry/shapes.ts";
import { generateNodes } from "../../../../src/core/nodes/generate.ts";
import { generatorsFor } from "../../../../src/core/nodes/generators.ts";
import { fingerprintOf } from "../../../../src/core/nodes/node-set.ts";
import { constantSpacing } from "../../../../src/core/nodes/spacing.ts";
import { quadratureWeights, triangulate } from "../../../../src/core/nodes/triangulate.ts";
import { completeNodes } from "../../../../src/core/setup/read.ts";
import { randomPolygonProblem } from "../../random-polygons.ts";
import { DISC, polygon, SQUARE } from "../../setups.ts";

const domainOf = (shapes) => buildDomain(domainSchema.parse({ shapes }), new Map());
const pointsOf = (nodes) => Array.from({ length: nodes.count }, (_, i) => pointAt(nodes.coordinates, 2, i));
const gap = (points, [x, y], skip = -1) =>
  Math.min(...points.map((p, i) => (i === skip ? Infinity : Math.hypot(p[0] - x, p[1] - y))));
const DEFAULT = { type: "poisson-disc", seed: 1 };

describe("quasi-uniform nodes", () => {
  const inner = Math.sin((5 * Math.PI) / 180) / Math.sin((41 * Math.PI) / 180);
  const star = [
    polygon(
      Array.from({ length: 10 }, (_, i) =>
        [Math.cos, Math.sin].map((f) => (i % 2 ? inner : 1) * f((i * Math.PI) / 5)),
      ).flat(),
    ),
  ];
  const slit = [SQUARE, { type: "rectangle", min: [0.495, 0.3], max: [0.505, 2], op: "subtract" }];

  it("lie inside, keep their distance, have unit outward normals, leave no void, and are triangulated up to the boundary", () => {
    const shapes = fc.nat(1000).map((index) => randomPolygonProblem(index).domain.shapes);
    fc.assert(
      fc.property(shapes, fc.nat(), (given, seed) => {
        const domain = domainOf(given);
        const nodes = generateNodes(domain, constantSpacing(0.05), { ...DEFAULT, seed }).nodes;
        const points = pointsOf(nodes);
        const interior = points.slice(nodes.wallCount);
        for (let i = 0; i < nodes.wallCount; i++) {
          const normal = pointAt(nodes.wall.normals, 2, i);
          const step = (size) => points[i].map((value, axis) => value + size * normal[axis]);
          expect([Math.hypot(...normal), domain.contains(step(1e-3)), domain.contains(step(-1e-3))]).toEqual([
            expect.closeTo(1, 14),
            false,
            true,
          ]);
        }
        expect(interior.every((point) => domain.contains(point))).toBe(true);
        expect(Math.min(...interior.map((point, i) => gap(points, point, nodes.wallCount + i)))).toBeGreaterThan(
          0.0499,
        );
        const samples = Array.from({ length: 2500 }, (_, i) => [
          0.0401 * (i % 50) - 1,
          0.0401 * Math.floor(i / 50) - 1,
        ]);
        expect(
          Math.max(...samples.filter((point) => domain.contains(point)).map((point) => gap(points, point))),
        ).toBeLessThan(0.06);
        const area = quadratureWeights(nodes, triangulate(domain, nodes)).reduce((a, b) => a + b);
        // A round hole's chords add a little; straight walls are met exactly.
        expect(area).toBeCloseTo(domain.measure, given.some(({ type }) => type === "circle") ? 2 : 9);
      }),
      {
        numRuns: 12,
        examples: [
          [star, 1],
          [slit, 1],
        ],
      },
    );
  });

  it("follow a spacing that varies a hundredfold", () => {
    const at = ([x, y]) => 0.001 + 0.1 * Math.hypot(x, y);
    const points = pointsOf(generateNodes(domainOf([DISC]), { at }, DEFAULT).nodes);
    const ratios = points.map((point, i) => gap(points, point, i) / at(point));
    expect(Math.min(...ratios)).toBeGreaterThan(0.8);
    expect(Math.max(...ratios)).toBeLessThan(1.2);
  });
});

describe.each(
  generatorsFor(2)
    .map(({ id }) => id)
    .filter((id) => id !== "given" && id !== "mapped"),
)("%s", (type) => {
  const place = (seed) =>
    generateNodes(domainOf([DISC]), constantSpacing(1), completeNodes({ type, seed }, { shapes: [DISC] }), 1500).nodes;

  it("meets a count within 2 %, inside the domain", () => {
    const nodes = place(1);
    expect(Math.abs(nodes.count - 1500)).toBeLessThanOrEqual(30);
    expect(Math.max(...pointsOf(nodes).map((point) => Math.hypot(...point)))).toBeCloseTo(1, 14);
  });

  it("depends on the seed alone", () => {
    expect(fingerprintOf(place(1))).toBe(fingerprintOf(place(1)));
    expect(fingerprintOf(place(1)) === fingerprintOf(place(2))).toBe(
      ["grid", "walled-grid", "hexagonal", "chebyshev", "sequence"].includes(type),
    );
  });
});
