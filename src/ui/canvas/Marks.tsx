import type { CSSProperties, ReactElement } from "react";
import { project } from "../../view/scene/orbit.ts";
import { heightLevel, nodePoint } from "../../view/scene/picking.ts";
import { type ScreenPoint, toScreen } from "../../view/scene/viewport.ts";
import { useWorkbench } from "../state/store.ts";
import { pathOf } from "./polylines.ts";
import { projectionOf, type Stage } from "./stage.ts";

/** On the surface a ghost stands at the height of the inspected stencil's centre, as it does in the scene. */
function nodeOnScreen(stage: Stage, node: number): ScreenPoint | undefined {
  const { cloud, field } = stage.picture;
  if (!cloud || node >= cloud.kinds.length) return undefined;
  const point = nodePoint(cloud, node);
  const projection = projectionOf(stage);
  if (!projection || !field) return toScreen(stage.viewport, point);
  return project(projection, ...point, heightLevel(field.levels[node] ?? field.levels[stage.inspection?.centre ?? 0]));
}

interface RingProps {
  at: ScreenPoint | undefined;
  radius: number;
  className?: string;
}

export function Ring({ at, radius, className = "" }: RingProps): ReactElement | null {
  if (!at) return null;
  return (
    <g className={`ring ${className}`} transform={`translate(${at.left} ${at.top})`}>
      <circle className="halo" r={radius} />
      <circle r={radius} />
    </g>
  );
}

export function NodeRing({ stage, node, radius }: { stage: Stage; node: number; radius: number }): ReactElement {
  return <Ring at={nodeOnScreen(stage, node)} radius={radius} />;
}

interface PartGlowProps {
  stage: Stage;
  parts: readonly number[];
  className: string;
}

export function PartGlow({ stage: { picture, viewport }, parts, className }: PartGlowProps): ReactElement | null {
  const lines = picture.outline?.pieces.filter(({ part }) => parts.includes(part)).map(({ points }) => points) ?? [];
  if (picture.surface || lines.length === 0) return null;
  const path = pathOf(viewport, lines);
  return (
    <g className={`part-glow ${className}`}>
      <path className="halo" d={path} />
      <path d={path} />
    </g>
  );
}

/** What diagnostics point at, and what is selected. */
export function Marks({ stage, style }: { stage: Stage; style?: CSSProperties }): ReactElement {
  const selectedPart = useWorkbench((state) => state.selectedPart);
  const hoveredNode = useWorkbench((state) => state.hoveredNode);
  const { picture, viewport, diagnostics, inspection, subject } = stage;
  const selected = picture.outline?.parts.findIndex(
    ({ shape, edge }) => shape === selectedPart?.shape && edge === selectedPart.edge,
  );
  return (
    <svg className="canvas-overlay" aria-hidden style={style}>
      {diagnostics.map((diagnostic) => {
        const { message, at, parts = [] } = diagnostic;
        const tone = diagnostic === subject.run?.snapshot.failure ? "mark-error" : "mark-warning";
        return (
          <g key={`${message} ${at}`}>
            <PartGlow stage={stage} parts={parts} className={tone} />
            {at && !picture.surface && <Ring at={toScreen(viewport, at)} radius={13} className={tone} />}
          </g>
        );
      })}
      <PartGlow stage={stage} parts={[selected ?? -1]} className="mark-selected" />
      {inspection && inspection.node !== inspection.centre && (
        <NodeRing stage={stage} node={inspection.node} radius={9} />
      )}
      {hoveredNode !== undefined && <NodeRing stage={stage} node={hoveredNode} radius={9} />}
    </svg>
  );
}
