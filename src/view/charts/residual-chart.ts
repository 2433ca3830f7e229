import type { SolveHistory } from "../../core/run/results.ts";
import type { LinesChart, Series } from "./lines-figure.ts";

/** Residuals outside this range are left out, so that the others stay legible. */
const SHOWN = [1e-17, 1e8];

function shown(residual: number): number {
  return residual > SHOWN[1] ? Number.NaN : Math.max(SHOWN[0], residual);
}

/** Whether the method worked on another residual than the true one, which was then computed at every step. */
function isWatched({ checked, steps }: SolveHistory): boolean {
  return steps > 1 && checked.length > steps;
}

/** The true residual wherever it is known, and between those steps the method's own, which then stands for it. */
function bestKnown({ monitored, checked }: SolveHistory): number[] {
  const residuals = [...monitored];
  for (const { step, residual } of checked) residuals[step] = residual;
  return residuals.map(shown);
}

/** One solve: the residual that the method monitors, beside the true one. */
export function residualChart(history: SolveHistory): LinesChart {
  const { monitored, checked } = history;
  const series: Series[] = [
    { label: "monitored", x: monitored.map((_, step) => step), y: monitored.map(shown), style: "line" },
    {
      label: "true",
      x: checked.map(({ step }) => step),
      y: checked.map(({ residual }) => shown(residual)),
      style: isWatched(history) ? "line" : "markers",
    },
  ];
  return { xLabel: "step", yLabel: "relative residual", logY: true, series };
}

/**
 * Several solves, one colour each, even where one is missing. Against time a curve starts when its set-up ends, and
 * elimination is one point. A preconditioned residual is dashed.
 */
export function residualsChart(
  histories: readonly (SolveHistory | undefined)[],
  against: "steps" | "time",
): LinesChart {
  const series = histories.flatMap((history): Series[] => {
    if (!history) return [{ label: "", x: [], y: [], style: "line" }];
    const { label, elapsed, monitored, setupSeconds, solveSeconds, residual } = history;
    if (elapsed.length === 0) {
      return [
        { label, x: [against === "time" ? setupSeconds + solveSeconds : 1], y: [shown(residual)], style: "markers" },
      ];
    }
    const x = elapsed.map((seconds, step) => (against === "time" ? setupSeconds + seconds : step));
    const own: Series = { label, x, y: bestKnown(history), style: "line" };
    return isWatched(history)
      ? [own, { label: `${label}, monitored`, x, y: monitored.map(shown), style: "guide" }]
      : [own];
  });
  // One slow solver would otherwise squeeze all the others against the axis.
  const ends = series.flatMap(({ x, style }) => (style === "line" ? x.slice(-1) : []));
  const logX = against === "steps" && Math.max(...ends) > 20 * Math.min(...ends);
  if (logX) for (const curve of series) curve.x = curve.x.map((step) => step || Number.NaN);
  return {
    logX,
    xLabel: against === "time" ? "seconds, with the set-up" : "step",
    yLabel: "relative residual",
    logY: true,
    series,
  };
}
