/** A place between the nodes takes its value from at most this many. */
export const BLEND_SIZE = 6;
/** Three first derivatives, then the coefficients of xx, yy, zz, xy, yz and zx. */
export const TAYLOR_TERMS = 9;
/** How far a value may leave the range of its nodes, as a share of that range. It keeps a jump from ringing. */
const OVERSHOOT = 0.5;

/** Places at which any array of nodal values can be read. */
export interface Sites {
  /** x, y, z in turn. */
  points: Float64Array;
  /** [site][BLEND_SIZE], nearest first. The shares of a site add up to 1, or are all 0 where it has no value. */
  nodes: Int32Array;
  shares: Float32Array;
}

/** A quadratic about every node: [node][TAYLOR_TERMS], and the nodes' coordinates. */
export interface Taylor {
  terms: Float64Array;
  coordinates: Float64Array;
}

function taylorStep({ terms, coordinates }: Taylor, node: number, points: Float64Array, site: number): number {
  const x = points[3 * site] - coordinates[3 * node];
  const y = points[3 * site + 1] - coordinates[3 * node + 1];
  const z = points[3 * site + 2] - coordinates[3 * node + 2];
  const at = TAYLOR_TERMS * node;
  const step =
    x * (terms[at] + x * terms[at + 3] + y * terms[at + 6]) +
    y * (terms[at + 1] + y * terms[at + 4] + z * terms[at + 7]) +
    z * (terms[at + 2] + z * terms[at + 5] + x * terms[at + 8]);
  return Number.isFinite(step) ? step : 0;
}

/**
 * Shepard's mean of nodal values, which never leaves their range. With `taylor` it is the modified quadratic Shepard
 * method (Franke and Nielson 1980), of third order. Both give a node's own value at that node.
 */
export function resample({ points, nodes, shares }: Sites, values: ArrayLike<number>, taylor?: Taylor): Float64Array {
  const sampled = new Float64Array(points.length / 3);
  for (let site = 0; site < sampled.length; site++) {
    let least = Number.POSITIVE_INFINITY;
    let most = Number.NEGATIVE_INFINITY;
    let sum = 0;
    let total = 0;
    for (let slot = BLEND_SIZE * site; slot < BLEND_SIZE * (site + 1) && shares[slot] > 0; slot++) {
      const value = values[nodes[slot]];
      least = Math.min(least, value);
      most = Math.max(most, value);
      sum += shares[slot] * (taylor ? value + taylorStep(taylor, nodes[slot], points, site) : value);
      total += shares[slot];
    }
    const slack = OVERSHOOT * (most - least);
    sampled[site] = Math.min(most + slack, Math.max(least - slack, sum / total));
  }
  return sampled;
}
