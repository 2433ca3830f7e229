import { range } from "d3-array";
import { boundsOf, extentOf } from "../../core/base/points.ts";
import type { CardinalPanel } from "../../presets/cardinal-checks.ts";
import type { ColourScale } from "../colour-scale.ts";
import { SCENE_COLOURS, type Theme } from "../colours.ts";
import type { Size } from "../scene/viewport.ts";

/** How much of the panel's side the domain takes; the rest is for nodes outside it. */
const FILL = 0.74;
/** Of a surface: how much its floor is foreshortened, how far that is moved down, and the height of 1, in sides. */
const SURFACE = { tilt: 0.45, drop: 0.15, height: 0.42 };

type Placing = (x: number, y: number, height: number) => [left: number, top: number];

function placing({ points }: CardinalPanel, { width, height }: Size, isSurface: boolean): Placing {
  const bounds = boundsOf(points, 2);
  const [middleX, middleY] = bounds.min.map((low, axis) => (low + bounds.max[axis]) / 2);
  const side = Math.min(width, height);
  const scale = ((isSurface ? 0.95 : FILL) * side) / extentOf(bounds);
  return (x, y, z) => {
    const up = scale * (y - middleY);
    const lifted = isSurface ? SURFACE.tilt * up + side * (SURFACE.height * z - SURFACE.drop) : up;
    return [width / 2 + scale * (x - middleX), height / 2 - lifted];
  };
}

/** The place in the domain under a point of the flat picture. */
export function placeUnder(panel: CardinalPanel, size: Size, left: number, top: number): number[] {
  const place = placing(panel, size, false);
  const [[originLeft, originTop], [unitLeft]] = [place(0, 0, 0), place(1, 0, 0)];
  return [left - originLeft, originTop - top].map((pixels) => pixels / (unitLeft - originLeft));
}

/** At every point: the cardinal function of the node nearest to `at`. */
export function cardinalNear(
  { nodes, firstUnknown, hosts, stencils, weights }: CardinalPanel,
  at: number[],
): Float64Array {
  const distanceOf = (node: number): number => Math.hypot(nodes[2 * node] - at[0], nodes[2 * node + 1] - at[1]);
  const node = range(firstUnknown, nodes.length / 2).reduce((a, b) => (distanceOf(b) < distanceOf(a) ? b : a));
  let start = 0;
  return Float64Array.from(hosts, (host) => {
    const members = stencils.indices.subarray(stencils.offsets[host], stencils.offsets[host + 1]);
    const place = members.indexOf(node);
    start += members.length;
    return place < 0 ? 0 : weights[start - members.length + place];
  });
}

export interface CardinalScene {
  panel: CardinalPanel;
  /** Per point. */
  values: Float64Array;
  scale: ColourScale;
  isSurface: boolean;
  theme: Theme;
}

export function drawCardinals(context: CanvasRenderingContext2D, size: Size, scene: CardinalScene): void {
  const { panel, values, scale, isSurface, theme } = scene;
  const { points, triangles, nodes, firstUnknown } = panel;
  const place = placing(panel, size, isSurface);
  const unit = Math.max(1, ...scale.range.map(Math.abs));
  const corners = Array.from(values, (value, point) => place(points[2 * point], points[2 * point + 1], value / unit));
  const depthOf = (start: number): number => points[2 * triangles[start] + 1];
  for (const start of range(0, triangles.length, 3).sort((a, b) => depthOf(b) - depthOf(a))) {
    const own = [...triangles.subarray(start, start + 3)];
    context.fillStyle = scale.colourAt(scale.levelOf(own.reduce((sum, point) => sum + values[point] / 3, 0)));
    // Flat triangles are outlined in their own colour, which closes the seams between them.
    context.strokeStyle = isSurface ? "rgb(40 48 64 / 28%)" : context.fillStyle;
    context.lineWidth = isSurface ? 0.4 : 0.7;
    context.beginPath();
    for (const point of own) context.lineTo(...corners[point]);
    context.closePath();
    context.fill();
    context.stroke();
  }
  if (isSurface) return;
  context.beginPath();
  for (const node of range(firstUnknown, nodes.length / 2)) {
    const [left, top] = place(nodes[2 * node], nodes[2 * node + 1], 0);
    context.moveTo(left + 1.1, top);
    context.arc(left, top, 1.1, 0, 2 * Math.PI);
  }
  context.fillStyle = SCENE_COLOURS.ink[theme];
  context.fill();
}
