import { transfer } from "comlink";
import { createBlockWorker } from "../src/core/linalg/block-worker.ts";
import { computeWeights } from "../src/core/weights/compute.ts";
import type { WeightRequest, WeightResult } from "../src/core/weights/request.ts";

function handOverWeights(request: WeightRequest): WeightResult {
  const result = computeWeights(request);
  return transfer(result, [result.values.buffer as ArrayBuffer]);
}

/** The far end of a `HelperApi`, in Node and in the page. */
export const helper = Object.assign(handOverWeights, { blocks: createBlockWorker(), started: (): void => undefined });
