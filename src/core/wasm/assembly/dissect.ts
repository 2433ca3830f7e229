// Nested dissection. Each separator, and each piece too small to cut, becomes one front.
import { Integers } from "./arrays";
import { directionCount, estimateCut, projectKeys, searchKeys, select } from "./cut-keys";
import { Graph, LEFT, PLACED, RIGHT } from "./graph";
import { coverCut, FIRST_FREE_LIST, prepareCovers } from "./vertex-cover";

/** Smaller leaves store less, but spend more on passing their borders up than they save. */
const LEAF_SIZE = 32;
/** Pieces above this size repay several trial cuts and the thinning of each. */
const CAREFUL_SIZE = 1000;
const CAREFUL_TRIALS = 3;
/** The most vertices that are looked at to choose a direction. */
const SAMPLE_SIZE = 2000;

/** Coordinates come scaled to at most one. */
const KEY_MARGIN: f64 = 1e-12;

const SEPARATOR = FIRST_FREE_LIST;
/** [index in the piece]: its side under the best cut so far. */
const BEST_SIDES = FIRST_FREE_LIST + 1;
const SPARE = FIRST_FREE_LIST + 2;
const ESTIMATES = FIRST_FREE_LIST + 3;

let bestCost: f64 = 0;
let bestSize: i32 = 0;

/** Splits the piece at its median key, and lists the left vertices that may have an edge across. */
function splitAtMedian(graph: Graph, vertices: Integers, count: i32, geometric: bool): i32 {
  const keys = graph.keys;
  const sorted = graph.sortedKeys;
  const side = graph.side;
  const reach = graph.reach;
  const candidates = graph.list(SEPARATOR);
  for (let i = 0; i < count; i++) sorted[i] = keys[vertices[i]];
  const median = select(sorted, count, count >> 1);
  let ties = 0;
  for (let i = 0; i < count >> 1; i++) ties += (sorted[i] === median) as i32;
  // A missed edge would be fatal, so the margin is far above the round-off in the keys.
  const edge = median - KEY_MARGIN;
  let listed = 0;
  for (let i = 0; i < count; i++) {
    const vertex = vertices[i];
    const key = keys[vertex];
    let isLeft = (key < median) as i32;
    if (key === median && ties > 0) {
      isLeft = 1;
      ties--;
    }
    side[vertex] = RIGHT - isLeft;
    candidates[listed] = vertex;
    listed += isLeft & ((!geometric || key + reach[vertex] >= edge) as i32);
  }
  return listed;
}

/** Hands the separator to one side and covers the new cut, which never takes more (Ashcraft and Liu's step). */
function thin(graph: Graph, size: i32, far: i32): i32 {
  const separator = graph.list(SEPARATOR);
  for (let i = 0; i < size; i++) graph.side[separator[i]] = LEFT + RIGHT - far;
  return coverCut(graph, separator, size, far);
}

/** Cuts along the present keys, and keeps the cut if it is the best so far. */
function tryCut(graph: Graph, vertices: Integers, count: i32, geometric: bool): void {
  let size = coverCut(graph, graph.list(SEPARATOR), splitAtMedian(graph, vertices, count, geometric), RIGHT);
  if (count > CAREFUL_SIZE) size = thin(graph, thin(graph, size, LEFT), RIGHT);
  const side = graph.side;
  let left = 0;
  for (let i = 0; i < count; i++) left += (side[vertices[i]] === LEFT) as i32;
  const right = count - size - left;
  if (left === 0 || right === 0) return;
  const cost = (size as f64) / (left as f64) + (size as f64) / (right as f64);
  if (cost >= bestCost) return;
  bestCost = cost;
  bestSize = size;
  const best = graph.list(BEST_SIDES);
  for (let i = 0; i < count; i++) best[i] = side[vertices[i]];
}

