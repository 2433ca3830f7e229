import { type CSSProperties, type ReactElement, useMemo } from "react";
import { pixelsPerUnit, type ScreenPoint, toScreen, type Viewport } from "../../view/scene/viewport.ts";
import { LONGEST, planarArrows, planarFullSize } from "../../view/vectors/arrows.ts";
import { drawnPoint } from "../../view/vectors/deformation.ts";
import { walkMeshOf } from "../../view/vectors/mesh-walk.ts";
import { streamlinesOf } from "../../view/vectors/streamlines.ts";
import { pathOf } from "../canvas/polylines.ts";
import type { Stage } from "../canvas/stage.ts";
import { useVector } from "./vectors.ts";
import "./reading.css";

/** In pixels along a streamline. */
const HEAD_GAP = 220;

export type PlanarArrows = ReturnType<typeof planarArrows>;

/** A head at `tip` that points along (x, y) on the screen. With no `depth` it is a bar. */
function headPath({ left, top }: ScreenPoint, x: number, y: number, width: number, depth: number): string {
  const [alongX, alongY] = [x / Math.hypot(x, y), y / Math.hypot(x, y)];
  const barb = (side: number): string =>
    `${(left - depth * alongX + side * width * alongY).toFixed(1)} ${(top - depth * alongY - side * width * alongX).toFixed(1)}`;
  return `M${barb(1)}L${left.toFixed(1)} ${top.toFixed(1)}L${barb(-1)}`;
}

/** The path of an arrow (x, y) pixels long about its middle. */
export function arrowPath({ left, top }: ScreenPoint, x: number, y: number, isCut = false): string {
  const depth = Math.min(5.5, 0.45 * Math.hypot(x, y));
  const shaft = `M${(left - x / 2).toFixed(1)} ${(top - y / 2).toFixed(1)}l${x.toFixed(1)} ${y.toFixed(1)}`;
  return shaft + headPath({ left: left + x / 2, top: top + y / 2 }, x, y, 0.5 * depth, isCut ? 0 : depth);
}

function arrowsPath(viewport: Viewport, { arrows, scale: { full, pixels } }: PlanarArrows): string {
  const paths = arrows.map(({ point, vector: [x, y] }) => {
    const size = Math.hypot(x, y) / full;
    const stretch = (pixels / full) * Math.min(1, LONGEST / size);
    return size * pixels < 1 ? "" : arrowPath(toScreen(viewport, point), x * stretch, -y * stretch, size > LONGEST);
  });
  return paths.join("");
}

function headsPath(viewport: Viewport, points: readonly number[]): string {
  const steps = Array.from({ length: points.length / 2 - 1 }, (_, i) =>
    [0, 1].map((axis) => (points[2 * i + 2 + axis] - points[2 * i + axis]) * pixelsPerUnit(viewport)),
  );
  const length = steps.reduce((sum, step) => sum + Math.hypot(...step), 0);
  const gap = length / Math.ceil(length / HEAD_GAP);
  let run = gap / 2;
  const heads = steps.map(([x, y], i) => {
    run += Math.hypot(x, y);
    if (run < gap || length < 30) return "";
    run %= gap;
    return headPath(toScreen(viewport, points.slice(2 * i + 2, 2 * i + 4)), x, -y, 3, 5);
  });
  return heads.join("");
}

/** On a deformed body they stand where it has moved. */
export function usePlanarArrows({ subject, picture: { cloud }, viewport, covered }: Stage): PlanarArrows | undefined {
  const { field } = useVector(subject, "arrows");
  const full = useMemo(() => cloud && field && planarFullSize(cloud, field), [cloud, field]);
  return useMemo(
    () => cloud && field && covered && planarArrows(cloud, field, full ?? 0, covered, viewport),
    [cloud, field, full, covered, viewport],
  );
}

function useStreamlines({ subject, picture: { deformation } }: Stage): number[][] {
  const { field } = useVector(subject, "streamlines");
  const cloud = subject.run?.snapshot.cloud;
  const lines = useMemo(() => (cloud && field ? streamlinesOf(cloud, field) : []), [cloud, field]);
  return useMemo(
    () =>
      lines.map(({ points }) =>
        deformation
          ? points.flatMap((x, i) => (i % 2 === 0 ? drawnPoint(deformation, [x, points[i + 1]]) : []))
          : points,
      ),
    [lines, deformation],
  );
}

function Inked({ className, path }: { className: string; path: string }): ReactElement | null {
  if (!path) return null;
  return (
    <g className={className}>
      <path className="halo" d={path} />
      <path d={path} />
    </g>
  );
}

interface VectorOverlayProps {
  stage: Stage;
  arrows: PlanarArrows | undefined;
  style?: CSSProperties;
}

/** Streamlines, arrows, and the edge of a deformed body. */
export function VectorOverlay({ stage, arrows, style }: VectorOverlayProps): ReactElement | null {
  const { viewport, subject } = stage;
  const { deformation } = stage.picture;
  const lines = useStreamlines(stage);
  const edges = useMemo(() => {
    const ends = deformation ? walkMeshOf(deformation.rest).wallEdges() : [];
    const placeOf = (node: number): number[] => [
      ...(deformation?.moved.coordinates.subarray(2 * node, 2 * node + 2) ?? []),
    ];
    return ends.flatMap((node, i) => (i % 2 === 0 ? [[node, ends[i + 1]].flatMap(placeOf)] : []));
  }, [deformation]);
  const flow = useMemo(
    () => pathOf(viewport, lines) + lines.map((points) => headsPath(viewport, points)).join(""),
    [viewport, lines],
  );
  if (subject.outOfDate || !(flow || arrows || deformation)) return null;
  return (
    <svg className="canvas-overlay" aria-hidden style={style}>
      {deformation && <path className="deformed-edge" d={pathOf(viewport, edges)} />}
      <Inked className="streamlines" path={flow} />
      <Inked className="arrows" path={arrows ? arrowsPath(viewport, arrows) : ""} />
    </svg>
  );
}
