import type { ChoiceSetting } from "../base/choice.ts";
import { type MultiIndex, orderOf } from "../base/points.ts";
import type { LocalStencil } from "./method.ts";

/** In steps of the grid. */
const ALIGNED = 1e-6;

export const FORMULA_SETTING: ChoiceSetting = {
  kind: "choice",
  key: "formula",
  label: "Formula",
  advice: "Which neighbours the Laplacian takes.",
  options: [
    { id: "lines", label: "Along the lines", advice: "5 nodes in 2-D and 7 in 3-D, for the order 2." },
    {
      id: "compact",
      label: "Compact",
      advice: "9 nodes in 2-D and 19 in 3-D, with a mean of the source, for the order 4. For Poisson's equation only.",
    },
  ],
  applies: (earlier) => earlier.degree === 2,
  initial: () => "lines",
};

/** Places in a stencil: of the nodes one step away along one axis, and along two. */
interface CompactShell {
  step: number;
  faces: number[];
  edges: number[];
}

/** Undefined unless the stencil has them all, with one step along every axis. */
export function compactShell({ size, points, dimension }: LocalStencil): CompactShell | undefined {
  const step = Math.hypot(...points.subarray(dimension, 2 * dimension));
  const shell: CompactShell = { step, faces: [], edges: [] };
  for (let node = 1; node < size; node++) {
    const moves = Array.from(
      points.subarray(node * dimension, (node + 1) * dimension),
      (value) => Math.abs(value) / step,
    );
    const whole = moves.filter((move) => Math.abs(move - 1) < ALIGNED).length;
    if (whole + moves.filter((move) => move < ALIGNED).length < dimension) continue;
    if (whole === 1) shell.faces.push(node);
    if (whole === 2) shell.edges.push(node);
  }
  return shell.faces.length === 2 * dimension && shell.edges.length === 2 * dimension * (dimension - 1)
    ? shell
    : undefined;
}

/** The factor a, if these coefficients make a lap(u) and nothing else. */
export function laplacianFactor(
  derivatives: readonly MultiIndex[],
  coefficients: ArrayLike<number>,
): number | undefined {
  const isPure = (derivative: MultiIndex): boolean => orderOf(derivative) === 2 && derivative.includes(2);
  const factor = coefficients[derivatives.findIndex(isPure)];
  const fits = derivatives.every(
    (derivative, i) => Math.abs(coefficients[i] - (isPure(derivative) ? factor : 0)) <= 1e-12 * Math.abs(factor),
  );
  return factor && fits && derivatives.filter(isPure).length === derivatives[0].length ? factor : undefined;
}

/** Collatz's Mehrstellen Laplacian, whose leading error is h²/12 times the Laplacian's own Laplacian. */
export function compactWeights(stencil: LocalStencil, derivatives: readonly MultiIndex[], out: Float64Array): boolean {
  const factor = stencil.functionalCount === 1 && laplacianFactor(derivatives, stencil.coefficients);
  const shell = factor && compactShell(stencil);
  if (!shell) return false;
  const edge = factor / (6 * shell.step ** 2);
  const face = (8 - 2 * stencil.dimension) * edge;
  out.fill(0);
  for (const node of shell.faces) out[node] = face;
  for (const node of shell.edges) out[node] = edge;
  out[0] = -face * shell.faces.length - edge * shell.edges.length;
  return true;
}
