import { type Diagnostic, NumericalError } from "../base/diagnostic.ts";
import { extentOf, orderOf } from "../base/points.ts";
import type { Domain } from "../geometry/domain.ts";
import { largestMagnitude } from "../linalg/dense-matrix.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import { expectedSizes } from "../system/field-sizes.ts";
import type { Rows } from "../system/rows.ts";

const SUSPECT_GROWTH = 1e3;
const HOPELESS_GROWTH = 1e9;

/**
 * A small residual says nothing when the problem itself is singular, as at a resonance. That shows as a solution far
 * larger than its data explain: each row's right side over its coefficients, with the domain's size as the length.
 */
export function reviewGrowth(rows: Rows, domain: Domain, nodes: NodeSet, values: Float64Array): Diagnostic[] {
  const extent = extentOf(domain.outline.bounds);
  const scales = rows.derivatives.map((derivative) => extent ** -orderOf(derivative));
  const stride = rows.fieldCount * scales.length;
  let explained = 0;
  for (let row = 0; row < rows.rightSide.length; row++) {
    let onDerivatives = 0;
    let onValues = 0;
    for (let i = 0; i < stride; i++) {
      const size = Math.abs(rows.coefficients[row * stride + i]) * scales[i % scales.length];
      if (i % scales.length === 0) onValues = Math.max(onValues, size);
      else onDerivatives = Math.max(onDerivatives, size);
    }
    explained = Math.max(explained, Math.abs(rows.rightSide[row]) / (onDerivatives || onValues));
  }
  // In a system one field can drive another that is far larger, and a slender body bends far more than it stretches.
  const slenderness = Math.max(1, (extent * domain.boundaryMeasure) / (2 * nodes.dimension * domain.measure));
  if (rows.fieldCount > 1) explained = Math.max(explained, ...expectedSizes(rows, nodes)) * slenderness ** 2;
  const growth = largestMagnitude(values.subarray(0, nodes.count * rows.fieldCount)) / explained;
  if (!(growth > SUSPECT_GROWTH)) return [];
  const size = `The solution is ${growth.toExponential(0).replace("+", "")} times larger than its data suggest`;
  const details = {
    hint: "Look for a resonance, a level that the conditions barely fix, or an unstable stencil.",
    path: ["problem", "equations", 0],
  };
  if (growth > HOPELESS_GROWTH) throw new NumericalError(`${size}: the problem is singular.`, details);
  return [{ message: `${size}: the problem is nearly singular, and the result may be far off.`, ...details }];
}
