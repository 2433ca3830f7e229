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

/** Keeps, in place, the rows that have a derivative. */
function withDerivative({ fieldCount, derivatives, coefficients }: Rows, candidates: Int32Array): Int32Array {
  const width = derivatives.length;
  const stride = fieldCount * width;
  let kept = 0;
  for (let i = 0; i < candidates.length; i++) {
    const start = candidates[i] * stride;
    let term = 1;
    while (term < stride && (term % width === 0 || coefficients[start + term] === 0)) term++;
    if (term < stride) candidates[kept++] = candidates[i];
  }
  return candidates.subarray(0, kept);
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

function confinedSites(nodes: NodeSet, stencils: Stencils, centres: Int32Array): Uint8Array {
  const confined = new Uint8Array(centres.length);
  for (let site = 0; site < centres.length; site++) if (isConfined(nodes, stencils, centres[site])) confined[site] = 1;
  return confined;
}

/** The coefficients of the derivatives, with each site's divided by its largest. */
function scaledCoefficients(rows: Rows, siteRows: Int32Array): { coefficients: Float64Array; scales: Float64Array } {
  const { fieldCount, coefficients: given } = rows;
  const width = rows.derivatives.length;
  const coefficients = new Float64Array(siteRows.length * fieldCount * (width - 1));
  const scales = new Float64Array(siteRows.length);
  const result = { coefficients, scales };
  for (let site = 0, at = 0; site < siteRows.length; site++) {
    const first = at;
    let scale = 0;
    for (let field = 0, from = siteRows[site] * fieldCount * width; field < fieldCount; field++, from += width) {
      for (let i = 1; i < width; i++) {
        coefficients[at++] = given[from + i];
        scale = Math.max(scale, Math.abs(given[from + i]));
      }
    }
    scales[site] = scale;
    if (scale !== 1) for (let i = first; i < at; i++) coefficients[i] /= scale;
  }
  return result;
}

/** What a local method must approximate: one site for each row that has a derivative. Values need no weights. */
export function rowFunctionals(rows: Rows, nodes: NodeSet, stencils: Stencils, which?: readonly number[]): RowSites {
  const { fieldCount, derivatives } = rows;
  const siteRows = withDerivative(rows, which ? Int32Array.from(which) : range(0, rows.centres.length));
  const { coefficients, scales } = scaledCoefficients(rows, siteRows);
  const centres = pick(rows.centres, siteRows);
  const confined = confinedSites(nodes, stencils, centres);
  const functionals = {
    stencils: centres,
    perSite: fieldCount,
    derivatives: derivatives.slice(1),
    coefficients,
    confined,
  };
  return { functionals, siteRows, scales };
}

/** How many sites, from `first` on, follow each other both as rows and as stencils. With one field they are copied whole. */
function runLength(centres: Int32Array, siteRows: Int32Array, first: number): number {
  let site = first + 1;
  for (let row = siteRows[first] + 1; site < siteRows.length; site++, row++) {
    if (siteRows[site] !== row || centres[row] !== centres[row - 1] + 1) break;
  }
  return site - first;
}

/** Gives the rows of such a run their offsets, their scales, and their coefficients of the value. */
function finishRun(
  { centres, coefficients, derivatives }: Rows,
  { offsets: bounds }: Stencils,
  { offsets, values }: Pick<SparseMatrix, "offsets" | "values">,
  first: number,
  scales: Float64Array,
): void {
  for (let i = 0, row = first; i < scales.length; i++, row++) {
    const start = offsets[row];
    const end = start + bounds[centres[row] + 1] - bounds[centres[row]];
    offsets[row + 1] = end;
    if (scales[i] !== 1) for (let entry = start; entry < end; entry++) values[entry] *= scales[i];
    const onValue = coefficients[row * derivatives.length];
    if (onValue !== 0) values[start] += onValue;
  }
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
    if (isSite && fieldCount === 1) {
      const length = runLength(centres, siteRows, site);
      const members = indices.subarray(stencils.offsets[centres[row]], stencils.offsets[centres[row] + length]);
      columns.set(members, entry);
      values.set(weights.subarray(weight, weight + members.length), entry);
      finishRun(rows, stencils, { offsets, values }, row, scales.subarray(site, site + length));
      [row, site, weight, entry] = [row + length - 1, site + length, weight + members.length, entry + members.length];
      continue;
    }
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
