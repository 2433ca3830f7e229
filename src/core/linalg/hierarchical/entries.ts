import { type Cluster, partsOf } from "./cluster-tree.ts";
import type { Panel, Panels } from "./panels.ts";

/** The entries of the sparse matrix that lie in one block. */
export interface Entries {
  /** Of all entries, by position. */
  all: { rows: Int32Array; columns: Int32Array; values: Float64Array };
  own: number[];
  rows: Cluster;
  columns: Cluster;
}

/** How a block of the factors is to be stored. It is of low rank if it is neither dense nor split. */
export interface Plan {
  entries: Entries;
  isDense?: boolean;
  parts?: Plan[][];
  /** The numbers that the matrix's own block would take. */
  cost: number;
}

export function transposedEntries({ all, own, rows, columns }: Entries): Entries {
  return { all: { rows: all.columns, columns: all.rows, values: all.values }, own, rows: columns, columns: rows };
}

export function splitEntries({ all, own, ...block }: Entries): Entries[][] {
  const [down, across] = [partsOf(block.rows), partsOf(block.columns)];
  const parts = down.map((rows) => across.map((columns): Entries => ({ all, own: [], rows, columns })));
  const partAt = (clusters: Cluster[], position: number): number => {
    let part = clusters.length - 1;
    while (clusters[part].start > position) part--;
    return part;
  };
  for (const entry of own) parts[partAt(down, all.rows[entry])][partAt(across, all.columns[entry])].own.push(entry);
  return parts;
}

export function denseEntries(panels: Panels, { all, own, rows, columns }: Entries): Panel {
  const panel = panels.zeros(rows.size, columns.size);
  if (own.length === 0) return panel;
  const values = panels.valuesOf(panel);
  for (const entry of own) {
    values[(all.rows[entry] - rows.start) * columns.size + all.columns[entry] - columns.start] = all.values[entry];
  }
  return panel;
}

/** The vectors, one to a row, times the block. */
export function timesEntries(panels: Panels, vectors: Panel, { all, own, rows, columns }: Entries): Panel {
  const product = panels.zeros(vectors.rows, columns.size);
  const [source, target] = [panels.valuesOf(vectors), panels.valuesOf(product)];
  for (const entry of own) {
    const [row, column] = [all.rows[entry] - rows.start, all.columns[entry] - columns.start];
    for (let i = 0; i < vectors.rows; i++)
      target[i * columns.size + column] += source[i * rows.size + row] * all.values[entry];
  }
  return product;
}

/** After truncation. Empty rows and columns are left out first. */
function rankOf(panels: Panels, { all, own }: Entries, tolerance: number): number {
  const [down, across] = [all.rows, all.columns].map((positions) => {
    const places = new Map<number, number>();
    for (const entry of own) if (!places.has(positions[entry])) places.set(positions[entry], places.size);
    return { count: places.size, places: own.map((entry) => places.get(positions[entry]) as number) };
  });
  return panels.scoped(() => {
    const panel = panels.zeros(down.count, across.count);
    const values = panels.valuesOf(panel);
    own.forEach((entry, i) => {
      values[down.places[i] * across.count + across.places[i]] = all.values[entry];
    });
    return panels.compress(panel, tolerance).left.rows;
  });
}

/**
 * The coarsened block tree of Leinen (2024). An empty block is of low rank, which covers every pair of clusters whose
 * stencils lie apart. Any other is merged into one of low rank, from the leaves up, wherever that saves memory.
 */
export function planBlock(panels: Panels, entries: Entries, tolerance: number): Plan {
  const { rows, columns, own } = entries;
  if (own.length === 0 || tolerance >= 1) return { entries, cost: 0 };
  const isDense = rows.children.length === 0 && columns.children.length === 0;
  const parts = isDense
    ? undefined
    : splitEntries(entries).map((row) => row.map((part) => planBlock(panels, part, tolerance)));
  const cost = parts?.flat().reduce((sum, part) => sum + part.cost, 0) ?? rows.size * columns.size;
  const mayMerge = !parts?.flat().some((part) => part.parts);
  const merged = mayMerge ? rankOf(panels, entries, tolerance) * (rows.size + columns.size) : Infinity;
  return merged <= cost ? { entries, cost: merged } : { entries, isDense, parts, cost };
}
