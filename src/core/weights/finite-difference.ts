import type { NumberSetting } from "../base/choice.ts";
import { countOf, type Diagnostic, InputError } from "../base/diagnostic.ts";
import type { MultiIndex } from "../base/points.ts";
import { GFDM } from "./gfdm.ts";
import type { LocalMethod, LocalStencil } from "./method.ts";
import { factorial } from "./polynomials.ts";
import { boundarySetting, degreeSetting, STENCIL_SETTINGS } from "./settings.ts";

/** In units of the stencil's radius. */
const ALIGNED = 1e-7;

/** The derivative at 0 of each Lagrange polynomial through `places`. */
export function lineWeights(places: readonly number[], order: number): number[] {
  return places.map((own, j) => {
    const taylor = Array.from({ length: order + 1 }, (_, k) => Number(k === 0));
    places.forEach((other, i) => {
      if (i === j) return;
      for (let k = order; k >= 0; k--) taylor[k] = ((k > 0 ? taylor[k - 1] : 0) - other * taylor[k]) / (own - other);
    });
    return factorial(order) * taylor[order];
  });
}

/**
 * Where the nodes on the grid line through the origin lie along it, from each side in turn. By distance alone, a node
 * close to a wall would repeat that wall node's formula.
 */
function placesAlong({ size, points, dimension }: LocalStencil, axis: number): number[] {
  const places: number[] = [];
  for (let node = 0; node < size; node++) {
    let off = 0;
    for (let other = 0; other < dimension; other++)
      if (other !== axis) off += Math.abs(points[node * dimension + other]);
    if (off < ALIGNED) places.push(points[node * dimension + axis]);
  }
  const rankOf = (place: number): number =>
    places.filter((other) => other * Math.sign(place) > ALIGNED && Math.abs(other) <= Math.abs(place)).length;
  const farther = (a: number, b: number): number =>
    Math.abs(Math.abs(a) - Math.abs(b)) < ALIGNED ? 0 : Math.abs(a) - Math.abs(b);
  return [...places].sort((a, b) => rankOf(a) - rankOf(b) || farther(a, b));
}

function nodeAt({ size, points, dimension }: LocalStencil, point: readonly number[]): number {
  for (let node = 0; node < size; node++) {
    if (point.every((value, axis) => Math.abs(points[node * dimension + axis] - value) < ALIGNED)) return node;
  }
  return -1;
}

/** Products of one-dimensional formulas through degree + 1 nodes. False if the stencil lacks a node that they need. */
function gridWeights(
  stencil: LocalStencil,
  derivatives: readonly MultiIndex[],
  degree: number,
  out: Float64Array,
): boolean {
  const { size, dimension, points, coefficients, functionalCount } = stencil;
  // A nearest neighbour off the lines, such as a corner's ghost, would be left out of its own wall node's rows.
  if (points.subarray(dimension, 2 * dimension).filter((value) => Math.abs(value) >= ALIGNED).length > 1) return false;
  const lines = Array.from({ length: dimension }, (_, axis) => placesAlong(stencil, axis).slice(0, degree + 1));
  out.fill(0);
  return derivatives.every((derivative, index) => {
    const factors = Array.from({ length: functionalCount }, (_, row) => coefficients[row * derivatives.length + index]);
    if (factors.every((factor) => factor === 0)) return true;
    if (derivative.some((order, axis) => order > 0 && lines[axis].length <= degree)) return false;
    let terms = [{ point: [] as number[], weight: 1 }];
    derivative.forEach((order, axis) => {
      const places = order > 0 ? lines[axis] : [0];
      const weights = lineWeights(places, order);
      terms = terms.flatMap(({ point, weight }) =>
        places.map((place, i) => ({ point: [...point, place], weight: weight * weights[i] })),
      );
    });
    return terms.every(({ point, weight }) => {
      const node = nodeAt(stencil, point);
      for (let row = 0; node >= 0 && row < functionalCount; row++) out[row * size + node] += factors[row] * weight;
      return node >= 0;
    });
  });
}

/** Refuses nodes that form no grid, and says how many stencils of a grid do not line up. */
export function reviewAlignment(unaligned: number[], total: number): Diagnostic[] {
  if (unaligned.length > 0.9 * total) {
    throw new InputError("Classical finite differences need nodes that lie along grid lines, and these do not.", {
      path: ["nodes", "type"],
      hint: "Choose the grid in the Nodes panel, or GFDM, which works on any nodes.",
    });
  }
  if (unaligned.length === 0) return [];
  const message = `${countOf(unaligned.length, "stencil")} cannot follow the grid lines, so GFDM of the same degree is used there.`;
  return [{ message, nodes: unaligned, path: ["method", "type"] }];
}

/** The stencil size, for a method that uses only some of those nodes. */
export function searchSetting(advice: string): NumberSetting {
  const setting = STENCIL_SETTINGS.find(({ key }) => key === "stencil") as NumberSetting;
  const initial: NumberSetting["initial"] = (earlier, dimension) =>
    setting.initial({ ...earlier, rule: "nearest" }, dimension);
  return { ...setting, label: "Nodes searched", advice, folded: true, initial };
}

export const FINITE_DIFFERENCE: LocalMethod = {
  id: "finite-difference",
  label: "Classical finite differences",
  advice: "The textbook formulas along the lines of a grid, as a reference. GFDM stands in where a wall cuts the grid.",
  reach: "local",
  settings: [
    degreeSetting(
      2,
      "Each formula takes one node more than this along a line: 2 gives the five-point Laplacian.",
      () => 2,
    ),
    searchSetting("The nearest nodes among which the grid lines are sought. GFDM uses them all."),
    boundarySetting("local"),
  ],
  check: GFDM.check,
  scheme: (options, derivatives) => ({
    ...GFDM.scheme({ ...options, weight: "inverse-cube" }, derivatives),
    closedForm: (stencil, out) => gridWeights(stencil, derivatives, options.degree ?? 2, out),
  }),
};
