import { expect, test } from "vitest";
import { traceShape } from "../../../../src/core/geometry/trace.ts";
import { footOn } from "../../../../src/ui/canvas/polylines.ts";
import { sketchedShape } from "../../../../src/ui/canvas/sketch.ts";
import type { DomainPoint } from "../../../../src/view/scene/viewport.ts";

function trefoil(angle: number, tremor = 0): DomainPoint {
  const radius = 1 + 0.25 * Math.cos(3 * angle) + tremor * Math.sin(47 * angle);
  return [radius * Math.cos(angle), radius * Math.sin(angle)];
}

test.each([0.97, 1, 1.08])(
  "a shaky stroke of %f turns gives few handles, once round, on the curve that was meant",
  (turns) => {
    const angles = Array.from({ length: 400 }, (_, i) => (2 * Math.PI * turns * i) / 400);
    const shape = sketchedShape(
      "freehand",
      angles.map((angle) => trefoil(angle, 0.008)),
      "add",
      0,
    );
    if (shape?.type !== "spline") throw new Error("No spline was made.");
    expect(shape.points.length).toBeLessThanOrEqual(20);
    const bearings = shape.points.map(([x, y]) => (Math.atan2(Number(y), Number(x)) + 2 * Math.PI) % (2 * Math.PI));
    expect(bearings).toEqual(bearings.toSorted((first, second) => first - second));
    const [curve] = traceShape(shape, new Map());
    // 2 % of the stroke's size
    expect(Math.max(...angles.map((angle) => footOn(curve, trefoil(angle)).distance))).toBeLessThan(0.045);
  },
);

test("points that enclose nothing give no shape", () => {
  const line: DomainPoint[] = [
    [0, 0],
    [1, 0],
  ];
  for (const tool of ["polygon", "rectangle", "ellipse", "freehand"] as const) {
    expect(sketchedShape(tool, line, "add", 0.1)).toBeUndefined();
  }
  expect(sketchedShape("circle", [line[0], line[0]], "add", 0.1)).toBeUndefined();
});
