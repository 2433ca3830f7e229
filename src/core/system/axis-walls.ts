import { pick, range } from "../base/arrays.ts";
import { gatherPoints, orderOf } from "../base/points.ts";
import { isNumber } from "../formula/index.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import type { Model } from "./model.ts";
import type { Scope } from "./scope.ts";
import { conditionKind } from "./statement.ts";
import type { SideCondition, WallConditions } from "./wall-conditions.ts";

/** Of a coefficient's largest value along the wall. */
const VANISHING = 1e-12;

const hasNoFlux = ({ statement, join }: SideCondition): boolean =>
  !join && statement.order === 1 && conditionKind(statement) === "neumann" && isNumber(statement.constant, 0);

/**
 * Where the second derivatives drop out of a lone equation, as from dx(x*u_x) on the axis, no flux can pass whatever the
 * solution. The equation is then the only condition, and holding dn(u) = 0 beside it would repeat or contradict it.
 */
export function withAxisRule(walls: WallConditions, model: Model, nodes: NodeSet, scope: Scope): WallConditions {
  const [{ terms, standIn, order }] = model.equations;
  if (model.fields.length > 1 || standIn || order < 2 || !walls.hasDerivative.includes(1)) return walls;
  const { dimension, count, wallCount } = nodes;
  // A few interior nodes tell the coefficients' size where every wall is an axis.
  const which = [...range(0, wallCount), ...[wallCount, (wallCount + count) >> 1].filter((node) => node < count)];
  const inputs = { count: which.length, dimension, coordinates: gatherPoints(nodes.coordinates, dimension, which) };
  const regions = pick(nodes.regions, which);
  const sizes = new Float64Array(which.length);
  for (const { coefficient } of terms.filter(({ derivative }) => orderOf(derivative) === 2)) {
    for (const [i, value] of scope.evaluate(coefficient, inputs, regions).entries()) sizes[i] += Math.abs(value);
  }
  const largest = sizes.reduce((most, size) => (Number.isFinite(size) ? Math.max(most, size) : most), 0);
  const isAxis = (node: number): boolean => sizes[node] <= VANISHING * largest && walls.held[node][0].every(hasNoFlux);
  return {
    ...walls,
    held: walls.held.map((rows, node) => (isAxis(node) ? [[]] : rows)),
    hasDerivative: walls.hasDerivative.map((has, node) => (isAxis(node) ? 0 : has)),
  };
}
