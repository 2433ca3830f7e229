import { type Diagnostic, formatPoint } from "../base/diagnostic.ts";
import { pointAt } from "../base/points.ts";
import type { Domain } from "../geometry/domain.ts";
import { lookoutOf, type NodeSet } from "../nodes/node-set.ts";
import type { WallConditions } from "./wall-conditions.ts";

/** Warns of an inward corner that ends a gap narrower than the spacing, under a condition on a derivative. */
export function reviewCrackTips(domain: Domain, nodes: NodeSet, walls: WallConditions): Diagnostic[] {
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
  const tips = [...wall.reentrant.keys()].filter(isTip);
  if (tips.length === 0) return [];
  const at = pointAt(nodes.coordinates, dimension, tips[0]);
  return [
    {
      message: `The tip of the narrow gap at ${formatPoint(at)} is singular; expect errors of a few per cent around it.`,
      hint: "Make the spacing much finer there, with a formula, and compare two seeds.",
      at,
      nodes: tips,
    },
  ];
}
