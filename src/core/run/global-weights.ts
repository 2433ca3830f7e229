import { NumericalError } from "../base/diagnostic.ts";
import { conditionNumber } from "../linalg/condition.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import { factorGlobal } from "../solve/global-discretisation.ts";
import { collocationRow } from "../system/collocate.ts";
import { coefficientsAt, type Rows } from "../system/rows.ts";
import { expansionOf } from "../weights/flat/expansion.ts";
import { type Expansion, type Functional, valueAt } from "../weights/flat/kernel-system.ts";
import { isStable } from "../weights/flat/settings.ts";
import type { GlobalBasis } from "../weights/global-basis.ts";
import type { SquareMatrix } from "../weights/method.ts";

/** Per field, a weight for every node: a row's derivatives at `centre`, taken of the interpolant through all of them. */
export type GlobalWeights = (nodes: NodeSet, rows: Rows, row: number, centre: number) => Float64Array[];

function stableWeights(basis: GlobalBasis): GlobalWeights {
  let expansion: Expansion | undefined;
  return ({ coordinates, regions }, rows, row, centre) => {
    const valuesAt = (points: Float64Array): Functional[] =>
      Array.from(regions, (region, node) => valueAt(basis.scaledPoint(points, node), 0, region));
    const targets = Array.from({ length: rows.fieldCount }, (_, field): Functional => {
      const terms = rows.derivatives.map((derivative, i) => ({
        field: 0,
        derivative,
        coefficient: rows.coefficients[coefficientsAt(rows, row, field) + i] * basis.scaleOf(derivative),
      }));
      return [{ point: basis.scaledPoint(coordinates, centre), region: regions[centre], terms: terms.slice(1) }];
    });
    expansion ??= expansionOf(
      basis.system(valuesAt(coordinates), valuesAt(basis.places), 1),
      basis.options,
      basis.shapeUnit,
      "global",
    );
    const { values } = expansion.weights(targets);
    if (!values.every(Number.isFinite)) throw new NumericalError("The interpolation matrix is singular in this basis.");
    return targets.map((_, field) => values.subarray(field * regions.length, (field + 1) * regions.length));
  };
}

/** `matrix` is the basis's interpolation matrix, and the condition number is its own. */
export function globalWeights(basis: GlobalBasis, matrix: SquareMatrix): { weights: GlobalWeights; condition: number } {
  if (isStable(basis.options))
    return { weights: stableWeights(basis), condition: conditionNumber(matrix.values, matrix.size) };
  const factors = factorGlobal(matrix);
  const weights: GlobalWeights = (nodes, rows, row, centre) => {
    const samples = basis
      .sampler(rows.derivatives)(nodes.coordinates, centre, nodes.regions[centre])
      .fill(0, 0, basis.size);
    const entries = new Float64Array(rows.fieldCount * basis.size);
    collocationRow(rows, row, samples, entries);
    return Array.from({ length: rows.fieldCount }, (_, field) =>
      factors.solveTransposed(entries.slice(field * basis.size, (field + 1) * basis.size)),
    );
  };
  return { weights, condition: conditionNumber(matrix.values, basis.size, factors) };
}
