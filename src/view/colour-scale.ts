import { tickStep, ticks } from "d3-array";
import {
  interpolateCividis,
  interpolateInferno,
  interpolateRdBu,
  interpolateRdYlBu,
  interpolateViridis,
} from "d3-scale-chromatic";
import { formatTicks } from "./scene/tick-labels.ts";

export interface ScaleTick {
  level: number;
  label: string;
}

/** Turns values into levels, from 0 at the foot of the colour bar to 1 at its head, and levels into colours. */
export interface ColourScale {
  kind: "sequential" | "diverging" | "logarithmic" | "constant";
  /** The values at levels 0 and 1. */
  range: [number, number];
  levelOf(value: number): number;
  colourAt(level: number): string;
  ticks: ScaleTick[];
  /** Contours lie at the levels first + k * step. */
  contours?: { first: number; step: number };
  /** Some values lie below the range, and share its lowest colour. */
  clipped: boolean;
  /** How many values are infinite or not a number. */
  notFinite: number;
}

/** Variation below this share of a field's size is round-off, and must not be painted as structure. */
const ROUND_OFF = 1e-10;
/** An undershoot below this share of the range does not make a field a signed one. */
const SIGNED_SHARE = 0.02;
const ERROR_DECADES = 5;

interface Survey {
  min: number;
  max: number;
  notFinite: number;
}

function survey(values: Float64Array): Survey {
  let [min, max, notFinite] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, 0];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (!Number.isFinite(value)) notFinite++;
    else {
      if (value < min) min = value;
      if (value > max) max = value;
    }
  }
  return { min, max, notFinite };
}

function clampLevel(level: number): number {
  return Math.min(1, Math.max(0, level));
}

function labelled(values: number[], levelOf: (value: number) => number): ScaleTick[] {
  const labels = formatTicks(values);
  return values.map((value, index) => ({ level: levelOf(value), label: labels[index] }));
}

function constantScale(value: number, colour: string, notFinite: number): ColourScale {
  const levelOf = (): number => 0.5;
  const ticks = Number.isFinite(value) ? labelled([Number(value.toPrecision(4))], levelOf) : [];
  return { kind: "constant", range: [value, value], levelOf, colourAt: () => colour, ticks, clipped: false, notFinite };
}

/** Sequential, or diverging about zero where the field takes both signs. */
export function fieldScale(values: Float64Array): ColourScale {
  const found = survey(values);
  const size = Math.max(Math.abs(found.min), Math.abs(found.max));
  if (!(found.max - found.min > ROUND_OFF * size)) {
    return constantScale(found.max, interpolateViridis(0.5), found.notFinite);
  }
  const [min, max] = [found.min, found.max].map((value) => (Math.abs(value) < ROUND_OFF * size ? 0 : value));
  const span = max - min;
  const signed = Math.min(-min, max) > SIGNED_SHARE * span;
  const levelOf = (value: number): number => clampLevel((value - min) / span);
  // A round end of the range keeps its tick, though the nodes miss it by a hair.
  const marks = ticks(min - 1e-3 * span, max + 1e-3 * span, 6);
  const step = tickStep(min, max, 6) / 2;
  return {
    kind: signed ? "diverging" : "sequential",
    range: [min, max],
    levelOf,
    colourAt: signed ? (level) => interpolateRdBu(0.5 - (0.5 * (min + level * span)) / size) : interpolateViridis,
    ticks: labelled(marks, levelOf),
    contours: { first: (Math.ceil(min / step) * step - min) / span, step: step / span },
    clipped: false,
    notFinite: found.notFinite,
  };
}

