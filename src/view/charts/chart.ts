import type { Data, Layout } from "plotly.js";

export interface Figure {
  /** A point's `customdata`, where it is a number, is what a click on it reports. */
  data: Data[];
  layout: Partial<Layout>;
}

export interface Chart {
  draw(figure: Figure): void;
  dispose(): void;
}

/** Plotly reads some markup in every text, so a user's text must pass through here. */
export function plainText(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll("%", "&#37;");
}

/** Loads plotly, which is too large to be part of the first page, and fills `parent` with a chart. */
export async function createChart(parent: HTMLElement, onPick: (index: number) => void): Promise<Chart> {
  const { default: Plotly } = await import("plotly.js-basic-dist-min");
  const element = parent.appendChild(document.createElement("div"));
  const config = { displayModeBar: false, showTips: false, doubleClick: false } as const;
  let figure: Figure = { data: [], layout: {} };
  const size = (): Partial<Layout> => ({
    width: Math.max(parent.clientWidth, 10),
    height: Math.max(parent.clientHeight, 10),
  });
  const render = (): void => void Plotly.react(element, figure.data, { ...figure.layout, ...size() }, config);

  const plot = await Plotly.newPlot(
    element,
    [],
    { ...size(), paper_bgcolor: "transparent", plot_bgcolor: "transparent" },
    config,
  );
  plot.on("plotly_click", ({ points }) => {
    const index = points[0]?.customdata;
    if (typeof index === "number") onPick(index);
  });
  const observer = new ResizeObserver(render);
  observer.observe(parent);
  return {
    draw(next) {
      figure = next;
      render();
    },
    dispose() {
      observer.disconnect();
      Plotly.purge(element);
      element.remove();
    },
  };
}
