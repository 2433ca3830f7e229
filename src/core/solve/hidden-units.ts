import { extentOf } from "../base/points.ts";
import type { Domain } from "../geometry/domain.ts";
import type { SparseMatrix } from "../linalg/sparse-matrix.ts";
import type { Model } from "../system/model.ts";
import type { Rows } from "../system/rows.ts";

/**
 * Per field, its natural size beside a field of the user's: a hidden one is a second derivative, so that is one over the
 * domain's size squared. Undefined if none is hidden.
 */
export type Units = readonly number[] | undefined;

export function unitsOf({ fields, hidden }: Model, domain: Domain): Units {
  if (hidden.length === 0) return undefined;
  return fields.map((_, field) => (field < fields.length - hidden.length ? 1 : extentOf(domain.outline.bounds) ** -2));
}

/** The rows and the values, [node][field], with every field in its unit. */
export function inUnits(rows: Rows, values: Float64Array, units: Units): [Rows, Float64Array] {
  if (!units) return [rows, values];
  const width = rows.derivatives.length;
  const coefficients = rows.coefficients.map((value, i) => value * units[Math.floor(i / width) % units.length]);
  return [{ ...rows, coefficients }, values.map((value, i) => value / units[i % units.length])];
}

/** Elimination scales rows before columns, so on a plate of a few microns it would lose the hidden fields to round-off. */
export function matrixInUnits(matrix: SparseMatrix, units: Units): SparseMatrix {
  if (!units || units.every((unit) => unit === 1)) return matrix;
  const values = matrix.values.slice();
  for (let entry = 0; entry < values.length; entry++) values[entry] *= units[matrix.columns[entry] % units.length];
  return { ...matrix, values };
}

/** From the solution of `matrixInUnits` to that of the matrix. */
export function fromUnits(solution: Float64Array, units: Units): Float64Array {
  return units ? solution.map((value, i) => value * units[i % units.length]) : solution;
}
