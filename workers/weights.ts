import { expose } from "comlink";
import { createBlockWorker } from "../src/core/linalg/block-worker.ts";
import { computeWeights } from "../src/core/weights/compute.ts";

expose(Object.assign(computeWeights, { blocks: createBlockWorker() }));
