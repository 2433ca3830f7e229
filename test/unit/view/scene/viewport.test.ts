import fc from "fast-check";
import { expect, test } from "vitest";
import {
  fitCamera,
  gridStep,
  pixelsPerUnit,
  roundTo,
  screenDistance,
  shortCamera,
  toDomain,
  toScreen,
  type Viewport,
  zoomAbout,
} from "../../../../src/view/scene/viewport.ts";

const size = { width: 640, height: 400 };
const digits = fc.integer({ min: 1, max: 99_999 });
const viewports = fc.tuple(digits, digits, digits, fc.integer({ min: -12, max: 6 })).map(
  ([x, y, height, power]): Viewport => ({
    size,
    camera: { center: [(x / 7) * 10 ** power, (-y / 7) * 10 ** power], height: (height / 3) * 10 ** power },
  }),
);

test("zooming keeps the point under the pointer, and saving the camera moves it by under a pixel", () => {
  fc.assert(
    fc.property(viewports, fc.nat(640), fc.nat(400), (viewport, left, top) => {
      const point = toDomain(viewport, { left, top });
      const zoomed = { size, camera: zoomAbout(viewport, { left, top }, 1.7) };
      expect(pixelsPerUnit(zoomed) / pixelsPerUnit(viewport)).toBeCloseTo(1.7, 9);
      expect(screenDistance(toScreen(zoomed, point), { left, top })).toBeLessThan(1e-3);
      expect(screenDistance(toScreen({ size, camera: shortCamera(zoomed) }, point), { left, top })).toBeLessThan(1);
    }),
  );
});

test("the grid suits the zoom, and its points are short in writing", () => {
  fc.assert(
    fc.property(viewports, (viewport) => {
      const step = gridStep(viewport);
      expect(step * pixelsPerUnit(viewport)).toBeGreaterThan(8);
      expect(step * pixelsPerUnit(viewport)).toBeLessThan(50);
      expect(roundTo(7.2 * step, step).toExponential()).toMatch(/^(7|3\.5)e/);
    }),
  );
});

test("a fitted view holds a wide and a tall domain", () => {
  for (const max of [
    [100, 1],
    [1, 100],
  ]) {
    const { left, top } = toScreen({ size, camera: fitCamera({ min: [0, 0], max }, size) }, max);
    expect(Math.min(size.width - left, top)).toBeCloseTo(40, 9);
  }
});
