import type { LayoutAxis, Shape } from "plotly.js";
import type { ChartColours } from "./chart-style.ts";

export interface SweepAxis {
  /** Where a value is drawn. */
  place(value: number): number;
  /** Present where the axis needs its own. */
  ticks?: Partial<LayoutAxis>;
  /** Marks the break in the scale. */
  gap(colours: ChartColours): Partial<Shape>[];
}

/** Zero has no place on a logarithmic axis, so it is given one a little below the least value, past a break. */
export function sweepAxis(values: readonly number[], logarithmic: boolean): SweepAxis {
  if (!logarithmic || !values.includes(0)) return { place: (value) => value, gap: () => [] };
  const powers = values.filter((value) => value > 0).map(Math.log10);
  const [low, high] = powers.length > 0 ? [Math.min(...powers), Math.max(...powers)] : [0, 0];
  const room = Math.max(0.1 * (high - low), 0.1);
  const [zero, edge] = [10 ** (low - room), 10 ** (low - room / 2)];
  const stride = Math.ceil((high - low) / 6) || 1;
  const marks: number[] = [];
  for (let power = Math.floor(low); power <= high + 1e-9; power += stride)
    marks.push(...(high - low > 2.2 ? [1] : [1, 2, 5]).map((digit) => Number(`${digit}e${power}`)));
  const kept = marks.filter((mark) => Math.log10(mark) >= low - 1e-9);
  return {
    place: (value) => (value === 0 ? zero : value),
    ticks: { tickmode: "array", tickvals: [zero, ...kept], ticktext: [0, ...kept].map(String) },
    gap: ({ muted }) => [
      { type: "line", yref: "paper", x0: edge, x1: edge, y0: 0, y1: 1, line: { color: muted, width: 1, dash: "dot" } },
    ],
  };
}
