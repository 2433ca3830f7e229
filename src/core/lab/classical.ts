import { type MultiIndex, orderOf } from "../base/points.ts";
import { factorial } from "../weights/polynomials.ts";

/** A linear operator with its coefficients taken at one point. */
export interface PointOperator {
  derivatives: MultiIndex[];
  coefficients: Float64Array;
}

export interface ClassicalFormula {
  label: string;
  /** One per node; zero for a node that the formula does not use. */
  weights: Float64Array;
}

/** Places closer than this share of the stencil's radius count as one. */
const TOLERANCE = 1e-10;

/** The derivative at 0 of the Lagrange polynomial that is 1 at `own` and 0 at the other `levels`. */
function lagrangeWeight(levels: readonly number[], own: number, order: number): number {
  const taylor = new Float64Array(order + 1);
  taylor[0] = 1;
  for (const level of levels) {
    if (level === own) continue;
    for (let k = order; k >= 0; k--) taylor[k] = ((k > 0 ? taylor[k - 1] : 0) - level * taylor[k]) / (own - level);
  }
  return taylor[order] * factorial(order);
}

function product(levels: readonly number[][]): number[][] {
  return levels.reduce<number[][]>((all, axis) => all.flatMap((head) => axis.map((level) => [...head, level])), [[]]);
}

/** Grows a full grid from the centre along the derivative's axes, and multiplies the formulas of one dimension. */
function gridWeights(offsets: readonly number[][], derivative: MultiIndex, near: number): Float64Array | undefined {
  const nodeAt = (place: number[]): number =>
    offsets.findIndex((offset) => offset.every((value, axis) => Math.abs(value - place[axis]) <= near));
  const candidates = offsets
    .flatMap((offset) => offset.map((level, axis) => ({ level, axis })))
    .filter(({ axis }) => derivative[axis] > 0)
    .sort((first, second) => Math.abs(first.level) - Math.abs(second.level));
  const levels = derivative.map(() => [0]);
  for (const { level, axis } of candidates) {
    if (levels[axis].some((known) => Math.abs(known - level) <= near)) continue;
    const added = product(levels.map((own, other) => (other === axis ? [level] : own)));
    if (added.every((place) => nodeAt(place) >= 0)) levels[axis].push(level);
  }
  if (derivative.some((order, axis) => levels[axis].length <= order)) return undefined;
  const weights = new Float64Array(offsets.length);
  for (const place of product(levels)) {
    weights[nodeAt(place)] = place.reduce(
      (all, own, axis) => all * lagrangeWeight(levels[axis], own, derivative[axis]),
      1,
    );
  }
  return weights;
}

/** On a regular polygon of five or more corners, the Fourier modes of the values give the derivatives up to the second. */
function polygonWeights(offsets: readonly number[][], derivative: MultiIndex, near: number): Float64Array | undefined {
  const ring = offsets.slice(1);
  const count = ring.length;
  if (derivative.length !== 2 || count < 5 || orderOf(derivative) > 2) return undefined;
  const radius = Math.hypot(...ring[0]);
  const angles = ring.map(([x, y]) => Math.atan2(y, x)).sort((first, second) => first - second);
  const isRegular =
    ring.every((offset) => Math.abs(Math.hypot(...offset) - radius) <= near) &&
    angles.every((angle, i) => Math.abs(angle - angles[0] - (2 * Math.PI * i) / count) <= near / radius);
  if (!isRegular) return undefined;
  const order = orderOf(derivative);
  const outer = ring.map(([x, y]) => {
    const monomial = (x / radius) ** derivative[0] * (y / radius) ** derivative[1];
    return [0, 2 * monomial, 8 * monomial - (derivative.includes(2) ? 2 : 0)][order] / (count * radius ** order);
  });
  return Float64Array.of(Number(order === 0) - outer.reduce((sum, weight) => sum + weight), ...outer);
}

const FAMILIES = [
  { label: "Finite differences along the grid lines through the centre", weightsOf: gridWeights },
  { label: "Finite differences on a regular polygon", weightsOf: polygonWeights },
];

/** The textbook formula, where the nodes hold one for every term. `offsets` are from the centre, which is first. */
export function classicalFormula(offsets: readonly number[][], operator: PointOperator): ClassicalFormula | undefined {
  const near = TOLERANCE * Math.max(...offsets.map((offset) => Math.hypot(...offset)));
  for (const { label, weightsOf } of FAMILIES) {
    const terms = operator.derivatives.map((derivative) => weightsOf(offsets, derivative, near));
    if (!terms.every((term) => term !== undefined)) continue;
    const weights = Float64Array.from(offsets, (_, node) =>
      terms.reduce((sum, term, i) => sum + operator.coefficients[i] * term[node], 0),
    );
    return { label, weights };
  }
  return undefined;
}
