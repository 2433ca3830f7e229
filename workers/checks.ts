import { expose } from "comlink";
import { toFailure } from "../src/core/base/diagnostic.ts";
import type { Outcome } from "../src/core/run/results.ts";
import { runCheck } from "../src/presets/reproduce.ts";

export type CheckResult = Awaited<ReturnType<typeof runCheck>>;

export interface ChecksApi {
  run(paper: string, check: number): Promise<Outcome<CheckResult>>;
}

export interface ChecksEndpoint extends ChecksApi {
  listen(onProgress: (fraction: number) => void): void;
}

let listener: ((fraction: number) => void) | undefined;

const endpoint: ChecksEndpoint = {
  listen(onProgress) {
    listener = onProgress;
  },
  async run(paper, check) {
    let reported = 0;
    function report(fraction: number): void {
      if (fraction < reported + 0.01) return;
      reported = fraction;
      listener?.(fraction);
    }
    try {
      return { value: await runCheck(paper, check, report) };
    } catch (error) {
      return { failure: toFailure(error) };
    }
  },
};

expose(endpoint);
