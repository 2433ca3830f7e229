import { memo, type PointerEvent, type ReactElement, useCallback, useState } from "react";
import type { Figure } from "../../presets/figures.ts";
import type { ChartStyle } from "../../view/charts/chart-style.ts";
import { linesFigure } from "../../view/charts/lines-figure.ts";
import { drawPoints } from "../../view/charts/points-picture.ts";
import { INITIAL_ORBIT, turnBetween } from "../../view/scene/orbit.ts";
import type { Size } from "../../view/scene/viewport.ts";
import { PaintedCanvas } from "../controls/index.ts";
import { PoleMap } from "../flat/PoleMap.tsx";
import { FrontPlayer } from "../front/FrontPlayer.tsx";
import { BandDiagram } from "../modes/BandDiagram.tsx";
import { ModeCards } from "../modes/ModeCards.tsx";
import { Histogram } from "../quality/Histogram.tsx";
import { MosaicView } from "../solvers/MosaicView.tsx";
import { useWorkbench } from "../state/store.ts";
import { ChartView } from "../study/ChartView.tsx";
import { SubdomainCloud } from "../subdomains/SubdomainCloud.tsx";
import { CardinalPanels } from "./CardinalPanels.tsx";

function Lines({ figure }: { figure: Extract<Figure, { kind: "lines" }> }): ReactElement {
  const build = useCallback((style: ChartStyle) => linesFigure(figure, style), [figure]);
  return <ChartView className="paper-plot" label={figure.title} figure={build} />;
}

function Points({ figure }: { figure: Extract<Figure, { kind: "points" }> }): ReactElement {
  const theme = useWorkbench((state) => state.theme);
  const [angles, setAngles] = useState(INITIAL_ORBIT);
  const paint = useCallback(
    (context: CanvasRenderingContext2D, size: Size) => drawPoints(context, size, { ...figure, angles, theme }),
    [figure, angles, theme],
  );
  function turn({ buttons, movementX, movementY }: PointerEvent): void {
    if (buttons === 1)
      setAngles((before) => turnBetween(before, { left: 0, top: 0 }, { left: movementX, top: movementY }));
  }
  const turning = figure.dimension === 3 && { title: "Drag to turn", "data-turns": "", onPointerMove: turn };
  return <PaintedCanvas className="paper-plot" label={figure.title} paint={paint} {...turning} />;
}

function Content({ figure }: { figure: Figure }): ReactElement {
  switch (figure.kind) {
    case "lines":
      return <Lines figure={figure} />;
    case "points":
      return <Points figure={figure} />;
    case "histogram":
      return <Histogram values={figure.values} label={figure.xLabel} />;
    case "modes":
      return <ModeCards {...figure} />;
    case "bands":
      return <BandDiagram bands={figure.bands} />;
    case "cardinals":
      return <CardinalPanels {...figure} />;
    case "subdomains":
      return <SubdomainCloud map={figure.map} className="paper-plot" />;
    case "mosaic":
      return <MosaicView mosaic={figure.mosaic} />;
    case "poles":
      return <PoleMap picture={figure.picture} />;
    case "front":
      return <FrontPlayer log={figure.log} />;
  }
}

export const PaperFigure = memo(function PaperFigure({ figure }: { figure: Figure }): ReactElement {
  return (
    <figure className="paper-figure" data-kind={figure.kind}>
      <figcaption>{figure.title}</figcaption>
      <Content figure={figure} />
    </figure>
  );
});
