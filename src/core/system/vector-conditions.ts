import { pick, range } from "../base/arrays.ts";
import { formatPoint, InputError } from "../base/diagnostic.ts";
import { gatherPoints, orderOf, pointAt } from "../base/points.ts";
import { CURVATURE } from "../formula/index.ts";
import { dot, Span, unit } from "../linalg/span.ts";
import { sideCurvatures } from "../nodes/curvature.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import type { Scope } from "./scope.ts";
import type { Statement } from "./statement.ts";
import type { SideCondition } from "./wall-conditions.ts";

export type DirectedCondition = SideCondition & { direction: number[] };

/** The sine of 3 degrees. Two sides that fix directions nearer than this are taken to fix the same one. */
const SAME_DIRECTION = 0.05;
const ROUND_OFF = 1e-9;
/** A condition on derivatives stays with the field that it was listed for if this share of its direction lies there. */
const OWN_SHARE = 0.3;

const isOnValue = ({ statement }: SideCondition): boolean => statement.order === 0;

/**
 * For each side of each wall node, a statement's coefficients of the fields' normal derivatives of some order. A
 * nonlinear one is taken where the fields vanish or, if it says nothing there, where they are one.
 */
export function directionsOf(
  statement: Statement,
  fieldCount: number,
  nodes: NodeSet,
  scope: Scope,
  order = Math.min(1, statement.order),
): number[][] {
  const { wall, dimension } = nodes;
  const count = wall.sideParts.length;
  const owners = new Int32Array(count);
  for (const node of range(0, nodes.wallCount)) owners.fill(node, wall.sideOffsets[node], wall.sideOffsets[node + 1]);
  const coordinates = gatherPoints(wall.coordinates, dimension, owners);
  const regions = pick(nodes.regions, owners);
  const terms = statement.terms.filter(({ derivative }) => orderOf(derivative) === order);
  const variable = (name: string): Float64Array | undefined => (name === CURVATURE ? sideCurvatures(wall) : undefined);
  const [atZero, atOne] = (statement.standIn ? [0, 1] : [0]).map((level) => {
    const field = (): Float64Array => new Float64Array(count).fill(level);
    const inputs = { count, dimension, coordinates, normals: wall.sideNormals, field, variable };
    const directions = Array.from(owners, () => new Array<number>(fieldCount).fill(0));
    for (const term of terms) {
      const share = (side: number): number =>
        term.derivative.reduce(
          (product, times, axis) => product * wall.sideNormals[side * dimension + axis] ** times,
          1,
        );
      scope.evaluate(term.coefficient, inputs, regions).forEach((value, side) => {
        directions[side][term.field] += value * share(side);
      });
    }
    return directions.map((direction) => (direction.every(Number.isFinite) ? direction : direction.fill(0)));
  });
  return atZero.map((direction, side) => (atOne && !direction.some(Boolean) ? atOne[side] : direction));
}

/** Of the open fields, the one in which a direction is largest. Round-off does not move it from the `preferred`. */
function largestOf(direction: readonly number[], open: readonly number[], preferred: number): number {
  const sizeOf = (field: number): number => Math.abs(direction[field]);
  const first = open.includes(preferred) ? preferred : open[0];
  return open.reduce((best, field) => (sizeOf(field) > sizeOf(best) + ROUND_OFF ? field : best), first);
}

/** The pivots of an elimination: a field for each direction, such that together they can be solved for. */
function pivotsOf(directions: readonly number[][], preferred: readonly number[]): number[] {
  const rest = directions.map(unit);
  const pivots: number[] = [];
  rest.forEach((direction, i) => {
    const open = [...direction.keys()].filter((field) => !pivots.includes(field));
    const pivot = largestOf(direction, open, preferred[i]);
    pivots.push(pivot);
    for (const later of rest.slice(i + 1)) {
      const factor = later[pivot] / (direction[pivot] || 1);
      for (const field of later.keys()) later[field] -= factor * direction[field];
    }
  });
  return pivots;
}

/** One side's conditions, by the field whose row each takes. That keeps the diagonal strong in any order of typing. */
function byField(listed: readonly DirectedCondition[]): DirectedCondition[] {
  const placed = new Map<number, DirectedCondition>();
  const open = (): number[] => [...listed.keys()].filter((field) => !placed.has(field));
  const waiting = (): DirectedCondition[] => listed.filter((one) => ![...placed.values()].includes(one));
  const onValue = listed.filter(isOnValue);
  const pivots = pivotsOf(
    onValue.map(({ direction }) => direction),
    onValue.map((one) => listed.indexOf(one)),
  );
  for (const [i, field] of pivots.entries()) placed.set(field, onValue[i]);
  for (const one of waiting()) {
    const own = listed.indexOf(one);
    if (!placed.has(own) && Math.abs(unit(one.direction)[own]) > OWN_SHARE) placed.set(own, one);
  }
  for (const mustMention of [true, false]) {
    for (const one of waiting()) {
      const direction = unit(one.direction);
      const field = largestOf(direction, open(), listed.indexOf(one));
      if (!mustMention || Math.abs(direction[field]) > ROUND_OFF) placed.set(field, one);
    }
  }
  return listed.map((_, field) => placed.get(field) as DirectedCondition);
}

