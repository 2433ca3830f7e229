import { type ReactElement, useMemo, useRef, useState } from "react";
import { type Bounds, boundsOf, extentOf } from "../../core/base/points.ts";
import { shortOrbit, turnBetween, zoomOrbit } from "../../view/scene/orbit.ts";
import type { ScreenPoint } from "../../view/scene/viewport.ts";
import { nodeNearest } from "../../view/solid/solid-picking.ts";
import type { SolidPicture } from "../../view/solid/solid-picture.ts";
import { SolidScene, type SolidShot } from "../../view/solid/solid-scene.ts";
import { closeUp, FIRST_ORBIT, panOrbit, projectPoint, spaceView } from "../../view/solid/space.ts";
import { ARROW_GAP } from "../../view/vectors/solid-arrows.ts";
import { useSize } from "../canvas/Canvas.tsx";
import { useCanvas } from "../canvas/canvas-store.ts";
import { ColourBar, NodeLegend } from "../canvas/Key.tsx";
import { ScreenCanvas } from "../canvas/ScreenCanvas.tsx";
import { Frame, PlotCaption, PlotFooter, WeightKey, ZoomRail } from "../plot/Frame.tsx";
import { type Gestures, useGestures } from "../plot/gestures.ts";
import { useMoving } from "../plot/moving.ts";
import { usePartChoice } from "../plot/part-choice.tsx";
import { inspect, type Showing, useShowing } from "../plot/showing.ts";
import { placeProbe } from "../reading/edits.ts";
import { ReadingMarks } from "../reading/ReadingMarks.tsx";
import { VectorKey } from "../reading/VectorKey.tsx";
import { setView } from "../state/edit.ts";
import { selectPart, useWorkbench } from "../state/store.ts";
import { BoxAxes, Compass } from "./BoxAxes.tsx";
import { CutBar, LevelMarks } from "./CutBar.tsx";
import { useSolidPicture } from "./picture.ts";
import { aimAt, placeInView, SolidMarks } from "./SolidMarks.tsx";
import "./solid.css";

const EMPTY_SPACE: Bounds = { min: [-1, -1, -1], max: [1, 1, 1] };

function hintFor(picture: SolidPicture | undefined): string {
  if (!picture || picture.outline.isSurface) return "Drag to turn, with Shift to move. Scroll to zoom.";
  const inner = picture.shells ? "a surface" : picture.section && picture.field ? "the cut" : "a node";
  return `Drag to turn. Click ${inner} for a stencil, a face to edit it.`;
}

function BodyCanvas({ picture, view }: Partial<SolidShot>): ReactElement {
  const shot = useMemo(() => picture && view && { picture, view }, [picture, view]);
  return <ScreenCanvas kind={SolidScene} shot={shot} />;
}

/** The caption also tells when the resampling is still to come, or has failed. */
function withResampling(showing: Showing): Showing {
  const { subject } = showing;
  const { volume, section, lattice } = subject.run ?? {};
  const obstacle = subject.obstacle ?? volume?.failure ?? section?.failure ?? lattice?.failure;
  const waiting = showing.waiting || (subject.field !== undefined && !subject.outOfDate && !volume);
  return { ...showing, waiting, subject: { ...subject, obstacle } };
}

