import { proxy, wrap } from "comlink";
import type { SolverApi, SolverEndpoint } from "../../../workers/solver.ts";
import type { Spawn } from "./lane.ts";

export function watch(worker: Worker, onDeath: (reason: string) => void): void {
  worker.addEventListener("error", (event) => onDeath(event.message || "its script could not be loaded"));
  worker.addEventListener("messageerror", () => onDeath("its answer could not be read"));
}

export const spawnSolver: Spawn = ({ onProgress, onDeath }) => {
  const worker = new Worker(new URL("../../../workers/solver.ts", import.meta.url), { type: "module" });
  watch(worker, onDeath);
  const endpoint = wrap<SolverEndpoint>(worker);
  void endpoint.listen(proxy(onProgress));
  return { api: endpoint as SolverApi, terminate: () => worker.terminate() };
};
