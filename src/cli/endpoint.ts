import type { MessagePort, Worker } from "node:worker_threads";
import type { Endpoint } from "comlink";
import nodeEndpoint, { type NodeEndpoint } from "comlink/dist/umd/node-adapter.js";

export function endpointOf(port: MessagePort | Worker): Endpoint {
  return nodeEndpoint(port as NodeEndpoint);
}
