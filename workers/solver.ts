import { expose, transfer, wrap } from "comlink";
import { setMemoryBudget } from "../src/core/base/memory.ts";
import { WorkerDied } from "../src/core/base/revivable.ts";
import { type HelperApi, revivableHelper } from "../src/core/run/helper-worker.ts";
import type { Progress } from "../src/core/run/results.ts";
import { Session } from "../src/core/run/session.ts";
import type { Setup } from "../src/core/setup/setup.ts";

const PROGRESS_MILLISECONDS = 80;
const MOST_WEIGHT_WORKERS = 6;
const FEWEST_NODES_FOR_HELPERS = 25_000;
const START_MILLISECONDS = 25;

/** Started on first use, since small clouds never need one. It ends with the worker that started it. */
function lazyWeightWorker(): ReturnType<typeof revivableHelper> {
  return revivableHelper(
    (onDeath) => {
      const worker = new Worker(new URL("./weights.ts", import.meta.url), { type: "module" });
      worker.addEventListener("error", (event) => {
        // Unhandled, it would rise to the page and end this worker too.
        event.preventDefault();
        onDeath(event.message || "its script could not be loaded");
      });
      worker.addEventListener("messageerror", () => onDeath("its answer could not be read"));
      return { api: wrap(worker) as unknown as HelperApi, terminate: () => worker.terminate() };
    },
    // After a second death the page replaces this worker, whose cache would keep the failure.
    { onFailure: (error) => error instanceof WorkerDied && reportError(error), transfer },
  );
}

// One core is left to the page, unless that would leave only one to compute.
const cores = navigator.hardwareConcurrency;
const helpers = Array.from(
  { length: cores > 1 ? Math.min(MOST_WEIGHT_WORKERS, Math.max(2, cores - 1)) : 0 },
  lazyWeightWorker,
);
const session = new Session({ weightWorkers: helpers });

/**
 * A worker's start needs a moment of its parent's time. It then loads while the nodes are placed. The last is not
 * needed for weights, since this thread takes its share.
 */
async function startHelpersFor({ nodes, analysis }: Setup): Promise<void> {
  if (analysis.type === "nodes" || !(Number(nodes.count) >= FEWEST_NODES_FOR_HELPERS)) return;
  await Promise.race([
    Promise.allSettled(helpers.slice(0, -1).map((helper) => helper.started?.())),
    new Promise((resolve) => setTimeout(resolve, START_MILLISECONDS)),
  ]);
}

let listener: ((progress: Progress) => void) | undefined;

/** For one job. One that ends within the interval reports nothing. */
function reporter(): (progress: Progress) => void {
  let last = { time: performance.now(), stage: "" };
  return (progress) => {
    const time = performance.now();
    const isNewStage = last.stage !== "" && progress.stage !== last.stage;
    if (!isNewStage && time - last.time < PROGRESS_MILLISECONDS) return;
    last = { time, stage: progress.stage };
    listener?.(progress);
  };
}

export type SolverApi = Pick<
  Session,
  | "snapshot"
  | "freshSeconds"
  | "formulas"
  | "errorMap"
  | "conditionMap"
  | "nodeMap"
  | "pattern"
  | "matrixCondition"
  | "spectrum"
  | "solverTrial"
  | "reordering"
  | "mosaic"
  | "subdomains"
  | "quality"
  | "frontLog"
  | "inspect"
  | "poles"
  | "volume"
  | "section"
  | "lattice"
  | "studyPoint"
>;

export interface SolverEndpoint extends SolverApi {
  listen(onProgress: (progress: Progress) => void): void;
}

const endpoint: SolverEndpoint = {
  listen(onProgress) {
    listener = onProgress;
  },
  async snapshot(setup) {
    await startHelpersFor(setup);
    return session.snapshot(setup, reporter());
  },
  freshSeconds: (setup) => session.freshSeconds(setup),
  formulas: (setup, texts) => session.formulas(setup, texts),
  errorMap: (setup) => session.errorMap(setup, reporter()),
  conditionMap: (setup) => session.conditionMap(setup, reporter()),
  nodeMap: (setup, id) => session.nodeMap(setup, id, reporter()),
  pattern: (setup) => session.pattern(setup),
  matrixCondition: (setup) => session.matrixCondition(setup),
  spectrum: (setup) => session.spectrum(setup),
  solverTrial: (setup) => session.solverTrial(setup),
  reordering: (setup) => session.reordering(setup),
  subdomains: (setup) => session.subdomains(setup),
  mosaic: (setup) => session.mosaic(setup),
  quality: (setup) => session.quality(setup),
  frontLog: (setup) => session.frontLog(setup),
  volume: (setup) => session.volume(setup),
  section: (setup, plane) => session.section(setup, plane),
  lattice: (setup) => session.lattice(setup),
  inspect: (setup, point) => session.inspect(setup, point),
  poles: (setup, point) => session.poles(setup, point),
  studyPoint: (setup, sweep, value, place) => session.studyPoint(setup, sweep, value, place),
};

// Only Chromium tells the machine's memory, in GiB. A quarter is left to the page and the system.
const { deviceMemory = 8 } = navigator as { deviceMemory?: number };
setMemoryBudget(0.75 * deviceMemory * 2 ** 30);

expose(endpoint);
