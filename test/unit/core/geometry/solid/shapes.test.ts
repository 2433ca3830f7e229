import { describe, expect, test } from "vitest";
import { InputError } from "../../../../../src/core/base/diagnostic.ts";
import type { Domain } from "../../../../../src/core/geometry/domain.ts";
import type { WallNode } from "../../../../../src/core/geometry/wall.ts";
import {
  ball,
  box,
  CORE,
  CUBE,
  cubeMesh,
  cylinder,
  type Draft,
  dot,
  gap,
  INTERSECT,
  implicit,
  minus,
  moved,
  ORIGIN,
  PLATE_WITH_HOLE,
  type Point,
  radial,
  SUBTRACT,
  solid,
  TORUS,
  torusMesh,
} from "./fixtures.ts";

const { PI } = Math;
const wallOf = (domain: Domain, spacing: number): WallNode[] => domain.placeWallNodes(() => spacing).nodes;
const worst = <Item>(items: readonly Item[], error: (item: Item) => number): number =>
  Math.max(...items.map((item) => Math.abs(error(item))));

/** The volume that the picture encloses, which is right only if it is closed and faces outward. */
function pictureVolume({ outline }: Domain): number {
  let volume = 0;
  for (const { part, points, triangles = new Uint32Array() } of outline.pieces) {
    for (let i = 0; i < triangles.length && !outline.parts[part].role; i += 3) {
      const [a, b, c] = [0, 1, 2].map((corner) =>
        [0, 1, 2].map((axis) => points[3 * triangles[i + corner] + axis] + 3),
      );
      volume += dot(a, [b[1] * c[2] - b[2] * c[1], b[2] * c[0] - b[0] * c[2], b[0] * c[1] - b[1] * c[0]]) / 6;
    }
  }
  return volume;
}

test.each<[string, Draft[], number, number]>([
  ["a shell", [ball(ORIGIN, 1), ball(ORIGIN, 0.5, SUBTRACT)], (7 * PI) / 6, 5 * PI],
  [
    "a cube pierced by a cylinder as long as itself",
    [CUBE, cylinder([0, 0, -1], [0, 0, 1], 0.5, SUBTRACT)],
    8 - PI / 2,
    24 + 1.5 * PI,
  ],
  ["boxes that share a face", [box([-1, -1, -1], [0, 1, 1]), box([0, -1, -1], [1, 1, 1])], 8, 24],
  [
    "crossed cylinders",
    [cylinder([-2, 0, 0], [2, 0, 0], 1), cylinder([0, -2, 0], [0, 2, 0], 1, INTERSECT)],
    16 / 3,
    16,
  ],
  ["a capsule", [cylinder([0, 0, -1], [0, 0, 1], 1), ball([0, 0, 1], 1), ball([0, 0, -1], 1)], (10 * PI) / 3, 8 * PI],
  ["a cube with a hairline slot", [CUBE, box([0.03, -2, 0.25], [0.031, 2, 2], SUBTRACT)], 7.9985, 27],
  ["a fibre in a cube", [CUBE, cylinder([0, 0, -2], [0, 0, 2], 0.5, CORE)], 8, 24 + 4 * PI],
  ["an extrusion", [PLATE_WITH_HOLE], 4 - PI / 4, 16 + PI / 2],
  ["a radial ball off its centre", [radial("0.6*cos(theta) + sqrt(1 - 0.36*sin(theta)^2)")], (4 * PI) / 3, 4 * PI],
  ["an implicit torus", [TORUS], PI ** 2 / 2, 2 * PI ** 2],
  [
    "an implicit ball that its box halves",
    [implicit("x^2 + y^2 + z^2 - 1", [-1, -1, 0], [1, 1, 1])],
    (2 * PI) / 3,
    3 * PI,
  ],
  ["a mesh less a ball", [cubeMesh(), ball([1, 1, 1], 1, SUBTRACT)], 8 - PI / 6, 24 - PI / 4],
])("the volume and area of %s", (_, shapes, volume, area) => {
  const domain = solid(...shapes);
  expect(Math.abs(domain.measure / volume - 1)).toBeLessThan(0.002);
  expect(Math.abs(domain.boundaryMeasure / area - 1)).toBeLessThan(0.01);
  expect(Math.abs(pictureVolume(domain) / volume - 1)).toBeLessThan(0.02);
});

test("the picture of a surface that its box cuts stays within that box", () => {
  const gyroid = "sin(pi*x)*cos(pi*y) + sin(pi*y)*cos(pi*z) + sin(pi*z)*cos(pi*x)";
  const bounds = { min: [-1, -1, -1], max: [1, 1, 1] };
  expect(solid(implicit(gyroid, bounds.min, bounds.max)).outline.bounds).toEqual(bounds);
});

