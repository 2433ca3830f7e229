import { computeWeightsOn } from "../weights/compute.ts";
import { mergeSites, someSites, type WeightRequest, type WeightResult, type WeightWorker } from "../weights/request.ts";
import { isSame } from "./memo.ts";

function sameSites(first: WeightRequest, second: WeightRequest): boolean {
  const kindOf = ({ method, functionals }: WeightRequest): string =>
    JSON.stringify([method, functionals.derivatives, functionals.perSite]);
  return (
    first.stencils === second.stencils &&
    isSame(first.steadied, second.steadied) &&
    kindOf(first) === kindOf(second) &&
    isSame(first.functionals.stencils, second.functionals.stencils)
  );
}

function changedSites({ functionals }: WeightRequest, earlier: Float64Array): Int32Array {
  const { coefficients } = functionals;
  const stride = functionals.perSite * functionals.derivatives.length;
  const changed: number[] = [];
  for (let i = 0; i < coefficients.length; i++) {
    if (coefficients[i] === earlier[i]) continue;
    const site = Math.floor(i / stride);
    if (site !== changed.at(-1)) changed.push(site);
  }
  return Int32Array.from(changed);
}

/** Remembers the last weights, and computes anew only the sites whose operator changed. */
export class WeightCache {
  private readonly workers: readonly WeightWorker[];
  private last?: { request: WeightRequest; result: WeightResult };

  constructor(workers: readonly WeightWorker[]) {
    this.workers = workers;
  }

  /** Returns the very same object if nothing changed. */
  async get(request: WeightRequest, onProgress: (fraction: number) => void): Promise<WeightResult> {
    if (this.last && !sameSites(this.last.request, request)) this.last = undefined;
    const result = await (this.last
      ? this.update(this.last.request, this.last.result, request, onProgress)
      : computeWeightsOn(this.workers, request, onProgress));
    this.last = { request, result };
    return result;
  }

  private async update(
    before: WeightRequest,
    old: WeightResult,
    request: WeightRequest,
    onProgress: (fraction: number) => void,
  ): Promise<WeightResult> {
    const changed = changedSites(request, before.functionals.coefficients);
    if (changed.length === 0) return old;
    const fresh = await computeWeightsOn(this.workers, someSites(request, changed), onProgress);
    const merged = { values: old.values.slice(), states: old.states.slice() };
    mergeSites(request, merged, changed, fresh);
    return merged;
  }
}
