import { range } from "../../base/arrays.ts";
import { squaredDistance } from "../../base/points.ts";
import { PointTree } from "../../geometry/point-tree.ts";
import type { NodeSet } from "../../nodes/node-set.ts";
import type { Iterate } from "../iterate.ts";
import type { Model } from "../model.ts";
import { coefficientsAt, RowRole, type Rows } from "../rows.ts";
import type { WallConditions } from "../wall-conditions.ts";
import { velocitySlots } from "./rewrite.ts";
import { givesValue } from "./walls.ts";

/**
 * Of the largest wall speed within `SPAN` steps. One step of a profile that rises evenly from rest is a third of that,
 * and one to a corner's average is half.
 */
const JUMP = 0.42;
const SPAN = 3.5;
/** Of the largest speed on any wall. */
const NEGLIGIBLE = 0.01;
/** In spacings. Below 2, Newton's iteration still fails in a driven cavity once the cell Reynolds number passes 10. */
const STILL_RADIUS = 2.6;

interface PosedFlow {
  model: Model;
  nodes: NodeSet;
  walls: WallConditions;
  rows: Rows;
}

/** Per wall node, its velocity where each component is given. */
function givenVelocities({ model, nodes, walls, rows }: PosedFlow): (number[] | undefined)[] {
  const slots = velocitySlots(model);
  return Array.from(range(0, nodes.wallCount), (node) => {
    const isGiven = (field: number): boolean =>
      rows.roles[node * rows.fieldCount + field] === RowRole.condition &&
      walls.held[node][field].every(({ statement }) => givesValue(statement, field));
    if (!slots.every(isGiven)) return undefined;
    return slots.map((field) => {
      const row = node * rows.fieldCount + field;
      return rows.rightSide[row] / rows.coefficients[coefficientsAt(rows, row, field)];
    });
  });
}

/**
 * The nodes next to a jump in a wall's velocity, as at the ends of a lid. The gradient is infinite there and viscosity
 * outweighs inertia; but on the nodes the square of that gradient feeds itself, until no solution is left.
 */
export function nodesByJumps(posed: PosedFlow): number[] {
  const { model, nodes } = posed;
  if (!model.flow || !model.nonlinear || model.manufactured) return [];
  const { coordinates, dimension, spacing } = nodes;
  const given = givenVelocities(posed);
  const speeds = given.map((velocity) => Math.hypot(...(velocity ?? [])));
  const floor = NEGLIGIBLE * speeds.reduce((a, b) => Math.max(a, b), 0);
  const tree = PointTree.of(coordinates.subarray(0, nodes.count * dimension), dimension);
  const around = (node: number, radius: number): number[] => {
    const count = tree.within(coordinates, node, radius);
    return [...tree.found.subarray(0, count)];
  };
  const stepsTo = (node: number, other: number): boolean => {
    const [from, to] = [given[node], given[other]];
    const step = from && to ? Math.hypot(...from.map((value, axis) => value - to[axis])) : 0;
    if (step <= floor) return false;
    const distance = Math.sqrt(squaredDistance(coordinates, node, coordinates, other, dimension));
    return step > JUMP * Math.max(...around(node, SPAN * distance).map((near) => speeds[near] ?? 0));
  };
  const steps = [...given.keys()].map((node) =>
    around(node, 1.4 * spacing[node]).filter((other) => stepsTo(node, other)),
  );
  // A corner steps to both sides, and then stands for its neighbours.
  const jumps = [...steps.keys()].filter((node) =>
    steps[node].some((other) => steps[other].length <= steps[node].length),
  );
  return [...new Set(jumps.flatMap((node) => around(node, STILL_RADIUS * spacing[node])))];
}

/** The iterate with the fluid at rest at some nodes, whose rows are then those of creeping flow. */
export function atRest(iterate: Iterate, still: readonly number[], model: Model): Iterate {
  if (still.length === 0) return iterate;
  const { derivatives, fields } = iterate;
  const samples = iterate.samples.slice();
  for (const field of velocitySlots(model)) {
    for (const node of still) {
      for (let i = 0; i < derivatives.length; i++) samples[(node * derivatives.length + i) * fields.length + field] = 0;
    }
  }
  return { ...iterate, samples };
}
