import { Maximize, Ruler, ScanSearch, ZoomIn, ZoomOut } from "lucide-react";
import { Tabs } from "radix-ui";
import { type ReactElement, type ReactNode, useEffect } from "react";
import type { View } from "../../core/setup/view.ts";
import { type Theme, WEIGHT_COLOURS } from "../../view/colours.ts";
import { formatValue } from "../../view/scene/tick-labels.ts";
import { Lag, Title } from "../canvas/Caption.tsx";
import { chooseTool, offersTool, useCanvas } from "../canvas/canvas-store.ts";
import { Glyph } from "../canvas/Key.tsx";
import { ViewBar } from "../canvas/ViewBar.tsx";
import { IconButton } from "../controls/index.ts";
import { ViewMenus } from "../reading/ViewMenus.tsx";
import { setView } from "../state/edit.ts";
import { useShownView } from "../state/shown.ts";
import { useWorkbench } from "../state/store.ts";
import { type Gestures, zoomStep } from "./gestures.ts";
import type { Showing } from "./showing.ts";
import "./plot.css";

/** The tabs around a plot that has no drawing tools. */
export function Frame({ className, children }: { className: string; children: ReactNode }): ReactElement {
  const show = useShownView();
  useEffect(() => chooseTool("inspect"), []);
  return (
    <Tabs.Root className="canvas" value={show} onValueChange={(id) => setView({ show: id as View["show"] })}>
      <ViewBar />
      <Tabs.Content className={`canvas-body plot ${className}`} value={show} tabIndex={-1}>
        {children}
      </Tabs.Content>
    </Tabs.Root>
  );
}

export function PlotCaption({ showing }: { showing: Showing }): ReactElement {
  return (
    <div className="canvas-caption">
      <Title stage={showing} />
      <Lag stage={showing} />
      <ViewMenus />
    </div>
  );
}

export function ZoomRail({ gestures }: { gestures: Gestures }): ReactElement {
  const isProbing = useCanvas(({ tool }) => tool === "read");
  const canProbe = useWorkbench(({ setup }) => offersTool(setup, "read") && !setup.compare);
  return (
    <fieldset className="canvas-rail" aria-label="Tools">
      {(canProbe || isProbing) && (
        <IconButton
          icon={Ruler}
          label="Place probes"
          aria-pressed={isProbing}
          onClick={() => chooseTool(isProbing ? "inspect" : "read")}
        />
      )}
      <IconButton icon={Maximize} label="Fit the domain" shortcut="0" onClick={gestures.fit} />
      <IconButton icon={ZoomIn} label="Zoom in" shortcut="+" onClick={() => zoomStep(gestures, 1)} />
      <IconButton icon={ZoomOut} label="Zoom out" shortcut="-" onClick={() => zoomStep(gestures, -1)} />
    </fieldset>
  );
}

export function WeightKey({ theme, title, onZoom }: { theme: Theme; title: string; onZoom: () => void }): ReactElement {
  return (
    <div className="key-stencil" title={title}>
      <span>
        Weights
        <Glyph shape="plus-disc" colour={WEIGHT_COLOURS.positive[theme]} />
        <Glyph shape="minus-disc" colour={WEIGHT_COLOURS.negative[theme]} />
      </span>
      <span>
        <IconButton icon={ScanSearch} label="Zoom to the stencil" onClick={onZoom} />
      </span>
    </div>
  );
}

/** `extent` is the domain's size, which tells what is round-off in `point`. */
export function PlotFooter({ hint, point, extent }: { hint: string; point?: number[]; extent: number }): ReactElement {
  return (
    <div className="canvas-footer">
      <span className="canvas-hint" title={hint}>
        {hint}
      </span>
      {point?.map((value, axis) => (
        <span key={"xyz"[axis]} className="canvas-position">
          <i>{"xyz"[axis]}</i> {formatValue(Math.abs(value) < 1e-4 * extent ? 0 : value)}
        </span>
      ))}
    </div>
  );
}
