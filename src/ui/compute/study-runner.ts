import { studyKey, studyKind } from "../../core/run/study.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { useWorkbench } from "../state/store.ts";
import { NO_STUDY, useStudy } from "../state/study.ts";
import { Dropped, describeCrash, Lane, type Spawn } from "./lane.ts";

/** After an edit the study waits this long for the next, so that it takes no time from a drag. */
export const QUIET_MILLISECONDS = 400;

/** Runs the setup's open study point by point, in a worker of its own. */
export class StudyRunner {
  private readonly lane: Lane;
  private key?: string;
  private timer?: ReturnType<typeof setTimeout>;
  /** Identifies the pass in progress. */
  private pass?: object;

  constructor(spawn: Spawn) {
    this.lane = new Lane(spawn);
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

  /** Goes on from the first point that is missing. */
  resume(): void {
    this.interrupt();
    void this.run();
  }

  private interrupt(): void {
    clearTimeout(this.timer);
    if (this.pass) this.lane.stop();
    this.pass = undefined;
  }

  private follow(setup: Setup, sameSheet: boolean): void {
    const key = setup.study && studyKey(setup);
    if (key === this.key) return;
    this.key = key;
    this.interrupt();
    if (setup.study && sameSheet && setup.study.sweep === useStudy.getState().sweep) {
      useStudy.setState({ outdated: true, activity: "running", crash: undefined });
      this.timer = setTimeout(() => this.run(), QUIET_MILLISECONDS);
      return;
    }
    useStudy.setState({ ...NO_STUDY, sweep: setup.study?.sweep }, true);
    if (setup.study) void this.run();
    // A closed study gives its memory back.
    else this.lane.stop();
  }

  private async run(): Promise<void> {
    const { setup } = useWorkbench.getState();
    if (!setup.study) return;
    const { sweep, values } = setup.study;
    const pass = {};
    this.pass = pass;
    // Each round of refinement builds on the last, which a stopped worker has forgotten.
    const startsAfresh = useStudy.getState().outdated || studyKind(setup.study) === "adaptive";
    let points = startsAfresh ? [] : useStudy.getState().points;
    useStudy.setState({ activity: "running", crash: undefined });
    try {
      for (const value of values.slice(points.length)) {
        points = [...points, await this.lane.call((api) => api.studyPoint(setup, sweep, value))];
        if (this.pass !== pass) return;
        useStudy.setState({ points, outdated: false });
      }
      useStudy.setState({ points, outdated: false, activity: "idle" });
    } catch (error) {
      if (!(error instanceof Dropped)) useStudy.setState({ activity: "crashed", crash: describeCrash(error) });
    } finally {
      if (this.pass === pass) this.pass = undefined;
    }
  }
}