describe("wall nodes", () => {
  test.each([
    ["boxes", [CUBE, box([0, 0, 0], [1, 1, 1], SUBTRACT)]],
    ["meshes", [cubeMesh(), { ...cubeMesh(0, 2), ...SUBTRACT }]],
  ])("take the corners and edges of a notched cube made of %s", (_, shapes) => {
    const nodes = wallOf(solid(...shapes), 0.25);
    const withSides = (count: number): WallNode[] => nodes.filter((node) => node.sides.length === count);
    expect(withSides(3)).toHaveLength(14);
    // Nine edges of length 2 and twelve of length 1.
    expect(withSides(2)).toHaveLength(9 * 7 + 12 * 3);
    const isInNotchEdge = ({ point }: WallNode): boolean =>
      Math.min(...point) > -1e-9 && point.filter((value) => value < 1e-9).length >= 2;
    expect(nodes.filter((node) => node.reentrant)).toEqual(nodes.filter(isInNotchEdge));
  });

  test("lie on an implicit torus, with its normals", () => {
    const nodes = wallOf(solid(TORUS), 0.2);
    const offCore = ([x, y, z]: Point): Point => minus([x, y, z], [x / Math.hypot(x, y), y / Math.hypot(x, y), 0]);
    expect(worst(nodes, ({ point, normal }) => gap(moved(offCore(point), normal, -0.5), ORIGIN))).toBeLessThan(1e-10);
  });

  test("lie on a radial surface, with its normals", () => {
    const lean = "sin(theta)*(0.3*cos(phi) + 0.4*sin(phi))";
    const nodes = wallOf(solid(radial(`${lean} + sqrt(0.75 + (${lean})^2)`)), 0.2);
    expect(worst(nodes, ({ point, normal }) => gap(moved(point, normal, -1), [0.3, 0.4, 0]))).toBeLessThan(1e-7);
  });

  test("lie on the true curves of an extrusion, which hands on its names", () => {
    const domain = solid({ ...PLATE_WITH_HOLE, name: "body", faces: ["base"] });
    const { parts } = domain.outline;
    const onBore = wallOf(domain, 0.2).flatMap(({ point, sides }) =>
      sides.filter(({ part }) => parts[part].edgeName === "bore").map(({ normal }) => moved(point, normal, 0.5)),
    );
    expect(onBore.length).toBeGreaterThan(60);
    expect(worst(onBore, ([x, y]) => Math.hypot(x, y))).toBeLessThan(1e-10);
    const names = parts.map((part) => `${part.shapeName}/${part.edgeName}`);
    expect(new Set(names)).toEqual(new Set(["body/base", "body/undefined", "plate/front", "body/plate", "body/bore"]));
  });

  test("on a mesh have normals smoothed across gentle edges", () => {
    const nodes = wallOf(solid(torusMesh(24)), 0.2);
    const trueNormal = ([x, y, z]: Point): Point => moved([2 * x, 2 * y, 2 * z], [x, y, 0], -2 / Math.hypot(x, y));
    // The facets' own normals are up to 0.15 off.
    expect(worst(nodes, ({ point, normal }) => gap(normal, trueNormal(point)))).toBeLessThan(0.04);
  });

  test("cover both sides of a thin plate, and of a thin slot", () => {
    const facing = (nodes: WallNode[], z: number): number =>
      nodes.filter(({ point }) => Math.abs(point[2] - z) < 1e-9).length;
    const plate = wallOf(solid(box([-1, -1, 0], [1, 1, 0.03])), 0.2);
    const slot = wallOf(solid(CUBE, box([-2, -2, 0], [2, 2, 0.001], SUBTRACT)), 0.2);
    for (const count of [facing(plate, 0), facing(plate, 0.03), facing(slot, 0), facing(slot, 0.001)]) {
      expect(count).toBeGreaterThan(90);
    }
  });

  test("come in pairs on an interface, and take the outer side too where it ends", () => {
    const domain = solid(CUBE, box([-1, -1, -1], [1, 1, 0.2], CORE));
    const { parts } = domain.outline;
    const nodes = wallOf(domain, 0.25).filter(({ point }) => Math.abs(point[2] - 0.2) < 1e-9);
    expect(parts.filter((part) => part.role === "interface")).toMatchObject([{ shape: 1, edge: 5 }]);
    expect(nodes.length).toBeGreaterThan(120);
    for (const node of nodes) {
      const twins = nodes.filter((other) => other !== node && gap(other.point, node.point) === 0);
      const inner = node.sides.filter(({ part }) => parts[part].role === "interface");
      expect(twins).toHaveLength(1);
      expect(domain.sees(node.lookout, twins[0].lookout)).toBe(false);
      expect(inner.map(({ normal }) => normal[2])).toEqual([domain.regionAt(node.lookout) === 1 ? 1 : -1]);
      expect(node.sides).toHaveLength(1 + node.point.filter((value) => Math.abs(value) > 1 - 1e-9).length);
    }
  });

  test("follow a varying spacing", () => {
    const spacing = (point: ArrayLike<number>): number => 0.2 + 0.1 * point[0];
    const { nodes } = solid(CUBE, ball([0, 0, 1], 0.7, SUBTRACT)).placeWallNodes(spacing);
    const nearest = (node: WallNode): number =>
      Math.min(...nodes.map((other) => (other === node ? 9 : gap(node.point, other.point))));
    expect(worst(nodes, (node) => nearest(node) / spacing(node.point) - 1)).toBeLessThan(0.25);
  });

  test.each([1e-6, 25.4])("are the same in a unit %d times as long", (unit) => {
    const [plain, scaled] = [1, unit].map((s) =>
      wallOf(
        solid(box([-s, -s, -s], [s, s, s]), ball([s, 0, 0], s / 2, SUBTRACT), ball([-s / 3, 0, 0], s / 3, SUBTRACT)),
        s / 4,
      ),
    );
    expect(scaled).toHaveLength(plain.length);
    expect(
      worst([...plain.keys()], (i) => gap(moved(plain[i].point, scaled[i].point, -1 / unit), ORIGIN)),
    ).toBeLessThan(1e-8);
  });

  test("are made of given points, which keep their places", () => {
    const points = [
      [1, 1, 0.9999],
      [1, 0.3, -1],
      [0.5001, 0, 0],
      [0.7, 0, 0],
    ];
    const { nodes, adopted } = solid(CUBE, ball(ORIGIN, 0.5, SUBTRACT)).adoptWallNodes(
      Float64Array.from(points.flat()),
      new Float64Array(4).fill(1e-3),
    );
    expect([...adopted]).toEqual([1, 1, 1, 0]);
    expect(nodes.map((node) => node.point)).toEqual(points.slice(0, 3));
    expect(nodes.map((node) => node.sides.length)).toEqual([3, 2, 1]);
    expect(gap(nodes[2].normal, [-1, 0, 0])).toBeLessThan(1e-12);
  });

  test("come with a warning where a hole is too small for them", () => {
    const { warnings } = solid(CUBE, ball(ORIGIN, 0.02, { ...SUBTRACT, name: "pore" })).placeWallNodes(() => 0.3);
    expect(warnings).toMatchObject([{ message: expect.stringMatching(/"pore".*too small/) }]);
  });
});

