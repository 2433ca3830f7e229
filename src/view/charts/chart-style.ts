import type { Layout, LayoutAxis } from "plotly.js";

export interface ChartColours {
  text: string;
  muted: string;
  grid: string;
  paper: string;
  max: string;
  rms: string;
  condition: string;
  failure: string;
}

export interface ChartStyle {
  colours: ChartColours;
  font: string;
}

/** In the order of the variants. */
export function curveColour({ max, condition, rms, failure, text }: ChartColours, index: number): string {
  return [max, condition, rms, failure, text][index % 5];
}

export function plainAxis(colours: ChartColours): Partial<LayoutAxis> {
  return {
    gridcolor: colours.grid,
    linecolor: colours.muted,
    showline: true,
    zeroline: false,
    fixedrange: true,
    automargin: true,
    ticks: "outside",
    ticklen: 3,
  };
}

export function plainLayout({ colours, font }: ChartStyle): Partial<Layout> {
  return {
    font: { family: font, size: 13, color: colours.text },
    paper_bgcolor: "transparent",
    plot_bgcolor: "transparent",
    showlegend: true,
    legend: {
      orientation: "h",
      bgcolor: "transparent",
      x: 0,
      y: 1,
      yanchor: "bottom",
      itemclick: false,
      itemdoubleclick: false,
    },
    hovermode: "closest",
    hoverlabel: { bgcolor: colours.paper, bordercolor: colours.muted, font: { family: font, color: colours.text } },
    dragmode: false,
  };
}
