import type { MultiIndex } from "../base/points.ts";

/** The exponents of all monomials up to `degree`, lowest degree first: 1, x, y, x^2, xy, ... None for degree -1. */
export function monomialsUpTo(degree: number, dimension: number): MultiIndex[] {
  const ofDegree = (total: number, axes: number): number[][] =>
    axes === 1
      ? [[total]]
      : Array.from({ length: total + 1 }, (_, rest) =>
          ofDegree(rest, axes - 1).map((tail) => [total - rest, ...tail]),
        ).flat();
  return Array.from({ length: degree + 1 }, (_, total) => ofDegree(total, dimension)).flat();
}

export function monomialCount(degree: number, dimension: number): number {
  let count = 1;
  for (let axis = 1; axis <= dimension; axis++) count = (count * (degree + axis)) / axis;
  return count;
}

export function factorial(value: number): number {
  return value <= 1 ? 1 : value * factorial(value - 1);
}

/** A derivative of a monomial at point `index` of interleaved `points`; without `derivative`, its value. */
export function monomialAt(
  exponents: MultiIndex,
  points: ArrayLike<number>,
  index: number,
  derivative?: MultiIndex,
): number {
  let value = 1;
  for (let axis = 0; axis < exponents.length; axis++) {
    const order = derivative ? derivative[axis] : 0;
    for (let k = 0; k < order; k++) value *= exponents[axis] - k;
    for (let k = order; k < exponents[axis]; k++) value *= points[index * exponents.length + axis];
  }
  return value;
}
