import { proxy, wrap } from "comlink";
import type { ChecksApi, ChecksEndpoint } from "../../../workers/checks.ts";
import type { Spawn } from "../compute/lane.ts";
import { watch } from "../compute/spawn.ts";

export const spawnChecks: Spawn<ChecksApi, number> = ({ onProgress, onDeath }) => {
  const worker = new Worker(new URL("../../../workers/checks.ts", import.meta.url), { type: "module" });
  watch(worker, onDeath);
  const endpoint = wrap<ChecksEndpoint>(worker);
  void endpoint.listen(proxy(onProgress));
  return { api: endpoint as ChecksApi, terminate: () => worker.terminate() };
};
