import type { Data, Shape } from "plotly.js";
import { type Figure, plainText } from "./chart.ts";
import { curveColour, plainAxis, plainLayout } from "./chart-style.ts";
import { SYMBOLS } from "./lines-figure.ts";
import { type Spread, spreadsOf } from "./seed-spread.ts";
import {
  isDrawable,
  logarithmicTicks,
  type StudyChart,
  shortNumber,
  unreliableRanges,
  worstError,
} from "./study-figure.ts";
import { sweepAxis } from "./sweep-axis.ts";

export interface CurvesChart extends StudyChart {
  /** Of the variants; none for one curve of the setup alone. */
  labels: readonly string[];
  byTime: boolean;
}

interface Placed extends Spread {
  x: number;
  y: number | null;
}

/** How far, as a factor, the shading reaches above and below a curve. */
const SHADE_REACH = 2;

function describe({ point, errors, runs }: Placed, sweepName: string): string {
  const spread = `seed ${point.seed}; ${errors.length} of ${runs} solved, ${errors[0]?.toExponential(1)} to ${errors.at(-1)?.toExponential(1)}`;
  return [
    `${plainText(sweepName)} ${shortNumber(point.value)}`,
    `${point.nodes?.toLocaleString("en-US")} nodes, ${point.seconds.toPrecision(2)} s${point.reliable ? "" : ", unreliable"}`,
    ...(point.seed === undefined ? [] : [spread]),
  ].join("<br>");
}

function band(placed: Placed[], colour: string): Data[] {
  const spread = placed.filter(({ errors }) => errors.length > 1 && isDrawable(errors[0]));
  if (spread.length === 0) return [];
  const back = spread.toReversed();
  return [
    {
      type: "scatter",
      mode: "lines",
      x: [...spread, ...back].map(({ x }) => x),
      y: [...spread.map(({ errors }) => errors[0]), ...back.map(({ errors }) => errors[errors.length - 1])],
      fill: "toself",
      fillcolor: colour,
      opacity: 0.2,
      line: { width: 0 },
      hoverinfo: "skip",
      showlegend: false,
    },
  ];
}

/** Boxes that hug the unreliable stretches of one curve, so that a sound curve beside it stays clear. */
function shading(placed: Placed[], colour: string, logarithmic: boolean): Partial<Shape>[] {
  const drawn = placed.flatMap(({ x, y, point }) => (y === null ? [] : [{ x, y, reliable: point.reliable }]));
  drawn.sort((first, second) => first.x - second.x);
  return unreliableRanges(drawn, logarithmic).map(([x0, x1]) => {
    const inside = drawn.filter(
      ({ x }) => x >= x0 * (1 - 1e-9 * Math.sign(x0)) && x <= x1 * (1 + 1e-9 * Math.sign(x1)),
    );
    const heights = inside.map(({ y }) => y);
    const [y0, y1] = [Math.min(...heights) / SHADE_REACH, Math.max(...heights) * SHADE_REACH];
    return { type: "rect", x0, x1, y0, y1, fillcolor: colour, opacity: 0.13, line: { width: 0 }, layer: "below" };
  });
}

/** Crosses along the foot of the chart, a row for each curve. */
function failureMarks(placed: Placed[], name: string, colour: string, row: number): Data[] {
  const failed = placed.filter(({ point }) => point.failure);
  if (failed.length === 0) return [];
  const wrap = (text: string): string => plainText(text).replace(/(.{40,}?) /g, "$1<br>");
  return [
    {
      type: "scatter",
      mode: "markers",
      yaxis: "y2",
      x: failed.map(({ x }) => x),
      y: failed.map(() => 0.05 + 0.06 * row),
      customdata: failed.map(({ index }) => index),
      text: failed.map(({ point }) => wrap(point.failure?.message ?? "")),
      hovertemplate: `${name} failed<br>%{text}<extra></extra>`,
      marker: { color: colour, size: 9, symbol: "x" },
      showlegend: false,
    },
  ];
}

