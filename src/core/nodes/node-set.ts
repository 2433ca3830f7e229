import type { Dimension } from "../base/points.ts";
import type { WallNodes } from "../geometry/domain.ts";

/** Nodes are numbered wall nodes first, then interior nodes, then ghosts. */
export interface NodeSet {
  dimension: Dimension;
  /** Interleaved: x0, y0, x1, y1, ... Ghosts included. */
  coordinates: Float64Array;
  /** The wanted spacing at each node, ghosts included. */
  spacing: Float64Array;
  wall: WallNodes;
  wallCount: number;
  /** Wall and interior nodes. */
  count: number;
  /** For ghost g, which is node count + g, the wall node that it stands behind. */
  ghostOwners: Int32Array;
}

export function totalCount(nodes: NodeSet): number {
  return nodes.count + nodes.ghostOwners.length;
}
