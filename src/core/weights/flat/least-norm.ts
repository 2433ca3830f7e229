import { dot } from "../../base/arrays.ts";
import { formatNumber } from "../../base/diagnostic.ts";
import { ColumnSelection } from "../../linalg/column-selection.ts";
import { conditionNumber } from "../../linalg/condition.ts";
import { largestMagnitude } from "../../linalg/dense-matrix.ts";
import { UNRELIABLE_CONDITION } from "../method.ts";
import { directRow, equilibrateRows } from "./direct.ts";
import { type Expansion, type Functional, headsOf, type KernelSystem, momentPairs } from "./kernel-system.ts";

/** With more kernels than rows: of all the coefficients that fit, those of least norm (Wright, 2003). */
export function leastNormExpansion(
  system: KernelSystem,
): Omit<Expansion, "weights"> & { centres: readonly Functional[] } {
  const rows = [
    ...system.rows.map((row) => directRow(system, row)),
    ...momentPairs(system).map((pairs) => headsOf(pairs)),
  ];
  const scales = equilibrateRows(rows);
  const selection = new ColumnSelection();
  const taken = selection.offer(rows, 0);
  const sideOf = (data: Float64Array): Float64Array => scales.map((scale, row) => scale * (data[row] ?? 0));
  const solve = (side: Float64Array): Float64Array => selection.leastNorm(Float64Array.from(taken, (row) => side[row]));
  const condition = conditionNumber(selection.upper(), selection.rank);
  const trouble =
    condition < UNRELIABLE_CONDITION ? undefined : `The matrix is ill-conditioned (${formatNumber(condition)})`;
  return {
    label: "QR, least norm",
    centres: system.columns,
    condition: () => condition,
    residual: (data) => {
      const side = sideOf(data);
      const solution = solve(side);
      const defect = side.map((value, row) => value - dot(rows[row], solution));
      return (
        largestMagnitude(defect) / (solution.reduce((sum, value) => sum + Math.abs(value), largestMagnitude(side)) || 1)
      );
    },
    values: (data, targets) => {
      const solution = solve(sideOf(data));
      return { values: Float64Array.from(targets, (target) => dot(directRow(system, target), solution)), trouble };
    },
  };
}
