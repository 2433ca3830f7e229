import { toFailure } from "../../core/base/diagnostic.ts";
import type { StudyPoint } from "../../core/run/results.ts";
import { studyKey, studyKind } from "../../core/run/study.ts";
import { runsInTurn, StudyDealer } from "../../core/run/study-dealer.ts";
import { type StudyJob, studyJobs, variantsOf } from "../../core/run/study-plan.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { useWorkbench } from "../state/store.ts";
import { NO_STUDY, useStudy } from "../state/study.ts";
import { Dropped, describeCrash, Lane, type Spawn } from "./lane.ts";

/** After an edit the study waits this long for the next, so that it takes no time from a drag. */
export const QUIET_MILLISECONDS = 400;

/** Runs the setup's open study point by point, in a pool of workers of its own. */
export class StudyRunner {
  private readonly lanes: Lane[];
  /** By job, with holes for those still to do. */
  private done: StudyPoint[] = [];
  private key?: string;
  private timer?: ReturnType<typeof setTimeout>;
  /** Identifies the pass in progress. */
  private pass?: object;

  constructor(spawn: Spawn, workers = 1) {
    this.lanes = Array.from({ length: workers }, () => new Lane(spawn));
  }

  /** Returns the function that stops it. */
  start(): () => void {
    const unsubscribe = useWorkbench.subscribe(({ setup, opening }, previous) => {
      if (setup !== previous.setup) this.follow(setup, opening === previous.opening);
    });
    this.follow(useWorkbench.getState().setup, false);
    return () => {
      unsubscribe();
      this.cancel();
    };
  }

  cancel(): void {
    this.interrupt();
    useStudy.setState({ activity: "cancelled" });
  }

  /** Goes on with the points that are missing. */
  resume(): void {
    this.interrupt();
    void this.run();
  }

  private interrupt(): void {
    clearTimeout(this.timer);
    if (this.pass) this.stopLanes();
    this.pass = undefined;
  }

  private follow(setup: Setup, sameSheet: boolean): void {
    const key = setup.study && studyKey(setup);
    if (key === this.key) return;
    this.key = key;
    this.done = [];
    this.interrupt();
    if (setup.study && sameSheet && layoutOf(setup) === useStudy.getState().layout) {
      useStudy.setState({ outdated: true, activity: "running", crash: undefined });
      this.timer = setTimeout(() => this.run(), QUIET_MILLISECONDS);
      return;
    }
    useStudy.setState({ ...NO_STUDY, layout: layoutOf(setup) }, true);
    if (setup.study) void this.run();
    // A closed study gives its memory back.
    else this.stopLanes();
  }

  private stopLanes(): void {
    for (const lane of this.lanes) lane.stop();
  }

  private async run(): Promise<void> {
    const { setup } = useWorkbench.getState();
    if (!setup.study) return;
    const { sweep } = setup.study;
    let jobs: StudyJob[];
    try {
      jobs = studyJobs(setup);
    } catch (error) {
      useStudy.setState({ points: [], outdated: false, activity: "idle", crash: toFailure(error) });
      return;
    }
    const pass = {};
    this.pass = pass;
    // Each round of refinement builds on the last, which a stopped worker has forgotten.
    if (studyKind(setup.study) === "adaptive") this.done = [];
    const { done, lanes } = this;
    useStudy.setState({ activity: "running", crash: undefined });
    try {
      const dealer = new StudyDealer(setup, jobs, (index) => !done[index]);
      await dealer.deal(runsInTurn(setup) ? 1 : lanes.length, async (worker, index) => {
        const { value, ...place } = jobs[index];
        const point = await lanes[worker].call((api) => api.studyPoint(setup, sweep, value, place));
        if (this.pass !== pass) throw new Dropped();
        done[index] = point;
        useStudy.setState({ points: done.filter(Boolean), outdated: false });
      });
      if (this.pass === pass) useStudy.setState({ activity: "idle" });
    } catch (error) {
      if (error instanceof Dropped || this.pass !== pass) return;
      this.stopLanes();
      useStudy.setState({ activity: "crashed", crash: describeCrash(error) });
    } finally {
      if (this.pass === pass) this.pass = undefined;
    }
  }
}

/** Points on other axes, or of other curves, would be misread if they lingered. */
function layoutOf(setup: Setup): string {
  const { sweep, second, seeds, against, subject } = setup.study ?? {};
  return JSON.stringify([sweep, second?.sweep, seeds === undefined, against, subject, variantsOf(setup).length]);
}
