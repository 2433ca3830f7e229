import { NumericalError } from "./diagnostic.ts";

interface Started<Api> {
  api: Api;
  terminate(): unknown;
}

/** Starts a worker, and calls `onDeath` if it ever stops or cannot be understood. */
export type StartWorker<Api> = (onDeath: (reason: string) => void) => Started<Api>;

export class WorkerDied extends NumericalError {
  constructor(reason: string) {
    super(`A worker stopped, and so did the one that replaced it: ${reason.replace(/\.$/, "")}.`, {
      hint: "Memory may have run out. Try fewer nodes or fewer threads.",
    });
  }
}

/** A worker that starts on first use. If it dies, a new one gets its unanswered calls, each of them once more. */
export class Revivable<Api> {
  private worker?: Started<Api>;
  private readonly unanswered = new Set<(error: WorkerDied) => void>();

  constructor(private readonly start: StartWorker<Api>) {}

  /** Rejects with `WorkerDied` if the job outlives two workers. Errors of the job itself pass through. */
  async call<Result>(job: (api: Api) => Promise<Result>): Promise<Result> {
    try {
      return await this.attempt(job);
    } catch (error) {
      if (error instanceof WorkerDied) return this.attempt(job);
      throw error;
    }
  }

  /** Starts it ahead of its first job. */
  prepare(): Api {
    if (this.worker) return this.worker.api;
    const worker = this.start((reason) => {
      if (worker !== this.worker) return;
      for (const reject of this.unanswered) reject(new WorkerDied(reason));
      this.close();
    });
    this.worker = worker;
    return worker.api;
  }

  /** Calls that are still open never end. */
  close(): unknown {
    const { worker } = this;
    this.worker = undefined;
    this.unanswered.clear();
    return worker?.terminate();
  }

  private attempt<Result>(job: (api: Api) => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      const answer = job(this.prepare());
      this.unanswered.add(reject);
      answer.then(resolve, reject).finally(() => this.unanswered.delete(reject));
    });
  }
}
