import { InputError } from "../core/base/diagnostic.ts";
import { nearestWord } from "../core/base/nearest-word.ts";
import { readSetup } from "../core/setup/read.ts";
import type { Setup } from "../core/setup/setup.ts";
import anisotropicGfdm from "./examples/anisotropic-gfdm.json" with { type: "json" };
import crackedPlate from "./examples/cracked-plate.json" with { type: "json" };
import cylinderFlow from "./examples/cylinder-flow.json" with { type: "json" };
import heatedPlate from "./examples/heated-plate.json" with { type: "json" };
import insulatedDisc from "./examples/insulated-disc.json" with { type: "json" };
import kansaSquare from "./examples/kansa-square.json" with { type: "json" };
import keyedShaft from "./examples/keyed-shaft.json" with { type: "json" };
import lShape from "./examples/l-shape.json" with { type: "json" };
import lakeWaves from "./examples/lake-waves.json" with { type: "json" };
import noGhosts from "./examples/no-ghosts.json" with { type: "json" };
import plume from "./examples/plume.json" with { type: "json" };
import poissonDisc from "./examples/poisson-disc.json" with { type: "json" };
import shapeParameter from "./examples/shape-parameter.json" with { type: "json" };

export interface Preset {
  /** Links of the form `#preset=ID` hold it, so it never changes. */
  id: string;
  setup: Setup;
}

/** In the order of the Examples menu. */
export const PRESETS: readonly Preset[] = Object.entries({
  "heated-plate": heatedPlate,
  "poisson-disc": poissonDisc,
  "l-shape": lShape,
  "cylinder-flow": cylinderFlow,
  "keyed-shaft": keyedShaft,
  "lake-waves": lakeWaves,
  plume: plume,
  "insulated-disc": insulatedDisc,
  "cracked-plate": crackedPlate,
  "anisotropic-gfdm": anisotropicGfdm,
  "shape-parameter": shapeParameter,
  "kansa-square": kansaSquare,
  "no-ghosts": noGhosts,
}).map(([id, document]) => ({ id, setup: readSetup(document) }));

export const DEFAULT_PRESET = "heated-plate";

export function findPreset(id: string): Setup {
  const preset = PRESETS.find((candidate) => candidate.id === id);
  if (preset) return preset.setup;
  const ids = PRESETS.map((candidate) => candidate.id);
  throw new InputError(`There is no preset "${id}".`, {
    hint: `Did you mean "${nearestWord(id, ids)}"? The presets are: ${ids.join(", ")}.`,
  });
}
