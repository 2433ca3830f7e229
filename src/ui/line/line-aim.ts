import { minIndex } from "d3-array";
import type { Outline } from "../../core/geometry/domain.ts";
import type { Cloud } from "../../core/run/results.ts";
import type { Picture } from "../../view/scene/picture.ts";
import { nodeFacing } from "../../view/scene/twins.ts";
import type { ScreenPoint } from "../../view/scene/viewport.ts";
import type { LineLayout } from "./line-layout.ts";
import { stemLefts } from "./Stems.tsx";

/** What is under the pointer. A click opens `end`, or else inspects `node`. */
export interface LineAim {
  pointer: ScreenPoint;
  /** Absent among the stems, which have a scale of their own. */
  x?: number;
  node?: number;
  end?: { part: number; x: number };
}

/** In pixels. */
const REACH = { end: 7, node: 24 };

export function nearestOnLine(cloud: Cloud, x: number, count: number): number {
  return nodeFacing(
    cloud,
    minIndex(cloud.coordinates.subarray(0, count), (place) => Math.abs(place - x)),
    [x],
  );
}

function endUnder({ pieces, parts }: Outline, layout: LineLayout, { left, top }: ScreenPoint): LineAim["end"] {
  const isNear = (x: number): boolean => Math.abs(layout.leftOf(x) - left) < REACH.end;
  const piece = pieces.find(({ part, points }) => !parts[part].role && isNear(points[0]));
  return piece && top > layout.stems.foot ? { part: piece.part, x: piece.points[0] } : undefined;
}

export function aimAlong({ outline, cloud, stencil }: Picture, layout: LineLayout, pointer: ScreenPoint): LineAim {
  if (stencil && pointer.top > layout.stems.top && pointer.top < layout.stems.foot) {
    const distances = stemLefts(stencil, layout).map((left) => Math.abs(left - pointer.left));
    return { pointer, node: stencil.nodes[minIndex(distances)] };
  }
  const x = layout.xAt(pointer.left);
  const end = outline && endUnder(outline, layout, pointer);
  if (!cloud) return { pointer, x, end };
  const node = nearestOnLine(
    cloud,
    end?.x ?? x,
    pointer.top > layout.stems.foot && !end ? cloud.kinds.length : cloud.count,
  );
  const distance = Math.abs(cloud.coordinates[node] - x);
  const isNear = distance < cloud.spacing[node] || layout.leftOf(layout.from + distance) < REACH.node;
  return { pointer, x: end?.x ?? x, end, node: isNear ? node : undefined };
}
