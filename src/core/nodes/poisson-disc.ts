import { withRoom } from "../base/arrays.ts";
import { unitVector } from "../base/portable-math.ts";
import { createRandom } from "../base/random.ts";
import { requireNodeCount } from "../geometry/domain.ts";
import { PointTree } from "../geometry/point-tree.ts";
import { type FillRequest, type Generator, RELAXATION, SEED } from "./generator.ts";
import { equidistribute } from "./line.ts";

const CANDIDATES = 15;
const SPHERE_CANDIDATES = 80;
const ROTATIONS = 64;
/** How many spacings away the wall is looked for. Nodes grown from one that is this far inside need no test. */
const LOOKAHEAD = 8;
/** A new node lies at least this many spacings from the wall, also where wall nodes are sparse or missing. */
const WALL_MARGIN = 0.5;

/** A Fibonacci spiral, turned at random about each axis in turn. */
function sphereDirections(random: () => number): Float64Array {
  const turns = [unitVector(random()), unitVector(random()), unitVector(random())];
  const directions = Array.from({ length: SPHERE_CANDIDATES }, (_, i) => {
    const z = 1 - (2 * i + 1) / SPHERE_CANDIDATES;
    const spiral = [...unitVector((i * (3 - Math.sqrt(5))) / 2).map((value) => value * Math.sqrt(1 - z * z)), z];
    return turns.reduce(([a, b, c], [cos, sin]) => [c, cos * a - sin * b, sin * a + cos * b], spiral);
  });
  return Float64Array.from(directions.flat());
}

/** Sets of unit vectors, interleaved: each is one way of spreading candidates around a node. */
function directionSets(dimension: number): Float64Array[] {
  if (dimension === 3)
    return Array.from({ length: ROTATIONS }, (_, rotation) => sphereDirections(createRandom(rotation)));
  return Array.from({ length: ROTATIONS }, (_, rotation) => {
    const directions = new Float64Array(2 * CANDIDATES);
    for (let i = 0; i < CANDIDATES; i++) directions.set(unitVector((i + rotation / ROTATIONS) / CANDIDATES), 2 * i);
    return directions;
  });
}

/**
 * The nodes that could be too near a growing node's candidates. Its loops are the generator's hot ones, and stand in
 * small methods of their own so that they are compiled early in a first run.
 */
class Surroundings {
  /** Offsets from the growing node: [x, y, z] each. */
  private offsets: Float64Array = new Float64Array(192);
  private end = 0;
  private readonly dimension: number;

  constructor(dimension: number) {
    this.dimension = dimension;
  }

  gather(coordinates: Float64Array, node: number, found: Int32Array, count: number): void {
    const { dimension } = this;
    const offsets = withRoom(this.offsets, 3 * (count + SPHERE_CANDIDATES));
    let end = 0;
    for (let i = 0; i < count; i++) {
      if (found[i] === node) continue;
      for (let axis = 0; axis < dimension; axis++) {
        offsets[end + axis] = coordinates[found[i] * dimension + axis] - coordinates[node * dimension + axis];
      }
      end += 3;
    }
    this.offsets = offsets;
    this.end = end;
  }

  add(directions: Float64Array, direction: number, step: number): void {
    for (let axis = 0; axis < this.dimension; axis++)
      this.offsets[this.end + axis] = step * directions[direction + axis];
    this.end += 3;
  }

  /** The first turn from `start` on, and before `stop`, whose candidate has room; else `stop`. Turns wrap round. */
  nextFree(directions: Float64Array, step: number, start: number, stop: number): number {
    const { offsets, end, dimension } = this;
    const limit = step * step * (1 - 1e-6);
    // Neighbouring candidates are mostly blocked by the same node, so each search starts where the last one ended.
    let blocker = Math.max(0, end - 3);
    for (let turn = start; turn < stop; turn++) {
      const direction = (turn * dimension) % directions.length;
      const x = step * directions[direction];
      const y = step * directions[direction + 1];
      const z = dimension > 2 ? step * directions[direction + 2] : 0;
      let unchecked = end;
      for (; unchecked > 0; unchecked -= 3) {
        const dx = offsets[blocker] - x;
        const dy = offsets[blocker + 1] - y;
        const dz = offsets[blocker + 2] - z;
        if (dx * dx + dy * dy + dz * dz < limit) break;
        blocker = blocker + 3 === end ? 0 : blocker + 3;
      }
      if (unchecked === 0) return turn;
    }
    return stop;
  }
}

/** Slak and Kosec, SIAM J. Sci. Comput. 41 (2019): each node in turn tries candidates one spacing away. */
function growFront({ domain, wall, spacing, options }: FillRequest): Float64Array {
  const { dimension, bounds } = domain.outline;
  const wallCount = wall.lookouts.length / dimension;
  const random = createRandom(options.seed ?? 1);
  const sets = directionSets(dimension);
  const tree = new PointTree(bounds);
  for (let i = 0; i < wallCount; i++) tree.insert(wall.lookouts, i);

  let coordinates: Float64Array = wall.lookouts.slice();
  // A lower bound of each node's distance from the wall.
  let clearances: Float64Array = new Float64Array(wallCount);
  const surroundings = new Surroundings(dimension);
  const candidate = new Float64Array(dimension);

  const accept = (node: number, directions: Float64Array, direction: number, step: number): void => {
    for (let axis = 0; axis < dimension; axis++) {
      candidate[axis] = coordinates[node * dimension + axis] + step * directions[direction + axis];
    }
    let clearance = clearances[node] - step;
    if (clearance < WALL_MARGIN * step) {
      if (clearance <= 0 && !domain.contains(candidate)) return;
      clearance = domain.distance(candidate, LOOKAHEAD * step);
      if (clearance < WALL_MARGIN * step * (1 - 1e-6)) return;
    }
    const index = tree.count;
    requireNodeCount(index + 1);
    coordinates = withRoom(coordinates, (index + 1) * dimension);
    clearances = withRoom(clearances, index + 1);
    for (let axis = 0; axis < dimension; axis++) coordinates[index * dimension + axis] = candidate[axis];
    clearances[index] = clearance;
    tree.insert(candidate);
    surroundings.add(directions, direction, step);
  };

  for (let node = 0; node < tree.count; node++) {
    const step = spacing.constant ?? spacing.at(coordinates.subarray(node * dimension, (node + 1) * dimension));
    const directions = sets[Math.floor(random() * sets.length)];
    const count = tree.within(coordinates, node, 2 * step);
    surroundings.gather(coordinates, node, tree.found, count);
    let turn = Math.floor(random() * (directions.length / dimension));
    const stop = turn + directions.length / dimension;
    for (turn = surroundings.nextFree(directions, step, turn, stop); turn < stop; ) {
      accept(node, directions, (turn * dimension) % directions.length, step);
      turn = surroundings.nextFree(directions, step, turn + 1, stop);
    }
  }
  return coordinates.slice(wallCount * dimension, tree.count * dimension);
}

export const POISSON_DISC: Generator = {
  id: "poisson-disc",
  label: "Quasi-uniform",
  advice: "A Poisson-disc front grown from the wall: scattered, never crowded, and it follows a varying spacing.",
  dimensions: [1, 2, 3],
  settings: [SEED, ...RELAXATION],
  density: (dimension) => [1, 0.86, 0.83][dimension - 1],
  // On a line two fronts would leave a gap where they meet.
  fill: (request) => (request.domain.outline.dimension === 1 ? equidistribute(request) : growFront(request)),
};
