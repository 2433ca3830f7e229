import type { Scalar } from "../geometry/shapes.ts";

/** Beside `type`, `spacing` and `count` stand the generator's own settings. */
export type NodeOptions = {
  type: string;
  /** The typical distance between neighbours: a number, or a formula in the coordinates and parameters. */
  spacing?: Scalar;
  /** About how many nodes. Beside a spacing, it rescales that spacing. */
  count?: Scalar;
  seed?: number;
  aspect?: number;
};

export const DEFAULT_NODE_COUNT = 2000;
