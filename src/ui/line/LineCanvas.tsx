import { type ReactElement, useMemo, useRef, useState } from "react";
import { boundsOf, extentOf } from "../../core/base/points.ts";
import { formatValue } from "../../view/scene/tick-labels.ts";
import type { Camera, ScreenPoint } from "../../view/scene/viewport.ts";
import { useSize } from "../canvas/Canvas.tsx";
import { useCanvas } from "../canvas/canvas-store.ts";
import { NodeLegend } from "../canvas/Key.tsx";
import { Ring } from "../canvas/Marks.tsx";
import { Frame, PlotCaption, PlotFooter, WeightKey, ZoomRail } from "../plot/Frame.tsx";
import { type Gestures, useGestures } from "../plot/gestures.ts";
import { useMoving } from "../plot/moving.ts";
import { usePartChoice } from "../plot/part-choice.tsx";
import { nodeRemark, partRemark, Tip, useHoveredMember, valueRemark } from "../plot/Remarks.tsx";
import { inspect, type Showing, useShowing } from "../plot/showing.ts";
import { placeProbe } from "../reading/edits.ts";
import { ReadingMarks } from "../reading/ReadingMarks.tsx";
import { setView } from "../state/edit.ts";
import { selectPart, useWorkbench } from "../state/store.ts";
import { AxisNodes, Curves, type Graph, graphOf, LineAxes, Regions } from "./LineGraph.tsx";
import { aimAlong, type LineAim, nearestOnLine } from "./line-aim.ts";
import { exactOn, type Stretch, stretchesOf, valueBetween } from "./line-data.ts";
import { type LineLayout, lineLayout } from "./line-layout.ts";
import { Stems } from "./Stems.tsx";
import "./line.css";

/** A fitted view is this much longer than the domain, for the ghosts. */
const FIT = 1.1;

interface MarksProps {
  showing: Showing;
  layout: LineLayout;
  stretches: Stretch[];
  graph: Graph;
  aim?: LineAim;
}

/** Rings round what diagnostics and the pointer point at, and the value there. */
function LineMarks({ showing, layout, stretches, graph, aim }: MarksProps): ReactElement {
  const { diagnostics, inspection, subject } = showing;
  const { cloud, outline, marked } = showing.picture;
  const { field, run } = subject;
  const hoveredNode = useWorkbench((state) => state.hoveredNode);
  useHoveredMember(showing, aim?.node);
  const onAxis = (x: number | undefined): ScreenPoint | undefined =>
    x === undefined ? x : { left: layout.leftOf(x), top: layout.axisTop };
  const placeOf = (node: number | undefined): number | undefined =>
    node === undefined ? node : cloud?.coordinates[node];
  const placesOf = ({ at = [], parts = [] }: (typeof diagnostics)[number]): number[] => [
    ...new Set([
      ...at,
      ...(outline?.pieces ?? []).filter(({ part }) => parts.includes(part)).map(({ points }) => points[0]),
    ]),
  ];

  const x = field?.view === "solution" ? aim?.x : placeOf(aim?.node);
  const index = x === undefined ? -1 : stretches.findIndex(({ from, to }) => from <= x && x <= to);
  const isOnCurve = field && x !== undefined && index >= 0;
  const nodal = aim?.node === undefined ? undefined : field?.values[aim.node];
  const value = isOnCurve && field.view === "solution" ? valueBetween(graph.curves[index], x) : nodal;
  const exact =
    isOnCurve && run && graph.exact.length > 0
      ? exactOn(run.setup, field.name, stretches[index], Float64Array.of(x))
      : undefined;
  const pointed = diagnostics.find((diagnostic) =>
    placesOf(diagnostic).some((place) => aim && Math.abs(layout.leftOf(place) - aim.pointer.left) < 14),
  );
  return (
    <>
      <svg className="canvas-overlay" aria-hidden>
        {diagnostics.flatMap((diagnostic) =>
          placesOf(diagnostic).map((place) => (
            <Ring
              key={`${diagnostic.message} ${place}`}
              at={onAxis(place)}
              radius={13}
              className={diagnostic === run?.snapshot.failure ? "mark-error" : "mark-warning"}
            />
          )),
        )}
        {Array.from(new Set(marked.map((node) => 4 * Math.round(layout.leftOf(placeOf(node) ?? 0) / 4))), (left) => (
          <Ring key={left} at={{ left, top: layout.axisTop }} radius={6} className="mark-error" />
        ))}
        <Ring at={onAxis(inspection?.point[0])} radius={8} />
        <Ring at={onAxis(placeOf(hoveredNode ?? aim?.node))} radius={6} />
        {isOnCurve && value !== undefined && Number.isFinite(value) && (
          <Ring at={{ left: layout.leftOf(x), top: layout.topOf(graph.scale.levelOf(value)) }} radius={4} />
        )}
      </svg>
      {aim && (
        <Tip
          pointer={aim.pointer}
          size={layout.size}
          heading={valueRemark(showing, aim.node, value)}
          lines={[
            exact && `Exact: ${formatValue(exact[0])}`,
            outline && aim.end
              ? partRemark(outline, aim.end.part)
              : aim.node !== undefined && nodeRemark(showing, aim.node),
            pointed?.message,
          ]}
        />
      )}
    </>
  );
}

function CurveKey({ graph: { label, exact, scale } }: { graph: Graph }): ReactElement {
  return (
    <ul className="key-list line-key" aria-label="Curves">
      <li>
        <svg aria-hidden>
          <path className="line-curve" d="M2 7h12" />
        </svg>
        {label}
        {scale.clipped && <small>floor at {formatValue(scale.range[0], 1)}</small>}
        {scale.notFinite > 0 && <small>not finite in places</small>}
      </li>
      {exact.length > 0 && (
        <li>
          <svg aria-hidden>
            <path className="line-exact" d="M3 7h10" />
          </svg>
          Exact
        </li>
      )}
    </ul>
  );
}

