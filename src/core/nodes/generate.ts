import { concatenate } from "../base/arrays.ts";
import { entryOf } from "../base/choice.ts";
import { formatNumber, InputError } from "../base/diagnostic.ts";
import { dimensionRoot, integerPower } from "../base/portable-math.ts";
import { type Domain, requireNodeCount } from "../geometry/domain.ts";
import type { Generator, Spacing } from "./generator.ts";
import { GENERATORS } from "./generators.ts";
import { localityOrder } from "./locality.ts";
import type { NodeSet } from "./node-set.ts";
import type { NodeOptions } from "./options.ts";
import { sampleSpacing, scaledSpacing } from "./spacing.ts";

/** A wanted count is met within this share, or as nearly as a few tries allow. */
const COUNT_TOLERANCE = 0.02;
const COUNT_TRIES = 4;

function place(domain: Domain, spacing: Spacing, generator: Generator, options: NodeOptions): NodeSet {
  const { dimension, bounds } = domain.outline;
  const wall = domain.placeWallNodes(spacing.at);
  const interior = localityOrder(generator.fill({ domain, wall, spacing, options }), bounds);
  const coordinates = concatenate([wall.coordinates, interior]);
  const count = coordinates.length / dimension;
  requireNodeCount(count);
  const local = new Float64Array(count).fill(spacing.constant ?? 0);
  if (spacing.constant === undefined) {
    for (let i = 0; i < count; i++) {
      const source = i * dimension < wall.lookouts.length ? wall.lookouts : coordinates;
      local[i] = spacing.at(source.subarray(i * dimension, (i + 1) * dimension));
    }
  }
  const wallCount = wall.coordinates.length / dimension;
  return { dimension, coordinates, spacing: local, wall, wallCount, count, ghostOwners: new Int32Array(0) };
}

/** Wall and interior nodes. With `count`, the spacing gives only the pattern and is rescaled to reach that count. */
export function generateNodes(domain: Domain, spacing: Spacing, options: NodeOptions, count?: number): NodeSet {
  const { dimension } = domain.outline;
  const generator = entryOf(GENERATORS, options.type);
  const samples = sampleSpacing(domain, spacing);
  const meanOfInverse = (power: number): number =>
    samples.reduce((sum, step) => sum + 1 / integerPower(step, power), 0) / samples.length;
  const inner = generator.density(dimension, options) * domain.measure * meanOfInverse(dimension);
  // A wall node has only half its cell inside the domain.
  const rim = 0.5 * domain.boundaryMeasure * meanOfInverse(dimension - 1);
  if (count === undefined) {
    requireNodeCount(inner + rim);
    return place(domain, spacing, generator, options);
  }
  if (!(count >= 3)) {
    throw new InputError(`The node count must be at least 3, but it is ${formatNumber(count)}.`, {
      path: ["nodes", "count"],
    });
  }
  requireNodeCount(count);

  let factor = dimensionRoot(inner / count, dimension);
  for (let step = 0; step < 20; step++) factor = dimensionRoot((inner + rim * factor) / count, dimension);
  let best = place(domain, scaledSpacing(spacing, factor), generator, options);
  let last = best;
  for (let tries = 1; tries < COUNT_TRIES && Math.abs(best.count - count) > COUNT_TOLERANCE * count; tries++) {
    factor *= dimensionRoot(last.count / count, dimension);
    last = place(domain, scaledSpacing(spacing, factor), generator, options);
    if (Math.abs(last.count - count) < Math.abs(best.count - count)) best = last;
  }
  return best;
}
