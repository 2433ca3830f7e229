import type { Rows } from "../system/rows.ts";

/**
 * The last `count` fields are second derivatives. These are the rows and the values, [node][field], with those times
 * `length` squared, which gives them the units of the fields that they come from.
 */
export function inOwnersUnits(rows: Rows, values: Float64Array, count: number, length: number): [Rows, Float64Array] {
  if (count === 0) return [rows, values];
  const { fieldCount, derivatives } = rows;
  const factorOf = (slot: number): number => (slot % fieldCount < fieldCount - count ? 1 : length ** 2);
  const coefficients = rows.coefficients.map((value, i) => value / factorOf(Math.floor(i / derivatives.length)));
  return [{ ...rows, coefficients }, values.map((value, i) => value * factorOf(i))];
}
