import type { CSSProperties, ReactElement } from "react";
import { NODE_STYLES } from "../../view/colours.ts";
import { project } from "../../view/scene/orbit.ts";
import { heightLevel, nodePoint } from "../../view/scene/picking.ts";
import { pixelsPerUnit, type ScreenPoint, toScreen } from "../../view/scene/viewport.ts";
import { wrappedMembers } from "../../view/scene/wrapped.ts";
import { drawnPoint } from "../../view/vectors/deformation.ts";
import { useWorkbench } from "../state/store.ts";
import { pathBeside, pathOf } from "./polylines.ts";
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

function linesOf({ picture }: Stage, parts: readonly number[]): Float64Array[] {
  return picture.outline?.pieces.filter(({ part }) => parts.includes(part)).map(({ points }) => points) ?? [];
}

function slitSides({ picture, subject }: Stage): number[] {
  const shapes = subject.run?.setup.domain.shapes ?? [];
  return picture.outline?.parts.flatMap(({ shape }, part) => (shapes[shape].type === "slit" ? [part] : [])) ?? [];
}

/** The two sides of a slit coincide, so each is drawn a little way into the domain, in its condition's colour. */
function Slits({ stage }: { stage: Stage }): ReactElement | null {
  const { picture, viewport } = stage;
  const sides = slitSides(stage);
  if (sides.length === 0 || picture.surface || picture.deformation) return null;
  return (
    <g className="slit">
      {!picture.nodes && <path className="halo" d={pathOf(viewport, linesOf(stage, sides))} />}
      {sides.map((part) => (
        <path
          key={part}
          stroke={NODE_STYLES[picture.partKinds[part] ?? "wall"].colour[picture.theme]}
          d={pathBeside(viewport, linesOf(stage, [part]), 2.25)}
        />
      ))}
    </g>
  );
}

/** The nodes whose images a stencil uses across the side of a periodic cell. */
function TrueNodes({ stage, hovered }: { stage: Stage; hovered: number | undefined }): ReactElement[] {
  return wrappedMembers(stage.picture).map(({ node, image }) => (
    <g key={String(image)} data-testid="true-node">
      <Ring at={nodeOnScreen(stage, node)} radius={4} />
      {node === hovered && !stage.picture.surface && <Ring at={toScreen(stage.viewport, image)} radius={9} />}
    </g>
  ));
}

function Extremes({ stage: { subject, picture, viewport } }: { stage: Stage }): ReactElement | null {
  const quality = subject.run?.quality?.value;
  if (!quality || subject.field?.view !== "quality" || picture.surface || picture.stencil) return null;
  const marks = [
    { label: "closest pair", point: quality.closestAt, radius: 2 * quality.separation, margin: 4, side: -1 },
    { label: "largest gap", point: quality.largestGapAt, radius: quality.fillDistance, margin: 0, side: 1 },
  ];
  return (
    <>
      {marks.map(({ label, point, radius, margin, side }) => {
        const at = toScreen(viewport, point);
        const pixels = Math.max(6, radius * pixelsPerUnit(viewport) + margin);
        return (
          <g key={label}>
            <Ring at={at} radius={pixels} />
            <text className="sketch-size" x={at.left} y={at.top + side * (pixels + 11) + 4}>
              {label}
            </text>
          </g>
        );
      })}
    </>
  );
}

export function PartGlow({ stage, parts, className }: PartGlowProps): ReactElement | null {
  const { picture, viewport } = stage;
  if (picture.surface || linesOf(stage, parts).length === 0) return null;
  const sides = slitSides(stage).filter((part) => parts.includes(part));
  const walls = parts.filter((part) => !sides.includes(part));
  const path = pathOf(viewport, linesOf(stage, walls)) + pathBeside(viewport, linesOf(stage, sides), 5);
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
      <Slits stage={stage} />
      <Extremes stage={stage} />
      <TrueNodes stage={stage} hovered={hoveredNode} />
      {diagnostics.map((diagnostic) => {
        const { message, at, parts = [] } = diagnostic;
        const tone = diagnostic === subject.run?.snapshot.failure ? "mark-error" : "mark-warning";
        return (
          <g key={`${message} ${at}`}>
            <PartGlow stage={stage} parts={parts} className={tone} />
            {at && !picture.surface && (
              <Ring at={toScreen(viewport, drawnPoint(picture.deformation, at))} radius={13} className={tone} />
            )}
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
