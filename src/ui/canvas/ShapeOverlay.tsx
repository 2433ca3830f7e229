import type { ReactElement } from "react";
import { formatValue } from "../../view/scene/tick-labels.ts";
import {
  type DomainPoint,
  gridStep,
  pixelsPerUnit,
  roundTo,
  toScreen,
  type Viewport,
} from "../../view/scene/viewport.ts";
import { handlesOf } from "../domain/handles.ts";
import { traceOf } from "../domain/traced-shapes.ts";
import { useWorkbench } from "../state/store.ts";
import { type DrawTool, isDrawTool, useCanvas, useOperation } from "./canvas-store.ts";
import { hitsCorner } from "./draw-tools.ts";
import { pathOf } from "./polylines.ts";
import { sketchedShape } from "./sketch.ts";
import { snappedPoint, stepFor } from "./snap.ts";
import type { Stage } from "./stage.ts";
import { budsOf } from "./targets.ts";

/** More handles than this are drawn small, or they would hide the outline. */
const MANY_HANDLES = 40;

function placed(viewport: Viewport, point: DomainPoint): string {
  const { left, top } = toScreen(viewport, point);
  return `translate(${left} ${top})`;
}

function SnapGrid({ viewport }: { viewport: Viewport }): ReactElement {
  const step = gridStep(viewport);
  const cell = step * pixelsPerUnit(viewport);
  const { left, top } = toScreen(
    viewport,
    viewport.camera.center.map((value) => roundTo(value, step)),
  );
  const columns = Math.ceil(viewport.size.width / (2 * cell)) + 1;
  const rows = Math.ceil(viewport.size.height / (2 * cell)) + 1;
  let path = "";
  for (let i = -columns; i <= columns; i++) path += `M${Math.round(left + i * cell) + 0.5} 0V${viewport.size.height}`;
  for (let i = -rows; i <= rows; i++) path += `M0 ${Math.round(top + i * cell) + 0.5}H${viewport.size.width}`;
  return <path className="snap-grid" d={path} />;
}

function Handles({ stage, index }: { stage: Stage; index: number }): ReactElement {
  const selectedVertex = useCanvas((state) => state.selectedVertex);
  const { drawing, viewport } = stage;
  const handles = handlesOf(drawing.shapes[index].shape, drawing.parameters);
  const radius = handles.length > MANY_HANDLES ? 2.5 : 5;
  return (
    <>
      {budsOf(stage, index).map(({ edge, point }) => (
        <g key={edge} className="bud" transform={placed(viewport, point)}>
          <circle r={5.5} />
          <path d="M-3 0h6M0-3v6" />
        </g>
      ))}
      {handles.map(({ role, index: number, point, formulas }) => {
        const isSelected = role === "vertex" && number === selectedVertex;
        const size = isSelected ? 6 : radius;
        return (
          <rect
            key={`${role} ${number}`}
            className="handle"
            transform={`${placed(viewport, point)} rotate(${role === "angle" ? 45 : 0})`}
            x={-size}
            y={-size}
            width={2 * size}
            height={2 * size}
            rx={role === "vertex" || role === "centre" ? size : 1}
            data-selected={isSelected ? "" : undefined}
            data-formula={formulas.length > 0 ? "" : undefined}
          />
        );
      })}
    </>
  );
}

/** The shape being drawn, as it would be if the pointer were released now. */
function Sketch({ stage, tool }: { stage: Stage; tool: DrawTool }): ReactElement {
  const sketch = useCanvas((state) => state.sketch);
  const pointer = useCanvas((state) => state.pointer);
  const operation = useOperation();
  const { viewport, drawing } = stage;
  if (tool === "freehand") return <path className="sketch" data-op={operation} d={pathOf(viewport, [sketch.flat()])} />;

  const closes = tool === "polygon" && pointer && sketch.length >= 3 && hitsCorner(stage, pointer, sketch[0]);
  const next = closes ? sketch[0] : pointer && snappedPoint(stage, pointer);
  const points = next ? [...sketch, next] : sketch;
  const shape =
    tool !== "polygon" && tool !== "slit" && pointer
      ? sketchedShape(tool, points, operation, stepFor(stage, pointer))
      : undefined;
  const lines = shape ? traceOf(shape, drawing.parameters).edges : [points.flat()];
  return (
    <>
      <path
        className="sketch"
        data-op={tool === "slit" ? "subtract" : operation}
        data-open={tool === "slit" ? "" : undefined}
        d={pathOf(viewport, lines, true)}
      />
      {sketch.map((point, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: corners are only ever added and removed at the end
        <circle key={index} className="handle" transform={placed(viewport, point)} r={4} />
      ))}
      {next && <circle className="handle" data-selected="" transform={placed(viewport, next)} r={closes ? 7 : 3.5} />}
      {shape?.type === "circle" && (
        <text className="sketch-size" transform={placed(viewport, sketch[0])} y={-12}>
          r = {formatValue(Number(shape.radius), 3)}
        </text>
      )}
    </>
  );
}

/** The shapes as the setup has them now; they follow a drag at once, ahead of the solver. */
export function ShapeOverlay({ stage }: { stage: Stage }): ReactElement {
  const tool = useCanvas((state) => state.tool);
  const snap = useCanvas((state) => state.snap);
  const selected = useWorkbench((state) => state.selectedShape);
  const { drawing, viewport, picture } = stage;
  const isEditing = tool === "edit" || isDrawTool(tool);
  return (
    <svg className="canvas-overlay" aria-hidden data-quiet={!isEditing && picture.outline ? "" : undefined}>
      {isEditing && snap && tool !== "freehand" && <SnapGrid viewport={viewport} />}
      {drawing.shapes.map(({ edges }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a shape is known by its place
        <g key={index} className="shape-line" data-selected={tool === "edit" && index === selected ? "" : undefined}>
          <path className="halo" d={pathOf(viewport, edges, true)} />
          <path d={pathOf(viewport, edges, true)} />
        </g>
      ))}
      {tool === "edit" && selected !== undefined && drawing.shapes[selected] && (
        <Handles stage={stage} index={selected} />
      )}
      {isDrawTool(tool) && <Sketch stage={stage} tool={tool} />}
    </svg>
  );
}
