import type { Diagnostic } from "../base/diagnostic.ts";
import type { WallLayout } from "./domain.ts";

/** How far inside a lookout stands, as a share of the domain's size. */
export const LOOKOUT_DEPTH = 1e-8;

export interface WallNode {
  point: readonly number[];
  /** Just inside the domain, on this node's side of the wall, so that lines of sight never start on the boundary. */
  lookout: readonly number[];
  /** The outward unit normal; at a corner, the bisector. */
  normal: readonly number[];
  /** The parts that meet here, each with its outward unit normal: one, or more at a corner. */
  sides: { part: number; normal: readonly number[] }[];
  /** A corner or an edge that points into the domain. */
  reentrant?: boolean;
  /** On the far seam of a periodic cell: the node on the near seam that this one repeats. */
  master?: WallNode;
}

/** The wall nodes as flat arrays, with points interleaved. */
export interface WallNodes {
  coordinates: Float64Array;
  lookouts: Float64Array;
  normals: Float64Array;
  reentrant: Uint8Array;
  /** Per node: its master, or -1. */
  masters: Int32Array;
  /** Node i lies on the sides sideOffsets[i] to sideOffsets[i + 1] - 1. */
  sideOffsets: Int32Array;
  sideParts: Int32Array;
  sideNormals: Float64Array;
  /** Two nodes each. */
  links: Int32Array;
  warnings: Diagnostic[];
}

export function packWall({ nodes, links, warnings }: WallLayout): WallNodes {
  const numbers = new Map(nodes.map((node, index) => [node, index]));
  const numberOf = (node?: WallNode): number => (node && numbers.get(node)) ?? -1;
  const sideOffsets = new Int32Array(nodes.length + 1);
  nodes.forEach((node, index) => {
    sideOffsets[index + 1] = sideOffsets[index] + node.sides.length;
  });
  const sides = nodes.flatMap((node) => node.sides);
  return {
    coordinates: Float64Array.from(nodes.flatMap((node) => node.point)),
    lookouts: Float64Array.from(nodes.flatMap((node) => node.lookout)),
    normals: Float64Array.from(nodes.flatMap((node) => node.normal)),
    reentrant: Uint8Array.from(nodes, (node) => Number(node.reentrant === true)),
    masters: Int32Array.from(nodes, (node) => numberOf(node.master)),
    sideOffsets,
    sideParts: Int32Array.from(sides, (side) => side.part),
    sideNormals: Float64Array.from(sides.flatMap((side) => side.normal)),
    links: Int32Array.from(links.filter((link) => link.every((node) => numbers.has(node))).flat(), numberOf),
    warnings,
  };
}
