import { applicableSettings, type ConfigurableChoice, entryOf } from "../base/choice.ts";
import { InputError } from "../base/diagnostic.ts";
import { nearestWord } from "../base/nearest-word.ts";
import { GENERATORS } from "../nodes/generators.ts";
import { hasSpacingPattern } from "../setup/edit.ts";
import { parameterValues } from "../setup/scope.ts";
import type { Setup } from "../setup/setup.ts";
import { SOLVERS } from "../solve/solvers.ts";
import { methodOf } from "../weights/methods.ts";

/** The sweep whose values count rounds of adaptive refinement. */
export const ADAPT = "adapt";

export interface SweepStyle {
  /** Of the swept setting, in lower case. */
  name: string;
  integer: boolean;
  logarithmic: boolean;
}

/** A number of a setup that a study can vary. */
export interface Sweepable extends SweepStyle {
  path: string;
  /** What a first sweep spans. */
  span: [number, number];
  /** The least value that a setup may hold. */
  least: number;
}

function settingsOf(section: "method" | "nodes" | "solver", entry: ConfigurableChoice, setup: Setup): Sweepable[] {
  return applicableSettings(entry, setup[section])
    .filter((setting) => setting.kind === "number")
    .map(({ key, label, scale, slider, limits }) => ({
      path: `${section}.${key}`,
      name: label[0].toLowerCase() + label.slice(1),
      integer: scale === "integer",
      logarithmic: scale === "logarithmic",
      span: slider,
      least: limits[0],
    }));
}

function parameterSpan(setup: Setup, name: string): [number, number] {
  const given = setup.parameters[name];
  let value = 0;
  try {
    value = parameterValues(setup).get(name) ?? 0;
  } catch (error) {
    // The run reports a formula that cannot be read.
    if (!(error instanceof InputError)) throw error;
  }
  const reach = Math.abs(value) / 2 || 1;
  const { min = value - reach, max = value + reach } = typeof given === "object" ? given : {};
  return [min, max];
}

export function sweepablesOf(setup: Setup): Sweepable[] {
  const size = { logarithmic: true, least: Number.MIN_VALUE };
  const spacing = typeof setup.nodes.spacing === "number" ? setup.nodes.spacing : 0.05;
  const sizes: Sweepable[] = [
    { ...size, path: "nodes.count", name: "nodes", integer: true, span: [250, 4000] },
    { ...size, path: "nodes.spacing", name: "spacing", integer: false, span: [2 * spacing, spacing / 2] },
  ];
  return [
    ...sizes.slice(0, setup.nodes.type === "given" ? 0 : hasSpacingPattern(setup) ? 1 : 2),
    ...settingsOf("method", methodOf(setup.method), setup),
    ...settingsOf("nodes", entryOf(GENERATORS, setup.nodes.type), setup),
    ...settingsOf("solver", entryOf(SOLVERS, setup.solver.type), setup),
    ...Object.keys(setup.parameters).map((name) => ({
      path: `parameters.${name}`,
      name,
      integer: false,
      logarithmic: false,
      span: parameterSpan(setup, name),
      least: Number.NEGATIVE_INFINITY,
    })),
  ];
}

export function findSweepable(known: readonly Sweepable[], sweep: string, path = ["study", "sweep"]): Sweepable {
  const found = known.find((candidate) => candidate.path === sweep);
  if (found) return found;
  const paths = known.map((candidate) => candidate.path);
  throw new InputError(`This setup has no number "${sweep}" to sweep.`, {
    path,
    hint: `Did you mean "${nearestWord(sweep, paths)}"? The choices are: ${paths.join(", ")}.`,
  });
}

/** `count` values from `from` to `to`, evenly spread and rounded; fewer where rounding makes two equal. */
export function spreadValues(from: number, to: number, count: number, { integer, logarithmic }: SweepStyle): number[] {
  const inner = Array.from({ length: count - 2 }, (_, index) => {
    const share = (index + 1) / (count - 1);
    const value = logarithmic ? from * (to / from) ** share : from + (to - from) * share;
    return integer ? Math.round(value) : Number(value.toPrecision(4));
  });
  const between = inner.filter((value) => (value - from) * (to - value) > 0);
  return [...new Set([from, ...between, to])];
}
