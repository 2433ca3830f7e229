import type { Progress, Stage, StageSeconds } from "./results.ts";

export type ProgressListener = (progress: Progress) => void;

/** Books the time of a run to its stages, and reports which one is running. */
export class Stopwatch {
  private readonly seconds = { nodes: 0, stencils: 0, weights: 0, assembly: 0, solve: 0 };
  private readonly start = performance.now();
  private readonly listener?: ProgressListener;
  private stage: Stage = "nodes";
  private since = this.start;

  constructor(listener?: ProgressListener) {
    this.listener = listener;
  }

  enter(stage: Stage): void {
    this.book();
    this.stage = stage;
    this.report(0);
  }

  readonly report = (fraction: number): void => {
    this.listener?.({ stage: this.stage, fraction });
  };

  read(): StageSeconds {
    this.book();
    return { ...this.seconds, total: (this.since - this.start) / 1000 };
  }

  private book(): void {
    const now = performance.now();
    this.seconds[this.stage] += (now - this.since) / 1000;
    this.since = now;
  }
}
