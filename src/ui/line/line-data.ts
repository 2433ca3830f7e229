import { range } from "d3-array";
import { evaluate, evaluateConstant, expand, parseDefinitions, parseExpression } from "../../core/formula/index.ts";
import { regionNames } from "../../core/geometry/shapes.ts";
import { importedValues } from "../../core/run/interpolation.ts";
import type { Cloud } from "../../core/run/results.ts";
import { parameterValues, vocabularyOf } from "../../core/setup/scope.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { unlessFaulty } from "../domain/traced-shapes.ts";

/** Points in rising order of x. */
export interface Curve {
  xs: ArrayLike<number>;
  ys: ArrayLike<number>;
}

/** A stretch of the domain in one material, from wall to wall. */
export interface Stretch {
  nodes: number[];
  xs: number[];
  from: number;
  to: number;
  /** The name of the region that it lies in. */
  region?: string;
}

function regionAt(setup: Setup, x: number): string | undefined {
  const parameters = parameterValues(setup);
  return setup.domain.shapes.findLast((shape) => {
    if (shape.type !== "interval" || shape.op !== "region") return false;
    return (x - evaluateConstant(shape.min, parameters)) * (x - evaluateConstant(shape.max, parameters)) < 0;
  })?.name;
}

/** From left to right. A curve must not be drawn across a gap, nor be smoothed across an interface. */
export function stretchesOf({ coordinates, lookouts, count, wallCount }: Cloud, setup: Setup): Stretch[] {
  const placeOf = (node: number): number => (node < wallCount ? lookouts[node] : coordinates[node]);
  const groups: number[][] = [[]];
  for (const node of range(count).sort((first, second) => placeOf(first) - placeOf(second))) {
    groups[groups.length - 1].push(node);
    if (placeOf(node) < coordinates[node]) groups.push([]);
  }
  return groups
    .filter((nodes) => nodes.length > 0)
    .map((nodes) => {
      const xs = nodes.map((node) => coordinates[node]);
      const [from, to] = [xs[0], xs[xs.length - 1]];
      return { nodes, xs, from, to, region: regionAt(setup, (from + to) / 2) };
    });
}

/** The exact solution for a field at points of one stretch, if the setup has one. */
export function exactOn(setup: Setup, field: string, { region }: Stretch, xs: Float64Array): Float64Array | undefined {
  const { exact = {}, let: given = {} } = setup.problem;
  if (!Object.hasOwn(exact, field) || importedValues(setup)) return undefined;
  return unlessFaulty(() => {
    const definitions = parseDefinitions(given, vocabularyOf(setup, "definition"));
    const formula = expand(parseExpression(exact[field], vocabularyOf(setup, "exact")), { dimension: 1, definitions });
    const parameters = parameterValues(setup);
    for (const name of regionNames(setup.domain)) parameters.set(name, Number(name === region));
    return evaluate(formula, { count: xs.length, dimension: 1, coordinates: xs, parameters });
  });
}

/** On the cubic through the four points around `x`. */
export function valueBetween({ xs, ys }: Curve, x: number): number {
  let after = 0;
  while (after < xs.length && xs[after] < x) after++;
  const first = Math.max(0, Math.min(xs.length - 4, after - 2));
  const near = range(first, Math.min(xs.length, first + 4));
  return near.reduce(
    (sum, i) => sum + near.reduce((term, j) => (i === j ? term : (term * (x - xs[j])) / (xs[i] - xs[j])), ys[i]),
    0,
  );
}
