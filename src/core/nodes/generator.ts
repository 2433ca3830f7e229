import type { ChoiceSetting, ConfigurableChoice, NumberSetting } from "../base/choice.ts";
import type { Domain, SpacingFunction } from "../geometry/domain.ts";
import type { WallNodes } from "../geometry/wall.ts";
import type { MappedGrid, NodeSet } from "./node-set.ts";
import type { NodeOptions } from "./options.ts";

export interface Spacing {
  at: SpacingFunction;
  /** Set where the spacing is the same everywhere. */
  constant?: number;
}

export interface FillRequest {
  domain: Domain;
  wall: WallNodes;
  spacing: Spacing;
  options: NodeOptions;
  /** For formulas among the options. */
  parameters?: ReadonlyMap<string, number>;
}

export interface Generator extends ConfigurableChoice {
  dimensions: readonly number[];
  /** It has one step everywhere, so it cannot be refined in one place. */
  isLattice?: boolean;
  /** It also serves the sphere and the torus. */
  surfaces?: boolean;
  /** Interior nodes per spacing^d, about. */
  density(dimension: number, options: NodeOptions): number;
  /** The interior nodes, interleaved. */
  fill(request: FillRequest): Float64Array;
  /** All nodes at once, where the generator decides the wall nodes too: those on a wall become them. */
  whole?(request: Omit<FillRequest, "wall">): Float64Array | undefined;
  /** Where the finished nodes stand in its grid, if it has one. */
  gridOf?(request: FillRequest, nodes: NodeSet): MappedGrid | undefined;
}

export const SEED: NumberSetting = {
  kind: "number",
  key: "seed",
  label: "Seed",
  advice: "The same seed always gives the same nodes. Try several to see how much a result owes to chance.",
  limits: [0, 2 ** 31 - 1],
  slider: [1, 100],
  scale: "integer",
  initial: () => 1,
};

/** Accepted by generators that have no chance in them, so that changing the generator is a change of one value. */
export const IGNORED_SEED: NumberSetting = { ...SEED, applies: () => false };

export const RELAXATION: readonly [ChoiceSetting, NumberSetting] = [
  {
    kind: "choice",
    key: "relax",
    label: "Relaxation",
    advice: "Moves the interior nodes towards an even arrangement. The wall nodes stay.",
    options: [
      { id: "none", label: "None", advice: "The nodes stay where the generator put them." },
      {
        id: "repulsion",
        label: "Repulsion",
        advice: "Neighbours push each other apart. It mends close pairs quickly, and density slowly.",
      },
      {
        id: "lloyd",
        label: "Lloyd",
        advice: "Each node moves to the centroid of its Voronoi cell, which tends to a honeycomb.",
      },
    ],
    folded: true,
    initial: () => "none",
  },
  {
    kind: "number",
    key: "sweeps",
    label: "Sweeps",
    advice: "How many times every node is moved.",
    limits: [1, 100_000],
    slider: [1, 100],
    scale: "integer",
    folded: true,
    applies: (earlier) => earlier.relax !== "none",
    initial: () => 12,
  },
];

/** Whether an interior node may stand here: inside, and half a spacing clear of the wall. */
export function isWellInside(domain: Domain, point: Float64Array, spacing: number): boolean {
  const margin = 0.499 * spacing;
  return domain.distance(point, margin) >= margin && domain.contains(point);
}
