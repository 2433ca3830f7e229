import { orderByKey } from "../base/arrays.ts";
import { type Bounds, extentOf, gatherPoints } from "../base/points.ts";

/** For each number of `bits` bits, those bits `dimension` places apart. */
function spreadBits(bits: number, dimension: number): Int32Array {
  const spread = new Int32Array(1 << bits);
  for (let value = 1; value < spread.length; value++) spread[value] = (spread[value >> 1] << dimension) | (value & 1);
  return spread;
}

function cellCodes(coordinates: Float64Array, bounds: Bounds, bits: number): Int32Array {
  const dimension = bounds.min.length;
  // The odd margin keeps grid nodes off the cell walls, where round-off would decide their cell.
  const scale = (1 << bits) / (1.000173 * extentOf(bounds));
  const spread = spreadBits(bits, dimension);
  const mask = spread.length - 1;
  const codes = new Int32Array(coordinates.length / dimension);
  for (let axis = 0; axis < dimension; axis++) {
    const least = bounds.min[axis];
    for (let i = 0, at = axis; i < codes.length; i++, at += dimension) {
      codes[i] |= spread[((coordinates[at] - least) * scale) & mask] << axis;
    }
  }
  return codes;
}

/** Renumbers points along a Z-shaped curve, so that neighbours in space are mostly neighbours in memory. */
export function localityOrder(coordinates: Float64Array, bounds: Bounds): Float64Array {
  const dimension = bounds.min.length;
  let bits = 0;
  while (4 << (bits * dimension) < coordinates.length / dimension) bits++;
  return gatherPoints(
    coordinates,
    dimension,
    orderByKey(cellCodes(coordinates, bounds, bits), 1 << (bits * dimension)),
  );
}
