import { type ReactElement, useEffect, useRef, useState } from "react";
import { type Chart, createChart, type Figure } from "../../view/charts/chart.ts";
import type { ChartStyle } from "../../view/charts/chart-style.ts";
import { Message } from "../controls/index.ts";
import { useWorkbench } from "../state/store.ts";
import { themeColour } from "../state/theme.ts";

function chartStyle(): ChartStyle {
  const colours = {
    text: themeColour("--text"),
    muted: themeColour("--text-muted"),
    grid: themeColour("--line"),
    paper: themeColour("--raised"),
    max: themeColour("--series-1"),
    rms: themeColour("--series-2"),
    condition: themeColour("--series-3"),
    failure: themeColour("--error"),
  };
  return { colours, font: getComputedStyle(document.body).fontFamily };
}

interface ChartViewProps {
  label: string;
  className: string;
  /** The chart is drawn again when this is another function. */
  figure: (style: ChartStyle) => Figure;
  /** It must not change. */
  onPick?: (index: number) => void;
}

export function ChartView({ label, className, figure, onPick }: ChartViewProps): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const [chart, setChart] = useState<Chart | "unavailable">();
  const theme = useWorkbench((state) => state.theme);

  useEffect(() => {
    let isWanted = true;
    const creation = createChart(element.current as HTMLElement, (index) => onPick?.(index)).catch(
      () => "unavailable" as const,
    );
    void creation.then((created) => isWanted && setChart(created));
    return () => {
      isWanted = false;
      void creation.then((created) => created !== "unavailable" && created.dispose());
    };
  }, [onPick]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: the colours are read from the theme's variables
  useEffect(() => {
    if (typeof chart === "object") chart.draw(figure(chartStyle()));
  }, [chart, figure, theme]);

  if (chart === "unavailable") {
    return (
      <Message
        message="The chart library could not be loaded."
        hint="The table has the numbers; a reload tries again."
      />
    );
  }
  return <div ref={element} className={className} role="img" aria-label={label} />;
}
