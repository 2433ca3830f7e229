import { parentPort } from "node:worker_threads";
import { expose } from "comlink";
import { endpointOf } from "../src/cli/endpoint.ts";
import { computeWeights } from "../src/core/weights/compute.ts";

if (parentPort) expose(computeWeights, endpointOf(parentPort));
