import { Tabs } from "radix-ui";
import { type ReactElement, type RefObject, useEffect, useLayoutEffect, useRef, useState } from "react";
import type { View } from "../../core/setup/view.ts";
import { type Size, toScreen } from "../../view/scene/viewport.ts";
import { drawnPoint } from "../../view/vectors/deformation.ts";
import { ReadingMarks } from "../reading/ReadingMarks.tsx";
import { VectorKey } from "../reading/VectorKey.tsx";
import { usePlanarArrows, VectorOverlay } from "../reading/VectorOverlay.tsx";
import { setView } from "../state/edit.ts";
import { useShownView } from "../state/shown.ts";
import { useWorkbench } from "../state/store.ts";
import { FlatAxes, SurfaceAxes } from "./Axes.tsx";
import { Caption } from "./Caption.tsx";
import { flyToPoint } from "./camera.ts";
import { isDrawTool, isNodeTool, useCanvas } from "./canvas-store.ts";
import { EmptyDomain } from "./EmptyDomain.tsx";
import { Hover } from "./Hover.tsx";
import { PlotInput } from "./input.ts";
import { Key } from "./Key.tsx";
import { clippedAround, clippedTo, LoupeFrame } from "./LoupeFrame.tsx";
import { Marks } from "./Marks.tsx";
import { NodeOverlay } from "./NodeOverlay.tsx";
import { PartLabels } from "./PartLabels.tsx";
import { PartPopover } from "./PartPopover.tsx";
import { SceneCanvas } from "./SceneCanvas.tsx";
import { ShapeOverlay } from "./ShapeOverlay.tsx";
import { projectionOf, useStage } from "./stage.ts";
import { ToolRail } from "./ToolRail.tsx";
import { Footer, ViewBar } from "./ViewBar.tsx";
import "./canvas.css";
import "./key.css";
import "./overlay.css";

export function useSize(element: RefObject<HTMLElement | null>): Size {
  const [size, setSize] = useState<Size>({ width: 1, height: 1 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      setSize({ width: Math.max(1, contentRect.width), height: Math.max(1, contentRect.height) });
    });
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return size;
}

function Plot(): ReactElement {
  const sheet = useRef<HTMLDivElement>(null);
  const stage = useStage(useSize(sheet));
  const latestStage = useRef(stage);
  const tool = useCanvas((state) => state.tool);
  const projection = projectionOf(stage);
  const { loupe } = stage;
  const arrows = usePlanarArrows(stage);
  const { center, height } = stage.viewport.camera;

  useLayoutEffect(() => {
    latestStage.current = stage;
  });
  useEffect(() => {
    const input = sheet.current && new PlotInput(sheet.current, () => latestStage.current);
    const unsubscribe = useWorkbench.subscribe(({ flyRequest }, previous) => {
      if (flyRequest && flyRequest !== previous.flyRequest) flyToPoint(latestStage.current, flyRequest.point);
    });
    return () => {
      input?.dispose();
      unsubscribe();
    };
  }, []);

  return (
    <>
      <ToolRail stage={stage} />
      <Caption stage={stage} />
      <div className="canvas-plot">
        {projection ? <SurfaceAxes stage={stage} projection={projection} /> : <FlatAxes viewport={stage.viewport} />}
        <div
          ref={sheet}
          className="canvas-sheet"
          role="application"
          aria-label="Canvas"
          // Focus must leave a text field at a click here, or the shortcuts would be typed into it.
          tabIndex={-1}
          data-tool={tool}
          data-camera={`${center[0]} ${center[1]} ${height}`}
          data-out-of-date={stage.subject.outOfDate ? "" : undefined}
        >
          <SceneCanvas stage={stage} />
          {!projection && <ShapeOverlay stage={stage} />}
          <VectorOverlay stage={stage} arrows={arrows} style={loupe && clippedAround(loupe)} />
          {!projection && (
            <ReadingMarks
              subject={stage.subject}
              place={(point) => toScreen(stage.viewport, drawnPoint(stage.picture.deformation, point))}
              style={loupe && clippedAround(loupe)}
            />
          )}
          <Marks stage={stage} style={loupe && clippedAround(loupe)} />
          {loupe && <Marks stage={{ ...stage, viewport: loupe.viewport }} style={clippedTo(loupe.inset)} />}
          {isNodeTool(tool) && <NodeOverlay stage={stage} style={loupe && clippedAround(loupe)} />}
          {isNodeTool(tool) && loupe && (
            <NodeOverlay stage={{ ...stage, viewport: loupe.viewport }} style={clippedTo(loupe.inset)} />
          )}
          {loupe && <LoupeFrame loupe={loupe} />}
        </div>
        {!projection && <PartLabels stage={stage} />}
        <Hover stage={stage} />
        {stage.drawing.shapes.length === 0 && !isDrawTool(tool) && <EmptyDomain />}
        <PartPopover stage={stage} />
      </div>
      <Key stage={stage}>
        <VectorKey showing={stage} scale={arrows?.scale} />
      </Key>
      <Footer stage={stage} />
    </>
  );
}

export function Canvas(): ReactElement {
  const show = useShownView();
  return (
    <Tabs.Root className="canvas" value={show} onValueChange={(id) => setView({ show: id as View["show"] })}>
      <ViewBar />
      {/* One panel serves all tabs, so that they share one WebGL context. */}
      <Tabs.Content className="canvas-body" value={show} tabIndex={-1}>
        <Plot />
      </Tabs.Content>
    </Tabs.Root>
  );
}
