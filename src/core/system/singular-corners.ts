import { countOf, type Diagnostic, formatPoint } from "../base/diagnostic.ts";
import { pointAt } from "../base/points.ts";
import type { Domain } from "../geometry/domain.ts";
import { lookoutOf, type NodeSet } from "../nodes/node-set.ts";
import type { Stencils } from "../stencils/stencils.ts";
import type { WallConditions } from "./wall-conditions.ts";

/** The cosine of 50 degrees. A wall that turns inwards by less leaves the solution nearly smooth. */
const SHARP_TURN = 0.64;

/** Whether a corner ends a slit, or a gap narrower than the spacing. */
function isCrackTip(domain: Domain, nodes: NodeSet, node: number): boolean {
  const { dimension, wall, spacing } = nodes;
  const outside = lookoutOf(nodes, node).map(
    (value, axis) => value + spacing[node] * wall.normals[node * dimension + axis],
  );
  const margin = 0.3 * spacing[node];
  return domain.contains(outside) || domain.distance(outside, margin) < margin;
}

/** In 2-D, the sharp inward corners. Two in a row are left out: a small hole would have no condition left. */
function sharpCorners({ dimension, wall }: NodeSet): Set<number> {
  const isSharp = (node: number): boolean => {
    const at = 2 * wall.sideOffsets[node];
    const normals = wall.sideNormals;
    return wall.reentrant[node] === 1 && normals[at] * normals[at + 2] + normals[at + 1] * normals[at + 3] < SHARP_TURN;
  };
  const sharp = new Set(dimension === 2 ? [...wall.reentrant.keys()].filter(isSharp) : []);
  for (let at = 0; at < wall.links.length && sharp.size > 0; at += 2) {
    const link = wall.links.subarray(at, at + 2);
    if (link.every(isSharp)) for (const node of link) sharp.delete(node);
  }
  return sharp;
}

/** The inward corners at which a condition on a derivative makes the gradient infinite. */
export function singularCorners(domain: Domain, nodes: NodeSet, walls: WallConditions): number[] {
  const { reentrant } = nodes.wall;
  if (walls.singular) return walls.singular;
  const isFree = (node: number): boolean =>
    walls.held[node].some(([first]) => first?.key !== undefined && first.statement.order > 0);
  const candidates = [...reentrant.keys()].filter((node) => reentrant[node] && isFree(node));
  const sharp = candidates.length > 0 ? sharpCorners(nodes) : undefined;
  return candidates.filter((node) => sharp?.has(node) || isCrackTip(domain, nodes, node));
}

/** Per stencil: 1 if it holds one of `corners`. Undefined if there are none. */
export function holdsCorner({ offsets, indices }: Stencils, corners: readonly number[]): Uint8Array | undefined {
  if (corners.length === 0) return undefined;
  const isCorner = new Set(corners);
  return new Uint8Array(offsets.length - 1).map((_, i) =>
    Number(indices.subarray(offsets[i], offsets[i + 1]).some((node) => isCorner.has(node))),
  );
}

export function reviewCorners(corners: number[], nodes: NodeSet, isGlobal: boolean): Diagnostic[] {
  if (corners.length === 0) return [];
  const at = pointAt(nodes.coordinates, nodes.dimension, corners[0]);
  const others = corners.length > 1 ? ` and at ${countOf(corners.length - 1, "other")}` : "";
  const [cost, hint] = isGlobal
    ? ["one smooth expansion can be far off everywhere", "Use a local method such as RBF-FD."]
    : [
        "expect errors of a few per cent, or more behind a narrow neck",
        "Refine there, as Adapt does, and compare two seeds.",
      ];
  return [
    {
      message: `The solution is singular at the inward corner ${formatPoint(at)}${others}: ${cost}.`,
      hint,
      at,
      nodes: corners,
    },
  ];
}
