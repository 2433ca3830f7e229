import type { Choice } from "../base/choice.ts";
import type { Kernel } from "./kernels.ts";

/** The sum of coefficients[i] r^(lowest + i). */
interface Laurent {
  lowest: number;
  coefficients: number[];
}

/** (a P + (1 - b r) P') / (2 r). The coefficients are dyadic, so terms that should cancel do so exactly. */
function nextFactor({ lowest, coefficients }: Laurent, a: number, b: number): Laurent {
  const next = new Array<number>(coefficients.length + 1).fill(0);
  coefficients.forEach((coefficient, i) => {
    next[i] += (coefficient * (lowest + i)) / 2;
    next[i + 1] += (coefficient * (a - b * (lowest + i))) / 2;
  });
  const zeros = next.findIndex((coefficient) => coefficient !== 0);
  return { lowest: lowest - 2 + zeros, coefficients: next.slice(zeros) };
}

function valueAt({ lowest, coefficients }: Laurent, r: number): number {
  if (lowest < 0 && r === 0) return 0;
  let sum = 0;
  for (let i = coefficients.length - 1; i >= 0; i--) sum = sum * r + coefficients[i];
  return lowest === 0 ? sum : sum * r ** lowest;
}

/** (1 - r)^power P(r) inside r = 1. Since d/ds = (1/2r) d/dr, each derivative in s has that form again. */
function compact(choice: Choice, smoothness: number, power: number, coefficients: number[]): Kernel {
  const factors: Laurent[] = [{ lowest: 0, coefficients }];
  return {
    ...choice,
    derivatives: (s, highest, out) => {
      const r = Math.sqrt(s);
      for (let k = 0; k <= highest; k++) {
        factors[k] ??= nextFactor(factors[k - 1], k - 1 - power, 1);
        out[k] = r < 1 ? ((1 - r) ** (power - k) * valueAt(factors[k], r)) / coefficients[0] : 0;
      }
    },
    smoothness,
    sign: 1,
    leastDegree: -1,
    shape: { local: 0.1, global: 0.04 },
  };
}

/** exp(-r) P(r), and so is each derivative in s. */
function matern(smoothness: number, formula: string, coefficients: number[]): Kernel {
  const factors: Laurent[] = [{ lowest: 0, coefficients }];
  return {
    id: `matern-c${smoothness}`,
    label: `Matérn C${SUPERSCRIPTS[smoothness]}`,
    advice: `${formula} exp(-t), with t = εr. Of finite smoothness, and better conditioned than the Gaussian.`,
    derivatives: (s, highest, out) => {
      const r = Math.sqrt(s);
      const decay = Math.exp(-r) / coefficients[0];
      for (let k = 0; k <= highest; k++) {
        factors[k] ??= nextFactor(factors[k - 1], -1, 0);
        out[k] = decay * valueAt(factors[k], r);
      }
    },
    smoothness,
    sign: 1,
    leastDegree: -1,
    shape: { local: 0.5, global: 0.4 },
  };
}

const SUPERSCRIPTS: Readonly<Record<number, string>> = { 2: "²", 4: "⁴", 6: "⁶" };

function named(family: string, smoothness: number, formula: string): Choice {
  return {
    id: `${family.toLowerCase()}-c${smoothness}`,
    label: `${family} C${SUPERSCRIPTS[smoothness]}`,
    advice: `${formula}, with t = εr, and zero beyond t = 1. Positive definite up to 3-D.`,
  };
}

/** Wendland, Adv. Comput. Math. 4 (1995); Wu, ibid.; and Matérn's kernels of half-integer order. Each is 1 at r = 0. */
export const PROFILE_KERNELS: readonly Kernel[] = [
  compact(named("Wendland", 2, "(1 - t)⁴(1 + 4t)"), 2, 4, [1, 4]),
  compact(named("Wendland", 4, "(1 - t)⁶(3 + 18t + 35t²)"), 4, 6, [3, 18, 35]),
  compact(named("Wendland", 6, "(1 - t)⁸(1 + 8t + 25t² + 32t³)"), 6, 8, [1, 8, 25, 32]),
  compact(
    {
      id: "wendland-line-c4",
      label: "Wendland C⁴ for a line",
      advice: "(1 - t)⁵(1 + 5t + 8t²), with t = εr, and zero beyond t = 1. Positive definite in 1-D only.",
    },
    4,
    5,
    [1, 5, 8],
  ),
  compact(named("Wu", 2, "(1 - t)⁵(8 + 40t + 48t² + 25t³ + 5t⁴)"), 2, 5, [8, 40, 48, 25, 5]),
  compact(named("Wu", 4, "(1 - t)⁶(6 + 36t + 82t² + 72t³ + 30t⁴ + 5t⁵)"), 4, 6, [6, 36, 82, 72, 30, 5]),
  matern(2, "(1 + t)", [1, 1]),
  matern(4, "(3 + 3t + t²)", [3, 3, 1]),
  matern(6, "(15 + 15t + 6t² + t³)", [15, 15, 6, 1]),
];
