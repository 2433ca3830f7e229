import { CLUSTERED } from "./clustered.ts";
import { FRONT } from "./front.ts";
import type { Generator } from "./generator.ts";
import { GIVEN } from "./given.ts";
import { CHEBYSHEV, GRID, HEXAGONAL, JITTERED, WALLED_GRID } from "./lattices.ts";
import { MAPPED } from "./mapped.ts";
import { POISSON_DISC } from "./poisson-disc.ts";
import { HALTON, RANDOM } from "./scattered.ts";
import { SEQUENCE } from "./sequence.ts";

export const GENERATORS: readonly Generator[] = [
  POISSON_DISC,
  FRONT,
  GRID,
  WALLED_GRID,
  HEXAGONAL,
  JITTERED,
  CHEBYSHEV,
  HALTON,
  RANDOM,
  SEQUENCE,
  CLUSTERED,
  MAPPED,
  GIVEN,
];

/** Those that serve a domain of this dimension, or a closed surface. The first is the default. */
export function generatorsFor(kind: number | "surface"): Generator[] {
  return GENERATORS.filter((generator) =>
    kind === "surface" ? generator.surfaces : generator.dimensions.includes(kind),
  );
}
