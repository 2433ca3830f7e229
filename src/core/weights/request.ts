import { pick, range } from "../base/arrays.ts";
import { type Dimension, gatherPoints, type MultiIndex } from "../base/points.ts";
import type { BlockWorker } from "../linalg/block-worker.ts";
import type { Stencils } from "../stencils/stencils.ts";
import type { MethodOptions } from "./method.ts";

/** Linear functionals to approximate. A site is a point with a stencil; its functionals share one factorisation. */
export interface Functionals {
  /** Per site: which stencil it uses. */
  stencils: Int32Array;
  /** Per site, interleaved. Absent means that each site is its stencil's first node. */
  points?: Float64Array;
  perSite: number;
  derivatives: readonly MultiIndex[];
  /** [site][functional][derivative] */
  coefficients: Float64Array;
  /** Per site: 1 where an elliptic operator has a stencil hemmed in by walls, whose degree may have to give way. */
  confined?: Uint8Array;
}

export interface WeightRequest {
  method: MethodOptions;
  dimension: Dimension;
  coordinates: Float64Array;
  /** Per axis, in a periodic cell: each node counts at its image nearest to the site. */
  periods?: readonly number[];
  stencils: Stencils;
  /** Per stencil: 1 where it holds a singular corner, and takes the weights of `steadyMethod`. */
  steadied?: Uint8Array;
  functionals: Functionals;
}

/** What became of a site's stencil. */
export const StencilState = {
  sound: 0,
  /** Its nodes cannot tell all the polynomials apart, or only by wild weights, so a lower degree was used. */
  lowered: 1,
  illConditioned: 2,
  /** Its nodes cannot determine the derivatives asked for. It has no weights. */
  rankDeficient: 3,
  /** Its matrix is singular to the last digit. It has no weights. */
  singular: 4,
} as const;
export type StencilState = (typeof StencilState)[keyof typeof StencilState];

export interface WeightResult {
  /** [site][functional][stencil node], with no padding. */
  values: Float64Array;
  /** Per site. */
  states: Uint8Array;
}

/**
 * Calls `computeWeights`, here or on another thread. With `blocks` it also solves on subdomains. `started` resolves once
 * it runs, which in a browser it will not do while its parent computes.
 */
export type WeightWorker = ((request: WeightRequest) => Promise<WeightResult>) & {
  blocks?: BlockWorker;
  started?(): Promise<void>;
};

/** Each derivative by itself, at every site. */
export function separateDerivatives(
  derivatives: readonly MultiIndex[],
  stencils: Int32Array,
  points?: Float64Array,
): Functionals {
  const perSite = derivatives.length;
  const coefficients = new Float64Array(stencils.length * perSite * perSite);
  for (let row = 0; row < stencils.length * perSite; row++) coefficients[row * perSite + (row % perSite)] = 1;
  return { stencils, points, perSite, derivatives, coefficients };
}

/** Where each site's weights start in the result, and where the last ones end. */
export function weightStarts({ stencils: { offsets }, functionals: { stencils, perSite } }: WeightRequest): Int32Array {
  const starts = new Int32Array(stencils.length + 1);
  for (let site = 0; site < stencils.length; site++) {
    starts[site + 1] = starts[site] + perSite * (offsets[stencils[site] + 1] - offsets[stencils[site]]);
  }
  return starts;
}

/** Writes the stencils of the sites from `first` to `end` - 1 to `out`, one after another. */
export function copyMembers(
  { stencils, functionals }: WeightRequest,
  first: number,
  end: number,
  out: Int32Array,
): void {
  const { offsets, indices } = stencils;
  const used = functionals.stencils;
  for (let site = first, at = 0; site < end; site++) {
    const start = offsets[used[site]];
    while (site + 1 < end && used[site + 1] === used[site] + 1) site++;
    const run = indices.subarray(start, offsets[used[site] + 1]);
    out.set(run, at);
    at += run.length;
  }
}

/** Writes the result for `sites` alone into the result for the whole request. */
export function mergeSites(request: WeightRequest, whole: WeightResult, sites: Int32Array, part: WeightResult): void {
  const starts = weightStarts(request);
  for (let i = 0, source = 0; i < sites.length; i++) {
    const site = sites[i];
    whole.states[site] = part.states[i];
    for (let at = starts[site]; at < starts[site + 1]; at++) whole.values[at] = part.values[source++];
  }
}

export function someSites(request: WeightRequest, sites: Int32Array): WeightRequest {
  const { stencils, points, perSite, derivatives, coefficients, confined } = request.functionals;
  const functionals = {
    stencils: pick(stencils, sites),
    points: points && gatherPoints(points, request.dimension, sites),
    perSite,
    derivatives,
    coefficients: gatherPoints(coefficients, perSite * derivatives.length, sites),
    confined: confined && Uint8Array.from(sites, (site) => confined[site]),
  };
  return { ...request, functionals };
}

/** The sites from `first` to `end` - 1, as views. */
export function siteRange(request: WeightRequest, first: number, end: number): WeightRequest {
  const { stencils, points, perSite, derivatives, coefficients, confined } = request.functionals;
  const width = perSite * derivatives.length;
  const functionals = {
    stencils: stencils.subarray(first, end),
    points: points?.subarray(first * request.dimension, end * request.dimension),
    perSite,
    derivatives,
    coefficients: coefficients.subarray(first * width, end * width),
    confined: confined?.subarray(first, end),
  };
  return { ...request, functionals };
}

/** The same request with only its own stencils, in new buffers that can be handed over to another thread. */
export function detachable(request: WeightRequest): { request: WeightRequest; buffers: ArrayBuffer[] } {
  const { stencils: used, points, coefficients, confined } = request.functionals;
  const offsets = weightStarts({ ...request, functionals: { ...request.functionals, perSite: 1 } });
  const indices = new Int32Array(offsets[used.length]);
  copyMembers(request, 0, used.length, indices);
  const coordinates = request.coordinates.slice();
  const steadied = request.steadied && Uint8Array.from(used, (stencil) => request.steadied?.[stencil] ?? 0);
  const own = {
    stencils: range(0, used.length),
    points: points?.slice(),
    coefficients: coefficients.slice(),
    confined: confined?.slice(),
  };
  const functionals = { ...request.functionals, ...own };
  return {
    request: { ...request, coordinates, stencils: { offsets, indices }, steadied, functionals },
    buffers: [offsets, indices, coordinates, ...Object.values(own)].flatMap((array) =>
      array ? [array.buffer as ArrayBuffer] : [],
    ),
  };
}
