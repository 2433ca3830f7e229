import { atPath, formatNumber, formatPoint, InputError } from "../base/diagnostic.ts";
import type { Dimension } from "../base/points.ts";
import { HALTON_BASES, radicalInverse } from "../base/random.ts";
import { compilePointwise, type Expression, namesIn } from "../formula/index.ts";
import type { Domain } from "../geometry/domain.ts";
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

export function variesInSpace(formula: Expression): boolean {
  const names = namesIn(formula);
  return ["x", "y", "z"].some((name) => names.has(name));
}

/** `formula` is already expanded. */
export function formulaSpacing(
  formula: Expression,
  parameters: ReadonlyMap<string, number>,
  dimension: Dimension,
): Spacing {
  const value = atPath(PATH, () => compilePointwise(formula, parameters));
  // Single precision hides the last bits of exp, sin and their kin, which differ between browsers.
  if (!variesInSpace(formula)) return constantSpacing(Math.fround(value(new Float64Array(dimension))));
  return { at: (point) => checked(Math.fround(value(point)), point) };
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
    if (domain.contains(point)) samples.push(spacing.at(point));
  }
  return samples.length > 0 ? samples : [spacing.at(Float64Array.from(min))];
}
