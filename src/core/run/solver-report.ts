import { InputError } from "../base/diagnostic.ts";
import type { Mosaic } from "../linalg/hierarchical/hierarchical-lu.ts";
import type { SparseAnalysis } from "../linalg/sparse-lu.ts";
import type { SparseMatrix } from "../linalg/sparse-matrix.ts";
import type { Setup } from "../setup/setup.ts";
import { buildHierarchical } from "../solve/incomplete-factors.ts";
import { analyseSystem } from "../solve/local-discretisation.ts";
import { sourceContext } from "../solve/preconditioners.ts";
import type { SolverContext } from "../solve/solver.ts";
import { type Pattern, patternOfMatrix } from "./matrix-report.ts";

/** The matrix in its own order and in that of the direct solver. */
export interface Reordering {
  before: Pattern;
  after: Pattern;
  /** The entries of L and U in each order, without pivoting. Before, it is the envelope that a band solver fills. */
  envelope: number;
  fill: number;
}

function reordered(
  { size, offsets, columns, values }: SparseMatrix,
  { order, positions }: SparseAnalysis,
): SparseMatrix {
  const moved = { size, offsets: new Int32Array(size + 1), columns: columns.slice(), values: values.slice() };
  order.forEach((row, position) => {
    let at = moved.offsets[position];
    for (let entry = offsets[row]; entry < offsets[row + 1]; entry++, at++) {
      moved.columns[at] = positions[columns[entry]];
      moved.values[at] = values[entry];
    }
    moved.offsets[position + 1] = at;
  });
  return moved;
}

/** From the first entry of each row, and of each column, up to the diagonal. */
function envelopeOf({ size, offsets, columns }: SparseMatrix): number {
  const heights = new Int32Array(size);
  let total = size;
  for (let row = 0; row < size; row++) {
    let width = 0;
    for (const column of columns.subarray(offsets[row], offsets[row + 1])) {
      width = Math.max(width, row - column);
      heights[column] = Math.max(heights[column], column - row);
    }
    total += width;
  }
  return heights.reduce((sum, height) => sum + height, total);
}

function fillOf({ singletons, frontStarts, borderStarts, incomingStarts }: SparseAnalysis): number {
  let total = singletons + incomingStarts[1];
  for (let front = 0; front < frontStarts.length - 1; front++) {
    const own = frontStarts[front + 1] - frontStarts[front];
    total += own * (own + 2 * (borderStarts[front + 1] - borderStarts[front]));
  }
  return total;
}

export function reorderingOf({ matrix, nodes, fieldCount }: SolverContext): Reordering {
  const analysis = analyseSystem(matrix, nodes, fieldCount);
  return {
    before: patternOfMatrix(matrix),
    after: patternOfMatrix(reordered(matrix, analysis)),
    envelope: envelopeOf(matrix),
    fill: fillOf(analysis),
  };
}

export async function mosaicOf(context: SolverContext, { solver }: Setup): Promise<Mosaic> {
  if (solver.preconditioner !== "hierarchical") {
    throw new InputError("Only the hierarchical LU has a mosaic.", { path: ["solver", "preconditioner"] });
  }
  return buildHierarchical(await sourceContext({ ...context, options: solver })).mosaic();
}
