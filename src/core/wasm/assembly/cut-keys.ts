// Ways to line up the vertices of a piece, so that cutting the line in half cuts few edges.
import { Integers, Reals } from "./arrays";
import { Graph, LEFT, RIGHT } from "./graph";

/** Directions in the plane, a turn of 22.5 degrees apart, and in space, to the faces, edges and corners of a cube. */
export function directionCount(dimension: i32): i32 {
  return dimension === 3 ? 13 : dimension === 2 ? 8 : dimension;
}

/** Sets the keys to the distance along a direction. A slight tilt keeps the nodes of a grid line from tying. */
export function projectKeys(graph: Graph, vertices: Integers, count: i32, direction: i32): void {
  const dimension = graph.dimension;
  let x: f64 = 1;
  let y: f64 = 0;
  let z: f64 = 0;
  if (dimension === 2) {
    y = 1e-5;
    for (let turn = 0; turn < direction; turn++) {
      const turned = x - (Math.SQRT2 - 1) * y;
      y += (Math.SQRT2 - 1) * x;
      x = turned;
    }
  } else if (dimension === 3) {
    // The balanced ternary digits of 1 to 13.
    const code = direction + 14;
    x = ((code % 3) as f64) - 1 + 1e-5;
    y = (((code / 3) % 3) as f64) - 1 + 1.3e-7;
    z = ((code / 9) as f64) - 1 + 1.7e-9;
  }
  const length = sqrt(x * x + y * y + z * z);
  x /= length;
  y /= length;
  z /= length;
  const coordinates = graph.coordinates;
  const keys = graph.keys;
  for (let i = 0; i < count; i++) {
    const point = coordinates.from(vertices[i] * dimension);
    let key = x * point[0];
    if (dimension > 1) key += y * point[1];
    if (dimension > 2) key += z * point[2];
    keys[vertices[i]] = key;
  }
}

/** A cheap stand-in for the size of the separator at the mean key: how much of the piece lies within reach of it. */
export function estimateCut(graph: Graph, vertices: Integers, count: i32): f64 {
  const keys = graph.keys;
  const reach = graph.reach;
  let mean: f64 = 0;
  for (let i = 0; i < count; i++) mean += keys[vertices[i]];
  mean /= count as f64;
  let estimate: f64 = 0;
  for (let i = 0; i < count; i++) {
    const range = reach[vertices[i]];
    const overlap = range - abs(keys[vertices[i]] - mean);
    if (overlap > 0) estimate += overlap / range;
  }
  return estimate;
}

/**
 * Sets the keys to the order of a breadth-first search from `start`, which goes on through any separate parts.
 * Returns the last vertex found: a good start for the next search.
 */
export function searchKeys(graph: Graph, vertices: Integers, count: i32, start: i32, queue: Integers): i32 {
  const side = graph.side;
  const neighbours = graph.neighbours;
  for (let i = 0; i < count; i++) side[vertices[i]] = LEFT;
  for (let head = 0, tail = 0, unseen = 0; head < count; head++) {
    if (head === tail) {
      while (side[start] !== LEFT) start = vertices[unseen++];
      side[start] = RIGHT;
      queue[tail++] = start;
    }
    const vertex = queue[head];
    graph.keys[vertex] = head as f64;
    for (let edge = graph.starts[vertex], end = graph.ends[vertex]; edge < end; edge++) {
      const other = neighbours[edge];
      if (side[other] !== LEFT) continue;
      side[other] = RIGHT;
      queue[tail++] = other;
    }
  }
  return queue[count - 1];
}

/** Hoare's selection: the value that would stand at `rank` if `values` were sorted. Reorders them. */
export function select(values: Reals, count: i32, rank: i32): f64 {
  let low = 0;
  let high = count - 1;
  while (low < high) {
    const pivot = values[rank];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (pivot < values[j]) j--;
      if (i <= j) values.swap(i++, j--);
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
  return values[rank];
}
