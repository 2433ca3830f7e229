import { expose } from "comlink";
import { computeWeights } from "../src/core/weights/compute.ts";

expose(computeWeights);
