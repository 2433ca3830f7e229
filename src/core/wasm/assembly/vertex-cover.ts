// The smallest set of vertices that covers the edges of a cut: a maximum matching, and then König's theorem.
import { Integers } from "./arrays";
import { Graph, PLACED } from "./graph";

// The scratch lists that this file uses. Near vertices go by their index among the candidates.
const EDGE_STARTS = 0;
/** [near]: its partner, or -1. */
const NEAR_PARTNER = 1;
/** [vertex]: its near partner, or -1. All -1 between calls. */
const FAR_PARTNER = 2;
/** [near]: the near vertex from which the search came. */
const PARENT = 3;
/** [near]: the unmatched vertex at which that search began, or -1 if none came. */
const ROOT = 4;
const QUEUE = 5;
export const FIRST_FREE_LIST = 6;

export function prepareCovers(graph: Graph): void {
  memory.fill(changetype<usize>(graph.list(FAR_PARTNER)), 0xff, (graph.size as usize) << 2);
}

/** Lists the edges from `vertex` to side `far`, from `top` on, and returns their end. */
function listCutEdges(graph: Graph, vertex: i32, far: i32, top: i32): i32 {
  const neighbours = graph.neighbours;
  const side = graph.side;
  const edges = graph.edges;
  for (let edge = graph.starts[vertex], end = graph.ends[vertex]; edge < end; edge++) {
    const other = neighbours[edge];
    edges[top] = other;
    top += (side[other] === far) as i32;
  }
  return top;
}

/** Matches greedily, which leaves the searches little to do. */
function matchGreedily(graph: Graph, count: i32): void {
  const starts = graph.list(EDGE_STARTS);
  const nearPartner = graph.list(NEAR_PARTNER);
  const farPartner = graph.list(FAR_PARTNER);
  const edges = graph.edges;
  for (let near = 0; near < count; near++) nearPartner[near] = -1;
  // Vertices with few edges choose first.
  for (let most = 2, fewest = 0; fewest < graph.size; fewest = most, most = most < 8 ? 2 * most : graph.size) {
    for (let near = 0; near < count; near++) {
      const end = starts[near + 1];
      let edge = starts[near];
      if (end - edge <= fewest || end - edge > most) continue;
      while (edge < end && farPartner[edges[edge]] >= 0) edge++;
      if (edge === end) continue;
      farPartner[edges[edge]] = near;
      nearPartner[near] = edges[edge];
    }
  }
}

/** Searches breadth first from all unmatched near vertices at once. Returns whether the matching grew. */
function augment(graph: Graph, count: i32): bool {
  const starts = graph.list(EDGE_STARTS);
  const nearPartner = graph.list(NEAR_PARTNER);
  const farPartner = graph.list(FAR_PARTNER);
  const parent = graph.list(PARENT);
  const root = graph.list(ROOT);
  const queue = graph.list(QUEUE);
  const edges = graph.edges;
  let tail = 0;
  for (let near = 0; near < count; near++) {
    root[near] = -1;
    if (nearPartner[near] >= 0) continue;
    root[near] = near;
    queue[tail++] = near;
  }
  let grew = false;
  for (let head = 0; head < tail; head++) {
    const near = queue[head];
    const origin = root[near];
    if (nearPartner[origin] >= 0) continue;
    for (let edge = starts[near], end = starts[near + 1]; edge < end; edge++) {
      let far = edges[edge];
      const next = farPartner[far];
      if (next < 0) {
        for (let step = near; far >= 0; step = parent[step]) {
          const released = nearPartner[step];
          nearPartner[step] = far;
          farPartner[far] = step;
          far = released;
        }
        grew = true;
        break;
      }
      if (root[next] >= 0) continue;
      root[next] = origin;
      parent[next] = near;
      queue[tail++] = next;
    }
  }
  return grew;
}

/**
 * Covers the edges from the `count` vertices of `candidates` to side `far`. The cover replaces the candidates, is
 * marked as placed, and its size is returned.
 */
export function coverCut(graph: Graph, candidates: Integers, count: i32, far: i32): i32 {
  const starts = graph.list(EDGE_STARTS);
  let nearCount = 0;
  starts[0] = 0;
  for (let i = 0; i < count; i++) {
    const end = listCutEdges(graph, candidates[i], far, starts[nearCount]);
    if (end === starts[nearCount]) continue;
    candidates[nearCount++] = candidates[i];
    starts[nearCount] = end;
  }
  matchGreedily(graph, nearCount);
  let growing = true;
  while (growing) growing = augment(graph, nearCount);

  // One end of each matched edge: the far one where the last search came through.
  let size = 0;
  for (let near = 0; near < nearCount; near++) {
    const partner = graph.list(NEAR_PARTNER)[near];
    if (partner < 0) continue;
    const chosen = graph.list(ROOT)[near] >= 0 ? partner : candidates[near];
    graph.list(FAR_PARTNER)[partner] = -1;
    graph.side[chosen] = PLACED;
    candidates[size++] = chosen;
  }
  return size;
}
