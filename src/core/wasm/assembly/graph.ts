// The graph of A + A^T, without its singletons.
import { Integers, Reals } from "./arrays";

// What `side` holds for a vertex. Those being dissected are LEFT or RIGHT; all their other neighbours are placed.
export const LEFT: i32 = 0;
export const RIGHT: i32 = 1;
export const PLACED: i32 = 2;
/** The row holds only its diagonal, so the unknown is solved first. */
const SINGLETON: i32 = 3;
/** Coupled to so much that it is best left until last, like the multiplier that fixes a mean. */
const DENSE: i32 = 4;

/** The state of one analysis. wasm/ordering-module.ts lists the same fields in the same order. */
@unmanaged
export class Graph {
  size: i32;
  /** Zero when there are no coordinates. */
  dimension: i32;
  singletons: i32;
  firstDense: i32;
  fronts: i32;
  /** The matrix in compressed rows. */
  offsets: Integers;
  columns: Integers;
  /** The neighbours of v are `neighbours` from `starts[v]` up to `ends[v]`. */
  starts: Integers;
  ends: Integers;
  neighbours: Integers;
  /** [vertex][axis], finite and at most one in size. */
  coordinates: Reals;
  /** [vertex]: the distance to its furthest neighbour. */
  reach: Reals;
  /** [position]: the unknown that is eliminated there. */
  order: Integers;
  /** [unknown]: the inverse of `order`. */
  positions: Integers;
  /** [front]: its first position, with one more entry to close the last. Children come before their parent. */
  frontStarts: Integers;
  childCounts: Integers;
  side: Integers;
  /** [vertex]: its place along the direction being cut. */
  keys: Reals;
  /** Scratch space with a real for each vertex. */
  sortedKeys: Reals;
  /** Scratch space: `SCRATCH_LISTS` lists with an integer for each vertex and one more. */
  scratch: Integers;
  /** Scratch space with an integer for each entry of the matrix, and as many again. */
  edges: Integers;

  @inline
  list(index: i32): Integers {
    return this.scratch.from(index * (this.size + 1));
  }
}

export const SCRATCH_LISTS: i32 = 10;

function countColumns(graph: Graph, row: i32): void {
  const columns = graph.columns;
  const counts = graph.ends;
  for (let entry = graph.offsets[row], end = graph.offsets[row + 1]; entry < end; entry++) counts[columns[entry]]++;
}

function scatterRow(graph: Graph, row: i32, cursors: Integers): void {
  const columns = graph.columns;
  const transposed = graph.edges;
  for (let entry = graph.offsets[row], end = graph.offsets[row + 1]; entry < end; entry++) {
    const column = columns[entry];
    const at = cursors[column];
    transposed[at] = row;
    cursors[column] = at + 1;
  }
}

/** Appends those of `source` that `seen` does not yet mark with `stamp` or more. */
function appendUnseen(target: Integers, top: i32, source: Integers, count: i32, seen: Integers, stamp: i32): i32 {
  for (let i = 0; i < count; i++) {
    const vertex = source[i];
    const mark = seen[vertex];
    target[top] = vertex;
    top += (mark < stamp) as i32;
    seen[vertex] = max(mark, stamp);
  }
  return top;
}

/** Sorts the unknowns into singletons, the rest and dense ones, given the column counts in `ends`. */
function classify(graph: Graph): void {
  const size = graph.size;
  const mean = (graph.offsets[size] as f64) / (size as f64);
  const dense = max(4 * mean, min(2 * sqrt(size as f64), (size as f64) / 2));
  let first = 0;
  let last = size;
  for (let v = 0; v < size; v++) {
    const length = graph.offsets[v + 1] - graph.offsets[v];
    if (length === 1 && graph.columns[graph.offsets[v]] === v) {
      graph.side[v] = SINGLETON;
      graph.order[first++] = v;
    } else if ((max(length, graph.ends[v]) as f64) > dense) {
      graph.side[v] = DENSE;
      graph.order[--last] = v;
    } else {
      graph.side[v] = LEFT;
    }
  }
  graph.singletons = first;
  graph.firstDense = last;
  for (let v = 0; v < size; v++) if (graph.side[v] === LEFT) graph.order[first++] = v;
}

function measureReach(graph: Graph, v: i32): void {
  const dimension = graph.dimension;
  const coordinates = graph.coordinates;
  const neighbours = graph.neighbours;
  const side = graph.side;
  const point = coordinates.from(v * dimension);
  const x = point[0];
  const y = point[1];
  const z = point[2];
  let furthest: f64 = 0;
  for (let edge = graph.starts[v], end = graph.ends[v]; edge < end; edge++) {
    if (side[neighbours[edge]] === DENSE) continue;
    const other = coordinates.from(neighbours[edge] * dimension);
    let square = (other[0] - x) * (other[0] - x);
    if (dimension > 1) square += (other[1] - y) * (other[1] - y);
    if (dimension > 2) square += (other[2] - z) * (other[2] - z);
    furthest = f64x2.extract_lane(f64x2.pmax(f64x2.splat(furthest), f64x2.splat(square)), 0);
  }
  graph.reach[v] = sqrt(furthest);
}

export function buildGraph(graph: Graph): void {
  const size = graph.size;
  const cursors = graph.list(0);
  const seen = graph.list(1);
  for (let v = 0; v < size; v++) graph.ends[v] = 0;
  for (let v = 0; v < size; v++) countColumns(graph, v);
  classify(graph);
  for (let v = 0, total = 0; v < size; v++) {
    cursors[v] = total;
    total += graph.ends[v];
    seen[v] = graph.side[v] === SINGLETON ? size : -1;
  }
  for (let v = 0; v < size; v++) scatterRow(graph, v, cursors);

  for (let v = 0, top = 0; v < size; v++) {
    const count = graph.ends[v];
    graph.starts[v] = top;
    if (graph.side[v] !== SINGLETON) {
      const first = graph.offsets[v];
      seen[v] = max(seen[v], v);
      top = appendUnseen(graph.neighbours, top, graph.columns.from(first), graph.offsets[v + 1] - first, seen, v);
      top = appendUnseen(graph.neighbours, top, graph.edges.from(cursors[v] - count), count, seen, v);
    }
    graph.ends[v] = top;
    if (graph.dimension > 0) measureReach(graph, v);
  }
}

/** The first entry whose column lies outside the matrix, or -1. */
export function findStrayEntry(graph: Graph): i32 {
  const columns = graph.columns;
  const size = graph.size as u32;
  for (let entry = 0, end = graph.offsets[graph.size]; entry < end; entry++) {
    if ((columns[entry] as u32) >= size) return entry;
  }
  return -1;
}
