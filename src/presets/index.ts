import { InputError } from "../core/base/diagnostic.ts";
import { nearestWord } from "../core/base/nearest-word.ts";
import { readSetup } from "../core/setup/read.ts";
import type { Setup } from "../core/setup/setup.ts";
import adaptiveCorner from "./examples/adaptive-corner.json" with { type: "json" };
import anisotropicGfdm from "./examples/anisotropic-gfdm.json" with { type: "json" };
import balcony from "./examples/balcony.json" with { type: "json" };
import boredBlock from "./examples/bored-block.json" with { type: "json" };
import bracket from "./examples/bracket.json" with { type: "json" };
import capacitor from "./examples/capacitor.json" with { type: "json" };
import crackedPlate from "./examples/cracked-plate.json" with { type: "json" };
import cylinderFlow from "./examples/cylinder-flow.json" with { type: "json" };
import cylinderWake from "./examples/cylinder-wake.json" with { type: "json" };
import ditheredBall from "./examples/dithered-ball.json" with { type: "json" };
import drivenCavity from "./examples/driven-cavity.json" with { type: "json" };
import flatLimit from "./examples/flat-limit.json" with { type: "json" };
import flower from "./examples/flower.json" with { type: "json" };
import heatedPlate from "./examples/heated-plate.json" with { type: "json" };
import inclusion from "./examples/inclusion.json" with { type: "json" };
import insulatedDisc from "./examples/insulated-disc.json" with { type: "json" };
import interpolation from "./examples/interpolation.json" with { type: "json" };
import kansaSquare from "./examples/kansa-square.json" with { type: "json" };
import keyedShaft from "./examples/keyed-shaft.json" with { type: "json" };
import lShape from "./examples/l-shape.json" with { type: "json" };
import laggedPipe from "./examples/lagged-pipe.json" with { type: "json" };
import lakeWaves from "./examples/lake-waves.json" with { type: "json" };
import layeredWall from "./examples/layered-wall.json" with { type: "json" };
import leastSquares from "./examples/least-squares.json" with { type: "json" };
import noGhosts from "./examples/no-ghosts.json" with { type: "json" };
import periodicPores from "./examples/periodic-pores.json" with { type: "json" };
import photonicCrystal from "./examples/photonic-crystal.json" with { type: "json" };
import plume from "./examples/plume.json" with { type: "json" };
import poissonDisc from "./examples/poisson-disc.json" with { type: "json" };
import radiatingFin from "./examples/radiating-fin.json" with { type: "json" };
import ridgedWaveguide from "./examples/ridged-waveguide.json" with { type: "json" };
import runaway from "./examples/runaway.json" with { type: "json" };
import shapeParameter from "./examples/shape-parameter.json" with { type: "json" };
import sloshingTank from "./examples/sloshing-tank.json" with { type: "json" };
import steppedBeam from "./examples/stepped-beam.json" with { type: "json" };
import stiffFibre from "./examples/stiff-fibre.json" with { type: "json" };
import { PAPERS } from "./papers.ts";

export interface Preset {
  /** Links of the form `#preset=ID` hold it, so it never changes. */
  id: string;
  /** Its heading in the Examples menu. */
  topic: string;
  setup: Setup;
}

const TOPICS = {
  "Heat and potentials": {
    "heated-plate": heatedPlate,
    "poisson-disc": poissonDisc,
    "l-shape": lShape,
    "insulated-disc": insulatedDisc,
    "lagged-pipe": laggedPipe,
    flower: flower,
  },
  "Slits, regions and cells": {
    "cracked-plate": crackedPlate,
    capacitor: capacitor,
    inclusion: inclusion,
    "periodic-pores": periodicPores,
  },
  "Nonlinear heat": {
    "radiating-fin": radiatingFin,
    runaway: runaway,
  },
  "Solids and plates": {
    bracket: bracket,
    "stiff-fibre": stiffFibre,
    "keyed-shaft": keyedShaft,
    balcony,
    "stepped-beam": steppedBeam,
  },
  Flow: {
    "cylinder-flow": cylinderFlow,
    plume: plume,
    "driven-cavity": drivenCavity,
    "cylinder-wake": cylinderWake,
  },
  "Waves and modes": {
    "lake-waves": lakeWaves,
    "ridged-waveguide": ridgedWaveguide,
    "sloshing-tank": sloshingTank,
    "photonic-crystal": photonicCrystal,
  },
  "Heat in 1-D and 3-D": {
    "layered-wall": layeredWall,
    "bored-block": boredBlock,
  },
  "Methods and nodes": {
    "anisotropic-gfdm": anisotropicGfdm,
    "shape-parameter": shapeParameter,
    "kansa-square": kansaSquare,
    interpolation: interpolation,
    "flat-limit": flatLimit,
    "no-ghosts": noGhosts,
    "least-squares": leastSquares,
    "adaptive-corner": adaptiveCorner,
    "dithered-ball": ditheredBall,
  },
};

/** In the order of the Examples menu. */
export const PRESETS: readonly Preset[] = Object.entries(TOPICS).flatMap(([topic, documents]) =>
  Object.entries(documents).map(([id, document]) => ({ id, topic, setup: readSetup(document) })),
);

export const DEFAULT_PRESET = "heated-plate";

export function presetIds(): string[] {
  return [...PRESETS.map(({ id }) => id), ...PAPERS.flatMap(({ presets }) => Object.keys(presets))];
}

export function isPresetTitle(title: string): boolean {
  const documents = PAPERS.flatMap(({ presets }) => Object.values(presets) as Partial<Setup>[]);
  return [...PRESETS.map(({ setup }) => setup), ...documents].some((document) => document.title === title);
}

/** An example, or one of the papers' setups. */
export function findPreset(id: string): Setup {
  const preset = PRESETS.find((candidate) => candidate.id === id);
  if (preset) return preset.setup;
  const documents = new Map(PAPERS.flatMap((paper) => Object.entries(paper.presets)));
  if (documents.has(id)) return readSetup(documents.get(id));
  const ids = presetIds();
  throw new InputError(`There is no preset "${id}".`, {
    hint: `Did you mean "${nearestWord(id, ids)}"? The presets are: ${ids.join(", ")}.`,
  });
}
