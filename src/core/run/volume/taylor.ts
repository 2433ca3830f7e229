import { lookoutOf } from "../../nodes/node-set.ts";
import { TAYLOR_TERMS } from "./resample.ts";
import type { Surroundings } from "./surroundings.ts";

/** With the node itself. A wall node needs two layers behind it for a second derivative. */
const NEIGHBOURS = 27;
/** Leaves a derivative at 0 if the neighbours cannot tell it, as across a plate with two layers of nodes. */
const RIDGE = { first: 1e-9, second: 1e-4 };

/** [node][NEIGHBOURS]: the nearest nodes in sight. A short list is filled up with the node itself. */
export function neighbourhoods(surroundings: Surroundings): Int32Array {
  const { nodes, found } = surroundings;
  const lists = new Int32Array(NEIGHBOURS * nodes.count);
  for (let node = 0; node < nodes.count; node++) {
    surroundings.searchInSight(nodes.coordinates, node, NEIGHBOURS, lookoutOf(nodes, node));
    lists.fill(node, NEIGHBOURS * node, NEIGHBOURS * (node + 1)).set(found, NEIGHBOURS * node);
  }
  return lists;
}

/** Solves a positive definite system in place. Only its upper triangle is read; the right sides follow in each row. */
function eliminate(system: Float64Array, width: number): void {
  for (let pivot = 0; pivot < TAYLOR_TERMS; pivot++) {
    for (let row = pivot + 1; row < TAYLOR_TERMS; row++) {
      const factor = system[pivot * width + row] / system[pivot * width + pivot];
      for (let column = row; column < width; column++)
        system[row * width + column] -= factor * system[pivot * width + column];
    }
  }
  for (let side = TAYLOR_TERMS; side < width; side++) {
    for (let row = TAYLOR_TERMS - 1; row >= 0; row--) {
      let rest = system[row * width + side];
      for (let column = row + 1; column < TAYLOR_TERMS; column++)
        rest -= system[row * width + column] * system[column * width + side];
      system[row * width + side] = rest / system[row * width + row];
    }
  }
}

/** For each array of nodal values, the weighted least-squares quadratic through every node: [node][TAYLOR_TERMS]. */
export function fitQuadratics(
  { nodes }: Surroundings,
  lists: Int32Array,
  arrays: readonly Float64Array[],
): Float64Array[] {
  const { coordinates, count, spacing } = nodes;
  const fits = arrays.map(() => new Float64Array(TAYLOR_TERMS * count));
  const width = TAYLOR_TERMS + arrays.length;
  const system = new Float64Array(TAYLOR_TERMS * width);
  const row = new Float64Array(width);
  for (let node = 0; node < count; node++) {
    const unit = spacing[node];
    system.fill(0);
    for (let slot = NEIGHBOURS * node; slot < NEIGHBOURS * (node + 1); slot++) {
      const other = lists[slot];
      if (other === node) continue;
      for (let axis = 0; axis < 3; axis++)
        row[axis] = (coordinates[3 * other + axis] - coordinates[3 * node + axis]) / unit;
      for (let axis = 0; axis < 3; axis++) {
        row[3 + axis] = row[axis] * row[axis];
        row[6 + axis] = row[axis] * row[(axis + 1) % 3];
      }
      for (let array = 0; array < arrays.length; array++)
        row[TAYLOR_TERMS + array] = arrays[array][other] - arrays[array][node];
      const weight = 1 / (0.1 + row[3] + row[4] + row[5]) ** 2;
      for (let i = 0; i < TAYLOR_TERMS; i++)
        for (let j = i; j < width; j++) system[i * width + j] += weight * row[i] * row[j];
    }
    for (let i = 0; i < TAYLOR_TERMS; i++) system[i * width + i] += i < 3 ? RIDGE.first : RIDGE.second;
    eliminate(system, width);
    fits.forEach((terms, array) => {
      for (let i = 0; i < TAYLOR_TERMS; i++) {
        terms[TAYLOR_TERMS * node + i] = system[i * width + TAYLOR_TERMS + array] / (i < 3 ? unit : unit * unit);
      }
    });
  }
  return fits;
}
