import type { ReactElement } from "react";
import { Button, Segmented } from "../controls/index.ts";
import { OPERATIONS } from "../domain/shape-edits.ts";
import { ViewMenus } from "../reading/ViewMenus.tsx";
import { useIsCurrent, useResults } from "../state/results.ts";
import { chooseOperation, chooseTool, isDrawTool, isNodeTool, useCanvas, useOperation } from "./canvas-store.ts";
import { BrushOptions, HandOptions } from "./NodeToolOptions.tsx";
import type { Stage } from "./stage.ts";
import { TOOLS } from "./tools.ts";

type Captioned = Pick<Stage, "subject" | "waiting" | "drawing">;

/** Says that the picture lags behind the setup. It fades in late, so that quick solves do not make it blink. */
export function Lag({ stage }: { stage: Captioned }): ReactElement | null {
  const isCurrent = useIsCurrent(stage.subject.run);
  const isRunning = useResults((results) => results.activity === "running");
  if (!stage.waiting && (isCurrent || stage.subject.outOfDate)) return null;
  const stopped = isCurrent ? "Not computed" : "Out of date";
  return <span className="canvas-lag">{isRunning ? "Computing…" : stopped}</span>;
}

/** What the picture shows, or why it is not the one that was asked for. It never covers the place of the fault. */
export function Title({ stage: { subject, drawing } }: { stage: Captioned }): ReactElement {
  const { title, detail, obstacle, outOfDate, run } = subject;
  if (obstacle && drawing.shapes.length > 0) {
    const lead = outOfDate
      ? "Out of date."
      : run?.snapshot.failure
        ? "No solution."
        : subject.field
          ? "Not drawn."
          : "No map.";
    return (
      <p className="canvas-banner" title={`${obstacle.message} ${obstacle.hint ?? ""}`}>
        <strong>{lead}</strong> {obstacle.message} <span>{obstacle.hint}</span>
      </p>
    );
  }
  return (
    <>
      <h2>{title}</h2>
      <span className="canvas-detail" title={detail}>
        {detail}
      </span>
    </>
  );
}

export function Caption({ stage }: { stage: Stage }): ReactElement {
  const tool = useCanvas((state) => state.tool);
  const operation = useOperation();
  if (isDrawTool(tool)) {
    return (
      <div className="canvas-caption">
        <h2>{TOOLS[tool].label}</h2>
        {stage.drawing.shapes.length > 0 && tool !== "slit" && (
          <Segmented label="Operation" value={operation} options={OPERATIONS} onChange={chooseOperation} />
        )}
        <Button className="canvas-leave" onClick={() => chooseTool("inspect")}>
          Cancel
        </Button>
      </div>
    );
  }
  if (isNodeTool(tool)) {
    return (
      <div className="canvas-caption">
        {stage.subject.obstacle ? <Title stage={stage} /> : <h2>{TOOLS[tool].label}</h2>}
        {tool === "brush" ? <BrushOptions /> : <HandOptions stage={stage} />}
        <Button className="canvas-leave" onClick={() => chooseTool("inspect")}>
          Done
        </Button>
      </div>
    );
  }
  return (
    <div className="canvas-caption">
      <Title stage={stage} />
      <Lag stage={stage} />
      {tool === "inspect" && <ViewMenus />}
      {(tool === "edit" || tool === "read") && (
        <Button className="canvas-leave" onClick={() => chooseTool("inspect")}>
          {tool === "edit" ? "Done editing" : "Done"}
        </Button>
      )}
    </div>
  );
}
