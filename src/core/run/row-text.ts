import { orderOf } from "../base/points.ts";
import { typesetDerivative, typesetNumber } from "../formula/index.ts";
import { coefficientsAt, type Rows, sharesOf } from "../system/rows.ts";

/** A row's coefficient of derivative `i` of a field. A normal along an axis leaves round-off in the other direction. */
function cleanCoefficient(rows: Rows, row: number, field: number, i: number): number {
  const { derivatives, coefficients } = rows;
  const start = coefficientsAt(rows, row, field);
  const peers = derivatives.map((other, j) =>
    orderOf(other) === orderOf(derivatives[i]) ? coefficients[start + j] : 0,
  );
  return Math.abs(peers[i]) > 1e-12 * Math.max(...peers.map(Math.abs)) ? peers[i] : 0;
}

/** With its coefficients as numbers and the highest derivatives first. `mark` follows each term. */
function termsOf(rows: Rows, row: number, fields: readonly string[], mark: string): string[] {
  const { derivatives } = rows;
  const byOrder = [...derivatives.keys()].sort((a, b) => orderOf(derivatives[b]) - orderOf(derivatives[a]));
  return fields.flatMap((field, index) => {
    return byOrder.flatMap((i) => {
      const value = cleanCoefficient(rows, row, index, i);
      if (value === 0) return [];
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

/** The row's terms in its own field, as the stencil lab reads them. */
export function operatorText(rows: Rows, row: number): string {
  const terms = new Map<string, number>();
  rows.derivatives.forEach((orders, i) => {
    const axes = orders.map((order, axis) => "xyz"[axis].repeat(order)).join("");
    terms.set(axes ? `d${axes}(u)` : "u", Number(cleanCoefficient(rows, row, row % rows.fieldCount, i).toPrecision(6)));
  });
  const pure = rows.derivatives[0].map((_, axis) => `d${"xyz"[axis].repeat(2)}(u)`);
  const shared = terms.get(pure[0]) ?? 0;
  const isLaplacian = pure.length > 1 && pure.every((name) => terms.get(name) === shared);
  const others = [...terms].filter(([name]) => !isLaplacian || !pure.includes(name));
  return [["lap(u)", isLaplacian ? shared : 0] as const, ...others]
    .filter(([, factor]) => factor !== 0)
    .map(([name, factor]) => `${factor < 0 ? "-" : "+"} ${Math.abs(factor) === 1 ? "" : `${Math.abs(factor)}*`}${name}`)
    .join(" ")
    .replace(/^\+ |^(-) /, "$1");
}
