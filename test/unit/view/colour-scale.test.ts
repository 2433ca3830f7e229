import { interpolateRdBu } from "d3-scale-chromatic";
import fc from "fast-check";
import { expect, test } from "vitest";
import { conditionScale, errorScale, fieldScale, levelsOf } from "../../../src/view/colour-scale.ts";

test("a signed field is neutral at zero, wherever zero lies in its range", () => {
  const scale = fieldScale(Float64Array.of(-1, 0.5, 3));
  expect(scale.kind).toBe("diverging");
  expect(scale.colourAt(scale.levelOf(0))).toBe(interpolateRdBu(0.5));
  expect(scale.colourAt(1)).toBe(interpolateRdBu(0));
});

test("round-off makes a field neither signed nor varied", () => {
  const positive = fieldScale(Float64Array.of(-1e-15, 0.4, 1));
  expect([positive.kind, positive.ticks[0].label]).toEqual(["sequential", "0"]);
  for (const value of [0, 7, -3e-20]) {
    const scale = fieldScale(Float64Array.of(value, value * (1 + 1e-13)));
    expect([scale.kind, scale.levelOf(value)]).toEqual(["constant", 0.5]);
  }
});

test("ticks have distinct labels and stand on contours, in any units", () => {
  const power = fc.integer({ min: -30, max: 30 });
  const offset = fc.integer({ min: -1e6, max: 1e6 });
  fc.assert(
    fc.property(power, offset, fc.integer({ min: 1, max: 999 }), (exponent, start, span) => {
      const { ticks, contours = { first: 0, step: Number.NaN } } = fieldScale(
        Float64Array.of(start, start + span).map((value) => value * 10 ** exponent),
      );
      expect(ticks.length).toBeGreaterThanOrEqual(3);
      expect(new Set(ticks.map(({ label }) => label)).size).toBe(ticks.length);
      for (const { level } of ticks.filter((tick) => tick.level > 0 && tick.level < 1)) {
        const count = (level - contours.first) / contours.step;
        expect(count).toBeCloseTo(Math.round(count), 5);
      }
    }),
  );
});

test("errors are logarithmic in their size, and zeros lie at the foot", () => {
  const errors = Float64Array.of(0, 1e-17, -1e-7, 1e-5, -1e-3);
  const scale = errorScale(errors);
  expect(Array.from(levelsOf(errors, scale))).toEqual([0, 0, 0, 0.5, 1]);
  expect(scale.ticks.map(({ label }) => label)).toEqual(["10⁻⁷", "10⁻⁶", "10⁻⁵", "10⁻⁴", "10⁻³"]);
  expect(scale.clipped).toBe(true);
  expect(errorScale(new Float64Array(4))).toMatchObject({ kind: "constant", ticks: [{ label: "0" }] });
});

test("singular matrices are set apart and do not stretch the scale", () => {
  const conditions = Float64Array.of(1e2, 1e4, Number.POSITIVE_INFINITY);
  const scale = conditionScale(conditions);
  expect(scale).toMatchObject({ range: [1e2, 1e4], notFinite: 1 });
  expect(Array.from(levelsOf(conditions, scale))).toEqual([0, 1, Number.NaN]);
  expect(conditionScale(conditions.subarray(2))).toMatchObject({ kind: "constant", ticks: [], notFinite: 1 });
});
