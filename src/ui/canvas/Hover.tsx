import { type ReactElement, type ReactNode, useEffect } from "react";
import { describePart } from "../../core/geometry/domain.ts";
import { NODE_KINDS } from "../../core/run/results.ts";
import { NODE_STYLES } from "../../view/colours.ts";
import { interpolate } from "../../view/scene/picking.ts";
import { formatValue } from "../../view/scene/tick-labels.ts";
import { screenDistance, toScreen } from "../../view/scene/viewport.ts";
import { drawnPoint } from "../../view/vectors/deformation.ts";
import type { Handle } from "../domain/handles.ts";
import { hoverNode, useWorkbench } from "../state/store.ts";
import { type Pointer, useCanvas } from "./canvas-store.ts";
import { clippedTo } from "./LoupeFrame.tsx";
import { NodeRing, PartGlow, Ring } from "./Marks.tsx";
import { type NodeTarget, nodeTarget } from "./node-tool.ts";
import { ROLE_TITLES } from "./part-kinds.ts";
import { pathOf } from "./polylines.ts";
import { gripUnder } from "./read-tool.ts";
import { type Stage, stageUnder } from "./stage.ts";
import { editTarget, inspectTarget, locationUnder, partUnder, type Target } from "./targets.ts";

interface Remark {
  heading?: string;
  lines: (string | undefined | false)[];
  mark?: ReactNode;
}

const HANDLE_NAMES: Record<Handle["role"], string> = {
  vertex: "Point",
  centre: "Centre",
  radius: "Radius",
  angle: "Angle",
};

/** A solution is interpolated between nodes. The other maps exist only at nodes. */
function readValue(stage: Stage, pointer: Pointer, node: number | undefined): string | undefined {
  const { field, outOfDate } = stage.subject;
  if (!field || outOfDate) return undefined;
  if (field.view !== "solution") {
    const value = node === undefined ? undefined : field.values[node];
    return value === undefined
      ? undefined
      : `${field.name} = ${formatValue(Math.abs(value), field.view === "quality" ? 3 : 2)}`;
  }
  const location = locationUnder(stage, pointer);
  return location && `${field.name} ≈ ${formatValue(interpolate(location, field.values))}`;
}

function remarkOnNode(stage: Stage, pointer: Pointer, node: number): Remark {
  const { cloud, stencil } = stage.picture;
  const kind = NODE_KINDS[cloud?.kinds[node] ?? 0];
  const lead = kind === "interior" || kind === "unassigned" ? "Node" : `${NODE_STYLES[kind].label} node`;
  const action = stage.subject.run?.setup.analysis.type === "nodes" ? "" : ": click to inspect";
  const weight = stencil?.weights[stencil.nodes.indexOf(node)];
  return {
    heading: readValue(stage, pointer, node),
    lines: [weight === undefined ? lead + action : `${lead}: weight ${formatValue(weight)}`],
    mark: weight === undefined && <NodeRing stage={stage} node={node} radius={5} />,
  };
}

function remarkOn(stage: Stage, pointer: Pointer, target: Target): Remark {
  const { picture, viewport, drawing } = stage;
  switch (target.type) {
    case "node":
      return remarkOnNode(stage, pointer, target.node);
    case "part": {
      const parts = picture.outline?.parts ?? [];
      const { role, shape, edge } = parts[target.part];
      const name = describePart(parts[target.part], { parts, dimension: 2 });
      const isSlit = stage.subject.run?.setup.domain.shapes[shape].type === "slit";
      const title = isSlit ? `${edge === 0 ? "Left" : "Right"} side of the slit` : `Boundary ${name}`;
      return {
        heading: readValue(stage, pointer, undefined),
        lines: [role ? `${ROLE_TITLES[role]}: ${name}` : `${title}: click to edit`],
        mark: <PartGlow stage={stage} parts={[target.part]} className="mark-hovered" />,
      };
    }
    case "handle": {
      const { role, index, point, formulas } = target.handle;
      const name = role === "vertex" ? `${HANDLE_NAMES.vertex} ${index + 1}` : HANDLE_NAMES[role];
      return {
        lines: [
          formulas.length > 0 ? `${name}: follows the formula ${formulas.join(", ")}` : `${name}: drag to change`,
        ],
        mark: <Ring at={toScreen(viewport, point)} radius={8} />,
      };
    }
    case "bud":
      return { lines: ["Drag to add a point"], mark: <Ring at={toScreen(viewport, target.bud.point)} radius={8} /> };
    case "shape": {
      const { shape, edges } = drawing.shapes[target.shape];
      const isOnBoundary = partUnder(stage, pointer) !== undefined;
      return {
        lines: [`${shape.name ?? shape.type}: drag to move${isOnBoundary ? ", click for the condition" : ""}`],
        mark: <path className="shape-hovered" d={pathOf(viewport, edges, true)} />,
      };
    }
  }
}

