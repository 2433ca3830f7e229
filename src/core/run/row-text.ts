import { orderOf } from "../base/points.ts";
import { typesetDerivative, typesetNumber } from "../formula/index.ts";
import { coefficientsAt, type Rows } from "../system/rows.ts";

/** A row as TeX, with its coefficients as numbers and the highest derivatives first. */
export function typesetRow(rows: Rows, row: number, fields: readonly string[]): string {
  const { derivatives } = rows;
  const byOrder = [...derivatives.keys()].sort((a, b) => orderOf(derivatives[b]) - orderOf(derivatives[a]));
  const terms = fields.flatMap((field, index) => {
    const coefficients = byOrder.map((i) => rows.coefficients[coefficientsAt(rows, row, index) + i]);
    return byOrder.flatMap((i, place) => {
      const value = coefficients[place];
      // A normal along an axis leaves round-off in the other direction.
      const peers = coefficients.filter((_, other) => orderOf(derivatives[byOrder[other]]) === orderOf(derivatives[i]));
      if (Math.abs(value) <= 1e-12 * Math.max(...peers.map(Math.abs))) return [];
      const size = typesetNumber(Math.abs(value));
      return [
        `${value < 0 ? "-" : "+"} ${size === "1" ? "" : `${size}\\,`}${typesetDerivative(field, derivatives[i])}`,
      ];
    });
  });
  return `${terms.join(" ").replace(/^\+ /, "")} = ${typesetNumber(rows.rightSide[row])}`;
}
