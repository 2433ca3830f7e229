import { expect, test } from "vitest";
import type { StudyPoint } from "../../../../src/core/run/results.ts";
import {
  guideSlopes,
  type StudyChart,
  studyFigure,
  unreliableRanges,
} from "../../../../src/view/charts/study-figure.ts";

const colours = { text: "", muted: "", grid: "", paper: "", max: "", rms: "", condition: "", failure: "" };

function chartOf(points: StudyPoint[]): StudyChart {
  const values = points.map(({ value }) => value);
  return {
    points,
    values,
    bySpacing: false,
    axisTitle: "shape",
    logarithmic: true,
    withCondition: true,
    colours,
    font: "",
  };
}

test("guide lines have the slopes that they are labelled with", () => {
  const guides = guideSlopes(3.8, { x: 0.1, y: 1e-3 }, 0.01);
  expect(guides.map(({ slope }) => slope)).toEqual([3, 4, 5]);
  for (const { slope, x, y } of guides) expect(Math.log(y[1] / y[0]) / Math.log(x[1] / x[0])).toBeCloseTo(slope, 12);
});

test("shading joins unreliable neighbours and ends half way to a reliable point", () => {
  const points = [false, false, true, true, false].map((reliable, index) => ({ x: 100 ** index, reliable }));
  expect(unreliableRanges(points, true)).toEqual([
    [1, 1e3],
    [1e7, 1e8],
  ]);
});

test("a failed point breaks the line, shows its reason as plain text, and keeps its index for clicks", () => {
  const solved = (value: number): StudyPoint => ({
    value,
    error: { u: { max: value, rms: value } },
    estimated: true,
    reliable: true,
    seconds: 0,
  });
  const failure = { kind: "numerical", message: 'On "<a href=x>"' } as const;
  const { data, layout } = studyFigure(
    chartOf([solved(3), { value: 2, reliable: false, seconds: 0, failure }, solved(1)]),
  );
  expect(data[0]).toMatchObject({ x: [1, 2, 3], y: [1, null, 3], customdata: [2, 1, 0] });
  expect(data.at(-1)).toMatchObject({ x: [2], text: ['On "&lt;a href=x&gt;"'] });
  expect(layout.yaxis?.title).toMatchObject({ text: "estimated error" });
});
