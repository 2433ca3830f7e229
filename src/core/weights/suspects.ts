import { type ConstrainedPair, createConstrainedPair, FLAT_LANE } from "../linalg/constrained-pair.ts";
import type { LocalProblem } from "./local-problem.ts";
import { UNRELIABLE_CONDITION } from "./method.ts";

const TRIAL_SIDES = 4;
/** With this many past the limit of double precision, the condition numbers are noise, and the search may end. */
const MOST_FLAT = 20;

/** The same numbers in both lanes, from Park and Miller's generator. */
function fillTrialSides(pair: ConstrainedPair): void {
  let state = 987654321;
  for (const side of [pair.kernelSide, pair.polynomialSide]) {
    for (let at = 0; at < side.length; at += 2) {
      state = (state * 48271) % 2147483647;
      side.fill(state / 2147483647 - 0.5, at, at + 2);
    }
  }
}

/**
 * The `count` sites whose systems magnify a few fixed right sides the most, and so are likely to be the worst
 * conditioned. The SIMD solver finds them in a twentieth of the time of their condition numbers.
 */
export function worstSuspects(problem: LocalProblem, sites: Int32Array, count: number): Int32Array {
  const { scheme, monomials } = problem;
  const { dimension, functionalCount } = problem.stencil;
  const growth = new Map<number, number>();
  let flat = 0;
  for (const size of new Set(sites.map((site) => problem.sizeOf(site)))) {
    const own = sites.filter((site) => problem.sizeOf(site) === size);
    const shape = { dimension, size, monomials, rightSides: TRIAL_SIDES, flatFrom: UNRELIABLE_CONDITION };
    const pair = createConstrainedPair(shape);
    const unusedSide = new Float64Array(2 * functionalCount * size);
    const { points, weights } = pair;
    fillTrialSides(pair);
    for (let first = 0; first < own.length && flat < MOST_FLAT; first += 2) {
      const lanes = [own[first], own[first + 1] ?? own[first]];
      lanes.forEach((site, lane) => {
        const stencil = problem.load(site);
        for (let i = 0; i < size * dimension; i++) points[2 * i + lane] = stencil.points[i];
        if (!scheme.fillKernelPair) scheme.fillKernel(stencil, pair.kernel, lane);
        scheme.fillKernelSide(stencil, unusedSide, lane);
      });
      scheme.fillKernelPair?.(pair);
      const outcome = pair.solve(scheme.sign);
      lanes.forEach((site, lane) => {
        if (outcome & (FLAT_LANE << lane)) flat++;
        let squares = 0;
        for (let i = lane; i < weights.length; i += 2) squares += weights[i] * weights[i];
        growth.set(site, Number.isFinite(squares) ? squares : Number.MAX_VALUE);
      });
    }
  }
  const ranked = [...growth].sort(([, first], [, second]) => second - first);
  return Int32Array.from(ranked.slice(0, count), ([site]) => site);
}
