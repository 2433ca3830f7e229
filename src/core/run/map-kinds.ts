import type { Choice } from "../base/choice.ts";
import type { MapId } from "../setup/view.ts";

export type { MapId };

/** The maps that say how good the discretisation is, whatever the solution. */
export const MAPS: readonly (Choice & { id: MapId; short: string })[] = [
  {
    id: "lebesgue",
    label: "Lebesgue function",
    short: "Lebesgue",
    advice: "How much interpolation between the nodes can amplify their values.",
  },
  {
    id: "lebesgue-gradient",
    label: "Lebesgue function of the gradient",
    short: "Lebesgue ∇",
    advice: "The same for first derivatives. Its peaks at the wall are what hurts Neumann conditions.",
  },
  {
    id: "truncation",
    label: "Truncation error",
    short: "Truncation",
    advice: "By how much each row misses its operator, on the exact solution or a test function.",
  },
  {
    id: "dominance",
    label: "Diagonal dominance",
    short: "Dominance",
    advice: "Each row's diagonal entry against all its others. The five-point Laplacian has 1.",
  },
];

export function isMap(show: string): show is MapId {
  return MAPS.some(({ id }) => id === show);
}

export interface NodeMap {
  /** What the values are, in a phrase. */
  detail: string;
  /** One value per node in the domain: for each field's rows, or once for all. */
  layers: { name: string; values: Float64Array }[];
}
