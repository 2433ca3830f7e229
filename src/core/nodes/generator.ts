import type { ConfigurableChoice, NumberSetting } from "../base/choice.ts";
import type { Domain, SpacingFunction, WallNodes } from "../geometry/domain.ts";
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
}

export interface Generator extends ConfigurableChoice {
  /** Interior nodes per spacing^d, about. */
  density(dimension: number, options: NodeOptions): number;
  /** The interior nodes, interleaved. */
  fill(request: FillRequest): Float64Array;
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

/** Whether an interior node may stand here: inside, and half a spacing clear of the wall. */
export function isWellInside(domain: Domain, point: Float64Array, spacing: number): boolean {
  const margin = 0.499 * spacing;
  return domain.distance(point, margin) >= margin && domain.contains(point);
}
