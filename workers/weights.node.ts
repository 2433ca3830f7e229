import { parentPort } from "node:worker_threads";
import { expose } from "comlink";
import { endpointOf } from "../src/cli/endpoint.ts";
import { helper } from "./helper.ts";

if (parentPort) expose(helper, endpointOf(parentPort));
