import type { Generator } from "./generator.ts";
import { GRID } from "./grid.ts";
import { POISSON_DISC } from "./poisson-disc.ts";
import { HALTON, RANDOM } from "./scattered.ts";

/** The first is the default. */
export const GENERATORS: readonly Generator[] = [POISSON_DISC, GRID, HALTON, RANDOM];
