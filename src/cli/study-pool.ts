import { toFailure } from "../core/base/diagnostic.ts";
import { Revivable } from "../core/base/revivable.ts";
import type { StudyPoint } from "../core/run/results.ts";
import type { Session } from "../core/run/session.ts";
import { runsInTurn, StudyDealer } from "../core/run/study-dealer.ts";
import type { StudyJob } from "../core/run/study-plan.ts";
import type { Setup, Study } from "../core/setup/setup.ts";
import { type Invocation, wholeOption } from "./command.ts";
import { CommandFailure } from "./output.ts";
import { MOST_THREADS, withSession } from "./session.ts";
import { threadOn } from "./thread.ts";

type Measure = Session["studyPoint"];

function measureOn(thread: Revivable<{ studyPoint: Measure }>): Measure {
  return (...job) => thread.call((api) => api.studyPoint(...job));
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
  const start = threadOn<{ studyPoint: Measure }>(new URL(script, import.meta.url));
  const workers = Array.from({ length: threads }, () => new Revivable(start));
  try {
    return await runOn(workers.map(measureOn));
  } catch (error) {
    throw new CommandFailure(toFailure(error), setup);
  } finally {
    await Promise.all(workers.map((worker) => worker.close()));
  }
}
