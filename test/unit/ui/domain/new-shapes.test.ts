import { describe, expect, test } from "vitest";
import { buildDomain } from "../../../../src/core/geometry/build-domain.ts";
import { withDomain } from "../../../../src/core/setup/edit.ts";
import { drawingOf, extruded, unitDomain } from "../../../../src/ui/domain/dimension-edits.ts";
import { handlesOf, moveHandle, translateShape } from "../../../../src/ui/domain/handles.ts";
import { insertVertex, removeVertex, rename, setOperation } from "../../../../src/ui/domain/shape-edits.ts";
import { KINDS_BY_DIMENSION, startingShape } from "../../../../src/ui/domain/starting-shapes.ts";
import { DISC, SQUARE, setupOf } from "../../setups.ts";

const NONE = new Map();
const sheet = (shapes, conditions = { "*": "u = 0" }) =>
  setupOf(shapes, "lap(u) = 1", conditions, { parameters: { k: 1 } });
const measureOf = (domain) => buildDomain(domain, NONE).measure;

describe("starting shapes", () => {
  const cases = [1, 2, 3].flatMap((dimension) => KINDS_BY_DIMENSION[dimension].map((type) => [type, dimension]));
  test.each(cases.filter(([type]) => !["sphere", "torus", "slit"].includes(type)))(
    "a subtracted %s makes a modest hole",
    (type, dimension) => {
      const domain = unitDomain(dimension);
      const hole = startingShape(type, "subtract", buildDomain(domain, NONE).outline.bounds);
      const left = measureOf({ shapes: [...domain.shapes, hole] });
      expect(left).toBeGreaterThan(0.5);
      expect(left).toBeLessThan(0.99);
    },
  );
});

describe("curved edges", () => {
  const bulge = {
    type: "polygon",
    op: "add",
    points: [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ],
    controls: [null, [1.5, 0.25, 1.5, 0.75]],
  };

  test("take their control points along", () => {
    expect(moveHandle(bulge, handlesOf(bulge, NONE)[2], [1.2, 1.1], 0.1, NONE).controls[1]).toEqual([
      1.5, 0.25, 1.7, 0.85,
    ]);
    expect(translateShape(bulge, [1, 2]).controls[1]).toEqual([2.5, 2.25, 2.5, 2.75]);
  });

  test("keep their course when points come and go", () => {
    const setup = sheet([bulge]);
    const area = measureOf(setup.domain);
    insertVertex(setup, 0, 1, [1, 0.5]);
    insertVertex(setup, 0, 0, [0.5, 0]);
    expect(setup.domain.shapes[0].points[3]).toEqual([1.375, 0.5]);
    removeVertex(setup, 0, 1);
    expect(measureOf(setup.domain)).toBeCloseTo(area, 3);
  });
});

test("a slit keeps the names of its sides, and two points", () => {
  const setup = sheet([
    SQUARE,
    {
      type: "slit",
      points: [
        [0.2, 0.5],
        [0.8, 0.5],
      ],
      edges: ["upper", "lower"],
    },
  ]);
  insertVertex(setup, 1, 0, [0.5, 0.6]);
  removeVertex(setup, 1, 0);
  expect(setup.domain.shapes[1]).toMatchObject({
    type: "slit",
    points: [
      [0.5, 0.6],
      [0.8, 0.5],
    ],
    edges: ["upper", "lower"],
  });
  expect(() => removeVertex(setup, 1, 0)).toThrow("at least two");
});

test("a region gets, and keeps, a name that formulas can use", () => {
  const setup = sheet([SQUARE, { ...DISC, name: "hole 2", op: "subtract" }], { "*": "u = 0", "hole 2": "u = 1" });
  setOperation(setup, 1, "region");
  expect(setup.domain.shapes[1].name).toBe("core");
  expect(Object.keys(setup.problem.boundary)).toEqual(["*"]);
  for (const name of ["", "two words", "k", "u"]) expect(() => rename(setup, { shape: 1 }, name)).toThrow();
});

test("a drawing survives being extruded, with its conditions and regions", () => {
  const inlay = { ...DISC, name: "core", op: "region", center: [0.5, 0.5], radius: 0.2 };
  const flat = sheet([SQUARE, inlay], { "*": "u = 0", left: "u = 1" });
  const solid = withDomain(flat, extruded(flat.domain, { min: [0, 0], max: [1, 1] }));
  const body = buildDomain(solid.domain, NONE);
  expect(body.measure).toBeCloseTo(0.3, 3);
  expect([body.regionAt([0.5, 0.5, 0.1]), body.regionAt([0.1, 0.5, 0.1])]).toEqual([1, -1]);
  const back = withDomain(solid, drawingOf(solid.domain));
  expect([back.domain, back.problem]).toEqual([flat.domain, flat.problem]);
});
