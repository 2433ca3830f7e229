export type Dimension = 1 | 2 | 3;

/** Orders of differentiation, one per axis: [2, 0] is the second derivative in x, [0, 0] the value. */
export type MultiIndex = readonly number[];

export interface Bounds {
  min: number[];
  max: number[];
}

export function orderOf(derivative: MultiIndex): number {
  return derivative.reduce((sum, order) => sum + order, 0);
}

/** Point `index` of interleaved coordinates (x0, y0, x1, y1, ...). */
export function pointAt(coordinates: Float64Array, dimension: number, index: number): number[] {
  return Array.from(coordinates.subarray(index * dimension, (index + 1) * dimension));
}

/** The points `indices` of interleaved coordinates, interleaved again. */
export function gatherPoints(coordinates: Float64Array, dimension: number, indices: ArrayLike<number>): Float64Array {
  const gathered = new Float64Array(indices.length * dimension);
  for (let i = 0; i < indices.length; i++) {
    for (let axis = 0; axis < dimension; axis++) {
      gathered[i * dimension + axis] = coordinates[indices[i] * dimension + axis];
    }
  }
  return gathered;
}

/** Between point `i` of `first` and point `j` of `second`. */
export function squaredDistance(
  first: ArrayLike<number>,
  i: number,
  second: ArrayLike<number>,
  j: number,
  dimension: number,
): number {
  let sum = 0;
  for (let axis = 0; axis < dimension; axis++) {
    const difference = first[i * dimension + axis] - second[j * dimension + axis];
    sum += difference * difference;
  }
  return sum;
}

export function boundsOf(coordinates: ArrayLike<number>, dimension: number): Bounds {
  const min = new Array<number>(dimension).fill(Number.POSITIVE_INFINITY);
  const max = new Array<number>(dimension).fill(Number.NEGATIVE_INFINITY);
  for (let i = 0; i < coordinates.length; i += dimension) {
    for (let axis = 0; axis < dimension; axis++) {
      min[axis] = Math.min(min[axis], coordinates[i + axis]);
      max[axis] = Math.max(max[axis], coordinates[i + axis]);
    }
  }
  return { min, max };
}

/** The longest side. */
export function extentOf({ min, max }: Bounds): number {
  return Math.max(...max.map((value, axis) => value - min[axis]));
}

/** An offset along an axis that repeats after `period`, to the nearest image. A period of 0 never repeats. */
export function nearestImage(offset: number, period: number): number {
  return period > 0 ? offset - period * Math.round(offset / period) : offset;
}
