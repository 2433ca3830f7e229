import { orderOf } from "../base/points.ts";
import { typesetDerivative, typesetNumber } from "../formula/index.ts";
import { coefficientsAt, type Rows, sharesOf } from "../system/rows.ts";

/** With its coefficients as numbers and the highest derivatives first. `mark` follows each term. */
function termsOf(rows: Rows, row: number, fields: readonly string[], mark: string): string[] {
  const { derivatives } = rows;
  const byOrder = [...derivatives.keys()].sort((a, b) => orderOf(derivatives[b]) - orderOf(derivatives[a]));
  return fields.flatMap((field, index) => {
    const coefficients = byOrder.map((i) => rows.coefficients[coefficientsAt(rows, row, index) + i]);
    return byOrder.flatMap((i, place) => {
      const value = coefficients[place];
      // A normal along an axis leaves round-off in the other direction.
      const peers = coefficients.filter((_, other) => orderOf(derivatives[byOrder[other]]) === orderOf(derivatives[i]));
      if (Math.abs(value) <= 1e-12 * Math.max(...peers.map(Math.abs))) return [];
      const size = typesetNumber(Math.abs(value));
      return [
        `${value < 0 ? "-" : "+"} ${size === "1" ? "" : `${size}\\,`}${typesetDerivative(field, derivatives[i])}${mark}`,
      ];
    });
  });
}

/** A row as TeX. Its terms at another node, across an interface or a seam, are marked with that node's number. */
export function typesetRow(rows: Rows, row: number, fields: readonly string[]): string {
  const terms = sharesOf(rows, row).flatMap((share) =>
    termsOf(rows, share, fields, share === row ? "" : `\\Big|_{${rows.centres[share]}}`),
  );
  return `${terms.join(" ").replace(/^\+ /, "")} = ${typesetNumber(rows.rightSide[row])}`;
}
