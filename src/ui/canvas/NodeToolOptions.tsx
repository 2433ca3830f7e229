import { Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import { Button, Segmented, Slider } from "../controls/index.ts";
import { BRUSH_MODES } from "../nodes/brush.ts";
import { dropNodeData } from "../nodes/spacing-edits.ts";
import { edit } from "../state/edit.ts";
import { useWorkbench } from "../state/store.ts";
import { useCanvas } from "./canvas-store.ts";
import { deleteNode } from "./node-tool.ts";
import type { Stage } from "./stage.ts";

export function BrushOptions(): ReactElement {
  const mode = useCanvas((state) => state.brush);
  const radius = useCanvas((state) => state.brushRadius);
  const hasDabs = useWorkbench((state) => state.setup.nodes.brush !== undefined);
  return (
    <>
      <Segmented label="Brush" value={mode} options={BRUSH_MODES} onChange={(brush) => useCanvas.setState({ brush })} />
      <span className="brush-radius">
        Radius
        <Slider
          label="Brush radius"
          value={radius}
          min={10}
          max={120}
          scale="integer"
          onChange={(brushRadius) => useCanvas.setState({ brushRadius })}
        />
      </span>
      <Button variant="quiet" disabled={!hasDabs} onClick={() => edit((draft) => dropNodeData(draft, ["brush"]))}>
        Clear
      </Button>
    </>
  );
}

export function HandOptions({ stage }: { stage: Stage }): ReactElement {
  const hasEdits = useWorkbench(({ setup: { nodes } }) => Boolean(nodes.added ?? nodes.removed));
  const { inspection } = stage;
  return (
    <>
      <Button
        variant="quiet"
        icon={Trash2}
        disabled={inspection?.kind !== "interior"}
        onClick={() => deleteNode(stage, inspection?.node)}
      >
        Delete the inspected node
      </Button>
      <Button
        variant="quiet"
        disabled={!hasEdits}
        onClick={() => edit((draft) => dropNodeData(draft, ["added", "removed"]))}
      >
        Clear the edits
      </Button>
    </>
  );
}
