import type { Choice } from "../base/choice.ts";
import { InputError } from "../base/diagnostic.ts";
import type { Bounds } from "../base/points.ts";
import { unitVector } from "../base/portable-math.ts";
import { createRandom } from "../base/random.ts";
import { type Domain, requireNodeCount } from "../geometry/domain.ts";
import { type FillRequest, type Generator, IGNORED_SEED, isWellInside, RELAXATION, SEED } from "./generator.ts";
import { sampleSpacing } from "./spacing.ts";

type Request = Omit<FillRequest, "wall">;

/** A lattice has one step. Relaxation can take it from there to a spacing that varies. */
function stepOf({ domain, spacing, options }: Request): number {
  if (spacing.constant !== undefined) return spacing.constant;
  if (options.relax && options.relax !== "none") {
    const samples = sampleSpacing(domain, spacing);
    return samples.length / samples.reduce((sum, step) => sum + 1 / step, 0);
  }
  throw new InputError("A lattice has one spacing everywhere, but this spacing varies from place to place.", {
    path: ["nodes", "spacing"],
    hint: "Use a number with no brush or spots, or the quasi-uniform nodes.",
  });
}

/** Steps are rounded to divide the bounding box evenly, so that a rectangle's wall nodes line up with the lattice. */
function cellsOf({ min, max }: Bounds, steps: readonly number[]): number[] {
  const cells = min.map((low, axis) => Math.max(1, Math.round((max[axis] - low) / steps[axis] + 1e-6)));
  // A thin slanted domain has a box that is mostly empty.
  requireNodeCount(cells.reduce((product, count) => product * count) / 20);
  return cells;
}

/** `shareOf` says where along `axis`, from 0 to 1, the lattice point with these indices lies. */
function latticePoints(
  { min, max }: Bounds,
  cells: readonly number[],
  shareOf: (indices: readonly number[], axis: number) => number,
  keep: (point: Float64Array) => boolean,
): Float64Array {
  const point = new Float64Array(cells.length);
  const indices = cells.map(() => 0);
  const kept: number[] = [];
  for (let axis = 0; axis < cells.length; ) {
    for (let i = 0; i < cells.length; i++) point[i] = min[i] + (max[i] - min[i]) * shareOf(indices, i);
    if (keep(point)) kept.push(...point);
    for (axis = 0; axis < cells.length && ++indices[axis] > cells[axis]; axis++) indices[axis] = 0;
  }
  return Float64Array.from(kept);
}

/**
 * A lattice cut to the domain. `proportions` are its steps along the axes, and `shiftOf` moves a point by so many cells.
 * It keeps `clearance` half steps away from the wall.
 */
function fillLattice(
  request: Request,
  proportions: readonly number[],
  shiftOf: (indices: readonly number[], axis: number) => number,
  clearance = 1,
): Float64Array {
  const { domain } = request;
  const { bounds } = domain.outline;
  const step = stepOf(request);
  const cells = cellsOf(
    bounds,
    proportions.map((proportion) => proportion * step),
  );
  const least = step * Math.min(...proportions.slice(0, cells.length));
  const shareOf = (indices: readonly number[], axis: number): number =>
    (indices[axis] + shiftOf(indices, axis)) / cells[axis];
  return latticePoints(bounds, cells, shareOf, (point) => isWellInside(domain, point, clearance * least));
}

function isBox({ outline, convex, measure }: Domain): boolean {
  const volume = outline.bounds.min.reduce((product, low, axis) => product * (outline.bounds.max[axis] - low), 1);
  return convex && measure > 0.995 * volume;
}

export const GRID_WALL: Choice = {
  id: "grid",
  label: "On the grid",
  advice: "The rim of a Cartesian grid, on a box or a rectangle.",
};

/** Wall nodes where the grid meets the sides of a box. */
export function gridWall(request: Request): ReturnType<Domain["adoptWallNodes"]> {
  const { domain, options } = request;
  if (!isBox(domain)) {
    throw new InputError("Wall nodes can lie on the grid only if the domain is a box or a rectangle along the axes.", {
      path: ["nodes", "fit"],
      hint: "Place the wall nodes at the spacing.",
    });
  }
  const { bounds, dimension } = domain.outline;
  const step = stepOf(request);
  const cells = cellsOf(bounds, [step, step * (options.aspect ?? 1), step]);
  const tolerance = 1e-6 * step;
  const rim = latticePoints(
    bounds,
    cells,
    (indices, axis) => indices[axis] / cells[axis],
    (point) => point.some((value, axis) => Math.min(value - bounds.min[axis], bounds.max[axis] - value) < tolerance),
  );
  return domain.adoptWallNodes(rim, new Float64Array(rim.length / dimension).fill(tolerance));
}

