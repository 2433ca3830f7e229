import { Worker } from "node:worker_threads";
import { wrap } from "comlink";
import type { StartWorker } from "../core/base/revivable.ts";
import { endpointOf } from "./endpoint.ts";

/** Starts threads on a script that exposes `Api`. One that runs out of memory raises an error, and others just exit. */
export function threadOn<Api>(script: URL): StartWorker<Api> {
  return (onDeath) => {
    const worker = new Worker(script);
    worker.on("error", (error) => onDeath(error.message));
    worker.on("messageerror", () => onDeath("its answer could not be read"));
    worker.on("exit", (code) => onDeath(`it ended with status ${code}`));
    return { api: wrap(endpointOf(worker)) as Api, terminate: () => worker.terminate() };
  };
}