describe("sight and distance", () => {
  test.each<[string, Draft[]]>([
    ["a cylinder", [CUBE, cylinder([0, 0, -2], [0, 0, 2], 0.5, SUBTRACT)]],
    ["an extrusion", [PLATE_WITH_HOLE]],
    ["a formula", [implicit("0.25 - x^2 - y^2", [-1, -1, -1], [1, 1, 1])]],
  ])("round a hole made by %s", (_, shapes) => {
    const domain = solid(...shapes);
    const at = (degrees: number, radius = 0.5 + 1e-8): Point => [
      radius * Math.cos((degrees * PI) / 180),
      radius * Math.sin((degrees * PI) / 180),
      0.5,
    ];
    expect([10, 50, 80, 180].map((turn) => domain.sees(at(7), at(7 + turn)))).toEqual([true, true, false, false]);
    for (const radius of [0.5, 0.501, 0.6]) expect(domain.distance(at(20, radius), 1)).toBeCloseTo(radius - 0.5, 4);
    expect(domain.distance(at(45, 0.8), 0.1)).toBe(0.1);
    expect(domain.clearView(at(45, 0.8), 0.2)).toBe(0.2);
    expect(domain.convex).toBe(false);
  });

  test("no line of sight crosses a hairline slot, even at a grazing angle", () => {
    const domain = solid(CUBE, box([0, -2, 0], [1e-4, 2, 2], SUBTRACT));
    expect(domain.sees([-1e-8, -0.5, 0.5], [1.01e-4, 0.5, 0.5])).toBe(false);
    expect(domain.sees([-0.1, 0, -0.1], [0.1, 0, -0.1])).toBe(true);
  });

  test("faces hidden inside a union are no walls", () => {
    const domain = solid(box([-1, -1, -1], [0, 1, 1], { faces: ["left"] }), box([0, -1, -1], [1, 1, 1]));
    const left = domain.outline.parts.findIndex((part) => part.edgeName === "left");
    expect(domain.contains(ORIGIN)).toBe(true);
    expect(domain.distance([0.01, 0.2, 0], 2)).toBeCloseTo(0.8, 12);
    expect(domain.sees([-0.5, 0, 0], [0.5, 0.1, 0])).toBe(true);
    expect(domain.distanceTo([left])([0.5, 0.9, 0])).toBeCloseTo(1.5, 12);
  });
});

