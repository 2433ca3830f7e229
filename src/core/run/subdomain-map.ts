import { type Decomposition, overlapRatio, type Subdomain } from "../linalg/subdomains.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import type { Trial } from "./solver-trial.ts";

/** The subdomains of Schwarz on the wall and interior nodes, as they hold the first field. */
export interface SubdomainMap {
  dimension: number;
  coordinates: Float64Array;
  /** Per node: its cluster. */
  owners: Int32Array;
  /** Their `unknowns` are nodes. */
  subdomains: Subdomain[];
  ratio: number;
}

export interface SubdomainTrial extends Trial {
  map: SubdomainMap;
}

export function subdomainMap(
  { dimension, coordinates, count }: Pick<NodeSet, "dimension" | "coordinates" | "count">,
  decomposition: Decomposition,
): SubdomainMap {
  const fieldCount = (decomposition.owners.length * dimension) / coordinates.length;
  const isShown = (unknown: number): boolean => unknown % fieldCount === 0 && unknown < count * fieldCount;
  return {
    dimension,
    coordinates: coordinates.slice(0, count * dimension),
    owners: decomposition.owners.filter((_, unknown) => isShown(unknown)),
    subdomains: decomposition.subdomains.map(({ unknowns, weights }) => ({
      unknowns: unknowns.filter(isShown).map((unknown) => unknown / fieldCount),
      weights: weights.filter((_, member) => isShown(unknowns[member])),
    })),
    ratio: overlapRatio(decomposition),
  };
}

export function meanSize({ subdomains }: SubdomainMap): number {
  return subdomains.reduce((sum, { unknowns }) => sum + unknowns.length, 0) / subdomains.length;
}
