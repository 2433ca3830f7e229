import { boundsOf, extentOf } from "../../base/points.ts";
import { ColumnSelection } from "../../linalg/column-selection.ts";
import { conditionNumber } from "../../linalg/condition.ts";
import { denseExpansion, directRow, equilibrateRows } from "./direct.ts";
import { type Expansion, type Functional, type KernelSystem, valueAt } from "./kernel-system.ts";

/** Columns are taken until a pivot falls to this share of the first. */
const LEAST_PIVOT = 1e-12;
const CANDIDATES_PER_ROW = 4;

/** The system's own centres, and a grid over `span` times their box, for each field and material. */
function candidatesOf({ columns, dimension, fieldCount }: KernelSystem, span: number): Functional[] {
  const bounds = boundsOf(
    columns.flatMap(([{ point }]) => point),
    dimension,
  );
  const regions = [...new Set(columns.map(([{ region }]) => region))];
  const side = Math.ceil(((CANDIDATES_PER_ROW * columns.length) / fieldCount / regions.length) ** (1 / dimension));
  const grid = Array.from({ length: side ** dimension }, (_, index) =>
    bounds.min.map((low, axis) => {
      const share = (Math.floor(index / side ** axis) % side) / (side - 1);
      return (low + bounds.max[axis]) / 2 + span * extentOf(bounds) * (share - 0.5);
    }),
  );
  const atPoint = (point: number[]): Functional[] =>
    regions.flatMap((region) => Array.from({ length: fieldCount }, (_, field) => valueAt(point, field, region)));
  return [...columns, ...grid.flatMap(atPoint)];
}

/**
 * Column-pivoted QR picks centres from many candidates, and the rows are met in the least-squares sense (Ling, Opfer
 * and Schaback, 2006). Polynomials are candidates like the kernels, with no side conditions.
 */
export function selectedExpansion(
  given: KernelSystem,
  span: number,
): Omit<Expansion, "weights"> & { centres: Functional[] } {
  const system = { ...given, columns: candidatesOf(given, span) };
  const rows = system.rows.map((row) => directRow(system, row));
  const scales = equilibrateRows(rows);
  const selection = new ColumnSelection();
  const taken = selection.offer(
    Array.from(rows[0], (_, column) => Float64Array.from(rows, (row) => row[column])),
    LEAST_PIVOT,
  );
  const { rank } = selection;
  const kernels = taken.filter((column) => column < system.columns.length);
  const kept = { ...system, columns: kernels.map((column) => system.columns[column]) };
  const places = taken.map((column) =>
    column < system.columns.length ? kernels.indexOf(column) : column - system.columns.length + kernels.length,
  );
  const upper = selection.upper();
  const triangle = Array.from({ length: rank }, (_, row) => upper.subarray(row * rank, (row + 1) * rank));
  const reduced = denseExpansion("", triangle, rank, (target) => {
    const row = directRow(kept, target);
    return Float64Array.from(places, (place) => row[place]);
  });
  const rotated = (data: Float64Array): Float64Array =>
    selection.rotated(data.map((value, row) => value * scales[row]));
  return {
    label: `Pivoted QR, ${kernels.length} of ${system.columns.length} centres`,
    centres: kept.columns,
    condition: () => conditionNumber(upper, rank),
    residual: (data) => reduced.residual(rotated(data)),
    values: (data, targets) => reduced.values(rotated(data), targets),
  };
}
