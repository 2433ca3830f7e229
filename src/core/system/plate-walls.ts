import { conditionKey, type Domain } from "../geometry/domain.ts";
import type { DomainOptions } from "../geometry/shapes.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import type { Model } from "./model.ts";
import { PlateCorners } from "./plate-corners.ts";
import { joinPlates } from "./plate-joins.ts";
import { type Corner, CUSP, isFreeCorner, isHinge, type Plate, plateSide, platesOf, turnAt } from "./plates.ts";
import { checkThirdOrder, reviewPlateWalls } from "./review-plates.ts";
import type { Scope } from "./scope.ts";
import { combineSides, type DirectedCondition, directionsOf } from "./vector-conditions.ts";
import { type SideCondition, sidesOf, type WallConditions } from "./wall-conditions.ts";

/** In radians. Where a wall turns inwards by more, a ghost makes the deflection erratic, by up to tens of per cent. */
const INWARD = 0.06;
/** Two hinged sides that turn inwards by less hold each other too weakly to matter. */
const STRAIGHT = 0.002;

interface Posing {
  domain: Domain;
  nodes: NodeSet;
  model: Model;
  scope: Scope;
}

/** [wall node][side][field], for the sides that carry conditions. */
function listedConditions({ domain, nodes, model }: Posing): SideCondition[][][] {
  const { wall, wallCount } = nodes;
  const boundary = Object.fromEntries(model.conditions);
  const keys = domain.outline.parts.map((part) => (part.role ? undefined : conditionKey(part, boundary)));
  return Array.from({ length: wallCount }, (_, node) =>
    sidesOf(nodes, node).flatMap((side) => {
      const key = keys[wall.sideParts[side]];
      return key === undefined ? [] : [boundary[key].map((statement) => ({ key, node, side, statement }))];
    }),
  );
}

/** Every field of fourth order, and every hidden one, has its own condition. The others combine theirs among themselves. */
function separated(
  { held }: WallConditions,
  listed: SideCondition[][][],
  { model, nodes, scope }: Posing,
): WallConditions["held"] {
  const { fields, hidden } = model;
  const plain = [...fields.keys()].filter(
    (slot) => !hidden.some(({ name, owner }) => [name, owner].includes(fields[slot])),
  );
  const directions = new Map(
    [...model.conditions.values()].flatMap((given) =>
      plain.map((slot) => [given[slot], directionsOf(given[slot], fields.length, nodes, scope)] as const),
    ),
  );
  const directed = (side: SideCondition[]): DirectedCondition[] =>
    plain.map((slot) => {
      const direction = directions.get(side[slot].statement)?.[side[slot].side] ?? [];
      return { ...side[slot], direction: plain.map((field) => direction[field]) };
    });
  return held.map((rows, node) => {
    const sides = listed[node];
    if (sides.length === 0) return [...rows];
    const isCusp =
      sides.length > 1 &&
      Math.abs(
        turnAt(
          nodes,
          node,
          sides.map(([{ side }]) => side),
        ),
      ) > CUSP;
    const combined =
      plain.length > 0 ? combineSides(sides.map(directed), nodes, (side) => !isCusp || side === sides[0][0].side) : [];
    return rows.map((row, slot) => (row[0]?.join ? row : (combined[plain.indexOf(slot)] ?? [sides[0][slot]])));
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
    if (owner === field && axes) held[slot] = held[slot].map(inOwnRow);
  }
}

/** The walls with the rules of fourth-order fields at corners and interfaces. */
export function withPlateRules(walls: WallConditions, options: DomainOptions, posing: Posing): WallConditions {
  const { model, nodes } = posing;
  if (model.hidden.length === 0) return walls;
  const listed = listedConditions(posing);
  checkThirdOrder(listed, model);
  const held = separated(walls, listed, posing);
  const warnings = [...walls.warnings];
  const singular = new Set<number>();
  for (const plate of platesOf(model)) {
    joinPlates(held, plate, options, model);
    const rules = new PlateCorners(model, nodes, plate);
    const all = listed.map((sides, node) =>
      held[node][plate.slots[0]][0]?.join ? [] : sides.map((side) => plateSide(plate, side, nodes)),
    );
    const corners = all.flatMap((sides, node): Corner[] =>
      sides.length > 1
        ? [
            {
              node,
              sides,
              turn: turnAt(
                nodes,
                node,
                sides.map(({ conditions }) => conditions[0].side),
              ),
            },
          ]
        : [],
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
  const hasDerivative = new Uint8Array(held.length);
  for (const { statement, node, key } of held.flat(2)) {
    // Direct weights do not see the Laplacian, so its meaning has to hold on the wall too.
    if (statement.order > 0 || (model.direct && key !== undefined)) hasDerivative[node] = Number(!singular.has(node));
  }
  return { ...walls, held, hasDerivative, warnings, singular: [...singular] };
}