describe("bad input", () => {
  const { vertices, triangles } = cubeMesh();
  const mesh = (more: Draft): Draft[] => [{ ...cubeMesh(), ...more }];
  const twoCubes = (low: number, high: number): Draft[] =>
    mesh({
      vertices: [...vertices, ...cubeMesh(low, high).vertices],
      triangles: [...triangles, ...triangles.map((vertex) => vertex + 8)],
    });

  test.each<[RegExp, Draft[], (string | number)[]]>([
    [/subtracting shape 2 removes all/, [CUBE, { ...CUBE, ...SUBTRACT }, ball(ORIGIN, 1, SUBTRACT)], [1]],
    [/does not overlap/, [CUBE, box([1, -1, -1], [2, 1, 1], INTERSECT)], [1]],
    [/nothing before/, [ball(ORIGIN, 1, SUBTRACT)], [0]],
    [/radius must be positive/, [CUBE, ball(ORIGIN, 0)], [1, "radius"]],
    [/no thickness in y/, [box([0, 1, 0], [1, 1, 1])], [0, "max", 1]],
    [/no length/, [cylinder(ORIGIN, ORIGIN, 1)], [0, "to"]],
    [/3 faces but 4/, [cylinder(ORIGIN, [1, 0, 0], 1, { faces: ["a", "b", "c", "d"] })], [0, "faces"]],
    [/no height/, [{ ...PLATE_WITH_HOLE, to: 0 }], [0, "to"]],
    [/must be positive and finite/, [radial("cos(theta)")], [0, "radius"]],
    [/does not close/, [radial("1 + 0.2*cos(phi)")], [0, "radius"]],
    [/no finite value/, [implicit("sqrt(x) - 1", [-1, -1, -1], [1, 1, 1])], [0, "formula"]],
    [/negative anywhere/, [implicit("x^2 + 1", [-1, -1, -1], [1, 1, 1])], [0, "formula"]],
    [/is open/, mesh({ triangles: triangles.slice(3) }), [0, "triangles"]],
    [/uses vertex 8/, mesh({ triangles: [0, 1, 8] }), [0, "triangles", 2]],
    [/encloses nothing/, mesh({ triangles: [0, 1, 2, 0, 2, 1] }), [0]],
    [/passes through itself/, twoCubes(-0.2, 1.7), [0, "triangles"]],
  ])("is refused with %s", (message, shapes, path) => {
    const diagnostic = {
      message: expect.stringMatching(message),
      hint: expect.any(String),
      path: ["domain", "shapes", ...path],
    };
    expect(() => solid(...shapes)).toThrow(
      expect.objectContaining({ name: InputError.name, diagnostic: expect.objectContaining(diagnostic) }),
    );
  });

  test.each<[string, Draft[], number, number]>([
    ["inside out", mesh({ triangles: triangles.toReversed() }), 12, 8],
    ["of mixed sense", mesh({ triangles: [...triangles.slice(0, 6).reverse(), ...triangles.slice(6)] }), 2, 8],
    ["with a cavity that faces outward", twoCubes(-0.5, 0.5), 12, 7],
  ])("a mesh %s is repaired", (_, shapes, turned, volume) => {
    const domain = solid(...shapes);
    expect(domain.measure).toBeCloseTo(volume, 10);
    expect(domain.warnings).toMatchObject([{ message: expect.stringContaining(`${turned} triangles`) }]);
  });

  test("a mesh of separate triangles is joined", () => {
    const loose = triangles.flatMap((vertex) => vertices.slice(3 * vertex, 3 * vertex + 3));
    expect(solid(...mesh({ vertices: loose, triangles: [...triangles.keys()] })).measure).toBeCloseTo(8, 10);
  });

  test("a spacing far too fine is refused", () => {
    expect(() => wallOf(solid(CUBE), 1e-4)).toThrow(/more than 1,200,000 nodes/);
  });
});
