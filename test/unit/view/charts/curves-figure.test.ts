import { expect, test } from "vitest";
import type { StudyPoint } from "../../../../src/core/run/results.ts";
import { curvesFigure } from "../../../../src/view/charts/curves-figure.ts";
import { studyFigure } from "../../../../src/view/charts/study-figure.ts";

const colours = { text: "", muted: "", grid: "", paper: "", max: "blue", rms: "", condition: "orange", failure: "" };
const AXES = {
  bySpacing: false,
  byTime: false,
  axisTitle: "shape",
  logarithmic: true,
  withCondition: false,
  colours,
  font: "",
};

function point(value: number, max: number, rest: Partial<StudyPoint> = {}): StudyPoint {
  return { value, error: { u: { max, rms: max } }, reliable: true, seconds: 0, ...rest };
}

test("only the curve that breaks into noise is shaded, and only round itself", () => {
  const direct = [point(1, 1e-3), point(0.01, 0.5, { reliable: false })].map((own) => ({ ...own, variant: 0 }));
  const stable = [point(1, 1e-3), point(0.01, 1e-6)].map((own) => ({ ...own, variant: 1 }));
  const { layout } = curvesFigure({ ...AXES, points: [...direct, ...stable], values: [1, 0.01], labels: ["A", "B"] });
  expect(layout.shapes).toMatchObject([{ fillcolor: "blue", x0: 0.01, x1: 0.1, y0: 0.25, y1: 1 }]);
});

test("zero stands left of a logarithmic axis, under its own tick", () => {
  const chart = { ...AXES, points: [point(1, 1), point(0.01, 1), point(0, 1)], values: [1, 0.01, 0], labels: [] };
  for (const { data, layout } of [curvesFigure(chart), studyFigure(chart)]) {
    const [zero] = (data[0] as { x: number[] }).x;
    expect(zero).toBeGreaterThan(10 ** layout.xaxis?.range?.[0]);
    expect(zero).toBeLessThan(0.01);
    expect([layout.xaxis?.type, layout.xaxis?.tickvals?.[0], layout.xaxis?.ticktext?.[0]]).toEqual(["log", zero, "0"]);
  }
});

test("seeds give their median, which a click loads, inside their band", () => {
  const points = [5, 1, 2].map((max, seed) => point(1, max, { seed }));
  const { data } = curvesFigure({ ...AXES, points, values: [1], labels: [] });
  expect(data).toMatchObject([{ y: [1, 5] }, { y: [2], customdata: [2] }]);
});
