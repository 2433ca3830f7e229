import type { Data, LayoutAxis } from "plotly.js";
import type { Spectrum } from "../../core/run/spectrum.ts";
import type { Figure } from "./chart.ts";
import { type ChartStyle, plainAxis, plainLayout } from "./chart-style.ts";

/** The imaginary axis spans at least this share of the real one, so that round-off is not drawn as structure. */
const LEAST_HEIGHT = 0.02;

export function spectrumFigure(eigenvalues: Spectrum["eigenvalues"], style: ChartStyle): Figure {
  const { colours } = style;
  const data = [false, true].map((wrong): Data => {
    const values = eigenvalues.filter((value) => value.wrong === wrong);
    return {
      type: "scatter",
      mode: "markers",
      name: wrong ? "on the wrong side" : "eigenvalues",
      x: values.map(({ re }) => re),
      y: values.map(({ im }) => im),
      hovertemplate: "%{x:.6~g} %{y:+.3~g} i<extra></extra>",
      marker: wrong
        ? { color: colours.failure, size: 11, symbol: "x" }
        : { color: colours.max, size: 6, opacity: 0.75 },
    };
  });
  const reach = 1.15 * Math.max(...eigenvalues.flatMap(({ re, im }) => [Math.abs(im), LEAST_HEIGHT * Math.abs(re)]));
  const axis = (text: string): Partial<LayoutAxis> => ({
    ...plainAxis(colours),
    title: { text, standoff: 4, font: { size: 13 } },
    exponentformat: "power",
  });
  return {
    data,
    layout: {
      ...plainLayout(style),
      margin: { l: 62, r: 12, t: 24, b: 40 },
      xaxis: { ...axis("Re λ"), rangemode: "tozero", zeroline: true, zerolinecolor: colours.text },
      yaxis: { ...axis("Im λ"), range: [-reach, reach] },
    },
  };
}
