import { orderOf } from "../base/points.ts";
import type { Iterate } from "../system/iterate.ts";
import { coefficientsAt, type Rows } from "../system/rows.ts";

/** A field below this share of the size at which it would count in its own equation may be mere round-off. */
const NEGLIGIBLE = 1e-4;

/** The yardsticks of an iteration, which make fields and equations in unlike units comparable. */
export interface Scales {
  fields: number[];
  /** Per row: how large its terms are with fields of those sizes. */
  rows: Float64Array;
}

function largestValues({ samples, fields, derivatives }: Iterate, sizes: number[]): void {
  for (let at = 0; at < samples.length; at += derivatives.length * fields.length) {
    for (let field = 0; field < fields.length; field++)
      sizes[field] = Math.max(sizes[field], Math.abs(samples[at + field]));
  }
}

/** `extent` is the domain's size, which stands for the length in each derivative. */
export function scalesOf(rows: Rows, extent: number, iterates: readonly Iterate[]): Scales {
  const { fieldCount, coefficients, rightSide } = rows;
  const sizes = new Array<number>(fieldCount).fill(0);
  for (const iterate of iterates) largestValues(iterate, sizes);
  const lengths = rows.derivatives.map((derivative) => extent ** -orderOf(derivative));
  const rowSizes = rightSide.map(Math.abs);
  const natural = sizes.map((): number[] => []);
  for (let row = 0; row < rightSide.length; row++) {
    let own = 0;
    for (let field = 0; field < fieldCount; field++) {
      const start = coefficientsAt(rows, row, field);
      let reach = 0;
      for (let i = 0; i < lengths.length; i++) reach += Math.abs(coefficients[start + i]) * lengths[i];
      rowSizes[row] += reach * sizes[field];
      if (field === row % fieldCount) own = reach;
    }
    if (own > 0 && fieldCount > 1) natural[row % fieldCount].push(rowSizes[row] / own);
  }
  const medians = natural.map((values) => Float64Array.from(values).sort()[values.length >> 1] ?? 0);
  return { fields: sizes.map((size, field) => Math.max(size, NEGLIGIBLE * medians[field]) || 1), rows: rowSizes };
}

/** The largest, over the fields, of the rms difference as a share of the field's scale. `values` is [node][field]. */
export function distanceFrom({ samples, derivatives }: Iterate, values: Float64Array, { fields }: Scales): number {
  const stride = derivatives.length * fields.length;
  const count = samples.length / stride;
  return Math.max(
    ...fields.map((scale, field) => {
      let squares = 0;
      for (let node = 0; node < count; node++) {
        squares += ((values[node * fields.length + field] - samples[node * stride + field]) / scale) ** 2;
      }
      return Math.sqrt(squares / count);
    }),
  );
}

export function residualNorm(residuals: Float64Array, { rows }: Scales): number {
  let squares = 0;
  for (let row = 0; row < rows.length; row++) if (rows[row] > 0) squares += (residuals[row] / rows[row]) ** 2;
  return Math.sqrt(squares / rows.length);
}
