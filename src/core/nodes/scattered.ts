import { integerPower } from "../base/portable-math.ts";
import { createRandom, HALTON_BASES, radicalInverse } from "../base/random.ts";
import { requireNodeCount } from "../geometry/domain.ts";
import { type FillRequest, type Generator, isWellInside, RELAXATION, SEED } from "./generator.ts";
import { sampleSpacing } from "./spacing.ts";

/** Coordinate `axis` of point `index` of a sequence in the unit cube. */
type Sequence = (index: number, axis: number) => number;

/** Throws points at the bounding box as densely as the finest spacing asks; one more coordinate thins them out. */
function scatter({ domain, wall, spacing }: FillRequest, sequence: Sequence): Float64Array {
  const { dimension, bounds } = domain.outline;
  const sides = bounds.max.map((high, axis) => high - bounds.min[axis]);
  const point = new Float64Array(dimension);
  let finest = sampleSpacing(domain, spacing).reduce((a, b) => Math.min(a, b));
  for (let i = 0; i < wall.lookouts.length; i += dimension) {
    finest = Math.min(finest, spacing.at(wall.lookouts.subarray(i, i + dimension)));
  }
  const throws = Math.round(sides.reduce((product, side) => (product * side) / finest, 1));
  requireNodeCount(throws / 20);
  const kept: number[] = [];
  for (let index = 0; index < throws; index++) {
    for (let axis = 0; axis < dimension; axis++) point[axis] = bounds.min[axis] + sides[axis] * sequence(index, axis);
    const chance = sequence(index, dimension);
    if (spacing.constant === undefined && !domain.contains(point)) continue;
    const local = spacing.at(point);
    if (chance < integerPower(finest / local, dimension) && isWellInside(domain, point, local)) kept.push(...point);
  }
  return Float64Array.from(kept);
}

/** Each further seed starts this much later in the Halton sequence. */
const HALTON_STRIDE = 100_003;

export const HALTON: Generator = {
  id: "halton",
  label: "Halton",
  advice: "A low-discrepancy sequence: even on the large scale, with some close pairs.",
  dimensions: [1, 2, 3],
  settings: [SEED, ...RELAXATION],
  density: () => 1,
  fill: (request) => {
    // Seed 1 is the textbook sequence; seed 0 wraps round to the far end.
    const start = 1 + (((request.options.seed ?? 1) - 1) >>> 0) * HALTON_STRIDE;
    return scatter(request, (index, axis) => radicalInverse(start + index, HALTON_BASES[axis]));
  },
};

export const RANDOM: Generator = {
  id: "random",
  label: "Random",
  advice: "Independent points, with clumps and voids. Use them to see what poor nodes cost.",
  dimensions: [1, 2, 3],
  settings: [SEED, ...RELAXATION],
  density: () => 1,
  fill: (request) => scatter(request, createRandom(request.options.seed ?? 1)),
};