function Plot(): ReactElement {
  const sheet = useRef<HTMLDivElement>(null);
  const size = useSize(sheet);
  const showing = useShowing(3);
  const parts = usePartChoice(showing.picture);
  const picture = useSolidPicture(showing, parts.selected);
  const { outline, field, stencil, theme } = showing.picture;
  const cloud = showing.subject.run?.snapshot.cloud;
  const isProbing = useCanvas(({ tool }) => tool === "read");
  const saved = useWorkbench((state) => state.setup.view.orbit) ?? FIRST_ORBIT;
  const {
    camera: orbit,
    move,
    settle,
  } = useMoving(saved, (moved) => setView({ orbit: { ...moved, ...shortOrbit(moved) } }));
  const bounds = outline?.bounds ?? EMPTY_SPACE;
  const view = useMemo(() => spaceView(bounds, orbit, size), [bounds, orbit, size]);
  const [pointer, hover] = useState<ScreenPoint>();
  const aim = picture && pointer && aimAt(picture, view, pointer);

  const gestures: Gestures = {
    hover,
    settle,
    click(at) {
      const { node, part, hit } = picture
        ? aimAt(picture, view, at)
        : { node: undefined, part: undefined, hit: undefined };
      if (isProbing) {
        if (hit) placeProbe(hit.point, (hit.on === "boundary" ? 1e-5 : 1e-3) * extentOf(bounds));
      } else if (part !== undefined && hit) parts.open(part, hit.point);
      else if (parts.selected >= 0) selectPart(undefined);
      else if (cloud && node !== undefined) inspect(cloud, node);
      else setView({ selected: undefined });
    },
    drag: (from, to, pans) =>
      move((now) => (pans ? panOrbit(view, now, from, to) : { ...now, ...turnBetween(now, from, to, -90) })),
    zoom: (factor) => move((now) => zoomOrbit(now, factor)),
    fit: () => setView({ orbit: undefined }),
    flyTo: (point) => setView({ orbit: closeUp(view, orbit, point, extentOf(bounds) / 3) }),
  };
  useGestures(sheet, gestures);

  function zoomToStencil(): void {
    if (!stencil) return;
    const box = boundsOf(stencil.coordinates, 3);
    const middle = box.min.map((value, axis) => (value + box.max[axis]) / 2);
    setView({ orbit: closeUp(view, orbit, middle, 0.6 * extentOf(box) || extentOf(bounds) / 5) });
  }

  return (
    <>
      <ZoomRail gestures={gestures} />
      <PlotCaption showing={withResampling(showing)} />
      <div className="canvas-plot">
        {outline && <BoxAxes view={view} />}
        <div
          ref={sheet}
          className="canvas-sheet"
          role="application"
          aria-label="Canvas"
          tabIndex={-1}
          data-target={aim?.part === undefined ? undefined : "part"}
          data-out-of-date={showing.subject.outOfDate ? "" : undefined}
        >
          <BodyCanvas picture={picture} view={view} />
        </div>
        {outline && orbit.zoom > 1.2 && <Compass view={view} />}
        <ReadingMarks subject={showing.subject} place={(point) => placeInView(showing.picture, view, point)} />
        <SolidMarks showing={showing} view={view} aim={aim} />
        {parts.card({
          size,
          place: (point) => projectPoint(view, point),
          wallNodeAt: (nodes, point) => nodeNearest(nodes, point, nodes.wallCount),
        })}
      </div>
      <div className="canvas-key" data-out-of-date={showing.subject.outOfDate ? "" : undefined}>
        {field ? (
          <ColourBar scale={field.scale} theme={theme}>
            {picture?.shells && <LevelMarks scale={field.scale} />}
          </ColourBar>
        ) : (
          cloud && <NodeLegend cloud={cloud} theme={theme} />
        )}
        <VectorKey showing={showing} scale={picture?.arrows && { ...picture.arrows, pixels: ARROW_GAP * view.scale }} />
        {stencil && (
          <WeightKey theme={theme} title="The area of a disc shows the size of its weight." onZoom={zoomToStencil} />
        )}
      </div>
      {cloud && !outline?.isSurface && <CutBar view={view} hasField={field !== undefined} />}
      <PlotFooter
        hint={isProbing ? "Click the body or its cut for a probe." : hintFor(picture)}
        point={aim?.hit?.point}
        extent={extentOf(bounds)}
      />
    </>
  );
}

export function SolidCanvas(): ReactElement {
  return (
    <Frame className="solid">
      <Plot />
    </Frame>
  );
}
