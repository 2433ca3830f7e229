import type { MultiIndex } from "../base/points.ts";
import { coefficientsAt, type Rows } from "./rows.ts";

/** A guess at the solution of a nonlinear problem. It belongs to no method, so any can be blended with any other. */
export interface Iterate {
  /** Those of the problem's rows. */
  derivatives: readonly MultiIndex[];
  fields: readonly string[];
  /** [wall or interior node][derivative][field] */
  samples: Float64Array;
}

/** One derivative of one field, at the nodes `which`. */
export function iterateAt(
  { derivatives, fields, samples }: Iterate,
  field: string,
  derivative: MultiIndex,
  which: ArrayLike<number>,
): Float64Array {
  const stride = derivatives.length * fields.length;
  const start = derivatives.map(String).indexOf(String(derivative)) * fields.length + fields.indexOf(field);
  const values = new Float64Array(which.length);
  for (let i = 0; i < values.length; i++) values[i] = samples[which[i] * stride + start];
  return values;
}

/** `from` moved by `share` of the way to `to`. */
export function blend(from: Iterate, to: Iterate, share: number): Iterate {
  if (share === 1) return to;
  const samples = new Float64Array(from.samples.length);
  for (let i = 0; i < samples.length; i++) samples[i] = from.samples[i] + share * (to.samples[i] - from.samples[i]);
  return { ...from, samples };
}

/** Each row's left side at an iterate, less its right side. */
export function rowResiduals(rows: Rows, { samples }: Iterate): Float64Array {
  const { fieldCount, centres, coefficients, extraOwners } = rows;
  const width = rows.derivatives.length;
  const residuals = rows.rightSide.map((value) => -value);
  for (let row = 0; row < centres.length; row++) {
    let sum = 0;
    for (let field = 0; field < fieldCount; field++) {
      const start = coefficientsAt(rows, row, field);
      const first = centres[row] * width * fieldCount + field;
      for (let i = 0; i < width; i++) {
        if (coefficients[start + i] !== 0) sum += coefficients[start + i] * samples[first + i * fieldCount];
      }
    }
    residuals[row < residuals.length ? row : extraOwners[row - residuals.length]] += sum;
  }
  return residuals;
}
