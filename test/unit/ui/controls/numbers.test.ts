import { expect, test } from "vitest";
import { parseNumber, type Scale, sliderTrack } from "../../../../src/ui/controls/numbers.ts";

test("only a plain finite number is read as one", () => {
  expect(["2.5", " −3e-2 ", ".5", "7."].map(parseNumber)).toEqual([2.5, -0.03, 0.5, 7]);
  for (const text of ["", "2,5", "0x10", "1e999", "Infinity", "2a", "1 2"]) expect(parseNumber(text)).toBeUndefined();
});

test.each<[number, number, Scale]>([
  [0.05, 0.4, "linear"],
  [-0.3, 0.3, "linear"],
  [0, 1234.5, "linear"],
  [1e-9, 3e-9, "linear"],
  [5, 80, "integer"],
  [0.001, 10, "logarithmic"],
  [100, 100_000, "logarithmic"],
])("every stop of a slider from %d to %d is reachable by the arrow keys", (min, max, scale) => {
  const track = sliderTrack(min, max, scale);
  expect([track.valueAt(0), track.valueAt(track.steps)]).toEqual([min, max]);
  for (let position = 0; position <= track.steps; position++) {
    expect(track.positionOf(track.valueAt(position))).toBe(position);
  }
});

test("a slider across zero stops at zero exactly", () => {
  const track = sliderTrack(-0.3, 0.3, "linear");
  expect(track.valueAt(track.steps / 2)).toBe(0);
});
