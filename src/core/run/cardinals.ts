import { concatenate } from "../base/arrays.ts";
import { gatherPoints } from "../base/points.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import type { LocalSupport } from "../solve/local-discretisation.ts";
import { type Stencils, stencilAt } from "../stencils/stencils.ts";
import { hostsIn, visitCardinals } from "./lebesgue.ts";

/** Every node's cardinal function at some points. */
export interface CardinalTable {
  /** Per point: the node whose stencil it uses. */
  hosts: Int32Array;
  stencils: Stencils;
  /** [point][stencil node], with no padding. Single precision is enough to draw them. */
  weights: Float32Array;
  /** Per point: the sum of their sizes. */
  lebesgue: Float64Array;
  /** The farthest that their sum is from one. */
  unityDefect: number;
}

export function cardinalTable(support: LocalSupport, points: NodeSet): CardinalTable {
  const hosts = hostsIn(support, points);
  const lebesgue = new Float64Array(points.count);
  const parts: Float64Array[] = [];
  let unityDefect = 0;
  visitCardinals(support, { hosts, coordinates: points.coordinates }, 0, (point, weights) => {
    parts.push(weights);
    lebesgue[point] = weights.reduce((sum, weight) => sum + Math.abs(weight), 0);
    unityDefect = Math.max(unityDefect, Math.abs(weights.reduce((sum, weight) => sum + weight, -1)));
  });
  return { hosts, stencils: support.stencils, weights: new Float32Array(concatenate(parts)), lebesgue, unityDefect };
}

/** The largest |psi_j(x_i) - delta_ij| over all pairs of nodes in the stencils of `centres`. */
export function cardinalityDefect(support: LocalSupport, centres: readonly number[]): number {
  const { coordinates, dimension } = support.nodes;
  let defect = 0;
  for (const centre of centres) {
    const members = stencilAt(support.stencils, centre);
    const sites = { hosts: members.map(() => centre), coordinates: gatherPoints(coordinates, dimension, members) };
    visitCardinals(support, sites, 0, (i, weights) => {
      defect = weights.reduce((most, weight, j) => Math.max(most, Math.abs(weight - Number(i === j))), defect);
    });
  }
  return defect;
}
