import { squaredDistance } from "../base/points.ts";
import type { Clusters } from "./k-means.ts";
import type { SparseGeometry } from "./sparse-analysis.ts";
import type { SparseMatrix } from "./sparse-matrix.ts";

/**
 * Writes how far each unknown is from a cluster, as a square. Returns those numbers, ascending, for at least the
 * `wanted` nearest unknowns outside the cluster, or for all that can be reached.
 */
export type Growth = (cluster: number, wanted: number, squared: Float64Array) => ArrayLike<number>;

/** The paper's rule: by the distance from the centre. */
export function roundGrowth({ coordinates, dimension }: SparseGeometry, { centres, owners }: Clusters): Growth {
  return (cluster, wanted, squared) => {
    let [reach, farthest] = [0, 0];
    for (let unknown = 0; unknown < squared.length; unknown++) {
      squared[unknown] = squaredDistance(coordinates, unknown, centres, cluster, dimension);
      if (owners[unknown] === cluster) reach = Math.max(reach, squared[unknown]);
      farthest = Math.max(farthest, squared[unknown]);
    }
    for (reach = Math.max(reach, 1e-6 * farthest); ; ) {
      reach *= 3;
      const near = squared.filter((value, unknown) => value <= reach && owners[unknown] !== cluster);
      if (near.length >= wanted || reach >= farthest) return near.sort();
    }
  };
}

/** A row's typical coupling is so many units long. One across a periodic seam counts as `LONGEST`. */
const TYPICAL = 12;
const LONGEST = 2 * TYPICAL;

/** Per entry, in whole units. The harmonic mean sets the scale, since a few far images do not move it. */
function couplingLengths({ size, offsets, columns }: SparseMatrix, places: SparseGeometry): Uint8Array {
  const { coordinates, dimension } = places;
  const lengths = new Uint8Array(columns.length);
  const distances: number[] = [];
  for (let row = 0; row < size; row++) {
    const [start, end] = [offsets[row], offsets[row + 1]];
    let [apart, reciprocals] = [0, 0];
    for (let entry = start; entry < end; entry++) {
      const distance = Math.sqrt(squaredDistance(coordinates, row, coordinates, columns[entry], dimension));
      distances[entry - start] = distance;
      if (distance === 0) continue;
      apart++;
      reciprocals += 1 / distance;
    }
    const scale = apart > 0 ? (TYPICAL * reciprocals) / apart : 0;
    for (let entry = start; entry < end; entry++) {
      lengths[entry] = Math.min(LONGEST, Math.ceil(scale * distances[entry - start]));
    }
  }
  return lengths;
}

/**
 * By the shortest path from the cluster along the matrix's couplings (Dial's buckets). The band is about equally many
 * nodes wide all round, whatever the spacing. It goes round slits and across periodic seams.
 */
export function bandGrowth(matrix: SparseMatrix, places: SparseGeometry, { owners }: Clusters): Growth {
  const { offsets, columns } = matrix;
  const lengths = couplingLengths(matrix, places);
  return (cluster, wanted, squared) => {
    const buckets: number[][] = [[]];
    const outside: number[] = [];
    squared.fill(Number.POSITIVE_INFINITY);
    for (let unknown = 0; unknown < owners.length; unknown++) {
      if (owners[unknown] !== cluster) continue;
      squared[unknown] = 0;
      buckets[0].push(unknown);
    }
    for (let distance = 0; distance < buckets.length && outside.length < wanted; distance++) {
      for (const row of buckets[distance] ?? []) {
        if (squared[row] < distance * distance) continue;
        if (owners[row] !== cluster) outside.push(squared[row]);
        for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) {
          const further = distance + lengths[entry];
          if (further * further >= squared[columns[entry]]) continue;
          squared[columns[entry]] = further * further;
          buckets[further] ??= [];
          buckets[further].push(columns[entry]);
        }
      }
    }
    return outside;
  };
}
