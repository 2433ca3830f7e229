import { parentPort } from "node:worker_threads";
import { expose } from "comlink";
import { endpointOf } from "../src/cli/endpoint.ts";
import { createBlockWorker } from "../src/core/linalg/block-worker.ts";
import { computeWeights } from "../src/core/weights/compute.ts";

if (parentPort) expose(Object.assign(computeWeights, { blocks: createBlockWorker() }), endpointOf(parentPort));
