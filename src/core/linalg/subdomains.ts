import { range } from "../base/arrays.ts";
import { type Clusters, kMeans } from "./k-means.ts";
import type { SparseGeometry } from "./sparse-analysis.ts";
import type { SparseMatrix } from "./sparse-matrix.ts";
import { bandGrowth, type Growth, roundGrowth } from "./subdomain-growth.ts";

// Overlapping subdomains and their partitions of unity, after Westermann, Davydov and Turek (2026), section 3.

export interface SubdomainOptions {
  subdomains: number;
  /** What a subdomain holds beyond an even share of the unknowns, as a multiple of that share. */
  overlap: number;
  partition: "continuous" | "discontinuous";
  growth: "band" | "round";
}

export interface Subdomain {
  /** Ascending. */
  unknowns: Int32Array;
  /** Per member. Over all subdomains, each unknown's weights add up to one. */
  weights: Float64Array;
}

export interface Decomposition extends Clusters {
  subdomains: Subdomain[];
}

/** A constraint at the rim lacks the unknowns that it constrains, and the iteration would diverge. So constraints fill only this share of a subdomain. */
const CONSTRAINED_SHARE = 0.8;
/** The bump ends just beyond the farthest member, whose weight would otherwise be 0 / 0. */
const BUMP_MARGIN = 1.02;

/** Per row: 1 where it lacks its own unknown, as div u = 0 lacks the pressure. */
function constraintsOf({ size, offsets, columns, values }: SparseMatrix): Uint8Array {
  const constraints = new Uint8Array(size).fill(1);
  for (let row = 0; row < size; row++) {
    for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) {
      if (columns[entry] === row && values[entry] !== 0) constraints[row] = 0;
    }
  }
  return constraints;
}

/** The whole cluster, and the others that `growth` puts nearest. Ties stay together, and so do the unknowns of one place. */
function grow(
  cluster: number,
  owners: Int32Array,
  constraints: Uint8Array,
  sizeFor: (own: number) => number,
  growth: Growth,
  squared: Float64Array,
): Int32Array {
  let own = 0;
  for (let unknown = 0; unknown < owners.length; unknown++) if (owners[unknown] === cluster) own++;
  const size = Math.round(sizeFor(own));
  const outside = growth(cluster, size - own, squared);
  if (size >= owners.length) return range(0, owners.length);
  const reachOf = (count: number): number => outside[Math.min(count - own, outside.length) - 1] ?? -1;
  const reaches = [reachOf(size), reachOf(Math.round(CONSTRAINED_SHARE * size))];
  const members: number[] = [];
  for (let unknown = 0; unknown < owners.length; unknown++) {
    if (owners[unknown] === cluster || squared[unknown] <= reaches[constraints[unknown]]) members.push(unknown);
  }
  return Int32Array.from(members);
}

/** The logarithm of exp(-r^2 / (r^2 - d^2)), which itself underflows near the rim. Constraints have their own radius. */
function logBump(unknowns: Int32Array, squared: Float64Array, constraints: Uint8Array): Float64Array {
  const radii = [Number.MIN_VALUE, Number.MIN_VALUE];
  for (const unknown of unknowns) {
    if (squared[unknown] === Number.POSITIVE_INFINITY) continue;
    radii[constraints[unknown]] = Math.max(radii[constraints[unknown]], BUMP_MARGIN * squared[unknown]);
  }
  return Float64Array.from(unknowns, (unknown) => -1 / Math.max(0, 1 - squared[unknown] / radii[constraints[unknown]]));
}

/** Turns logarithms into weights that add up to one. */
function normalise(subdomains: readonly Subdomain[], size: number): void {
  const forEachMember = (action: (unknown: number, weights: Float64Array, member: number) => void): void => {
    for (const { unknowns, weights } of subdomains) {
      for (let member = 0; member < unknowns.length; member++) action(unknowns[member], weights, member);
    }
  };
  const largest = new Float64Array(size).fill(Number.NEGATIVE_INFINITY);
  const sums = new Float64Array(size);
  forEachMember((unknown, weights, member) => {
    largest[unknown] = Math.max(largest[unknown], weights[member]);
  });
  forEachMember((unknown, weights, member) => {
    weights[member] = Math.exp(weights[member] - largest[unknown]);
    sums[unknown] += weights[member];
  });
  // No step would ever change such an unknown, and the updates would still die away.
  const uncovered = sums.findIndex((sum) => !(sum >= 1));
  if (uncovered >= 0) throw new RangeError(`Unknown ${uncovered} lies in no subdomain.`);
  forEachMember((unknown, weights, member) => {
    weights[member] /= sums[unknown];
  });
}

/** Every unknown lies in some subdomain, which is verified. */
export function decompose(matrix: SparseMatrix, places: SparseGeometry, options: SubdomainOptions): Decomposition {
  const { overlap } = options;
  const clusters = kMeans(places, options.subdomains);
  const count = clusters.centres.length / places.dimension;
  const constraints = constraintsOf(matrix);
  const growth = options.growth === "round" ? roundGrowth(places, clusters) : bandGrowth(matrix, places, clusters);
  // Where the spacing varies, a cluster may by itself exceed the common size. It still needs an overlap.
  const sizeFor = (own: number): number => Math.max(((1 + overlap) * matrix.size) / count, (1 + overlap / 2) * own);
  const squared = new Float64Array(matrix.size);
  const subdomains = Array.from({ length: count }, (_, cluster): Subdomain => {
    const unknowns = grow(cluster, clusters.owners, constraints, sizeFor, growth, squared);
    const isSmooth = options.partition === "continuous";
    return {
      unknowns,
      weights: isSmooth ? logBump(unknowns, squared, constraints) : new Float64Array(unknowns.length),
    };
  });
  normalise(subdomains, matrix.size);
  return { ...clusters, subdomains };
}

/** The paper's ratio: 0 for disjoint subdomains, and 1 where each is the whole domain. */
export function overlapRatio({ subdomains, owners }: Decomposition): number {
  const held = subdomains.reduce((sum, { unknowns }) => sum + unknowns.length, 0);
  return subdomains.length === 1 ? 1 : (held / owners.length - 1) / (subdomains.length - 1);
}