function refuseRepeats(listed: readonly DirectedCondition[], nodes: NodeSet): void {
  const span = new Span();
  for (const { statement, direction, node, key } of listed.filter(isOnValue)) {
    if (statement.standIn || !direction.some(Boolean) || span.add(direction, 1e-14)) continue;
    const at = pointAt(nodes.coordinates, nodes.dimension, node);
    throw new InputError(
      `At ${formatPoint(at)}, this condition on "${key}" fixes a value that another fixes already.`,
      {
        at,
        path: statement.path,
        hint: "Each must say something new: give this one to another field, or to a derivative.",
      },
    );
  }
}

/** The independent conditions on values, each with those of other sides that repeat it, averaged. */
function valueRows(sides: readonly DirectedCondition[][], span: Span): DirectedCondition[][] {
  const groups: DirectedCondition[][] = [];
  for (const side of sides) {
    const tolerance = groups.length > 0 ? SAME_DIRECTION : 0;
    for (const one of side.filter(isOnValue)) {
      const isParallel = ([first]: DirectedCondition[]): boolean =>
        dot(unit(first.direction), unit(one.direction)) ** 2 > 1 - SAME_DIRECTION ** 2;
      if (groups.length < side.length && (span.add(one.direction, tolerance) || tolerance === 0)) groups.push([one]);
      else groups.find(isParallel)?.push(one);
    }
  }
  return groups.map((group) =>
    group.map((one) => {
      const size = dot(one.direction, unit(group[0].direction)) || 1;
      return group.length > 1 ? { ...one, weight: 1 / (group.length * size) } : one;
    }),
  );
}

/** The combination of one side's conditions that comes nearest to prescribing dn along `wanted`. */
function combinationFor(wanted: readonly number[], conditions: readonly DirectedCondition[]): DirectedCondition[] {
  const span = new Span();
  const independent = conditions.filter(({ direction }) => span.add(direction, ROUND_OFF));
  return span
    .amountsOf(wanted)
    .map((weight, i) => ({ ...independent[i], weight }))
    .filter(({ weight, direction }) => Math.abs(weight) * Math.hypot(...direction) > ROUND_OFF);
}

/**
 * The dn that goes with the same flux on `side` as `free` does on `reference`. Tractions are then summed as forces
 * are; weighted by their dn instead, an end load on a cantilever came out a fifth too large.
 */
function carriedOver(free: number[], reference?: number[][], side?: number[][]): number[] {
  const span = new Span();
  if (!side || !reference?.every((flux) => span.add(flux, ROUND_OFF))) return free;
  const amounts = span.amountsOf(free);
  return free.map((_, field) => side.reduce((sum, flux, equation) => sum + amounts[equation] * flux[field], 0));
}

/**
 * The shares of each field's row at a wall node of a system, from the conditions of its sides as they were listed.
 * Every independent condition on values holds. Along each direction that they leave free, the sides' conditions on
 * derivatives are averaged. One that does not mention the field whose row it has, as dn(w) = 0 for lap(w), keeps it.
 * `fluxesOn` gives the direction of each equation's flux through a side, where the equations are coupled.
 */
export function combineSides(
  listed: readonly DirectedCondition[][],
  nodes: NodeSet,
  isFacing: (side: number) => boolean,
  fluxesOn: (side: number) => number[][] | undefined = () => undefined,
): SideCondition[][] {
  for (const side of listed) refuseRepeats(side, nodes);
  const sides = listed.map(byField).sort((a, b) => b.filter(isOnValue).length - a.filter(isOnValue).length);
  if (sides.length === 1) return sides[0].map((one) => [one]);

  const span = new Span();
  const onValue = valueRows(sides, span);
  const pivots = pivotsOf(
    onValue.map(([first]) => first.direction),
    onValue.map(([first]) =>
      Math.max(...sides.map((side) => side.findIndex((one) => one.statement === first.statement))),
    ),
  );
  const facing = sides.filter(([{ side }]) => isFacing(side));
  const mentions = (one: DirectedCondition, field: number): boolean => Math.abs(unit(one.direction)[field]) > ROUND_OFF;
  const proper = facing.map((side) => side.filter((one, field) => !isOnValue(one) && mentions(one, field)));
  const spare = sides.flat().filter((one) => !isOnValue(one) && !proper.flat().includes(one));
  const reference = proper.filter((side) => side.length > 0).map(([{ side }]) => fluxesOn(side))[0];
  return sides[0].map((_, field) => {
    if (pivots.includes(field)) return onValue[pivots.indexOf(field)];
    const free = span.rejection(sides[0].map((_, other) => Number(other === field)));
    const combinations = proper
      .map((side, i) => combinationFor(carriedOver(free, reference, fluxesOn(facing[i][0].side)), side))
      .filter((shares) => shares.length > 0);
    if (combinations.length > 0)
      return combinations.flat().map((one) => ({ ...one, weight: (one.weight as number) / combinations.length }));
    const own = facing.map((side) => side[field]).filter((one) => !isOnValue(one));
    return own.length > 0 ? own : [spare.shift() ?? sides[0][field]];
  });
}
