import { type NodeSet, totalCount } from "../nodes/node-set.ts";
import { conditionKind } from "../system/model.ts";
import type { WallConditions } from "../system/wall-conditions.ts";
import { NODE_KINDS, type NodeKind } from "./results.ts";

export function kindOf(nodes: NodeSet, walls: WallConditions | undefined, node: number): NodeKind {
  if (node >= nodes.wallCount) return node < nodes.count ? "interior" : "ghost";
  if (!walls) return "unassigned";
  const kinds = walls.held[node][0].map(({ statement }) => conditionKind(statement));
  return kinds.includes("robin") ? "robin" : kinds[0];
}

export function nodeKinds(nodes: NodeSet, walls?: WallConditions): Uint8Array {
  return new Uint8Array(totalCount(nodes)).map((_, node) => NODE_KINDS.indexOf(kindOf(nodes, walls, node)));
}
