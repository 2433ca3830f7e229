import { type MultiIndex, orderOf } from "../base/points.ts";
import type { Complex } from "../linalg/spans.ts";
import { factorial, monomialsUpTo } from "../weights/polynomials.ts";

/** One term of (∇ + ik)^α: `factor` (ik)^power ∇^rest. */
export interface ShiftedTerm {
  power: MultiIndex;
  rest: MultiIndex;
  factor: number;
}

/** The derivative of exp(ik·x) p is exp(ik·x) times these terms of p. */
export function shiftedTerms(derivative: MultiIndex): ShiftedTerm[] {
  return monomialsUpTo(orderOf(derivative), derivative.length)
    .filter((power) => power.every((order, axis) => order <= derivative[axis]))
    .map((power) => {
      const rest = derivative.map((order, axis) => order - power[axis]);
      const factor = derivative.reduce(
        (product, order, axis) => (product * factorial(order)) / (factorial(power[axis]) * factorial(rest[axis])),
        1,
      );
      return { power, rest, factor };
    });
}

/** (ik)^power */
export function wavePower(wavevector: readonly number[], power: MultiIndex): Complex {
  const size = power.reduce((product, order, axis) => product * wavevector[axis] ** order, 1);
  const turns = orderOf(power) % 4;
  return { re: size * [1, 0, -1, 0][turns], im: size * [0, 1, 0, -1][turns] };
}
