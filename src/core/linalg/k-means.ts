import { range } from "../base/arrays.ts";
import { boundsOf, gatherPoints, squaredDistance } from "../base/points.ts";
import type { SparseGeometry } from "./sparse-analysis.ts";

export interface Clusters {
  /** Interleaved. No cluster is empty, so there may be fewer than were asked for. */
  centres: Float64Array;
  /** Per point: the cluster whose centre is nearest. */
  owners: Int32Array;
}

const MOST_ROUNDS = 30;
/** The centres of a large cloud are found on a sample with this many points for each. */
const SAMPLE_PER_CLUSTER = 400;

/** Splits `members` across their longest side, again and again, into groups of equal size. */
function bisect(points: SparseGeometry, members: Int32Array, count: number): Int32Array[] {
  if (count === 1) return [members];
  const { coordinates, dimension } = points;
  const { min, max } = boundsOf(gatherPoints(coordinates, dimension, members), dimension);
  const sides = max.map((end, axis) => end - min[axis]);
  const axis = sides.indexOf(Math.max(...sides));
  members.sort((a, b) => coordinates[a * dimension + axis] - coordinates[b * dimension + axis] || a - b);
  const lower = count >> 1;
  const cut = Math.round((members.length * lower) / count);
  return [...bisect(points, members.subarray(0, cut), lower), ...bisect(points, members.subarray(cut), count - lower)];
}

function nearestCentres({ coordinates, dimension }: SparseGeometry, centres: Float64Array): Int32Array {
  const owners = new Int32Array(coordinates.length / dimension);
  const count = centres.length / dimension;
  for (let point = 0; point < owners.length; point++) {
    let least = Number.POSITIVE_INFINITY;
    for (let centre = 0; centre < count; centre++) {
      const squared = squaredDistance(coordinates, point, centres, centre, dimension);
      if (squared >= least) continue;
      least = squared;
      owners[point] = centre;
    }
  }
  return owners;
}

/** Those of empty clusters are left out. */
function centroids({ coordinates, dimension }: SparseGeometry, owners: Int32Array, count: number): Float64Array {
  const sums = new Float64Array(count * dimension);
  const sizes = new Int32Array(count);
  owners.forEach((owner, point) => {
    sizes[owner]++;
    for (let axis = 0; axis < dimension; axis++)
      sums[owner * dimension + axis] += coordinates[point * dimension + axis];
  });
  const sizeAt = (index: number): number => sizes[Math.floor(index / dimension)];
  return sums.map((sum, index) => sum / sizeAt(index)).filter((_, index) => sizeAt(index) > 0);
}

/** Lloyd's iteration from a recursive bisection. Nothing is random, so a link gives the same clusters everywhere. */
export function kMeans(points: SparseGeometry, wanted: number): Clusters {
  const { coordinates, dimension } = points;
  const total = coordinates.length / dimension;
  const count = Math.min(wanted, total);
  const sampled = Math.min(total, SAMPLE_PER_CLUSTER * count);
  const picks = range(0, sampled).map((index) => Math.floor((index * total) / sampled));
  const sample = { dimension, coordinates: gatherPoints(coordinates, dimension, picks) };

  let owners: Int32Array = new Int32Array(sampled);
  bisect(sample, range(0, sampled), count).forEach((group, cluster) => {
    for (const point of group) owners[point] = cluster;
  });
  let centres = centroids(sample, owners, count);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const next = nearestCentres(sample, centres);
    if (next.every((owner, point) => owner === owners[point])) break;
    owners = next;
    centres = centroids(sample, owners, count);
  }
  owners = nearestCentres(points, centres);
  const used = Int32Array.from(new Set(owners)).sort();
  return { centres: gatherPoints(centres, dimension, used), owners: owners.map((owner) => used.indexOf(owner)) };
}
