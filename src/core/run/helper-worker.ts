import { Revivable, type StartWorker } from "../base/revivable.ts";
import type { BlockWorker } from "../linalg/block-worker.ts";
import { detachable, type WeightWorker } from "../weights/request.ts";

/** What a helper thread exposes: weights, and the subdomains of Schwarz. */
export type HelperApi = WeightWorker & { blocks: BlockWorker };

interface HelperOptions {
  onFailure?(error: unknown): void;
  /** Marks a message's buffers to be handed over, not copied. */
  transfer?<Value>(value: Value, buffers: ArrayBuffer[]): Value;
}

/** A helper that is replaced if it dies. The new one is sent the open request again, and then its subdomains. */
export function revivableHelper(
  start: StartWorker<HelperApi>,
  { onFailure, transfer = (value) => value }: HelperOptions = {},
): HelperApi & { thread: Revivable<HelperApi> } {
  const thread = new Revivable(start);
  const call = <Result>(job: (api: HelperApi) => Promise<Result>): Promise<Result> => {
    const answer = thread.call(job);
    if (onFailure) answer.catch(onFailure);
    return answer;
  };
  const weights: WeightWorker = (request) =>
    call((api) => {
      // Packed for each attempt, since a worker that dies takes the buffers with it.
      const packed = detachable(request);
      return api(transfer(packed.request, packed.buffers));
    });
  const blocks: BlockWorker = (request) => call((api) => api.blocks(request));
  const started = (): Promise<void> => call(async (api) => api.started?.());
  return Object.assign(weights, { blocks, started, thread });
}