function tryGeometricCuts(graph: Graph, vertices: Integers, count: i32): void {
  const directions = directionCount(graph.dimension);
  const sample = graph.list(SPARE);
  const estimates = graph.list(ESTIMATES);
  let sampled = 0;
  for (let i = 0, stride = 1 + count / SAMPLE_SIZE; i < count; i += stride) sample[sampled++] = vertices[i];
  for (let direction = 0; direction < directions; direction++) {
    projectKeys(graph, sample, sampled, direction);
    estimates[direction] = (1000 * estimateCut(graph, sample, sampled)) as i32;
  }
  for (let trials = min(directions, count > CAREFUL_SIZE ? CAREFUL_TRIALS : 1); trials > 0; trials--) {
    let best = 0;
    for (let direction = 1; direction < directions; direction++) {
      if (estimates[direction] < estimates[best]) best = direction;
    }
    estimates[best] = i32.MAX_VALUE;
    projectKeys(graph, vertices, count, best);
    tryCut(graph, vertices, count, true);
  }
}

function trySearchCuts(graph: Graph, vertices: Integers, count: i32): void {
  let start = searchKeys(graph, vertices, count, vertices[0], graph.list(SPARE));
  for (let trial = 0; trial < 2; trial++) {
    start = searchKeys(graph, vertices, count, start, graph.list(SPARE));
    tryCut(graph, vertices, count, false);
  }
}

/** Appends to `target` the vertices that the best cut puts on side `wanted`. */
function gatherSide(graph: Graph, vertices: Integers, count: i32, wanted: i32, target: Integers): i32 {
  const best = graph.list(BEST_SIDES);
  let gathered = 0;
  for (let i = 0; i < count; i++) {
    target[gathered] = vertices[i];
    gathered += (best[i] === wanted) as i32;
  }
  return gathered;
}

function addFront(graph: Graph, first: i32, end: i32, children: i32): void {
  graph.frontStarts[graph.fronts] = first;
  graph.frontStarts[graph.fronts + 1] = end;
  graph.childCounts[graph.fronts++] = children;
}

/** Orders the positions from `first` up to `end`, and returns the number of trees that they form. */
function dissectPiece(graph: Graph, first: i32, end: i32, geometric: bool): i32 {
  const vertices = graph.order.from(first);
  const count = end - first;
  bestCost = Infinity;
  bestSize = count;
  if (count > LEAF_SIZE) {
    if (geometric) tryGeometricCuts(graph, vertices, count);
    // Coordinates that say little about the couplings must not leave huge fronts.
    const costByGeometry = bestCost;
    if (!geometric || (count > CAREFUL_SIZE && bestCost > 1)) trySearchCuts(graph, vertices, count);
    if (2 * bestCost < costByGeometry) geometric = false;
  }
  if (bestSize === count) {
    for (let i = 0; i < count; i++) graph.side[vertices[i]] = PLACED;
    addFront(graph, first, end, 0);
    return 1;
  }
  const arranged = graph.list(SPARE);
  const left = gatherSide(graph, vertices, count, LEFT, arranged);
  const both = left + gatherSide(graph, vertices, count, RIGHT, arranged.from(left));
  gatherSide(graph, vertices, count, PLACED, arranged.from(both));
  for (let i = 0; i < count; i++) {
    vertices[i] = arranged[i];
    graph.side[arranged[i]] = i < both ? LEFT : PLACED;
  }
  const trees =
    dissectPiece(graph, first, first + left, geometric) + dissectPiece(graph, first + left, first + both, geometric);
  if (both === count) return trees;
  addFront(graph, first + both, end, trees);
  return 1;
}

export function dissect(graph: Graph): void {
  prepareCovers(graph);
  graph.fronts = 0;
  graph.frontStarts[0] = graph.singletons;
  const trees =
    graph.singletons < graph.firstDense
      ? dissectPiece(graph, graph.singletons, graph.firstDense, graph.dimension > 0)
      : 0;
  if (graph.firstDense < graph.size) addFront(graph, graph.firstDense, graph.size, trees);
  for (let position = 0; position < graph.size; position++) graph.positions[graph.order[position]] = position;
}
