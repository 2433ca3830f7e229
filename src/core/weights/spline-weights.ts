import { range } from "../base/arrays.ts";
import { gatherPoints, type MultiIndex } from "../base/points.ts";
import { BASE64 } from "../wasm/generated/spline-weights.ts";
import { scratchWorkspace } from "../wasm/scratch.ts";
import { lazyModule } from "../wasm/workspace.ts";
import { monomialsUpTo } from "./polynomials.ts";
import { copyMembers, type WeightRequest } from "./request.ts";

export interface SplineJob {
  /** Of the kernel r^power, odd. */
  power: number;
  monomials: readonly MultiIndex[];
  /** Those of `weightStarts`, in `values`. */
  starts: Int32Array;
  values: Float64Array;
}

const BATCH = 256;
const BATCHES_PER_REPORT = 32;
const LAYOUT_BYTES = 128;
const PAIR_BYTES = 16;

const splineModule = lazyModule(BASE64);
const TERMS = monomialsUpTo(2, 3).map(String);

function slotOf([x, y = 0, z = 0]: MultiIndex): number {
  return TERMS.indexOf(String([x, y, z]));
}

function recipesOf(monomials: readonly MultiIndex[]): number[] {
  const keys = monomials.map(String);
  return monomials.flatMap((monomial) => {
    const axis = monomial.findIndex((exponent) => exponent > 0);
    if (axis < 0) return [0, 0, 0];
    return [keys.indexOf(String(monomial.with(axis, monomial[axis] - 1))), axis, slotOf(monomial)];
  });
}

function longestStep(starts: Int32Array): number {
  let longest = 0;
  for (let i = 1; i < starts.length; i++) longest = Math.max(longest, starts[i] - starts[i - 1]);
  return longest;
}

/**
 * The quick way for r^k with k odd, polynomials, and derivatives up to the second: WebAssembly does all that is done
 * for a site. Returns the sites that it declined, as close to singular.
 */
export function splineWeights(
  request: WeightRequest,
  { power, monomials, starts, values }: SplineJob,
  onProgress?: (fraction: number) => void,
): number[] {
  const { dimension, coordinates, periods = [], functionals } = request;
  const { perSite, derivatives, points, coefficients } = functionals;
  const siteCount = starts.length - 1;
  const batch = Math.min(BATCH, siteCount);
  const pivots = monomials.length;
  const size = Math.max(pivots, longestStep(starts) / perSite);
  const width = perSite * derivatives.length;
  // For a few sites in a large cloud, only their own nodes are copied.
  const isSparse = values.length / perSite < coordinates.length / dimension / 8;
  // Odd, so that the columns spread over the cache's sets.
  const strides = [size + perSite + 3, pivots, size - pivots + perSite + 3].map((rows) => rows | 1);
  const lists = [recipesOf(monomials), derivatives.map(slotOf)];
  // In the order of `Layout` in wasm/assembly/spline-weights.ts.
  const blocks = [
    ...lists.map((list) => 4 * list.length),
    8 * dimension,
    isSparse ? 8 * batch * size * dimension : coordinates.byteLength,
    4 * (batch + 1),
    4 * batch * size,
    8 * batch * dimension,
    8 * batch * width,
    8 * batch * size * perSite,
    4 * batch,
    4 * (size + 1),
    ...[strides[0] * (pivots + 5), strides[1] * pivots, strides[2] * (size + 1), 10 * perSite, size].map(
      (pairs) => PAIR_BYTES * pairs,
    ),
  ];
  const workspace = scratchWorkspace<{ solveBatch(layout: number, count: number): number }>(splineModule());
  const [layout, ...addresses] = [LAYOUT_BYTES, ...blocks, 0].map((bytes) => workspace.allocate(bytes));
  const [, , periodsAt, coordinatesAt, startsAt, membersAt, originsAt, coefficientsAt, weightsAt, declinedAt] =
    addresses;
  const integers = workspace.integers(0, workspace.capacity / 4);
  const reals = workspace.reals(0, workspace.capacity / 8);
  integers.fill(0, declinedAt / 4, addresses[blocks.length] / 4);
  const sizes = [dimension, power, pivots, perSite, derivatives.length, ...strides];
  integers.set([...sizes, ...addresses.map((address) => (address === originsAt && !points ? 0 : address))], layout / 4);
  for (const [i, list] of lists.entries()) integers.set(list, addresses[i] / 4);
  for (let axis = 0; axis < dimension; axis++) reals[periodsAt / 8 + axis] = periods[axis] ?? 0;
  if (!isSparse) reals.set(coordinates, coordinatesAt / 8);

  const declined: number[] = [];
  for (let first = 0; first < siteCount; first += BATCH) {
    if (first % (BATCH * BATCHES_PER_REPORT) === 0) onProgress?.(first / siteCount);
    const end = Math.min(siteCount, first + BATCH);
    const members = workspace.integers(membersAt, (starts[end] - starts[first]) / perSite);
    copyMembers(request, first, end, members);
    if (isSparse) {
      reals.set(gatherPoints(coordinates, dimension, members), coordinatesAt / 8);
      members.set(range(0, members.length));
    }
    integers.set(starts.subarray(first, end + 1), startsAt / 4);
    reals.set(coefficients.subarray(first * width, end * width), coefficientsAt / 8);
    if (points) reals.set(points.subarray(first * dimension, end * dimension), originsAt / 8);
    const missing = workspace.exports.solveBatch(layout, end - first);
    values.set(workspace.reals(weightsAt, starts[end] - starts[first]), starts[first]);
    for (let site = first; site < end && missing > 0; site++) {
      if (integers[declinedAt / 4 + site - first]) declined.push(site);
    }
  }
  return declined;
}
