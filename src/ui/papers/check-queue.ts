import { create } from "zustand";
import type { CheckResult, ChecksApi } from "../../../workers/checks.ts";
import type { Failure } from "../../core/base/diagnostic.ts";
import { Dropped, describeCrash, Lane, type Spawn } from "../compute/lane.ts";

export type CheckState =
  | { activity: "waiting" | "cancelled" }
  | { activity: "running"; fraction?: number }
  | { activity: "failed"; failure: Failure }
  | { activity: "done"; result: CheckResult; seconds: number };

interface Request {
  paper: string;
  check: number;
}

export function checkKey(paper: string, check: number): string {
  return `${paper} ${check}`;
}

/** By `checkKey`. A check that was never asked for has no entry. */
export const useChecks = create<Record<string, CheckState | undefined>>(() => ({}));

function publish({ paper, check }: Request, state: CheckState | undefined): void {
  useChecks.setState({ [checkKey(paper, check)]: state });
}

/** Runs checks one after another in a worker. */
export class CheckQueue {
  private readonly lane: Lane<ChecksApi, number>;
  private waiting: Request[] = [];
  private running?: Request;

  constructor(spawn: Spawn<ChecksApi, number>) {
    this.lane = new Lane(spawn, (fraction) => this.running && publish(this.running, { activity: "running", fraction }));
  }

  request(paper: string, check: number): void {
    this.waiting.push({ paper, check });
    publish({ paper, check }, { activity: "waiting" });
    void this.work();
  }

  cancel(paper: string, check: number): void {
    this.withdraw((request) => request.paper === paper && request.check === check, { activity: "cancelled" });
    void this.work();
  }

  /** Forgets all that is unfinished, and gives the worker's memory back. */
  clear(): void {
    this.withdraw(() => true, undefined);
    this.lane.stop();
  }

  private withdraw(isMeant: (request: Request) => boolean, state: CheckState | undefined): void {
    for (const request of this.waiting.filter(isMeant)) publish(request, state);
    this.waiting = this.waiting.filter((request) => !isMeant(request));
    if (!this.running || !isMeant(this.running)) return;
    publish(this.running, state);
    this.running = undefined;
    this.lane.stop();
  }

  private async work(): Promise<void> {
    const request = this.running ? undefined : this.waiting.shift();
    if (!request) return;
    this.running = request;
    publish(request, { activity: "running" });
    const start = performance.now();
    try {
      const { value, failure } = await this.lane.call((api) => api.run(request.paper, request.check));
      const seconds = (performance.now() - start) / 1000;
      publish(request, failure ? { activity: "failed", failure } : { activity: "done", result: value, seconds });
    } catch (error) {
      if (error instanceof Dropped) return;
      publish(request, { activity: "failed", failure: { ...describeCrash(error), hint: "Run the check again." } });
    }
    this.running = undefined;
    await this.work();
  }
}
