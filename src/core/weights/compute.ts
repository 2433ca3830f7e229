import { range } from "../base/arrays.ts";
import { type ConstrainedPair, createConstrainedPair, FLAT_LANE } from "../linalg/constrained-pair.ts";
import { isStable } from "./flat/settings.ts";
import { solveStably } from "./flat/stencil.ts";
import { steadyMethod } from "./gfdm.ts";
import { LocalProblem } from "./local-problem.ts";
import { UNRELIABLE_CONDITION } from "./method.ts";
import { solvePivoted, tameConfined } from "./pivoted.ts";
import { monomialsUpTo } from "./polynomials.ts";
import {
  mergeSites,
  StencilState,
  siteRange,
  someSites,
  type WeightRequest,
  type WeightResult,
  type WeightWorker,
  weightStarts,
} from "./request.ts";
import { splineWeights } from "./spline-weights.ts";
import { isFlat } from "./unisolvence.ts";

const SITES_PER_REPORT = 8192;
/** Fewer sites than this take less time than starting a worker. */
const FEWEST_SHARED = 8000;
/** The same for the weights of `splineWeights`, which are three times as quick. */
const FEWEST_SHARED_SPLINE_WEIGHTS = 700_000;

/** The stencils of one size, and the site that waits for a partner, or -1. */
interface Queue {
  size: number;
  pair: ConstrainedPair;
  waiting: number;
}

function fillLane(problem: LocalProblem, site: number, pair: ConstrainedPair, lane: number): void {
  const stencil = problem.load(site);
  const { points } = stencil;
  const target = pair.points;
  for (let i = 0; i < stencil.size * stencil.dimension; i++) target[2 * i + lane] = points[i];
  if (!problem.scheme.fillKernelPair) problem.scheme.fillKernel(stencil, pair.kernel, lane);
  problem.scheme.fillKernelSide(stencil, pair.kernelSide, lane);
  problem.fillPolynomialSide(pair.polynomialSide, lane);
}

/**
 * Weights of a local method, written over `zeros` if those are given. Stencils of one size go two at a time through
 * SIMD; any that fail there pivot.
 */
export function computeWeights(
  request: WeightRequest,
  onProgress?: (fraction: number) => void,
  zeros?: Float64Array,
): WeightResult {
  const { dimension, functionals } = request;
  const { perSite } = functionals;
  const siteCount = functionals.stencils.length;
  const states = new Uint8Array(siteCount);
  if (siteCount === 0) return { values: new Float64Array(0), states };
  const problem = new LocalProblem(request);
  const { scheme, monomials } = problem;

  const starts = weightStarts(request);
  const values = zeros ?? new Float64Array(starts[siteCount]);
  const pivot = (site: number): void => {
    states[site] = solvePivoted(problem, site, values.subarray(starts[site], starts[site + 1]));
  };
  const solvePair = ({ pair, size }: Queue, first: number, second: number): void => {
    fillLane(problem, first, pair, 0);
    fillLane(problem, second, pair, 1);
    scheme.fillKernelPair?.(pair);
    const failed = pair.solve(scheme.sign);
    const { weights } = pair;
    for (let lane = 0; lane < 2; lane++) {
      const site = lane === 0 ? first : second;
      if (failed & (FLAT_LANE << lane)) states[site] = StencilState.illConditioned;
      if (failed & (1 << lane)) pivot(site);
      else for (let i = 0, at = starts[site]; i < perSite * size; i++) values[at + i] = weights[2 * i + lane];
    }
  };

  // Without linear polynomials, nothing else would notice nodes that all lie on a line.
  const linear = monomials.length <= 1 ? monomialsUpTo(1, dimension) : undefined;
  const flatFrom = request.method.shape === undefined ? undefined : UNRELIABLE_CONDITION;
  const queues = new Map<number, Queue>();
  const power = linear || flatFrom || isStable(request.method) ? undefined : scheme.oddPower;
  const declined = power && splineWeights(request, { power, monomials, starts, values }, onProgress);
  for (let turn = 0; turn < (declined ? declined.length : siteCount); turn++) {
    const site = declined ? declined[turn] : turn;
    if (!declined && site % SITES_PER_REPORT === 0) onProgress?.(site / siteCount);
    if (scheme.closedForm?.(problem.load(site), values.subarray(starts[site], starts[site + 1]))) continue;
    if (linear && isFlat(problem.load(site), linear) && problem.order() > 0) {
      states[site] = StencilState.rankDeficient;
      continue;
    }
    if (isStable(request.method)) {
      if (site % 64 === 0) onProgress?.(site / siteCount);
      states[site] = solveStably(problem, request, site, values.subarray(starts[site], starts[site + 1]));
      continue;
    }
    const size = problem.sizeOf(site);
    if (!queues.has(size))
      queues.set(size, {
        size,
        waiting: -1,
        pair: createConstrainedPair({ dimension, size, monomials, rightSides: perSite, flatFrom }),
      });
    const queue = queues.get(size) as Queue;
    if (queue.waiting >= 0) solvePair(queue, queue.waiting, site);
    queue.waiting = queue.waiting >= 0 ? -1 : site;
  }
  for (const queue of queues.values()) if (queue.waiting >= 0) solvePair(queue, queue.waiting, queue.waiting);
  const confined = isStable(request.method) ? undefined : functionals.confined;
  for (let site = -1; confined?.includes(1, site + 1); ) {
    site = confined.indexOf(1, site + 1);
    if (states[site] > StencilState.lowered) continue;
    const own = values.subarray(starts[site], starts[site + 1]);
    if (tameConfined(problem, site, request.method.degree ?? -1, own)) states[site] = StencilState.lowered;
  }
  const { steadied } = request;
  const method = steadied && steadyMethod(request.method);
  if (method) {
    const sites = range(0, siteCount).filter((site) => steadied[functionals.stencils[site]] === 1);
    mergeSites(request, { values, states }, sites, computeWeights({ ...someSites(request, sites), method }));
  }
  return { values, states };
}

/**
 * The same weights, to the last bit, from as many threads as there are workers, and at least two. This thread is one
 * of them: it would only wait otherwise, and its share needs no copying.
 */
export async function computeWeightsOn(
  workers: readonly WeightWorker[],
  request: WeightRequest,
  onProgress?: (fraction: number) => void,
): Promise<WeightResult> {
  const siteCount = request.functionals.stencils.length;
  if (workers.length === 0 || siteCount < FEWEST_SHARED) return computeWeights(request, onProgress);
  const starts = weightStarts(request);
  if (new LocalProblem(request).scheme.oddPower && starts[siteCount] < FEWEST_SHARED_SPLINE_WEIGHTS)
    return computeWeights(request, onProgress);
  const threads = Math.max(2, workers.length);
  await Promise.all(workers.slice(0, threads - 1).map((worker) => worker.started?.()));
  const whole = { values: new Float64Array(starts[siteCount]), states: new Uint8Array(siteCount) };
  const bounds = Array.from({ length: threads + 1 }, (_, share) => Math.floor((siteCount * share) / threads));
  const compute = async (share: number): Promise<void> => {
    const [first, end] = [bounds[share], bounds[share + 1]];
    const [part, place] = [siteRange(request, first, end), whole.values.subarray(starts[first], starts[end])];
    const isOwn = share === threads - 1;
    const { values, states } = isOwn ? computeWeights(part, onProgress, place) : await workers[share](part);
    if (!isOwn) place.set(values);
    whole.states.set(states, first);
  };
  await Promise.all(Array.from({ length: threads }, (_, share) => compute(share)));
  return whole;
}
