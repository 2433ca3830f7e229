import { atPath, formatNumber, formatPoint, InputError } from "../base/diagnostic.ts";
import { orderOf } from "../base/points.ts";
import { HALTON_BASES, radicalInverse } from "../base/random.ts";
import { compilePointwise, type Expression, fieldTerms, namesIn } from "../formula/index.ts";
import type { Domain, SpacingFunction } from "../geometry/domain.ts";
import { projectOnto } from "../geometry/surface-domain.ts";
import type { Spacing } from "./generator.ts";

const PATH = ["nodes", "spacing"];

function checked(value: number, point?: ArrayLike<number>): number {
  if (value > 0 && Number.isFinite(value)) return value;
  const where = point ? ` at ${formatPoint(point)}` : "";
  throw new InputError(`The spacing must be a positive number, but it is ${formatNumber(value)}${where}.`, {
    at: point && Array.from(point),
    path: PATH,
    hint: point && "Add a floor, as in max(0.01, ...).",
  });
}

export function constantSpacing(value: number): Spacing {
  checked(value);
  return { at: () => value, constant: value };
}

export function variesInSpace(formula: Expression, parameters: readonly string[]): boolean {
  return [...namesIn(formula)].some((name) => !parameters.includes(name));
}

/** `formula` is already expanded. Its fields are the distances and the brightness, which `sourceOf` supplies. */
export function formulaSpacing(
  formula: Expression,
  parameters: ReadonlyMap<string, number>,
  sourceOf: (name: string) => SpacingFunction,
): Spacing {
  const terms = fieldTerms(formula);
  if (terms.some(({ derivative }) => orderOf(derivative) > 0)) {
    throw new InputError("A distance or a brightness cannot be differentiated.", { path: PATH });
  }
  const names = terms.map(({ field }) => field);
  const sources = names.map(sourceOf);
  const value = atPath(PATH, () => compilePointwise(formula, parameters, names));
  const inputs = new Float64Array(3 + sources.length);
  // Single precision hides the last bits of exp, sin and their kin, which differ between browsers.
  if (!variesInSpace(formula, [...parameters.keys()])) return constantSpacing(Math.fround(value(inputs)));
  return {
    at: (point) => {
      for (let axis = 0; axis < point.length; axis++) inputs[axis] = point[axis];
      for (let i = 0; i < sources.length; i++) inputs[3 + i] = sources[i](point);
      return checked(Math.fround(value(inputs)), point);
    },
  };
}

export function scaledSpacing(spacing: Spacing, factor: number): Spacing {
  if (spacing.constant !== undefined) return constantSpacing(spacing.constant * factor);
  return { at: (point) => factor * spacing.at(point) };
}

/** The spacing at points spread evenly over the domain. */
export function sampleSpacing(domain: Domain, spacing: Spacing): number[] {
  if (spacing.constant !== undefined) return [spacing.constant];
  const { min, max } = domain.outline.bounds;
  const samples: number[] = [];
  for (let index = 1; samples.length < 1000 && index < 1e5; index++) {
    const point = Float64Array.from(min, (low, axis) => {
      return low + (max[axis] - low) * radicalInverse(index, HALTON_BASES[axis]);
    });
    if (domain.surface) samples.push(spacing.at(Float64Array.from(projectOnto(domain.surface, point))));
    else if (domain.contains(point)) samples.push(spacing.at(point));
  }
  return samples.length > 0 ? samples : [spacing.at(Float64Array.from(min))];
}
