import type { SolverApi } from "../../../workers/solver.ts";
import type { Failure } from "../../core/base/diagnostic.ts";
import type { Progress } from "../../core/run/results.ts";

interface LaneWorker<Api> {
  api: Api;
  terminate(): void;
}

export type Spawn<Api = SolverApi, Report = Progress> = (events: {
  onProgress(progress: Report): void;
  onDeath(reason: string): void;
}) => LaneWorker<Api>;

/** Ends a call whose worker was stopped on purpose. */
export class Dropped extends Error {}

export function describeCrash(error: unknown): Failure {
  const reason = (error instanceof Error ? error.message : String(error)).replace(/\.$/, "");
  return {
    kind: "numerical",
    message: `The solver's worker stopped: ${reason}.`,
    hint: "Your work is kept. Run again, or try fewer nodes.",
  };
}

/** One job at a time in a worker that can be replaced, since a busy worker cannot be interrupted any other way. */
export class Lane<Api = SolverApi, Report = Progress> {
  private worker?: LaneWorker<Api>;
  private spare?: LaneWorker<Api>;
  private rejectCall?: (error: Error) => void;

  constructor(
    private readonly spawn: Spawn<Api, Report>,
    private readonly onProgress?: (progress: Report) => void,
  ) {}

  /** Rejects with `Dropped` after `stop`, and with another error if the worker dies. */
  call<Result>(job: (api: Api) => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.rejectCall = reject;
      if (!this.worker) [this.worker, this.spare] = [this.spare ?? this.start(), undefined];
      const worker = this.worker;
      job(worker.api).then(resolve, (error) => this.discard(worker, error));
    });
  }

  /** Loads the next worker now, so that it is ready if this one has to be stopped. */
  prepareSpare(): void {
    this.spare ??= this.start();
  }

  stop(): void {
    if (this.worker) this.discard(this.worker, new Dropped());
  }

  private start(): LaneWorker<Api> {
    const worker: LaneWorker<Api> = this.spawn({
      onProgress: (progress) => worker === this.worker && this.onProgress?.(progress),
      onDeath: (reason) => this.discard(worker, new Error(reason)),
    });
    return worker;
  }

  private discard(worker: LaneWorker<Api>, reason: Error): void {
    worker.terminate();
    if (worker === this.spare) this.spare = undefined;
    if (worker !== this.worker) return;
    this.worker = undefined;
    this.rejectCall?.(reason);
  }
}
