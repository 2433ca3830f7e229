// What each front touches, found after the ordering: its border, and the entries of later rows in its columns.
import { Integers } from "./arrays";
import { Graph } from "./graph";

/** A bit for each position. */
const MARKS = 0;
/** [unknown]: 0 for a singleton, else 1 + its front. */
const GROUPS = 1;
const CURSORS = 2;

export function prepareBorders(graph: Graph): void {
  const groups = graph.list(GROUPS);
  for (let word = 0; word <= graph.size >> 5; word++) graph.list(MARKS)[word] = 0;
  for (let position = 0, group = 0; position < graph.size; position++) {
    if (position === graph.frontStarts[group]) group++;
    groups[graph.order[position]] = group;
  }
}

function mark(marks: Integers, position: i32): void {
  marks[position >> 5] |= 1 << position;
}

/** Adds a child's border to the border being gathered. */
export function markBorder(graph: Graph, border: Integers, count: i32): void {
  const marks = graph.list(MARKS);
  for (let i = 0; i < count; i++) mark(marks, border[i]);
}

/** Adds the front's own neighbours, writes the later positions to `border` in order, and returns their number. */
export function collectBorder(graph: Graph, front: i32, border: Integers): i32 {
  const marks = graph.list(MARKS);
  const neighbours = graph.neighbours;
  const positions = graph.positions;
  const end = graph.frontStarts[front + 1];
  for (let position = graph.frontStarts[front]; position < end; position++) {
    const vertex = graph.order[position];
    for (let edge = graph.starts[vertex], last = graph.ends[vertex]; edge < last; edge++) {
      mark(marks, positions[neighbours[edge]]);
    }
  }
  // Marks before `end` are never read again, so they need no clearing.
  marks[end >> 5] &= -1 << end;
  let count = 0;
  for (let word = end >> 5, last = graph.size >> 5; word <= last; word++) {
    let bits = marks[word];
    if (bits === 0) continue;
    marks[word] = 0;
    for (; bits !== 0; bits &= bits - 1) border[count++] = (word << 5) + ctz(bits);
  }
  return count;
}

/** Appends to `found` the entries of `row` whose column is in an earlier group. No branch: it would be a coin toss. */
function listIncoming(graph: Graph, row: i32, found: Integers, top: i32): i32 {
  const groups = graph.list(GROUPS);
  const columns = graph.columns;
  const own = groups[row];
  for (let entry = graph.offsets[row], end = graph.offsets[row + 1]; entry < end; entry++) {
    const group = groups[columns[entry]];
    found[top] = entry;
    found[top + 1] = group;
    top += ((group < own) as i32) << 1;
  }
  return top;
}

/**
 * Groups the entries whose column is eliminated before their row, as `SparseAnalysis.incoming` describes.
 * It overwrites the lists of neighbours.
 */
export function findIncoming(graph: Graph, starts: Integers, incoming: Integers): void {
  const found = graph.neighbours;
  const rowEnds = graph.ends;
  const cursors = graph.list(CURSORS);
  const groupCount = graph.fronts + 1;
  let top = 0;
  for (let row = 0; row < graph.size; row++) {
    top = listIncoming(graph, row, found, top);
    rowEnds[row] = top;
  }
  for (let group = 0; group <= groupCount; group++) starts[group] = 0;
  for (let i = 0; i < top; i += 2) starts[found[i + 1] + 1]++;
  for (let group = 0; group < groupCount; group++) {
    cursors[group] = starts[group];
    starts[group + 1] += starts[group];
  }
  for (let row = 0, i = 0; row < graph.size; row++) {
    const position = graph.positions[row];
    const end = rowEnds[row];
    for (; i < end; i += 2) {
      const pair = incoming.from(2 * cursors[found[i + 1]]++);
      pair[0] = position;
      pair[1] = found[i];
    }
  }
}
