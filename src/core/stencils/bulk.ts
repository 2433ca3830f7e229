import { boundsOf, squaredDistance } from "../base/points.ts";
import type { Domain } from "../geometry/domain.ts";
import { type NodeSet, totalCount } from "../nodes/node-set.ts";
import { BASE64 } from "../wasm/generated/nearest.ts";
import { paddedBounds, scratchWorkspace } from "../wasm/scratch.ts";
import { lazyModule } from "../wasm/workspace.ts";

export interface BulkStencils {
  /** [node][member] */
  indices: Int32Array;
  /** Per node: how far its last member is, or -1 where its stencil is still to be found. */
  reaches: Float64Array;
}

interface NearestExports {
  begin(heap: number, coordinates: number, dimension: number, radius: number): void;
  plantTree(...bounds: number[]): void;
  insertNodes(first: number, end: number): number;
  findStencils(first: number, end: number, size: number, low: number, high: number, out: number, reaches: number): void;
}

const BATCH = 512;
/** How many stencil radii away the wall is looked for. */
const LOOKAHEAD = 6;

const nearestModule = lazyModule(BASE64);

/** The `size` nearest nodes of each wall and interior node; with `innerOnly`, where all of them are interior nodes. */
export function nearestInBulk(nodes: NodeSet, size: number, innerOnly: boolean): BulkStencils | undefined {
  const { coordinates, dimension, count, wallCount } = nodes;
  const total = totalCount(nodes);
  if (size < 1 || size > total) return undefined;
  const workspace = scratchWorkspace<NearestExports>(nearestModule());
  const [coordinatesAt, outAt, reachesAt, heap] = [coordinates.byteLength, 4 * BATCH * size, 8 * BATCH, 0].map(
    (bytes) => workspace.allocate(bytes),
  );
  workspace.reals(coordinatesAt, coordinates.length).set(coordinates);
  const { begin, plantTree, insertNodes, findStencils } = workspace.exports;
  begin(heap, coordinatesAt, dimension, nodes.spacing[0]);
  // The box only guides the splits, so that of the wall will do.
  plantTree(...paddedBounds(boundsOf(wallCount > 0 ? nodes.wall.coordinates : coordinates, dimension)));
  for (let first = 0; first < total; first += BATCH) {
    if (!insertNodes(first, Math.min(total, first + BATCH))) return undefined;
  }
  const indices = new Int32Array(count * size);
  const reaches = new Float64Array(count);
  for (let first = 0; first < count; first += BATCH) {
    const end = Math.min(count, first + BATCH);
    findStencils(first, end, size, innerOnly ? wallCount : 0, count, outAt, reachesAt);
    indices.set(workspace.integers(outAt, (end - first) * size), first * size);
    reaches.set(workspace.reals(reachesAt, end - first), first);
  }
  return { indices, reaches };
}

/** Strikes out the stencils that a wall or a seam may pass through. One ball without a wall serves all the stencils inside it. */
export function keepClearOfWalls(
  domain: Domain,
  { coordinates, dimension, spacing }: NodeSet,
  reaches: Float64Array,
): void {
  let anchor = 0;
  let clear = 0;
  for (let node = 0; node < reaches.length; node++) {
    const reach = reaches[node];
    if (reach < 0 || Math.sqrt(squaredDistance(coordinates, node, coordinates, anchor, dimension)) + reach < clear)
      continue;
    anchor = node;
    // With margins: the distance to a curved face is an estimate, and a ghost's image can reach in over a seam.
    clear =
      0.9 * domain.distance(coordinates.subarray(node * dimension, (node + 1) * dimension), LOOKAHEAD * reach) -
      spacing[node] / 2;
    if (reach >= clear) reaches[node] = -1;
  }
}
