import { gatherPoints } from "../base/points.ts";
import { DOUBLE, type LuExports } from "../wasm/lu-module.ts";
import { orderingModule } from "../wasm/ordering-module.ts";
import { Workspace } from "../wasm/workspace.ts";
import { equilibrate } from "./equilibrate.ts";
import { type Factorisation, SingularMatrixError } from "./factorisation.ts";
import { Elimination } from "./multifrontal.ts";
import { analyseSparse, type SparseGeometry } from "./sparse-analysis.ts";
import { copySingletonColumns, createSolve } from "./sparse-factors.ts";
import type { SparseMatrix } from "./sparse-matrix.ts";

/** The rows and columns of some unknowns. */
export interface Block {
  matrix: SparseMatrix;
  places: SparseGeometry;
  /** Their numbers in the whole matrix. */
  unknowns: Int32Array;
}

/** Made one at a time, so that each can be dropped once it is factorised. */
export function* blocksOf(whole: SparseMatrix, places: SparseGeometry, sets: readonly Int32Array[]): Generator<Block> {
  const { dimension, coordinates } = places;
  const local = new Int32Array(whole.size).fill(-1);
  for (const unknowns of sets) {
    const size = unknowns.length;
    let room = 0;
    for (let row = 0; row < size; row++) {
      local[unknowns[row]] = row;
      room += whole.offsets[unknowns[row] + 1] - whole.offsets[unknowns[row]];
    }
    const offsets = new Int32Array(size + 1);
    const columns = new Int32Array(room);
    const values = new Float64Array(room);
    for (let row = 0, kept = 0; row < size; row++) {
      for (let entry = whole.offsets[unknowns[row]], end = whole.offsets[unknowns[row] + 1]; entry < end; entry++) {
        if (local[whole.columns[entry]] < 0) continue;
        columns[kept] = local[whole.columns[entry]];
        values[kept++] = whole.values[entry];
      }
      offsets[row + 1] = kept;
    }
    for (const unknown of unknowns) local[unknown] = -1;
    yield {
      matrix: { size, offsets, columns: columns.subarray(0, offsets[size]), values: values.subarray(0, offsets[size]) },
      places: { dimension, coordinates: gatherPoints(coordinates, dimension, unknowns) },
      unknowns,
    };
  }
}

/**
 * Factors each block on its own, so its results do not depend on the others, and solves with all of them laid end to
 * end. They share one memory, since a browser grants only about a hundred. A `SingularMatrixError` names the unknown in
 * the whole matrix.
 */
export function factorBlocks(blocks: Iterable<Block>): Factorisation {
  const workspace = new Workspace<LuExports>(DOUBLE.module());
  const scratch = new Workspace(orderingModule());
  const parts: { size: number; setting: Parameters<typeof createSolve> }[] = [];
  let [start, nonZeros] = [0, 0];
  for (const { matrix, places, unknowns } of blocks) {
    new Uint8Array(scratch.buffer).fill(0);
    const analysis = analyseSparse(matrix, places, scratch);
    try {
      const scales = equilibrate(matrix, analysis);
      const elimination = new Elimination(matrix, analysis, scales, DOUBLE, { workspace, start });
      for (let front = 0; front < analysis.work.length; front++) elimination.eliminate(front);
      const singletons = copySingletonColumns(matrix, analysis, scales);
      const { vectors, fronts } = elimination;
      parts.push({ size: matrix.size, setting: [workspace, vectors, fronts, analysis.order, scales, singletons] });
      start = elimination.factorsEnd;
      nonZeros += elimination.nonZeros + singletons.diagonal.length + singletons.values.length;
    } catch (error) {
      throw error instanceof SingularMatrixError ? new SingularMatrixError(unknowns[error.index]) : error;
    }
  }
  // Only now, since a solve holds views that a growing memory would detach.
  const solves = parts.map(({ setting }) => createSolve(...setting));
  return {
    size: parts.reduce((sum, { size }) => sum + size, 0),
    nonZeros,
    solve(sides: Float64Array): Float64Array {
      const solutions = new Float64Array(sides.length);
      for (let part = 0, at = 0; part < parts.length; at += parts[part++].size) {
        solutions.set(solves[part](sides.subarray(at, at + parts[part].size)), at);
      }
      return solutions;
    },
  };
}
