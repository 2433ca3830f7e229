import type { NodeOptions } from "../../core/nodes/options.ts";
import { roundTo } from "../../view/scene/viewport.ts";

// These change a draft's `nodes` in place.

/** With as many digits as tell it from its neighbours, and place it to within a pixel at most zooms. */
export function shortPoint(point: readonly number[], spacing: number): number[] {
  const step = 10 ** Math.floor(Math.log10(spacing / 200));
  return point.map((value) => roundTo(value, step));
}

export function addNode(nodes: NodeOptions, point: number[]): void {
  nodes.added = [...(nodes.added ?? []), point];
}

/** Takes out the interior node at exactly `point`. One that was put in by hand leaves no trace. */
export function removeNode(nodes: NodeOptions, point: readonly number[], spacing: number): void {
  const others = nodes.added?.filter((added) => String(added) !== String(point));
  if (others?.length !== nodes.added?.length) nodes.added = others?.length ? others : undefined;
  else nodes.removed = [...(nodes.removed ?? []), shortPoint(point, spacing)];
}
