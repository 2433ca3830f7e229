import { groups } from "d3-array";
import type { Convergence } from "../../core/run/extrapolate.ts";
import type { StudyPoint } from "../../core/run/results.ts";
import type { LinesChart, Series } from "./lines-figure.ts";

export interface SubjectChart extends Pick<LinesChart, "xLabel" | "logX" | "current"> {
  /** Of the subject. */
  label: string;
  points: readonly StudyPoint[];
  placeOf(point: StudyPoint): number | undefined;
  /** The points of one name make one curve. */
  curveOf(point: StudyPoint): string;
  exactOf(point: StudyPoint): number | undefined;
  /** Plot the distance from the exact value, and not the value. */
  asError: boolean;
  /** Of the only curve, against the spacing. */
  convergence?: Convergence;
}

/** The subject of a study against the swept setting, with its exact value, its limit or its order as a dashed guide. */
export function subjectLines(chart: SubjectChart): LinesChart {
  const { label, points, placeOf, curveOf, exactOf, asError, convergence } = chart;
  const placed = points
    .flatMap((point, index) => {
      const [x, exact] = [placeOf(point), exactOf(point)];
      if (x === undefined || point.subject === undefined) return [];
      const y = asError ? Math.abs(point.subject - Number(exact)) : point.subject;
      return asError && !(y > 0) ? [] : [{ x, y, exact, index, point }];
    })
    .sort((first, second) => first.x - second.x);
  const curves = groups(placed, ({ point }) => curveOf(point));
  const series = curves.map(
    ([name, own]): Series => ({
      label: name || label,
      x: own.map(({ x }) => x),
      y: own.map(({ y }) => y),
      picks: own.map(({ index }) => index),
      style: own[0].point.seed === undefined ? "both" : "markers",
    }),
  );
  const x = placed.map((entry) => entry.x);
  const { order, limit } = convergence ?? {};
  if (asError && order !== undefined) {
    const level = placed.reduce((sum, entry) => sum + Math.log(entry.y) - order * Math.log(entry.x), 0) / x.length;
    const y = x.map((spacing) => Math.exp(level + order * Math.log(spacing)));
    series.push({ label: `order ${order.toFixed(2)}`, x, y, style: "guide" });
  } else if (limit !== undefined) {
    series.push({ label: "extrapolated", x, y: x.map(() => limit), style: "guide" });
  } else if (!asError && placed[0]?.exact !== undefined) {
    // One line through each curve's exact values, broken between the curves.
    const line = curves.flatMap(([, own]) => [...own, { x: Number.NaN, exact: Number.NaN }]);
    series.push({ label: "exact", x: line.map((at) => at.x), y: line.map((at) => Number(at.exact)), style: "guide" });
  }
  const { xLabel, logX, current } = chart;
  return { xLabel, logX, current, series, yLabel: asError ? "error" : "value", logY: asError };
}
