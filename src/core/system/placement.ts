import { ghostsOfWall, type NodeSet, totalCount } from "../nodes/node-set.ts";
import type { Model } from "./model.ts";
import type { Statement } from "./statement.ts";
import type { SideCondition, WallConditions } from "./wall-conditions.ts";

/** The rows that one statement adds to, with the node at which it is taken for each. */
export interface Placement {
  rows: number[];
  nodes: number[];
}

export interface ConditionPlacement extends Placement {
  /** Per row: this share of it, how many shares it has, and the field that it goes with. */
  shares: { condition: SideCondition; among: number; field: number }[];
}

export interface Placements {
  equations: Placement[];
  conditions: Map<Statement, ConditionPlacement>;
  /** For each extra row, the row that it is part of. */
  extraOwners: number[];
}

/**
 * A wall node with a ghost has two rows per field, and takes both the equation and the condition. A condition on a
 * derivative goes to the ghost's row and one on the value to the node's own, which keeps the diagonal strong.
 */
export function placeStatements(model: Model, nodes: NodeSet, walls: WallConditions): Placements {
  const fieldCount = model.fields.length;
  const ghosts = ghostsOfWall(nodes);
  const conditions = new Map<Statement, ConditionPlacement>();
  const extraOwners: number[] = [];
  const placeConditions = (held: readonly SideCondition[], node: number, row: number, field: number): void => {
    const rowAt = new Map([[node, row]]);
    for (const condition of held) {
      if (!rowAt.has(condition.node))
        rowAt.set(condition.node, totalCount(nodes) * fieldCount + extraOwners.push(row) - 1);
      const placement = conditions.get(condition.statement) ?? { rows: [], nodes: [], shares: [] };
      conditions.set(condition.statement, placement);
      placement.rows.push(rowAt.get(condition.node) as number);
      placement.nodes.push(condition.node);
      placement.shares.push({ condition, among: held.length, field });
    }
  };
  // An inward corner without a ghost has no normal to speak of, but it has neighbours nearly all round.
  const isBareCorner = (node: number, { join, statement }: SideCondition): boolean =>
    nodes.ghostOwners.length > 0 &&
    ghosts[node] < 0 &&
    nodes.wall.reentrant[node] === 1 &&
    statement.order > 0 &&
    !join;
  const equations = model.fields.map((_, field) => {
    const placement: Placement = { rows: [], nodes: [] };
    for (let node = 0; node < nodes.count; node++) {
      let equationOwner = node;
      const held = node < nodes.wallCount ? walls.held[node][field] : undefined;
      if (held?.length && !isBareCorner(node, held[0])) {
        const goesToGhost = ghosts[node] >= 0 && held[0].statement.order > 0;
        placeConditions(held, node, (goesToGhost ? ghosts[node] : node) * fieldCount + field, field);
        if (!goesToGhost) equationOwner = ghosts[node];
      }
      if (equationOwner < 0) continue;
      placement.rows.push(equationOwner * fieldCount + field);
      placement.nodes.push(node);
    }
    return placement;
  });
  return { equations, conditions, extraOwners };
}
