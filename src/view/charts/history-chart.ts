import type { IterationStep } from "../../core/run/results.ts";
import type { LinesChart, Series } from "./lines-figure.ts";

/** The residual and the update against the step. The curves break where continuation moves on. */
export function historyChart(history: readonly IterationStep[]): LinesChart {
  const curve = (label: string, key: "residual" | "update"): Series => {
    const points = history.flatMap((step, index) => {
      const point = [index + 1, step[key] || Number.NaN];
      return index > 0 && step.parameter !== history[index - 1].parameter
        ? [[index + 0.5, Number.NaN], point]
        : [point];
    });
    return {
      label,
      x: points.map(([x]) => x),
      y: points.map(([, y]) => y),
      style: history.length > 60 ? "line" : "both",
    };
  };
  return {
    xLabel: "step",
    yLabel: "relative size",
    logY: true,
    series: [curve("residual", "residual"), curve("update", "update")],
  };
}
