import { countOf, type Diagnostic, formatPoint, InputError } from "../base/diagnostic.ts";
import { nearestWord } from "../base/nearest-word.ts";
import { pointAt } from "../base/points.ts";
import { conditionKey, describePart, type Outline, pointOnPart } from "../geometry/domain.ts";
import { PointTree } from "../geometry/point-tree.ts";
import { boundaryNames, type DomainOptions, regionNames } from "../geometry/shapes.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import { fluxStatement, valueStatement } from "./joins.ts";
import type { Model } from "./model.ts";
import { componentFields, refuseOpenDirection } from "./open-directions.ts";
import type { Scope } from "./scope.ts";
import { isCoupled } from "./solid.ts";
import type { Statement } from "./statement.ts";
import { combineSides, directionsOf } from "./vector-conditions.ts";
import type { WeakZone } from "./weak-zone.ts";

/** One share of a wall node's row: a statement at a node, with the normal of one of that node's sides. */
export interface SideCondition {
  statement: Statement;
  node: number;
  side: number;
  /** The key of `problem.boundary` that it comes from, and then shares are averaged; */
  key?: string;
  /** or what it joins, and then they are summed with their signs. */
  join?: { kind: "value" | "flux" | "repeat"; sign: 1 | -1 };
  /** Its factor in the row, where a system's conditions are combined at a corner. */
  weight?: number;
  /** In a system, what it fixes: its coefficients of the fields' values or, if it has derivatives, of their dn. */
  direction?: number[];
}

export interface WallConditions {
  /** [wall node][field]. Empty where only the equation holds, as on a seam. */
  held: SideCondition[][][];
  /** Per wall node: 1 if a condition takes a derivative there. */
  hasDerivative: Uint8Array;
  /** Per side of a wall node: its conditions as listed, an interface's fluxes, or none on a seam. */
  onSides: Statement[][];
  /** The nodes that share each place of an interface. */
  twins: number[][];
  /** Where the equations take the weak form, if anywhere. */
  weak?: WeakZone;
  /** The inward corners of fourth-order fields, whose solution is singular under any condition. */
  singular?: number[];
  warnings: Diagnostic[];
}

/** Below this cosine, two sides' normals all but cancel, and so would the average of their conditions. */
const CUSP = -0.999;
/** In spacings: the nodes on the two sides of an interface are nearer than this. */
const SAME_PLACE = 0.02;

function checkKeys({ shapes }: DomainOptions, { parts }: Outline, keys: Iterable<string>): void {
  const names = boundaryNames(shapes);
  for (const key of keys) {
    const path = ["problem", "boundary", key];
    const named = parts.filter((part) => part.shapeName === key || part.edgeName === key);
    if (named.length > 0 && named.every((part) => part.role === "interface")) {
      throw new InputError(`"${key}" is an interface between materials, which takes no condition.`, {
        path,
        hint: "Remove the condition: value and flux are joined there. For a wall, subtract the shape instead.",
      });
    }
    if (key === "*" || names.includes(key)) continue;
    const nearest = nearestWord(key, names);
    const hint = nearest
      ? `Did you mean "${nearest}"? The names are: ${[...new Set(names)].slice(0, 20).join(", ")}.`
      : 'Name a shape or an edge, or use "*" for the whole boundary.';
    throw new InputError(`No shape or edge is named "${key}".`, { path, hint });
  }
}

/** Per part; undefined for a seam or an interface. */
function partKeys(outline: Outline, model: Model): (string | undefined)[] {
  const { parts } = outline;
  const boundary = Object.fromEntries(model.conditions);
  const keys = parts.map((part) => (part.role ? undefined : conditionKey(part, boundary)));
  const bare = [...keys.keys()].filter((part) => keys[part] === undefined && !parts[part].role);
  if (bare.length === 0) return keys;
  const at = pointOnPart(outline, bare[0]);
  const others = bare.length > 1 ? `, nor on ${countOf(bare.length - 1, "other part")}` : "";
  throw new InputError(
    `There is no condition on ${describePart(parts[bare[0]], outline)}, at ${formatPoint(at)}${others}.`,
    {
      at,
      parts: bare,
      path: ["problem", "boundary"],
      hint: 'Give it one, or give one to "*", which covers every part that has none of its own.',
    },
  );
}

export function sidesOf({ wall }: NodeSet, node: number): number[] {
  return Array.from(
    { length: wall.sideOffsets[node + 1] - wall.sideOffsets[node] },
    (_, i) => wall.sideOffsets[node] + i,
  );
}

/** The nodes that share each place of an interface: two, or more where materials meet. */
function interfaceGroups({ parts }: Outline, nodes: NodeSet): number[][] {
  const { wall, dimension, spacing, regions } = nodes;
  if (!parts.some((part) => part.role === "interface")) return [];
  const isJoined = (node: number): boolean =>
    wall.masters[node] < 0 && sidesOf(nodes, node).some((side) => parts[wall.sideParts[side]].role === "interface");
  const tree = PointTree.of(wall.coordinates, dimension);
  return [...wall.masters.keys()].filter(isJoined).flatMap((node) => {
    const count = tree.within(wall.coordinates, node, SAME_PLACE * spacing[node]);
    const group = [...tree.found.slice(0, count).sort()].filter(isJoined);
    if (group.some((other) => regions[other] !== regions[node])) return group[0] === node ? [group] : [];
    const at = pointAt(wall.coordinates, dimension, node);
    throw new InputError(`The interface at ${formatPoint(at)} has a node on one side only.`, {
      at,
      path: ["nodes"],
      hint: "Use a finer spacing, or move the region a little.",
    });
  });
}