export const GRID: Generator = {
  id: "grid",
  label: "Grid",
  advice: "A Cartesian grid cut to the domain. Its nodes line up, so a high degree may need a larger stencil.",
  dimensions: [1, 2, 3],
  isLattice: true,
  settings: [
    {
      kind: "number",
      key: "aspect",
      label: "Aspect ratio",
      advice: "The step in y over the step in x. Far from 1, a node's nearest neighbours all lie on one line.",
      limits: [0.001, 1000],
      slider: [0.05, 20],
      scale: "logarithmic",
      dimensions: [2, 3],
      initial: () => 1,
    },
    {
      kind: "choice",
      key: "fit",
      label: "Wall nodes",
      advice: "Whether the nodes on the faces line up with the grid.",
      options: [{ id: "wall", label: "At the spacing", advice: "Scattered over the faces of any solid." }, GRID_WALL],
      folded: true,
      dimensions: [3],
      initial: () => "wall",
    },
    IGNORED_SEED,
    ...RELAXATION,
  ],
  density: (_, options) => 1 / (options.aspect ?? 1),
  fill: (request) => fillLattice(request, [1, request.options.aspect ?? 1, 1], () => 0),
};

/** In steps: grid nodes nearer than this to the wall are dropped. */
const WALL_GAP = 0.3;

export const WALLED_GRID: Generator = {
  id: "walled-grid",
  label: "Grid with a dense wall",
  advice: "A Cartesian grid that runs close to the wall, whose own nodes have a spacing of their own.",
  dimensions: [2, 3],
  isLattice: true,
  settings: [
    {
      kind: "number",
      key: "wallSpacing",
      label: "Wall spacing",
      advice: "The distance between wall nodes, in steps of the grid.",
      limits: [0.1, 4],
      slider: [0.2, 2],
      scale: "linear",
      initial: () => 0.5,
    },
    IGNORED_SEED,
  ],
  density: () => 1,
  fill: (request) => fillLattice(request, [1, 1, 1], () => 0, 2 * WALL_GAP),
};

export const HEXAGONAL: Generator = {
  id: "hexagonal",
  label: "Hexagonal",
  advice: "The densest regular packing: a honeycomb, or in 3-D close-packed layers of them.",
  dimensions: [2, 3],
  isLattice: true,
  settings: [IGNORED_SEED, ...RELAXATION],
  density: (dimension) => (dimension === 2 ? 2 / Math.sqrt(3) : Math.SQRT2),
  fill: (request) =>
    fillLattice(
      request,
      [1, Math.sqrt(3) / 2, Math.sqrt(2 / 3)],
      ([, row, layer = 0], axis) => [((row + layer) % 2) / 2, (layer % 2) / 3, 0][axis],
    ),
};

export const JITTERED: Generator = {
  id: "jittered",
  label: "Jittered grid",
  advice: "A grid with each node moved at random: a dial between order and disorder.",
  dimensions: [1, 2, 3],
  isLattice: true,
  settings: [
    {
      kind: "number",
      key: "jitter",
      label: "Jitter",
      advice: "The largest move along each axis, in spacings. At 0.5 two nodes can meet.",
      limits: [0, 0.5],
      slider: [0, 0.5],
      scale: "linear",
      initial: () => 0.25,
    },
    SEED,
    ...RELAXATION,
  ],
  density: () => 1,
  fill: (request) => {
    const { seed = 1, jitter = 0 } = request.options;
    const random = createRandom(seed);
    return fillLattice(request, [1, 1, 1], () => jitter * (2 * random() - 1));
  },
};

function chebyshevPoints(request: Request, keep: (point: Float64Array, step: number) => boolean): Float64Array {
  const { bounds } = request.domain.outline;
  const { clustering = 1 } = request.options;
  const step = stepOf(request);
  const cells = cellsOf(bounds, [step, step, step]);
  const shareOf = (indices: readonly number[], axis: number): number => {
    const even = indices[axis] / cells[axis];
    return (1 - clustering) * even + (clustering * (1 - unitVector(even / 2)[0])) / 2;
  };
  return latticePoints(bounds, cells, shareOf, (point) => keep(point, step));
}

export const CHEBYSHEV: Generator = {
  id: "chebyshev",
  label: "Chebyshev-clustered",
  advice:
    "A grid that crowds towards the sides of the bounding box. It tames edge errors on an interval or a rectangle.",
  dimensions: [1, 2, 3],
  isLattice: true,
  settings: [
    {
      kind: "number",
      key: "clustering",
      label: "Clustering",
      advice: "From 0, an even grid, to 1, Chebyshev points. In 2-D and 3-D, values near 1 suit global methods only.",
      limits: [0, 1],
      slider: [0, 1],
      scale: "linear",
      initial: (_, dimension) => (dimension === 1 ? 1 : 0.5),
    },
    IGNORED_SEED,
    ...RELAXATION,
  ],
  density: () => 1,
  fill: (request) => chebyshevPoints(request, (point, step) => isWellInside(request.domain, point, step / 2)),
  // On a box, the grid's own rim makes the wall nodes.
  whole: (request) => (isBox(request.domain) ? chebyshevPoints(request, () => true) : undefined),
};
