import { pick, range } from "../base/arrays.ts";
import type { SparseMatrix } from "../linalg/sparse-matrix.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import type { Stencils } from "../stencils/stencils.ts";
import type { Functionals } from "../weights/request.ts";
import { coefficientsAt, type Rows } from "./rows.ts";

export interface RowSites {
  /** Scaled to a largest coefficient of one, so that a factor on a whole equation leaves its weights as they are. */
  functionals: Functionals;
  siteRows: Int32Array;
  /** Per site: what its weights must be multiplied by. */
  scales: Float64Array;
}

function hasDerivative(rows: Rows, row: number): boolean {
  const width = rows.derivatives.length;
  for (let field = 0; field < rows.fieldCount; field++) {
    const start = coefficientsAt(rows, row, field);
    for (let i = 1; i < width; i++) if (rows.coefficients[start + i] !== 0) return true;
  }
  return false;
}

/**
 * An interior node whose stencil is at least half wall nodes and ghosts. Wall nodes never count: their equation and
 * their condition share a ghost, and lowering the degree of just one makes the pair unstable.
 */
function isConfined({ wallCount, count }: NodeSet, { offsets, indices }: Stencils, node: number): boolean {
  if (node < wallCount) return false;
  const half = (offsets[node + 1] - offsets[node]) / 2;
  let interior = 0;
  for (let i = offsets[node]; i < offsets[node + 1] && interior <= half; i++) {
    if (indices[i] >= wallCount && indices[i] < count) interior++;
  }
  return interior <= half;
}

/** What a local method must approximate: one site for each row that has a derivative. Values need no weights. */
export function rowFunctionals(rows: Rows, nodes: NodeSet, stencils: Stencils, which?: readonly number[]): RowSites {
  const { fieldCount, derivatives } = rows;
  const width = derivatives.length - 1;
  const candidates = which ? Int32Array.from(which) : range(0, rows.centres.length);
  let siteCount = 0;
  for (let i = 0; i < candidates.length; i++)
    if (hasDerivative(rows, candidates[i])) candidates[siteCount++] = candidates[i];
  const siteRows = candidates.subarray(0, siteCount);
  const coefficients = new Float64Array(siteRows.length * fieldCount * width);
  const scales = new Float64Array(siteRows.length);
  for (let site = 0, at = 0; site < siteRows.length; site++) {
    const first = at;
    for (let field = 0; field < fieldCount; field++) {
      const start = coefficientsAt(rows, siteRows[site], field) + 1;
      for (let i = 0; i < width; i++) coefficients[at++] = rows.coefficients[start + i];
    }
    for (let i = first; i < at; i++) scales[site] = Math.max(scales[site], Math.abs(coefficients[i]));
    for (let i = first; i < at; i++) coefficients[i] /= scales[site];
  }
  const centres = pick(rows.centres, siteRows);
  const confined = new Uint8Array(siteRows.length);
  for (let site = 0; site < confined.length; site++) {
    confined[site] = Number(isConfined(nodes, stencils, centres[site]));
  }
  const functionals = {
    stencils: centres,
    perSite: fieldCount,
    derivatives: derivatives.slice(1),
    coefficients,
    confined,
  };
  return { functionals, siteRows, scales };
}

/** Unknown node * fieldCount + field is that field's value at that node. `weights` are those of `rowFunctionals`. */
export function assembleSparse(
  rows: Rows,
  stencils: Stencils,
  { siteRows, scales }: RowSites,
  weights: Float64Array,
): SparseMatrix {
  const { fieldCount, centres, coefficients } = rows;
  const { indices } = stencils;
  const size = centres.length;
  const offsets = new Int32Array(size + 1);
  const capacity = weights.length + (size - siteRows.length) * fieldCount;
  const columns = new Int32Array(capacity);
  const values = new Float64Array(capacity);
  for (let row = 0, site = 0, weight = 0, entry = 0; row < size; row++) {
    const isSite = siteRows[site] === row;
    const start = stencils.offsets[centres[row]];
    const end = stencils.offsets[centres[row] + 1];
    for (let field = 0; field < fieldCount; field++) {
      const onValue = coefficients[coefficientsAt(rows, row, field)];
      if (isSite) {
        const own = entry;
        for (let member = start; member < end; member++, entry++) {
          columns[entry] = indices[member] * fieldCount + field;
          values[entry] = scales[site] * weights[weight++];
        }
        values[own] += onValue;
      } else if (onValue !== 0) {
        columns[entry] = centres[row] * fieldCount + field;
        values[entry++] = onValue;
      }
    }
    if (isSite) site++;
    offsets[row + 1] = entry;
  }
  const stacked = {
    size,
    offsets,
    columns: columns.subarray(0, offsets[size]),
    values: values.subarray(0, offsets[size]),
  };
  return rows.extraOwners.length > 0 ? foldExtraRows(stacked, rows.extraOwners) : stacked;
}

/** Adds the last rows to their owners. */
function foldExtraRows(stacked: SparseMatrix, owners: Int32Array): SparseMatrix {
  const size = stacked.size - owners.length;
  const extras = new Map<number, number[]>();
  owners.forEach((owner, extra) => {
    extras.set(owner, [...(extras.get(owner) ?? []), size + extra]);
  });
  const offsets = new Int32Array(size + 1);
  const columns = new Int32Array(stacked.columns.length);
  const values = new Float64Array(stacked.values.length);
  /** Per column: where it was last written. */
  const places = new Int32Array(size).fill(-1);
  for (let row = 0, end = 0; row < size; row++) {
    for (const source of [row, ...(extras.get(row) ?? [])]) {
      for (let entry = stacked.offsets[source]; entry < stacked.offsets[source + 1]; entry++) {
        const column = stacked.columns[entry];
        if (places[column] < offsets[row]) places[column] = end++;
        columns[places[column]] = column;
        values[places[column]] += stacked.values[entry];
      }
    }
    offsets[row + 1] = end;
  }
  return { size, offsets, columns: columns.subarray(0, offsets[size]), values: values.subarray(0, offsets[size]) };
}