/** The max error of each variant: the median where there are several seeds, inside the band that they span. */
export function curvesFigure(chart: CurvesChart): Figure {
  const { points, labels, colours, bySpacing, byTime } = chart;
  const logarithmic = chart.logarithmic || byTime;
  const bySweep = !bySpacing && !byTime;
  const sweep = sweepAxis(bySweep ? chart.values : [], logarithmic);
  const curves = (labels.length > 0 ? labels : ["max"]).map((label, curve) => {
    const placed = spreadsOf(points, labels.length > 0 ? curve : undefined).flatMap((spread): Placed[] => {
      const { point } = spread;
      const x = byTime
        ? point.failure
          ? undefined
          : point.seconds
        : bySpacing
          ? point.spacing
          : sweep.place(point.value);
      const error = worstError(point, "max");
      return x === undefined ? [] : [{ ...spread, x, y: isDrawable(error) ? error : null }];
    });
    placed.sort((first, second) => first.point.value - second.point.value);
    return { name: plainText(label), colour: curveColour(colours, curve), placed };
  });

  const lines = curves.map(({ name, colour, placed }, curve): Data => {
    const symbol = SYMBOLS[curve % SYMBOLS.length];
    return {
      type: "scatter",
      mode: "lines+markers",
      name,
      x: placed.map(({ x }) => x),
      y: placed.map(({ y }) => y),
      customdata: placed.map(({ index }) => index),
      text: placed.map((entry) => describe(entry, bySpacing ? "at" : chart.axisTitle)),
      hovertemplate: `${name}: %{y:.2e}<br>%{text}<br>Click to load<extra></extra>`,
      line: { color: colour, width: 2, dash: curve < SYMBOLS.length ? "solid" : "dot" },
      marker: {
        color: colour,
        size: placed.length > 15 ? 7 : 9,
        symbol: placed.map(({ point }) => (point.reliable ? symbol : `${symbol}-open`)),
      },
    };
  });
  const shapes = [
    ...curves.flatMap(({ placed, colour }) => shading(placed, colour, logarithmic)),
    ...sweep.gap(colours),
  ];
  if (chart.current !== undefined && !byTime) {
    const x = sweep.place(chart.current);
    const line = { color: colours.muted, width: 1 };
    shapes.push({ type: "line", yref: "paper", x0: x, x1: x, y0: 0, y1: 1, line, layer: "below" });
  }

  const all = curves.flatMap(({ placed }) => placed);
  const abscissae = bySweep ? chart.values.map(sweep.place) : all.map(({ x }) => x);
  const [low, high] = [Math.min(...abscissae), Math.max(...abscissae)].map((x) => (logarithmic ? Math.log10(x) : x));
  const title = (text: string): object => ({ text: plainText(text), standoff: 4, font: { size: 13 } });
  return {
    data: [
      ...curves.flatMap(({ placed, colour }) => band(placed, colour)),
      ...lines,
      ...curves.flatMap(({ placed, name, colour }, row) => failureMarks(placed, name, colour, row)),
    ],
    layout: {
      ...plainLayout(chart),
      // Long labels would crowd the plot out, so the key stands beside it.
      showlegend: false,
      margin: { l: 62, r: 12, t: 8, b: 40 },
      xaxis: {
        ...plainAxis(colours),
        type: logarithmic ? "log" : "linear",
        title: title(byTime ? "seconds" : chart.axisTitle),
        ...(logarithmic && logarithmicTicks(abscissae, false)),
        ...sweep.ticks,
        ...(high > low && { range: [low - 0.04 * (high - low), high + 0.04 * (high - low)] }),
      },
      yaxis: {
        ...plainAxis(colours),
        type: "log",
        title: title(points.some((point) => point.estimated) ? "estimated max error" : "max error"),
        ...logarithmicTicks(all.flatMap(({ errors }) => errors).filter(isDrawable), true),
      },
      yaxis2: { overlaying: "y", visible: false, range: [0, 1], fixedrange: true },
      shapes,
    },
  };
}