/**
 * At a corner a condition on the value wins over one on a derivative, and conditions of one kind are averaged; a system
 * does so direction by direction. At each place of an interface one node takes the wall's condition, or else the
 * balance of fluxes, and the others its value.
 */
export function assignConditions(
  options: DomainOptions,
  outline: Outline,
  nodes: NodeSet,
  model: Model,
  scope: Scope,
): WallConditions {
  checkKeys(options, outline, model.conditions.keys());
  const { wall, dimension } = nodes;
  const keys = partKeys(outline, model);
  const cosine = (first: number, second: number): number =>
    pointAt(wall.sideNormals, dimension, first).reduce(
      (sum, value, axis) => sum + value * wall.sideNormals[second * dimension + axis],
      0,
    );
  const fieldCount = model.fields.length;
  const directions = new Map(
    (fieldCount > 1 ? [...model.conditions.values()].flat() : []).map((statement) => [
      statement,
      directionsOf(statement, fieldCount, nodes, scope),
    ]),
  );
  const leading = isCoupled(model)
    ? model.equations.map((equation) => directionsOf(equation, fieldCount, nodes, scope, 2))
    : undefined;
  const components = componentFields(model);
  const unused = new Set(keys.filter((key) => key !== undefined));
  const held = Array.from(wall.masters, (_, node): SideCondition[][] => {
    const sides = sidesOf(nodes, node).flatMap((side) => {
      const key = keys[wall.sideParts[side]];
      if (key === undefined) return [];
      const listed = model.conditions.get(key) as Statement[];
      return [
        listed.map((statement) => ({ key, node, side, statement, direction: directions.get(statement)?.[side] ?? [] })),
      ];
    });
    for (const listed of sides) refuseOpenDirection(listed, components, model, nodes);
    if (sides.length === 0) return model.fields.map(() => []);
    const isFacing = (side: number): boolean => cosine(side, sides[0][0].side) > CUSP;
    if (fieldCount > 1) return combineSides(sides, nodes, isFacing, (side) => leading?.map((own) => own[side]));
    const onValue = sides.flat().filter(({ statement }) => statement.order === 0);
    return [onValue.length > 0 ? onValue : sides.flat().filter(({ side }) => isFacing(side))];
  });
  for (const { key } of held.flat(2)) unused.delete(key as string);

  const groups = interfaceGroups(outline, nodes);
  const fluxes =
    groups.length > 0 ? model.fields.map((_, field) => fluxStatement(model, field, regionNames(options))) : [];
  model.fields.forEach((_, field) => {
    const equal = (statement: Statement, kind: "value" | "repeat", node: number, leader: number): SideCondition[] =>
      [node, leader].map((at) => ({
        statement,
        node: at,
        side: wall.sideOffsets[at],
        join: { kind, sign: at === node ? 1 : -1 },
      }));
    const repeat = valueStatement(model, field, false);
    wall.masters.forEach((master, node) => {
      if (master >= 0) held[node][field] = equal(repeat, "repeat", node, master);
    });
    if (groups.length === 0) return;
    const [value, flux] = [valueStatement(model, field, model.manufactured), fluxes[field]];
    for (const group of groups) {
      const orderAt = (node: number): number => held[node][field][0]?.statement.order ?? Number.POSITIVE_INFINITY;
      const leader = group.reduce((best, node) => (orderAt(node) < orderAt(best) ? node : best));
      for (const node of group) if (node !== leader) held[node][field] = equal(value, "value", node, leader);
      if (held[leader][field].length > 0) continue;
      held[leader][field] = group.flatMap((node) =>
        sidesOf(nodes, node)
          .filter((side) => outline.parts[wall.sideParts[side]].role === "interface")
          .map((side): SideCondition => ({ statement: flux, node, side, join: { kind: "flux", sign: 1 } })),
      );
    }
  });

  const hasDerivative = new Uint8Array(held.length);
  for (const { statement, node } of held.flat(2)) if (statement.order > 0) hasDerivative[node] = 1;
  const warnings = [...unused].map((key): Diagnostic => {
    const parts = [...keys.keys()].filter((part) => keys[part] === key);
    return {
      message: `The condition on "${key}" holds at no node: that part is shorter than the spacing.`,
      hint: "Use a finer spacing there.",
      at: pointOnPart(outline, parts[0]),
      parts,
      path: ["problem", "boundary", key],
    };
  });
  for (const key of model.conditions.keys()) {
    if (key === "*" || keys.includes(key)) continue;
    warnings.push({
      message: `The condition on "${key}" governs no part of the boundary.`,
      hint: "Its shape may need to be subtracted. A periodic side takes no condition, and an edge's own comes first.",
      path: ["problem", "boundary", key],
    });
  }
  const onSides = Array.from(wall.sideParts, (part) =>
    outline.parts[part].role === "interface" ? fluxes : (model.conditions.get(keys[part] as string) ?? []),
  );
  return { held, hasDerivative, onSides, twins: groups, warnings };
}
