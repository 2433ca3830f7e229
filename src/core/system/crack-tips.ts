import { type Diagnostic, formatPoint } from "../base/diagnostic.ts";
import { pointAt } from "../base/points.ts";
import type { Domain } from "../geometry/domain.ts";
import { lookoutOf, type NodeSet } from "../nodes/node-set.ts";
import type { Stencils } from "../stencils/stencils.ts";
import type { WallConditions } from "./wall-conditions.ts";

/** The inward corners that end a slit, or a gap narrower than the spacing, under a condition on a derivative. */
export function crackTips(domain: Domain, nodes: NodeSet, walls: WallConditions): number[] {
  const { dimension, wall } = nodes;
  const isTip = (node: number): boolean => {
    const isFree = walls.held[node].some(([first]) => first?.key !== undefined && first.statement.order > 0);
    if (!wall.reentrant[node] || !isFree) return false;
    const outside = lookoutOf(nodes, node).map(
      (value, axis) => value + nodes.spacing[node] * wall.normals[node * dimension + axis],
    );
    const margin = 0.3 * nodes.spacing[node];
    return domain.contains(outside) || domain.distance(outside, margin) < margin;
  };
  return [...wall.reentrant.keys()].filter(isTip);
}

/** Per stencil: 1 if it holds one of `tips`. Undefined if there are none. */
export function holdsTip({ offsets, indices }: Stencils, tips: readonly number[]): Uint8Array | undefined {
  if (tips.length === 0) return undefined;
  const isTip = new Set(tips);
  return new Uint8Array(offsets.length - 1).map((_, i) =>
    Number(indices.subarray(offsets[i], offsets[i + 1]).some((node) => isTip.has(node))),
  );
}

export function reviewCrackTips(tips: number[], nodes: NodeSet): Diagnostic[] {
  if (tips.length === 0) return [];
  const at = pointAt(nodes.coordinates, nodes.dimension, tips[0]);
  return [
    {
      message: `The tip of the narrow gap at ${formatPoint(at)} is singular; expect errors of a few per cent around it.`,
      hint: "Make the spacing finer there, and compare two seeds.",
      at,
      nodes: tips,
    },
  ];
}
