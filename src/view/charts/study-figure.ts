import type { Annotations, Data, LayoutAxis, Shape } from "plotly.js";
import type { StudyPoint } from "../../core/run/results.ts";
import { type Figure, plainText } from "./chart.ts";
import { type ChartStyle, plainAxis, plainLayout } from "./chart-style.ts";
import { sweepAxis } from "./sweep-axis.ts";

export interface StudyChart extends ChartStyle {
  points: readonly StudyPoint[];
  /** Every value of the sweep, so that the axis stands still while points arrive. */
  values: readonly number[];
  /** Plot against the mean spacing, with guide slopes; else against the swept value. */
  bySpacing: boolean;
  axisTitle: string;
  logarithmic: boolean;
  withCondition: boolean;
  /** The fitted order, around which the guide slopes are chosen. */
  order?: number;
  /** Where the setup on screen lies along the axis. */
  current?: number;
}

interface Placed {
  x: number;
  index: number;
  point: StudyPoint;
}

type Range = [number, number];

export const shortNumber = (value: number): string => String(Number(value.toPrecision(3)));

export const isDrawable = (value: number | undefined): value is number =>
  value !== undefined && value > 0 && value < Infinity;

/** Over all fields. */
export function worstError(point: Pick<StudyPoint, "error">, norm: "max" | "rms"): number | undefined {
  return point.error && Math.max(...Object.values(point.error).map((norms) => norms[norm]));
}

function placePoints({ points, bySpacing }: StudyChart, place: (value: number) => number): Placed[] {
  return points
    .flatMap((point, index) => {
      const x = bySpacing ? point.spacing : place(point.value);
      return x === undefined ? [] : [{ x, index, point }];
    })
    .sort((first, second) => first.x - second.x);
}

function series(
  placed: Placed[],
  name: string,
  colour: string,
  symbol: string,
  read: (point: StudyPoint) => number | undefined,
): Data {
  return {
    type: "scatter",
    mode: "lines+markers",
    name,
    x: placed.map(({ x }) => x),
    y: placed.map(({ point }) => (isDrawable(read(point)) ? (read(point) as number) : null)),
    customdata: placed.map(({ index }) => index),
    text: placed.map(
      ({ x, point }) =>
        `${shortNumber(point.value === 0 ? 0 : x)}<br>${point.nodes?.toLocaleString("en-US")} nodes${point.reliable ? "" : ", unreliable"}`,
    ),
    hovertemplate: `${name} %{y:.2e} at %{text}<br>Click to load<extra></extra>`,
    line: { color: colour, width: 2 },
    marker: {
      color: colour,
      size: placed.length > 15 ? 7 : 9,
      symbol: placed.map(({ point }) => (point.reliable ? symbol : `${symbol}-open`)),
    },
  };
}

/** Crosses along the foot of the chart, on an axis of their own. */
function failureMarks(failed: Placed[], colour: string): Data {
  const wrap = (text: string): string => plainText(text).replace(/(.{40,}?) /g, "$1<br>");
  return {
    type: "scatter",
    mode: "markers",
    name: "failed",
    yaxis: "y3",
    x: failed.map(({ x }) => x),
    y: failed.map(() => 0.06),
    customdata: failed.map(({ index }) => index),
    text: failed.map(({ point }) => wrap(point.failure?.message ?? "")),
    hovertemplate: "%{text}<extra></extra>",
    marker: { color: colour, size: 10, symbol: "x" },
  };
}

/** The stretches of the axis that lie nearer to an unreliable point than to a reliable one. */
export function unreliableRanges(points: readonly { x: number; reliable: boolean }[], logarithmic: boolean): Range[] {
  const between = (a: number, b: number): number => (logarithmic ? Math.sqrt(a * b) : (a + b) / 2);
  const ranges: Range[] = [];
  points.forEach(({ x, reliable }, index) => {
    if (reliable) return;
    const end = between(x, points[index + 1]?.x ?? x);
    if (index > 0 && !points[index - 1].reliable) ranges[ranges.length - 1][1] = end;
    else ranges.push([between(points[index - 1]?.x ?? x, x), end]);
  });
  return ranges;
}

/** Lines of whole-number slope on either side of the fitted order, fanning out from the coarsest point. */
export function guideSlopes(
  order: number,
  coarse: { x: number; y: number },
  fineX: number,
): { slope: number; x: Range; y: Range }[] {
  const nearest = Math.max(2, Math.round(order));
  return [nearest - 1, nearest, nearest + 1].map((slope) => ({
    slope,
    x: [fineX, coarse.x],
    y: [coarse.y * (fineX / coarse.x) ** slope, coarse.y],
  }));
}

/** Ticks at 1, 2 and 5 times the powers of ten, or at the powers alone over a wide range. */
export function logarithmicTicks(values: number[], asPowers: boolean): Partial<LayoutAxis> {
  if (values.length === 0) return { showticklabels: false };
  const [low, high] = [Math.log10(Math.min(...values)), Math.log10(Math.max(...values))];
  if (high - low > 2.2)
    return { dtick: Math.ceil((high - low) / 5), exponentformat: "power", minexponent: asPowers ? 0 : 4 };
  const multiples =
    high - low > 1.2 ? [1, 2, 5] : high - low > 0.4 ? [1, 2, 3, 5, 7] : [1, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9];
  const ticks = [-1, 0, 1, 2, 3].flatMap((step) => multiples.map((multiple) => [multiple, Math.floor(low) + step]));
  return {
    tickvals: ticks.map(([multiple, power]) => multiple * 10 ** power),
    ticktext: ticks.map(([multiple, power]) =>
      asPowers || Math.abs(power) > 4
        ? `${multiple === 1 ? "" : `${multiple}×`}10<sup>${String(power).replace("-", "−")}</sup>`
        : String(Number((multiple * 10 ** power).toPrecision(3))),
    ),
  };
}

