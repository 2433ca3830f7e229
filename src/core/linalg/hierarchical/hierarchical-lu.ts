import type { Preconditioner } from "../preconditioner.ts";
import { rowNorms } from "../refine.ts";
import type { SparseGeometry } from "../sparse-analysis.ts";
import type { SparseMatrix } from "../sparse-matrix.ts";
import { positionsIn } from "../unknown-groups.ts";
import type { Block } from "./blocks.ts";
import { type Cluster, clusterTree } from "./cluster-tree.ts";
import { eliminate, type Factors, substituteBackward, substituteForward } from "./elimination.ts";
import { Panels } from "./panels.ts";

export interface HierarchicalOptions {
  /** The error allowed in each block of low rank, relative to its Frobenius norm. From 1 on, none of them is kept. */
  truncation: number;
  /** A cluster of so many unknowns is not split. */
  leaf: number;
}

/** A block of the factors, by positions in the order of elimination. */
export interface Tile {
  row: number;
  column: number;
  height: number;
  width: number;
  /** Absent for a dense block. */
  rank?: number;
}

/** L below the diagonal and U above it. Unknowns that a row gives outright have no part in them. */
export interface Mosaic {
  size: number;
  tiles: Tile[];
  /** The numbers in the factors. */
  stored: number;
}

export interface HierarchicalLu extends Preconditioner {
  mosaic(): Mosaic;
}

function tileOf(rows: Cluster, columns: Cluster): Tile {
  return { row: rows.start, column: columns.start, height: rows.size, width: columns.size };
}

function tilesOfBlock({ rows, columns, dense, lowRank, parts }: Block, transposed: boolean): Tile[] {
  if (parts) return parts.flat().flatMap((part) => tilesOfBlock(part, transposed));
  const tile = transposed ? tileOf(columns, rows) : tileOf(rows, columns);
  return [dense ? tile : { ...tile, rank: lowRank?.left.rows ?? 0 }];
}

function tilesOf({ cluster, inverse, parts, lower, upper }: Factors): Tile[] {
  if (inverse) return [tileOf(cluster, cluster)];
  return [
    ...parts.flatMap(tilesOf),
    ...lower.flat().flatMap((block) => tilesOfBlock(block, true)),
    ...upper.flat().flatMap((block) => tilesOfBlock(block, false)),
  ];
}

/**
 * LU in nested-dissection order with blocks of low rank (Grasedyck, Kriemann and Le Borne, 2009). Unknowns that share
 * one of `labels` stay in one leaf, within which it pivots. Throws `SingularMatrixError` if a leaf has no pivot.
 */
export function hierarchicalLu(
  matrix: SparseMatrix,
  geometry: SparseGeometry,
  labels: Int32Array,
  { truncation, leaf }: HierarchicalOptions,
  onProgress?: (fraction: number) => void,
): HierarchicalLu {
  const { size, offsets, columns, values } = matrix;
  const norms = rowNorms(matrix);
  const isGiven = (row: number): boolean => offsets[row + 1] === offsets[row] + 1 && columns[offsets[row]] === row;
  const free = labels.map((label, row) => (isGiven(row) ? -1 : label));
  const { root, order } = clusterTree(matrix, geometry, free, leaf);
  const positions = positionsIn(order, size);
  const all = {
    rows: new Int32Array(values.length),
    columns: columns.map((column) => positions[column]),
    values: values.slice(),
  };
  const own: number[] = [];
  const links: { position: number; given: number; value: number }[] = [];
  order.forEach((row, position) => {
    for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) {
      all.rows[entry] = position;
      all.values[entry] /= norms[row];
      if (all.columns[entry] >= 0) own.push(entry);
      else links.push({ position, given: columns[entry], value: all.values[entry] });
    }
  });
  const panels = new Panels();
  const factors =
    root.size > 0 ? eliminate(panels, { all, own, rows: root, columns: root }, truncation, onProgress) : undefined;
  const vector = panels.zeros(1, root.size);
  const result = new Float64Array(size);
  return {
    nonZeros: panels.kept,
    bytes: 8 * panels.kept,
    mosaic: () => ({ size: root.size, tiles: factors ? tilesOf(factors) : [], stored: panels.kept }),
    apply: (residual) => {
      const side = panels.valuesOf(vector);
      for (let row = 0; row < size; row++) {
        if (positions[row] < 0) result[row] = residual[row] / values[offsets[row]];
        else side[positions[row]] = residual[row] / norms[row];
      }
      if (!factors) return result;
      for (const { position, given, value } of links) side[position] -= value * result[given];
      substituteForward(panels, factors, "lower", vector);
      substituteBackward(panels, factors, vector);
      const solved = panels.valuesOf(vector);
      for (let position = 0; position < order.length; position++) result[order[position]] = solved[position];
      return result;
    },
  };
}
