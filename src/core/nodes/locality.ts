import { type Bounds, extentOf, gatherPoints } from "../base/points.ts";

/** Renumbers points along a Z-shaped curve, so that neighbours in space are mostly neighbours in memory. */
export function localityOrder(coordinates: Float64Array, bounds: Bounds): Float64Array {
  const dimension = bounds.min.length;
  const count = coordinates.length / dimension;
  let bits = 0;
  while (4 << (bits * dimension) < count) bits++;
  // The odd margin keeps grid nodes off the cell walls, where round-off would decide their cell.
  const scale = (1 << bits) / (1.000173 * extentOf(bounds));
  const cells = new Int32Array(count);
  const starts = new Int32Array((1 << (bits * dimension)) + 1);
  for (let i = 0; i < count; i++) {
    let code = 0;
    for (let axis = 0; axis < dimension; axis++) {
      const cell = ((coordinates[i * dimension + axis] - bounds.min[axis]) * scale) | 0;
      for (let bit = 0; bit < bits; bit++) code |= ((cell >> bit) & 1) << (bit * dimension + axis);
    }
    cells[i] = code;
    starts[code + 1]++;
  }
  for (let cell = 1; cell < starts.length; cell++) starts[cell] += starts[cell - 1];
  const order = new Int32Array(count);
  for (let i = 0; i < count; i++) order[starts[cells[i]]++] = i;
  return gatherPoints(coordinates, dimension, order);
}
