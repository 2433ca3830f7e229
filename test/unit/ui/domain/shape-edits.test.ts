import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../../../src/core/base/diagnostic.ts";
import { buildDomain } from "../../../../src/core/geometry/build-domain.ts";
import { conditionKey } from "../../../../src/core/geometry/domain.ts";
import { readSetup } from "../../../../src/core/setup/read.ts";
import type { Setup } from "../../../../src/core/setup/setup.ts";
import { footOn } from "../../../../src/ui/canvas/polylines.ts";
import { midpoint } from "../../../../src/ui/domain/handles.ts";
import {
  addShape,
  clearShapes,
  ensureName,
  insertVertex,
  removeShape,
  removeVertex,
  rename,
  verticesOf,
} from "../../../../src/ui/domain/shape-edits.ts";

function plate(min = [0, 0], max = [2, 1]): Setup {
  return readSetup({
    version: 1,
    domain: {
      shapes: [
        { type: "rectangle", name: "plate", min, max, edges: ["floor", "side", null, "side"] },
        { type: "circle", name: "hole", op: "subtract", center: [1, 0.5], radius: 0.2 },
      ],
    },
    problem: {
      equations: ["lap(u) = 0"],
      boundary: { floor: ["u = 1"], side: ["u = 2"], hole: ["u = 3"], "*": ["u = 4"] },
    },
  });
}

/** What the solver would impose at the middle of the floor, the right side, the top, the left side and the hole. */
function imposed({ domain, problem }: Setup): (string | undefined)[] {
  const { parts, pieces } = buildDomain(domain, new Map()).outline;
  const places: [number, number][] = [
    [1, 0],
    [2, 0.5],
    [1, 1],
    [0, 0.5],
    [1.2, 0.5],
  ];
  return places.map((place) => {
    const piece = pieces.find(({ points }) => footOn(points, place).distance < 1e-4);
    return piece && problem.boundary[conditionKey(parts[piece.part], problem.boundary) ?? ""][0];
  });
}

const AS_GIVEN = ["u = 1", "u = 2", "u = 4", "u = 2", "u = 3"];

test("splitting edges and renaming parts never moves a condition", () => {
  const corners = fc.constantFrom(
    [
      [0, 0],
      [2, 1],
    ],
    [
      [0, 1],
      [2, 0],
    ],
    [
      [2, 1],
      [0, 0],
    ],
  );
  const steps = fc.array(fc.tuple(fc.constantFrom("split", "edge", "shape"), fc.nat(50)), { maxLength: 8 });
  fc.assert(
    fc.property(corners, steps, ([min, max], actions) => {
      const setup = plate(min, max);
      actions.forEach(([action, number], step) => {
        const vertices = verticesOf(setup.domain.shapes[0]);
        const edge = number % vertices.length;
        const name = step === 0 ? "constructor" : `name ${step}`;
        if (action === "split")
          insertVertex(setup, 0, edge, midpoint(vertices[edge], vertices[(edge + 1) % vertices.length]));
        else rename(setup, action === "edge" ? { shape: 0, edge } : { shape: number % 2 }, name);
      });
      expect(imposed(setup)).toEqual(AS_GIVEN);
    }),
  );
});

test("a condition goes when the last thing of its name does", () => {
  const setup = plate();
  removeVertex(setup, 0, 1);
  expect(Object.keys(setup.problem.boundary)).toEqual(["floor", "side", "hole", "*"]);
  removeShape(setup, 1);
  expect(Object.keys(setup.problem.boundary)).toEqual(["floor", "side", "*"]);
  expect(() => removeVertex(setup, 0, 0)).toThrow(InputError);
  clearShapes(setup);
  expect(setup.problem.boundary).toEqual({ "*": ["u = 4"] });
});

test("a part that takes another's name takes its condition, and cannot lose its own by accident", () => {
  const setup = plate();
  expect(() => rename(setup, { shape: 1 }, "")).toThrow("needs a name");
  expect(() => rename(setup, { shape: 1 }, "*")).toThrow(InputError);
  rename(setup, { shape: 1 }, "floor");
  expect(imposed(setup)).toEqual(AS_GIVEN.with(4, "u = 1"));
});

test("new names are unused ones", () => {
  const setup = plate();
  addShape(setup, { type: "circle", op: "subtract", center: [0.3, 0.3], radius: 0.1 });
  expect(setup.domain.shapes[2].name).toBe("hole 2");
  expect([2, 0].map((edge) => ensureName(setup, { shape: 0, edge }))).toEqual(["plate edge 3", "floor"]);
});
