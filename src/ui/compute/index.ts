import { Scheduler } from "./scheduler.ts";
import { spawnSolver } from "./spawn.ts";
import { StudyRunner } from "./study-runner.ts";

export const scheduler = new Scheduler(spawnSolver);
export const studyRunner = new StudyRunner(spawnSolver);