export function studyFigure(chart: StudyChart): Figure {
  const { colours, logarithmic, bySpacing, order } = chart;
  const sweep = sweepAxis(chart.values, logarithmic);
  const placed = placePoints(chart, sweep.place);
  const failed = placed.filter(({ point }) => point.failure);
  const error = placed.some(({ point }) => point.estimated) ? "estimated error" : "error";
  const data = [
    series(placed, "max", colours.max, "circle", (point) => worstError(point, "max")),
    series(placed, "rms", colours.rms, "square", (point) => worstError(point, "rms")),
  ];
  const shapes: Partial<Shape>[] = [];
  const annotations: Partial<Annotations>[] = [];
  const errors = placed.flatMap(({ point }) => [worstError(point, "max"), worstError(point, "rms")]).filter(isDrawable);
  const conditions = placed.map(({ point }) => point.condition).filter(isDrawable);
  const abscissae = bySpacing ? placed.map(({ x }) => x) : chart.values.map(sweep.place);
  // Annotations and ranges on a logarithmic axis are given as exponents; shapes and traces are not.
  const along = (x: number): number => (logarithmic ? Math.log10(x) : x);

  if (chart.withCondition) {
    const trace = series(placed, "condition number", colours.condition, "diamond", (point) => point.condition);
    data.push({
      ...trace,
      yaxis: "y2",
      showlegend: false,
      line: { color: colours.condition, width: 2, dash: "dot" },
    } as Data);
  }
  if (failed.length > 0) data.push(failureMarks(failed, colours.failure));

  const sound = placed.filter(({ point }) => point.reliable && isDrawable(worstError(point, "max")));
  if (bySpacing && order !== undefined && Number.isFinite(order) && sound.length > 1) {
    const { x, point } = sound[sound.length - 1];
    for (const guide of guideSlopes(order, { x, y: worstError(point, "max") as number }, sound[0].x)) {
      const line = { color: colours.muted, width: 1, dash: "dash" } as const;
      data.unshift({
        type: "scatter",
        mode: "lines",
        x: guide.x,
        y: guide.y,
        line,
        hoverinfo: "skip",
        showlegend: false,
      });
      errors.push(guide.y[0]);
      const text = `<i>h</i><sup>${guide.slope}</sup>`;
      annotations.push({
        x: along(guide.x[0]),
        y: Math.log10(guide.y[0]),
        text,
        showarrow: false,
        xanchor: "right",
        xshift: -7,
      });
    }
  }

  // A refused point has its cross; shading is for round-off.
  const reliability = placed.map(({ x, point }) => ({
    x,
    reliable: point.reliable || point.failure?.kind === "input",
  }));
  for (const [x0, x1] of unreliableRanges(reliability, logarithmic)) {
    shapes.push({
      type: "rect",
      yref: "paper",
      x0,
      x1,
      y0: 0,
      y1: 1,
      fillcolor: colours.failure,
      opacity: 0.11,
      line: { width: 0 },
      layer: "below",
      name: "unreliable",
      showlegend: shapes.length === 0,
    });
  }
  const current = chart.current === undefined ? undefined : sweep.place(chart.current);
  shapes.push(...sweep.gap(colours));
  if (current !== undefined) {
    shapes.push({
      type: "line",
      yref: "paper",
      x0: current,
      x1: current,
      y0: 0,
      y1: 1,
      line: { color: colours.muted, width: 1 },
      layer: "below",
    });
  }

  const [low, high] = [along(Math.min(...abscissae)), along(Math.max(...abscissae))];
  const axis = plainAxis(colours);
  return {
    data,
    layout: {
      ...plainLayout(chart),
      margin: { l: 62, r: chart.withCondition ? 62 : 12, t: 24, b: 40 },
      xaxis: {
        ...axis,
        type: logarithmic ? "log" : "linear",
        title: { text: plainText(chart.axisTitle), standoff: 4, font: { size: 13 } },
        ...(logarithmic && logarithmicTicks(abscissae, false)),
        ...sweep.ticks,
        ...(high > low && { range: [low - (bySpacing ? 0.1 : 0.04) * (high - low), high + 0.04 * (high - low)] }),
      },
      yaxis: {
        ...axis,
        type: "log",
        title: { text: error, standoff: 4, font: { size: 13 } },
        ...logarithmicTicks(errors, true),
      },
      yaxis2: {
        ...axis,
        type: "log",
        visible: chart.withCondition,
        overlaying: "y",
        side: "right",
        showgrid: false,
        color: colours.condition,
        title: { text: "condition number", standoff: 4, font: { size: 13 } },
        ...logarithmicTicks(conditions, true),
      },
      yaxis3: { overlaying: "y", visible: false, range: [0, 1], fixedrange: true },
      shapes,
      annotations,
    },
  };
}
