import { expect, test } from "vitest";
import type { Shape } from "../../../../src/core/geometry/shapes.ts";
import { handlesOf, moveHandle, translateShape } from "../../../../src/ui/domain/handles.ts";

const parameters = new Map([["a", 2]]);
const rectangle: Shape = { type: "rectangle", op: "add", min: [0.1, 0.1], max: ["a", 1] };

test("a drag changes the numbers of a corner and leaves its formula", () => {
  const corner = handlesOf(rectangle, parameters)[2];
  expect(corner).toMatchObject({ point: [2, 1], formulas: ["a"] });
  expect(moveHandle(rectangle, corner, [3, 4], 0.1, parameters)).toMatchObject({ max: ["a", 4] });
});

test("a rectangle cannot be dragged inside out", () => {
  const corner = handlesOf(rectangle, parameters)[0];
  expect(moveHandle(rectangle, corner, [5, 0.5], 0.1, parameters)).toMatchObject({ min: [0.1, 0.5] });
});

test("a moved shape keeps its form and short coordinates", () => {
  expect(translateShape(rectangle, [0.7, 0.2])).toMatchObject({ min: [0.1, 0.3], max: ["a", 1.2] });
});

test("each handle of a turned ellipse comes to where it is dragged", () => {
  const ellipse: Shape = { type: "ellipse", op: "add", center: [1, 1], radii: [2, 1], angle: 90 };
  const targets: [number, number][] = [
    [0, 3],
    [1, 4],
    [-0.5, 1],
    [3, 1],
  ];
  handlesOf(ellipse, parameters).forEach((handle, index) => {
    const { point } = handlesOf(moveHandle(ellipse, handle, targets[index], 0.1, parameters), parameters)[index];
    expect(point).toEqual(targets[index].map((value) => expect.closeTo(value, 12)));
  });
});
