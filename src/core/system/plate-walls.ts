import { range } from "../base/arrays.ts";
import { conditionKey, type Outline } from "../geometry/domain.ts";
import type { DomainOptions } from "../geometry/shapes.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import type { Model } from "./model.ts";
import { PlateCorners } from "./plate-corners.ts";
import { joinPlates } from "./plate-joins.ts";
import { type Corner, isFreeCorner, isHinge, type Plate, type PlateSide, plateSide, platesOf, turnAt } from "./plates.ts";
import { checkThirdOrder, reviewPlateWalls } from "./review-plates.ts";
import type { SideCondition, WallConditions } from "./wall-conditions.ts";

/** In radians. Where a wall turns inwards by more, a ghost makes the deflection erratic, by up to tens of per cent. */
const INWARD = 0.06;
/** Two hinged sides that turn inwards by less hold each other too weakly to matter. */
const STRAIGHT = 0.002;

function sidesAt(node: number, plate: Plate, keys: readonly (string | undefined)[], nodes: NodeSet, model: Model): PlateSide[] {
  const { sideOffsets, sideParts } = nodes.wall;
  return [...range(sideOffsets[node], sideOffsets[node + 1])].flatMap((side) => {
    const key = keys[sideParts[side]];
    const statements = key === undefined ? undefined : model.conditions.get(key);
    if (!statements) return [];
    return [plateSide(plate, plate.slots.map((slot) => ({ key, node, side, statement: statements[slot] })), nodes)];
  });
}

/** It takes the node's own row, as a condition on the value does, and so asks for no ghost. */
function inOwnRow(condition: SideCondition): SideCondition {
  return { ...condition, statement: { ...condition.statement, order: 0 } };
}

/** An inward corner has no ghost. Its row for the Laplacian holds that field's meaning, unless the corner is a hinge. */
function bare(held: SideCondition[][], corner: Corner, { field, slots }: Plate, { hidden, fields }: Model): void {
  held[slots[1]] = isHinge(corner) ? held[slots[1]].map(inOwnRow) : [];
  for (const { name, owner, axes } of hidden) {
    const slot = fields.indexOf(name);
    if (owner === field && axes) held[slot] = held[slot].slice(0, 1).map(inOwnRow);
  }
}

/** The walls with the rules of fourth-order fields at corners and interfaces. Other fields keep theirs. */
export function withPlateRules(
  walls: WallConditions,
  options: DomainOptions,
  outline: Outline,
  nodes: NodeSet,
  model: Model,
): WallConditions {
  if (model.hidden.length === 0) return walls;
  checkThirdOrder(walls, model);
  const boundary = Object.fromEntries(model.conditions);
  const keys = outline.parts.map((part) => (part.role ? undefined : conditionKey(part, boundary)));
  const held = walls.held.map((rows) => [...rows]);
  const warnings = [...walls.warnings];
  const singular = new Set<number>();
  for (const plate of platesOf(model)) {
    joinPlates(held, plate, options, model);
    const rules = new PlateCorners(model, nodes, plate);
    const all = held.map((rows, node) => (rows[plate.slots[0]][0]?.join ? [] : sidesAt(node, plate, keys, nodes, model)));
    const corners = all.flatMap((sides, node): Corner[] =>
      sides.length > 1 ? [{ node, sides, turn: turnAt(nodes, node, sides) }] : [],
    );
    if (!model.manufactured) warnings.push(...reviewPlateWalls(all, corners, nodes, plate));
    for (const corner of corners) {
      const { node, turn } = corner;
      rules.rows(corner, turn < -STRAIGHT).forEach((condition, row) => {
        held[node][plate.slots[row]] = [condition];
      });
      if (turn > -INWARD || isFreeCorner(corner)) continue;
      bare(held[node], corner, plate, model);
      singular.add(node);
    }
  }
  const hasDerivative = walls.hasDerivative.map((given, node) => {
    if (singular.has(node)) return 0;
    // Direct weights do not see the Laplacian, so its meaning has to hold on the wall too.
    const isWall = held[node][0][0]?.key !== undefined;
    return isWall ? Number(model.direct || held[node].flat().some(({ statement }) => statement.order > 0)) : given;
  });
  return { ...walls, held, hasDerivative, warnings, singular: [...singular] };
}
