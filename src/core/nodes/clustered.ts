import { InputError } from "../base/diagnostic.ts";
import { requireNodeCount } from "../geometry/domain.ts";
import { type Generator, IGNORED_SEED } from "./generator.ts";

/** The integral of (t (1 - t))^-exponent from 0 to x, for x up to a half, by the binomial series. */
function massBelow(x: number, exponent: number): number {
  let sum = 0;
  for (let n = 0, term = 1; n < 56; term *= (x * (exponent + n)) / (n + 1), n++) sum += term / (n + 1 - exponent);
  return sum * x ** (1 - exponent);
}

/** The point of [0, 1] below which `share` of the mass lies. */
function quantile(share: number, exponent: number): number {
  if (share > 0.5) return 1 - quantile(1 - share, exponent);
  const wanted = 2 * share * massBelow(0.5, exponent);
  let x = share;
  // The mass is nearly a power of x, so this converges quickly.
  for (let step = 0; step < 60; step++) x *= (wanted / massBelow(x, exponent)) ** (0.7 / (1 - exponent));
  return x;
}

/** Its powers may differ between browsers in the last bit, but no decision hangs on them. */
export const CLUSTERED: Generator = {
  id: "clustered",
  label: "Clustered at the ends",
  advice: "On an interval, a density of (1 − x²)^−γ. A little clustering tames the edge errors of an interpolant.",
  dimensions: [1],
  isLattice: true,
  settings: [
    {
      kind: "number",
      key: "exponent",
      label: "Exponent γ",
      advice: "0 gives even nodes, and 0.5 Chebyshev points.",
      limits: [0, 0.7],
      slider: [0, 0.7],
      scale: "linear",
      initial: () => 0.25,
    },
    IGNORED_SEED,
  ],
  density: () => 1,
  fill: ({ wall, spacing: { constant }, options: { exponent = 0 } }) => {
    if (constant === undefined)
      throw new InputError("Clustered nodes set their own spacing.", {
        path: ["nodes", "spacing"],
        hint: "Give a count or a number.",
      });
    const ends = wall.coordinates.toSorted();
    const nodes: number[] = [];
    for (let end = 0; end < ends.length; end += 2) {
      const length = ends[end + 1] - ends[end];
      const steps = Math.max(2, Math.round(length / constant));
      requireNodeCount(steps);
      for (let step = 1; step < steps; step++) nodes.push(ends[end] + length * quantile(step / steps, exponent));
    }
    return Float64Array.from(nodes);
  },
};
