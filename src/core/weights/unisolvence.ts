import { type MultiIndex, orderOf } from "../base/points.ts";
import type { LocalStencil } from "./method.ts";
import { monomialAt } from "./polynomials.ts";

/** In the unit ball, a monomial this near the span of the earlier ones is not told apart from them. */
const RANK_TOLERANCE = 1e-9;

export interface Unisolvence {
  /** Weights can be exact up to this degree; Infinity if that covers all the monomials. */
  degree: number;
  /** Which monomials to impose for that: they are independent on the stencil. */
  columns: number[];
}

/**
 * Gram-Schmidt on the columns of P, lowest degree first. A dependent column does no harm if the functionals obey the
 * same dependence, as the Laplacian does on a symmetric grid stencil. `sides` is [monomial][functional].
 */
export function unisolvence(stencil: LocalStencil, monomials: readonly MultiIndex[], sides: number[][]): Unisolvence {
  const entry = (column: number, node: number): number => monomialAt(monomials[column], stencil.points, node);
  return independentColumns(stencil.size, monomials.map(orderOf), entry, sides);
}

/** The same for any P of `size` rows, whose columns have these `degrees`. */
export function independentColumns(
  size: number,
  degrees: readonly number[],
  entry: (column: number, row: number) => number,
  sides: number[][],
): Unisolvence {
  const sideScale = Math.max(0, ...sides.flat().map(Math.abs));
  const basis: Float64Array[] = [];
  const columns: number[] = [];
  for (let index = 0; index < degrees.length; index++) {
    // The functionals' values ride along behind the column and take no part in the inner products.
    const column = new Float64Array(size + sides[index].length);
    for (let node = 0; node < size; node++) column[node] = entry(index, node);
    column.set(sides[index], size);
    for (const earlier of basis) {
      let product = 0;
      for (let node = 0; node < size; node++) product += earlier[node] * column[node];
      for (let i = 0; i < column.length; i++) column[i] -= product * earlier[i];
    }
    const length = Math.hypot(...column.subarray(0, size));
    if (length > RANK_TOLERANCE) {
      basis.push(column.map((value) => value / length));
      columns.push(index);
    } else if (column.subarray(size).some((value) => Math.abs(value) > 1e-7 * sideScale)) {
      const degree = degrees[index] - 1;
      return { degree, columns: columns.filter((kept) => degrees[kept] <= degree) };
    }
  }
  return { degree: Number.POSITIVE_INFINITY, columns };
}

/** Whether the nodes all lie on one line in 2-D, or one plane in 3-D. */
export function isFlat(stencil: LocalStencil, linearMonomials: readonly MultiIndex[]): boolean {
  const sides = linearMonomials.map((): number[] => []);
  return unisolvence(stencil, linearMonomials, sides).columns.length < linearMonomials.length;
}
