import { Magnet, Maximize, ZoomIn, ZoomOut } from "lucide-react";
import type { ReactElement } from "react";
import { useShallow } from "zustand/react/shallow";
import { Button, IconButton } from "../controls/index.ts";
import { useWorkbench } from "../state/store.ts";
import { fitView, zoomCentred } from "./camera.ts";
import { chooseTool, isDrawTool, offersTool, type ToolId, toggleSnap, useCanvas } from "./canvas-store.ts";
import { ZOOM_STEP } from "./commands.ts";
import type { Stage } from "./stage.ts";
import { TOOL_IDS, TOOLS } from "./tools.ts";

const DRAW_TOOLS = TOOL_IDS.filter(isDrawTool);

function ToolButton({ id }: { id: ToolId }): ReactElement {
  const isActive = useCanvas((state) => state.tool === id);
  const isOffered = useWorkbench((state) => offersTool(state.setup, id));
  const { icon, label, shortcut } = TOOLS[id];
  return (
    <IconButton
      icon={icon}
      label={label}
      shortcut={shortcut}
      aria-pressed={isActive}
      disabled={!isOffered}
      onClick={() => chooseTool(id)}
    />
  );
}

export function ToolRail({ stage }: { stage: Stage }): ReactElement {
  const snap = useCanvas((state) => state.snap);
  return (
    <fieldset className="canvas-rail" aria-label="Tools">
      <ToolButton id="inspect" />
      <ToolButton id="edit" />
      <ToolButton id="read" />
      <hr />
      {DRAW_TOOLS.map((id) => (
        <ToolButton key={id} id={id} />
      ))}
      <IconButton
        icon={Magnet}
        label="Snap to grid and vertices"
        shortcut="G"
        aria-pressed={snap}
        onClick={toggleSnap}
      />
      <hr />
      <ToolButton id="node" />
      <ToolButton id="brush" />
      <hr />
      <IconButton icon={Maximize} label="Fit the domain" shortcut="0" onClick={() => fitView(stage)} />
      <span className="canvas-zoom">
        <IconButton icon={ZoomIn} label="Zoom in" shortcut="+" onClick={() => zoomCentred(stage, ZOOM_STEP)} />
        <IconButton icon={ZoomOut} label="Zoom out" shortcut="-" onClick={() => zoomCentred(stage, 1 / ZOOM_STEP)} />
      </span>
    </fieldset>
  );
}

/** The drawing tools with their names written out. */
export function DrawButtons({ active }: { active?: ToolId }): ReactElement {
  const offered = useWorkbench(useShallow(({ setup }) => DRAW_TOOLS.filter((id) => offersTool(setup, id))));
  return (
    <div className="draw-buttons">
      {offered.map((id) => (
        <Button key={id} icon={TOOLS[id].icon} aria-pressed={id === active} onClick={() => chooseTool(id)}>
          {TOOLS[id].label}
        </Button>
      ))}
    </div>
  );
}
