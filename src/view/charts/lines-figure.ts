import type { Data, LayoutAxis } from "plotly.js";
import { type Figure, plainText } from "./chart.ts";
import { type ChartStyle, curveColour, plainAxis, plainLayout } from "./chart-style.ts";
import { logarithmicTicks } from "./study-figure.ts";

export interface Series {
  label: string;
  x: number[];
  y: number[];
  style: "line" | "markers" | "both" | "guide";
  /** What a click on each point reports. */
  picks?: number[];
}

export interface LinesChart {
  xLabel: string;
  yLabel: string;
  logX?: boolean;
  logY?: boolean;
  series: readonly Series[];
  /** An upright line stands here. */
  current?: number;
}

const MODES = { line: "lines", guide: "lines", markers: "markers", both: "lines+markers" } as const;
export const SYMBOLS = ["circle", "square", "diamond", "triangle-up", "cross"];

export function linesFigure(chart: LinesChart, style: ChartStyle): Figure {
  const { series, current } = chart;
  const { colours } = style;
  const coloured = series.filter((entry) => entry.style !== "guide");
  const data = series.map((entry): Data => {
    const rank = coloured.indexOf(entry);
    const color = rank < 0 ? colours.muted : curveColour(colours, rank);
    const name = plainText(entry.label);
    return {
      type: "scatter",
      mode: MODES[entry.style],
      name,
      x: entry.x,
      y: entry.y,
      customdata: entry.picks,
      hovertemplate: `${name}: %{y:.4~g} at %{x:,.6~g}${entry.picks ? "<br>Click to load" : ""}<extra></extra>`,
      line: { color, width: rank < 0 ? 1.25 : 2, dash: rank < 0 ? "dash" : rank < SYMBOLS.length ? "solid" : "dot" },
      marker: {
        color,
        size: entry.x.length > 200 ? 3 : entry.x.length > 30 ? 5 : 9,
        symbol: SYMBOLS[Math.max(0, rank) % SYMBOLS.length],
      },
    };
  });
  function axis(key: "x" | "y", label: string, logarithmic = false): Partial<LayoutAxis> {
    const values = series.flatMap((entry) => entry[key]).filter((value) => value > 0 && value < Infinity);
    return {
      ...plainAxis(colours),
      type: logarithmic ? "log" : "linear",
      title: { text: plainText(label), standoff: 4, font: { size: 13 } },
      ...(logarithmic ? logarithmicTicks(values, key === "y") : { exponentformat: "power" }),
    };
  }
  const line = { color: colours.muted, width: 1 };
  return {
    data,
    layout: {
      ...plainLayout(style),
      margin: { l: 62, r: 12, t: 24, b: 40 },
      xaxis: axis("x", chart.xLabel, chart.logX),
      yaxis: axis("y", chart.yLabel, chart.logY),
      shapes:
        current === undefined
          ? []
          : [{ type: "line", yref: "paper", x0: current, x1: current, y0: 0, y1: 1, line, layer: "below" }],
    },
  };
}
