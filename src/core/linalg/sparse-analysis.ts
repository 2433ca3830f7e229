import { GRAPH_FIELDS, type GraphFields, type OrderingExports, orderingModule } from "../wasm/ordering-module.ts";
import { type Address, releaseWorkspace, Workspace } from "../wasm/workspace.ts";
import { checkLength } from "./factorisation.ts";
import type { SparseMatrix } from "./sparse-matrix.ts";

export interface SparseGeometry {
  dimension: number;
  /** A point for each unknown, interleaved. Unknowns may share a point. One with no place may have any, or NaN. */
  coordinates: Float64Array;
}

/**
 * The plan of a multifrontal elimination, valid for any values on one pattern. A position is a place in the order of
 * elimination. First come the singletons, whose rows hold only a diagonal; then the fronts, children before parents.
 */
export interface SparseAnalysis {
  size: number;
  /** The entries of the matrix that was analysed. */
  entries: number;
  /** [position]: its unknown. */
  order: Int32Array;
  /** [unknown]: its position. */
  positions: Int32Array;
  singletons: number;
  /** The unknowns from this position on are coupled to much of the matrix. */
  firstDense: number;
  /** Front f owns the positions from `frontStarts[f]` up to `frontStarts[f + 1]`. */
  frontStarts: Int32Array;
  /** [front]: how many of the latest fronts that still lack a parent are its children. */
  childCounts: Int32Array;
  /** The later positions that front f touches are `borders` from `borderStarts[f]` up to `borderStarts[f + 1]`. */
  borderStarts: Int32Array;
  borders: Int32Array;
  /**
   * Pairs of a row's position and the index of an entry whose column is eliminated in an earlier front than that row.
   * Group 0 lies in the singletons' columns and group f + 1 in those of front f. `incomingStarts` counts in pairs.
   */
  incomingStarts: Int32Array;
  incoming: Int32Array;
  /** [front]: the floating-point operations up to and including it, if no pivot is delayed. */
  work: Float64Array;
}

/** The kernels check no index, so the pattern is checked before they see it. */
function checkPattern({ size, offsets, columns }: SparseMatrix): void {
  checkLength("The list of row offsets", offsets, size + 1);
  if (offsets[0] !== 0 || offsets[size] > columns.length) throw new RangeError("The rows do not match the entries.");
  for (let row = 0; row < size; row++) {
    if (offsets[row + 1] < offsets[row]) throw new RangeError(`Row ${row} ends before it starts.`);
  }
}

/** Copies the points scaled to at most one, since the ordering must not depend on the unit of length. */
function copyScaled(target: Float64Array, coordinates: Float64Array): void {
  let largest = Number.MIN_VALUE;
  for (let index = 0; index < target.length; index++) {
    const value = Number.isFinite(coordinates[index]) ? coordinates[index] : 0;
    target[index] = value;
    largest = Math.max(largest, Math.abs(value));
  }
  for (let index = 0; index < target.length; index++) target[index] /= largest;
}

function layOutGraph(
  workspace: Workspace<OrderingExports>,
  size: number,
  entries: number,
  dimension: number,
): GraphFields {
  // The slack serves the loops that write one item ahead, and the lists with an item for each direction of a cut.
  const integers = (count: number): Address => workspace.allocate(4 * (count + 16));
  const reals = (count: number): Address => integers(2 * count);
  return {
    size,
    dimension,
    singletons: 0,
    firstDense: size,
    fronts: 0,
    offsets: integers(size),
    columns: integers(entries),
    starts: integers(size),
    ends: integers(size),
    coordinates: reals(size * dimension),
    reach: reals(size),
    order: integers(size),
    positions: integers(size),
    frontStarts: integers(size),
    childCounts: integers(size),
    side: integers(size),
    keys: reals(size),
    sortedKeys: reals(size),
    scratch: integers(workspace.exports.SCRATCH_LISTS.value * (size + 1)),
    neighbours: integers(2 * entries),
    edges: integers(2 * entries),
  };
}

