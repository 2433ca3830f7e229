import type { Setup } from "../setup/setup.ts";
import { CloudStages } from "./cloud-stages.ts";
import { Pipeline } from "./pipeline.ts";

/** A thread's first runs are mostly the compiler's time, and would make the first curve or point look the slowest. */
const WARM_UP = { seconds: 1, runs: 20 };
/** After that a short run is still repeated, and its least time taken. */
const REPEAT = { seconds: 0.5, runs: 4 };

const spent = { seconds: 0, runs: 0 };

function isBelow(done: typeof spent, limit: typeof spent): boolean {
  return done.seconds < limit.seconds && done.runs < limit.runs;
}

/** The time from nodes to solution on one thread with nothing cached; undefined if the run fails. */
export async function freshSeconds(setup: Setup): Promise<number | undefined> {
  const own = { seconds: 0, runs: 0 };
  let least = Number.POSITIVE_INFINITY;
  while (isBelow(own, REPEAT)) {
    const run = await new Pipeline(new CloudStages(), []).run(setup);
    if (run.failed) return undefined;
    const { total } = run.seconds;
    least = Math.min(least, total);
    // A long run dwarfs the compiler's share, so it is not repeated.
    const tally = isBelow(spent, WARM_UP) && total < 2 * WARM_UP.seconds ? spent : own;
    tally.seconds += total;
    tally.runs++;
  }
  return least;
}
