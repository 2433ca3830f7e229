import { expose, wrap } from "comlink";
import type { Progress } from "../src/core/run/results.ts";
import { Session, type WeightWorker } from "../src/core/run/session.ts";

const PROGRESS_MILLISECONDS = 80;
const MOST_WEIGHT_WORKERS = 6;

/** Started on first use, since small clouds never need one. It ends with the worker that started it. */
function lazyWeightWorker(): WeightWorker {
  let compute: WeightWorker | undefined;
  return (request) => {
    if (!compute) {
      const worker = new Worker(new URL("./weights.ts", import.meta.url), { type: "module" });
      // An unhandled error event rises to the page, which then replaces this worker and its helpers.
      worker.addEventListener("error", (event) => reportError(new Error(event.message ?? "A worker did not load.")));
      compute = wrap<WeightWorker>(worker);
    }
    return compute(request);
  };
}

// One core is left to the page. A single helper would only add copying.
const helpers = Math.min(MOST_WEIGHT_WORKERS, navigator.hardwareConcurrency - 1);
const session = new Session({ weightWorkers: helpers > 1 ? Array.from({ length: helpers }, lazyWeightWorker) : [] });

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
  snapshot: (setup) => session.snapshot(setup, reporter()),
  freshSeconds: (setup) => session.freshSeconds(setup),
  formulas: (setup, texts) => session.formulas(setup, texts),
  errorMap: (setup) => session.errorMap(setup, reporter()),
  conditionMap: (setup) => session.conditionMap(setup, reporter()),
  nodeMap: (setup, id) => session.nodeMap(setup, id, reporter()),
  pattern: (setup) => session.pattern(setup),
  matrixCondition: (setup) => session.matrixCondition(setup),
  spectrum: (setup) => session.spectrum(setup),
  quality: (setup) => session.quality(setup),
  frontLog: (setup) => session.frontLog(setup),
  volume: (setup) => session.volume(setup),
  section: (setup, plane) => session.section(setup, plane),
  lattice: (setup) => session.lattice(setup),
  inspect: (setup, point) => session.inspect(setup, point),
  poles: (setup, point) => session.poles(setup, point),
  studyPoint: (setup, sweep, value, place) => session.studyPoint(setup, sweep, value, place),
};

expose(endpoint);