function findBorders(
  workspace: Workspace<OrderingExports>,
  graph: Address,
  size: number,
  childCounts: Int32Array,
): Pick<SparseAnalysis, "borderStarts" | "borders"> {
  const { prepareBorders, markBorder, collectBorder } = workspace.exports;
  const borders = workspace.allocate(0);
  const borderStarts = new Int32Array(childCounts.length + 1);
  const orphans: number[] = [];
  prepareBorders(graph);
  for (let front = 0; front < childCounts.length; front++) {
    for (const child of orphans.splice(orphans.length - childCounts[front])) {
      markBorder(graph, borders + 4 * borderStarts[child], borderStarts[child + 1] - borderStarts[child]);
    }
    const border = borders + 4 * borderStarts[front];
    if (border + 4 * size > workspace.capacity) workspace.reserve(border + 4 * size + (border - borders));
    borderStarts[front + 1] = borderStarts[front] + collectBorder(graph, front, border);
    orphans.push(front);
  }
  return { borderStarts, borders: workspace.integers(borders, borderStarts[childCounts.length]).slice() };
}

function countWork(frontStarts: Int32Array, borderStarts: Int32Array): Float64Array {
  const work = new Float64Array(frontStarts.length - 1);
  for (let front = 0, total = 0; front < work.length; front++) {
    const border = borderStarts[front + 1] - borderStarts[front];
    const size = frontStarts[front + 1] - frontStarts[front] + border;
    total += (2 / 3) * (size * size * size - border * border * border);
    work[front] = total;
  }
  return work;
}

/** Orders the unknowns by nested dissection of A + A^T. Coordinates make that both faster and better. `zeroed` lends its memory. */
export function analyseSparse(
  matrix: SparseMatrix,
  geometry?: SparseGeometry,
  zeroed?: Workspace<unknown>,
): SparseAnalysis {
  checkPattern(matrix);
  const { size } = matrix;
  const entries = matrix.offsets[size];
  const dimension = geometry?.dimension ?? 0;
  const workspace = new Workspace<OrderingExports>(orderingModule(), 20 * entries + 200 * size, zeroed);
  const graph = workspace.allocate(4 * GRAPH_FIELDS.length);
  const fields = layOutGraph(workspace, size, entries, dimension);
  workspace.integers(graph, GRAPH_FIELDS.length).set(GRAPH_FIELDS.map((name) => fields[name]));
  workspace.integers(fields.offsets, size + 1).set(matrix.offsets);
  workspace.integers(fields.columns, entries).set(matrix.columns.subarray(0, entries));
  if (geometry) {
    checkLength("The list of coordinates", geometry.coordinates, size * dimension);
    copyScaled(workspace.reals(fields.coordinates, size * dimension), geometry.coordinates);
  }
  const copyOut = (address: Address, length: number): Int32Array => workspace.integers(address, length).slice();
  const read = (name: keyof GraphFields): number => copyOut(graph, GRAPH_FIELDS.length)[GRAPH_FIELDS.indexOf(name)];

  const strayEntry = workspace.exports.findStrayEntry(graph);
  if (strayEntry >= 0) throw new RangeError(`Column ${matrix.columns[strayEntry]} lies outside the matrix.`);
  workspace.exports.buildGraph(graph);
  workspace.exports.dissect(graph);
  const fronts = read("fronts");
  const frontStarts = copyOut(fields.frontStarts, fronts + 1);
  const childCounts = copyOut(fields.childCounts, fronts);
  const borders = findBorders(workspace, graph, size, childCounts);
  // The graph has served, so two of its lists take the results.
  workspace.exports.findIncoming(graph, fields.starts, fields.edges);
  const incomingStarts = copyOut(fields.starts, fronts + 2);
  releaseWorkspace(workspace);
  return {
    size,
    entries,
    order: copyOut(fields.order, size),
    positions: copyOut(fields.positions, size),
    singletons: read("singletons"),
    firstDense: read("firstDense"),
    frontStarts,
    childCounts,
    ...borders,
    incomingStarts,
    incoming: copyOut(fields.edges, 2 * incomingStarts[fronts + 1]),
    work: countWork(frontStarts, borders.borderStarts),
  };
}
