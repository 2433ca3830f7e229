import { parentPort } from "node:worker_threads";
import { expose } from "comlink";
import { endpointOf } from "../src/cli/endpoint.ts";
import { adoptMachineMemory } from "../src/cli/memory.ts";
import { Session } from "../src/core/run/session.ts";
import { readSetup } from "../src/core/setup/read.ts";

adoptMachineMemory();
const session = new Session();
/** The benchmark drives this thread too, and starts from a document. */
const endpoint = { readSetup, studyPoint: session.studyPoint.bind(session) };

if (parentPort) expose(endpoint, endpointOf(parentPort));