const NODE_TOOL_ACTIONS: Record<NodeTarget["type"], string> = {
  interior: "Drag to move, Alt-click to delete",
  wall: "Wall nodes follow the boundary",
  gap: "Click to add a node",
};

function remarkForNodeTool(stage: Stage, { type, node }: NodeTarget): Remark {
  return {
    lines: [NODE_TOOL_ACTIONS[type]],
    mark: type !== "gap" && <NodeRing stage={stage} node={node} radius={7} />,
  };
}

function remarkForReading(stage: Stage, pointer: Pointer): Remark {
  const grip = gripUnder(stage, pointer);
  if (!grip) return { lines: [readValue(stage, pointer, undefined)] };
  return {
    lines: [`${grip.list === "cuts" ? "Cut" : "Probe"} ${grip.index + 1}: drag to move, click to remove`],
    mark: <Ring at={toScreen(stage.viewport, grip.point)} radius={8} />,
  };
}

/** The value under the pointer, and what a click there would do. */
export function Hover({ stage: whole }: { stage: Stage }): ReactElement | null {
  const pointer = useCanvas((state) => state.pointer);
  const stage = pointer ? stageUnder(whole, pointer) : whole;
  const clip = whole.loupe && stage !== whole ? clippedTo(whole.loupe.inset) : undefined;
  const tool = useCanvas((state) => state.tool);
  const selectedShape = useWorkbench((state) => state.selectedShape);
  let target: Target | undefined;
  if (pointer && tool === "inspect") target = inspectTarget(stage, pointer);
  if (pointer && tool === "edit") target = editTarget(stage, pointer, selectedShape);

  const member =
    target?.type === "node" && stage.picture.stencil?.nodes.includes(target.node) ? target.node : undefined;
  useEffect(() => {
    if (member === undefined) return;
    hoverNode(member);
    return () => hoverNode(undefined);
  }, [member]);

  if (!pointer) return null;
  const { viewport, diagnostics, picture } = stage;
  const diagnostic = diagnostics.find(
    ({ at }) => at && screenDistance(pointer, toScreen(viewport, drawnPoint(picture.deformation, at))) < 14,
  );
  const handled = tool === "node" ? nodeTarget(stage, pointer) : undefined;
  const remark: Remark = target
    ? remarkOn(stage, pointer, target)
    : handled
      ? remarkForNodeTool(stage, handled)
      : tool === "read"
        ? remarkForReading(stage, pointer)
        : { lines: [] };
  const lines = [...remark.lines, !picture.surface && tool === "inspect" && diagnostic?.message].filter(Boolean);
  if (lines.length === 0) return null;
  const { width, height } = viewport.size;
  // Its width is guessed from its text; it may hang over the colour bar.
  const fitsRight = pointer.left + 6.5 * Math.max(20, ...lines.map((line) => String(line).length)) < width + 60;
  const position = {
    ...(fitsRight ? { left: pointer.left + 16 } : { right: width - pointer.left + 12 }),
    ...(pointer.top < height - 60 ? { top: pointer.top + 18 } : { bottom: height - pointer.top + 12 }),
  };
  return (
    <>
      <svg className="canvas-overlay" aria-hidden data-target={(target ?? handled)?.type} style={clip}>
        {remark.mark}
      </svg>
      <div className="canvas-tip" role="tooltip" style={position}>
        {remark.heading && <strong>{remark.heading}</strong>}
        {lines.join("\n")}
      </div>
    </>
  );
}