function logarithmicTicks(min: number, max: number, levelOf: (value: number) => number): ScaleTick[] {
  const decades = Math.log10(max / min);
  if (decades < 1) return labelled(ticks(min, max, 6), levelOf);
  const stride = Math.ceil(decades / 8);
  const marks: ScaleTick[] = [];
  for (let power = Math.floor(Math.log10(min)); power <= Math.log10(max); power++) {
    for (const digit of decades < 2.5 ? [1, 2, 5] : decades < 3.5 ? [1, 3] : [1]) {
      const value = Number(`${digit}e${power}`);
      if (power % stride !== 0 || value < min || value > max) continue;
      marks.push({ level: levelOf(value), label: formatTicks([value], "scientific")[0] });
    }
  }
  return marks;
}

function logarithmicScale(
  [min, max]: [number, number],
  colourAt: (level: number) => string,
  facts: Pick<ColourScale, "clipped" | "notFinite">,
): ColourScale {
  if (!(max > min * (1 + 1e-6))) return constantScale(max, colourAt(max > 0 ? 0.5 : 0), facts.notFinite);
  const span = Math.log(max / min);
  const levelOf = (value: number): number => clampLevel(Math.log(Math.abs(value) / min) / span);
  const ticks = logarithmicTicks(min, max, levelOf);
  return { kind: "logarithmic", range: [min, max], levelOf, colourAt, ticks, ...facts };
}

/** Of the size of signed errors. Zeros, and the exact values on a Dirichlet wall, do not stretch it. */
export function errorScale(errors: Float64Array): ColourScale {
  const sizes = errors.map(Math.abs);
  const { min, max, notFinite } = survey(sizes);
  const telling = sizes.filter((size) => size <= max && size > max * 10 ** -ERROR_DECADES).sort();
  const foot = Math.max(min, Math.min(telling[Math.floor(0.05 * telling.length)] ?? 0, max / 10));
  return logarithmicScale([foot, max], interpolateInferno, { clipped: min < foot, notFinite });
}

export function conditionScale(conditions: Float64Array): ColourScale {
  const { min, max, notFinite } = survey(conditions);
  return logarithmicScale([min, max], interpolateCividis, { clipped: false, notFinite });
}

/** Logarithmic, with plain numbers on its ticks, since a Lebesgue function is mostly between 1 and 100. */
export function lebesgueScale(sums: Float64Array): ColourScale {
  const { min, max, notFinite } = survey(sums);
  const scale = logarithmicScale([min, max], interpolateViridis, { clipped: false, notFinite });
  if (scale.kind === "constant" || max >= 1e4 || min < 0.1) return scale;
  const plain = ({ level }: ScaleTick): ScaleTick => ({
    level,
    label: String(Number((min * (max / min) ** level).toPrecision(6))),
  });
  return max < 10 * min ? scale : { ...scale, ticks: scale.ticks.map(plain) };
}

/** Of values that vary from node to node, where contours would be noise. */
export function dominanceScale(ratios: Float64Array): ColourScale {
  return { ...fieldScale(ratios), contours: undefined };
}

/** Of neighbour distances in spacings: red is crowded, blue is sparse. The range is round, so that it holds still. */
export function qualityScale(ratios: Float64Array): ColourScale {
  const found = survey(ratios);
  const spread = Math.max(1, Math.ceil(4 * Math.max(1 - found.min, found.max - 1))) / 4;
  const [min, max] = [Math.max(0, 1 - spread), 1 + spread];
  const levelOf = (value: number): number => clampLevel((value - min) / (max - min));
  return {
    kind: "diverging",
    range: [min, max],
    levelOf,
    colourAt(level) {
      const excess = min + level * (max - min) - 1;
      return interpolateRdYlBu(0.5 + (0.5 * excess) / (excess < 0 ? 1 - min : spread));
    },
    ticks: labelled(ticks(min, max, 6), levelOf),
    clipped: false,
    notFinite: found.notFinite,
  };
}

/** A value that is not finite has the level NaN. */
export function levelsOf(values: Float64Array, scale: ColourScale): Float32Array {
  const levels = new Float32Array(values.length);
  for (let i = 0; i < values.length; i++) {
    levels[i] = Number.isFinite(values[i]) ? scale.levelOf(values[i]) : Number.NaN;
  }
  return levels;
}
