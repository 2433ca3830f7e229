import { unitVector } from "../base/portable-math.ts";
import { createRandom } from "../base/random.ts";
import { requireNodeCount } from "../geometry/domain.ts";
import { BASE64 } from "../wasm/generated/poisson-disc.ts";
import { paddedBounds, scratchWorkspace } from "../wasm/scratch.ts";
import { lazyModule } from "../wasm/workspace.ts";
import { type FillRequest, type Generator, RELAXATION, SEED } from "./generator.ts";
import { equidistribute } from "./line.ts";

const CANDIDATES = 15;
const SPHERE_CANDIDATES = 80;
const ROTATIONS = 64;
/** How many spacings away the wall is looked for. Nodes grown from one that is this far inside need no test. */
const LOOKAHEAD = 8;
/** A new node lies at least this many spacings from the wall, also where wall nodes are sparse or missing. */
const WALL_MARGIN = 0.5;
/** Nodes grown in one call of wasm/assembly/poisson-disc.ts. */
const BATCH = 256;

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

interface FrontExports {
  begin(heap: number, directions: number, candidates: number, dimension: number): void;
  plantTree(...bounds: number[]): void;
  addNode(x: number, y: number, z: number, clearance: number): number;
  nodeCount(): number;
  /** The address of [node][x, y, z, clearance], which moves as the nodes grow. */
  nodesAt(): number;
  growNodes(first: number, count: number, draws: number, steps: number): number;
}

const frontModule = lazyModule(BASE64);

/** The sets as [set][axis][candidate], with three axes and whole fours of candidates. */
function packedDirections(dimension: number, padded: number): Float64Array {
  const packed = new Float64Array(ROTATIONS * 3 * padded);
  directionSets(dimension).forEach((set, rotation) => {
    for (let i = 0; i < set.length; i++) {
      packed[(3 * rotation + (i % dimension)) * padded + Math.floor(i / dimension)] = set[i];
    }
  });
  return packed;
}

const directionTables: Float64Array[] = [];

/** A candidate's distance from the wall, or -1 if it may not stand there. `least` is what is known of that distance. */
function clearanceTest({ domain }: FillRequest): WebAssembly.ImportValue {
  const candidate = new Float64Array(domain.outline.dimension);
  return (x: number, y: number, z: number, step: number, least: number): number => {
    candidate[0] = x;
    candidate[1] = y;
    if (candidate.length > 2) candidate[2] = z;
    if (least <= 0 && !domain.contains(candidate)) return -1;
    const clearance = domain.distance(candidate, LOOKAHEAD * step);
    return clearance < WALL_MARGIN * step * (1 - 1e-6) ? -1 : clearance;
  };
}

function withoutPadding(records: Float64Array, dimension: number): Float64Array {
  const coordinates = new Float64Array((records.length / 4) * dimension);
  for (let from = 0, to = 0; from < records.length; from += 4) {
    for (let axis = 0; axis < dimension; axis++) coordinates[to++] = records[from + axis];
  }
  return coordinates;
}

/** Slak and Kosec, SIAM J. Sci. Comput. 41 (2019): each node in turn tries candidates one spacing away. */
function growFront(request: FillRequest): Float64Array {
  const { domain, wall, spacing, options } = request;
  const { dimension, bounds } = domain.outline;
  const candidates = dimension === 3 ? SPHERE_CANDIDATES : CANDIDATES;
  const random = createRandom(options.seed ?? 1);
  directionTables[dimension] ??= packedDirections(dimension, 4 * Math.ceil(candidates / 4));
  const directions = directionTables[dimension];
  const workspace = scratchWorkspace<FrontExports>(frontModule(), { clearanceAt: clearanceTest(request) });
  const [directionsAt, drawsAt, stepsAt, heap] = [directions.byteLength, 8 * BATCH, 8 * BATCH, 0].map((bytes) =>
    workspace.allocate(bytes),
  );
  workspace.reals(directionsAt, directions.length).set(directions);
  const { begin, plantTree, addNode, nodeCount, nodesAt, growNodes } = workspace.exports;
  const check = (placed: number): void => {
    if (!placed) throw new RangeError("Too many nodes lie at one place.");
    requireNodeCount(nodeCount());
  };
  begin(heap, directionsAt, candidates, dimension);
  plantTree(...paddedBounds(bounds));
  const { lookouts } = wall;
  for (let at = 0; at < lookouts.length; at += dimension) {
    check(addNode(lookouts[at], lookouts[at + 1], dimension > 2 ? lookouts[at + 2] : 0, 0));
  }
  const wallCount = nodeCount();
  for (let first = 0, count = 0; first < nodeCount(); first += count) {
    count = Math.min(BATCH, nodeCount() - first);
    const draws = workspace.integers(drawsAt, 2 * count);
    for (let i = 0; i < draws.length; i++) draws[i] = random() * (i & 1 ? candidates : ROTATIONS);
    const steps = workspace.reals(stepsAt, count).fill(spacing.constant ?? 0);
    const records = workspace.reals(nodesAt() + 32 * first, 4 * count);
    for (let i = 0; i < count && spacing.constant === undefined; i++) {
      steps[i] = spacing.at(records.subarray(4 * i, 4 * i + dimension));
    }
    check(growNodes(first, count, drawsAt, stepsAt));
  }
  return withoutPadding(workspace.reals(nodesAt() + 32 * wallCount, 4 * (nodeCount() - wallCount)), dimension);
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