function Plot(): ReactElement {
  const sheet = useRef<HTMLDivElement>(null);
  const size = useSize(sheet);
  const showing = useShowing(1);
  const { picture, subject } = showing;
  const { outline, cloud, stencil, theme, nodes } = picture;
  const parts = usePartChoice(picture);
  const isProbing = useCanvas(({ tool }) => tool === "read");
  const hoveredNode = useWorkbench((state) => state.hoveredNode);
  const bounds = outline?.bounds ?? { min: [0], max: [1] };
  const extent = extentOf(bounds);
  const saved = useWorkbench((state) => state.setup.view.camera) ?? {
    center: [bounds.min[0] + extent / 2],
    height: FIT * extent,
  };
  const { camera, move, settle } = useMoving<Camera>(saved, (moved) => setView({ camera: moved }));
  const {
    center: [centre = 0],
    height: length,
  } = camera;
  const hasStems = stencil !== undefined;
  const layout = useMemo(
    () => lineLayout({ center: [centre], height: length }, size, hasStems),
    [centre, length, size, hasStems],
  );
  const setup = subject.run?.setup;
  const stretches = useMemo(() => (cloud && setup ? stretchesOf(cloud, setup) : []), [cloud, setup]);
  const graph = useMemo(() => graphOf(subject, stretches, layout), [subject, stretches, layout]);
  // Kept apart from what follows the pointer, since there may be very many nodes.
  const drawn = useMemo(
    () => (
      <>
        <Regions stretches={stretches} layout={layout} />
        <Curves graph={graph} layout={layout} showsNodes={nodes} />
        {cloud && <AxisNodes cloud={cloud} layout={layout} theme={theme} />}
      </>
    ),
    [stretches, layout, graph, nodes, cloud, theme],
  );
  const [pointer, hover] = useState<ScreenPoint>();
  const aim = pointer && aimAlong(picture, layout, pointer);

  const show = (x: number, span: number): void =>
    setView({ camera: { center: [x], height: Math.min(FIT * extent, span) } });
  const gestures: Gestures = {
    hover,
    settle,
    click(at) {
      const { end, node, x } = aimAlong(picture, layout, at);
      if (isProbing) {
        if (end || x !== undefined) placeProbe([end?.x ?? Number(x)], length / (end ? 1e9 : size.width));
      } else if (end) parts.open(end.part, [end.x]);
      else if (parts.selected >= 0) selectPart(undefined);
      else if (cloud && node !== undefined) inspect(cloud, node);
      else setView({ selected: undefined });
    },
    drag: (from, to) =>
      move((now) => ({ ...now, center: [(now.center[0] ?? 0) - ((to.left - from.left) * now.height) / size.width] })),
    zoom: (factor, about) =>
      move(({ center: [x = 0], height }) => {
        const zoomed = Math.min(10 * extent, Math.max(1e-7 * extent, height / factor));
        return { center: [x + (about ? about.left / size.width - 0.5 : 0) * (height - zoomed)], height: zoomed };
      }),
    fit: () => setView({ camera: undefined }),
    flyTo: ([x]) => show(x, 30 * (cloud?.meanSpacing ?? extent)),
  };
  useGestures(sheet, gestures);

  function zoomToStencil(): void {
    const { min, max } = boundsOf(stencil?.coordinates ?? [], 1);
    show((min[0] + max[0]) / 2, 2 * (max[0] - min[0]) || extent / 5);
  }

  return (
    <>
      <ZoomRail gestures={gestures} />
      <PlotCaption showing={showing} />
      <div className="canvas-plot">
        <LineAxes layout={layout} scale={cloud && graph.scale} />
        <div
          ref={sheet}
          className="canvas-sheet"
          role="application"
          aria-label="Canvas"
          tabIndex={-1}
          data-camera={`${centre} ${length}`}
          data-target={aim?.end && "part"}
          data-out-of-date={subject.outOfDate ? "" : undefined}
        >
          <svg className="canvas-overlay" aria-hidden>
            {drawn}
            {stencil && <Stems stencil={stencil} layout={layout} theme={theme} hoveredNode={hoveredNode} />}
          </svg>
        </div>
        <ReadingMarks subject={subject} place={([x]) => ({ left: layout.leftOf(x), top: layout.axisTop - 36 })} />
        <LineMarks showing={showing} layout={layout} stretches={stretches} graph={graph} aim={aim} />
        {parts.card({
          size,
          place: ([x]) => ({ left: layout.leftOf(x), top: layout.axisTop }),
          wallNodeAt: (all, [x]) => nearestOnLine(all, x, all.wallCount),
        })}
      </div>
      <div className="canvas-key">
        {cloud && <CurveKey graph={graph} />}
        {stencil && (
          <WeightKey theme={theme} title="The length of a stem shows the size of its weight." onZoom={zoomToStencil} />
        )}
        {cloud && <NodeLegend cloud={cloud} theme={theme} />}
      </div>
      <PlotFooter
        hint={
          isProbing
            ? "Click for a probe."
            : cloud?.fine
              ? "Click a node for its matrix."
              : "Click a node for its weights, or an end on the axis for its condition."
        }
        point={aim?.x === undefined ? undefined : [aim.x]}
        extent={length}
      />
    </>
  );
}

export function LineCanvas(): ReactElement {
  return (
    <Frame className="line">
      <Plot />
    </Frame>
  );
}
