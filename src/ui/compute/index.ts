import { CompareRunner } from "./compare-runner.ts";
import { Scheduler } from "./scheduler.ts";
import { spawnSolver } from "./spawn.ts";
import { StudyRunner } from "./study-runner.ts";

/** Each worker holds a whole run in memory, so the pool stays small. */
const STUDY_WORKERS = Math.min(4, Math.max(2, (globalThis.navigator?.hardwareConcurrency ?? 2) - 1));

export const scheduler = new Scheduler(spawnSolver);
export const studyRunner = new StudyRunner(spawnSolver, STUDY_WORKERS);
export const compareRunner = new CompareRunner(spawnSolver);
