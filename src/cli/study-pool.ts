import { Worker } from "node:worker_threads";
import { wrap } from "comlink";
import { toFailure } from "../core/base/diagnostic.ts";
import type { StudyPoint } from "../core/run/results.ts";
import type { Session } from "../core/run/session.ts";
import { runsInTurn, StudyDealer } from "../core/run/study-dealer.ts";
import type { StudyJob } from "../core/run/study-plan.ts";
import type { Setup, Study } from "../core/setup/setup.ts";
import { type Invocation, wholeOption } from "./command.ts";
import { endpointOf } from "./endpoint.ts";
import { CommandFailure } from "./output.ts";
import { MOST_THREADS, withSession } from "./session.ts";

type Measure = Session["studyPoint"];

function measureOn(worker: Worker): Measure {
  const remote = wrap<{ studyPoint: Measure }>(endpointOf(worker));
  const died = new Promise<never>((_, reject) => worker.once("error", reject));
  died.catch(() => undefined);
  return (...job) => Promise.race([remote.studyPoint(...job), died]);
}

/** The points of `jobs`, in their order. Threads take whole runs, or share the weights where runs go in turn. */
export async function runJobs(
  invocation: Invocation,
  setup: Setup & { study: Study },
  jobs: StudyJob[],
  onStart: (job: StudyJob) => void,
): Promise<StudyPoint[]> {
  async function runOn(pool: Measure[]): Promise<StudyPoint[]> {
    const points = new Array<StudyPoint>(jobs.length);
    await new StudyDealer(setup, jobs).deal(pool.length, async (worker, index) => {
      const { value, ...place } = jobs[index];
      onStart(jobs[index]);
      points[index] = await pool[worker](setup, setup.study.sweep, value, place);
    });
    return points;
  }

  const threads = Math.min(jobs.length, wholeOption(invocation, "threads", 1, MOST_THREADS) ?? 1);
  if (threads <= 1 || runsInTurn(setup))
    return withSession(invocation, setup, (session) => runOn([session.studyPoint.bind(session)]));
  // A variable keeps the bundler from taking the built worker for an asset.
  const script = "./study-worker.js";
  const workers = Array.from({ length: threads }, () => new Worker(new URL(script, import.meta.url)));
  try {
    return await runOn(workers.map(measureOn));
  } catch (error) {
    throw new CommandFailure(toFailure(error), setup);
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
