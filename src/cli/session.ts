import { Worker } from "node:worker_threads";
import { wrap } from "comlink";
import { type Diagnostic, toFailure } from "../core/base/diagnostic.ts";
import type { Progress } from "../core/run/results.ts";
import { Session, type WeightWorker } from "../core/run/session.ts";
import type { Setup } from "../core/setup/setup.ts";
import type { computeWeights } from "../core/weights/compute.ts";
import { type Invocation, wholeOption } from "./command.ts";
import { endpointOf } from "./endpoint.ts";
import { CommandFailure, showStatus } from "./output.ts";

export const MOST_THREADS = 256;

function weightWorkerOf(worker: Worker): WeightWorker {
  const remote = wrap<typeof computeWeights>(endpointOf(worker));
  // A thread that dies, as when memory runs out, would otherwise leave its request waiting for ever.
  const died = new Promise<never>((_, reject) => worker.once("error", reject));
  died.catch(() => undefined);
  return (request) => Promise.race([remote(request), died]);
}

/** Runs `action` on a session with the threads that were asked for, and ties any failure to the setup. */
export async function withSession<Result>(
  invocation: Invocation,
  setup: Setup,
  action: (session: Session) => Promise<Result>,
): Promise<Result> {
  const threads = wholeOption(invocation, "threads", 1, MOST_THREADS) ?? 1;
  // A variable keeps the bundler from taking the built worker for an asset.
  const script = "./worker.js";
  const workers = Array.from({ length: threads > 1 ? threads : 0 }, () => new Worker(new URL(script, import.meta.url)));
  try {
    return await action(new Session({ weightWorkers: workers.map(weightWorkerOf) }));
  } catch (error) {
    throw new CommandFailure(toFailure(error), setup);
  } finally {
    showStatus("");
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}

export function showProgress({ stage, fraction }: Progress): void {
  showStatus(`${stage} ${Math.round(100 * fraction)} %`);
}

/** One warning if a link's fingerprint is not that of our nodes, else none. */
export function reproductionWarnings(claimed: string | undefined, found: string): Diagnostic[] {
  if (claimed === undefined || claimed === found) return [];
  return [
    {
      message: `The link's nodes were not reproduced: its fingerprint is ${claimed}, and here it is ${found}.`,
      hint: "The numbers may differ from the sender's. The link may come from another version of the workbench.",
    },
  ];
}
