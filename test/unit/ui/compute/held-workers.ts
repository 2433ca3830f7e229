import { vi } from "vitest";
import { Session } from "../../../../src/core/run/session.ts";
import type { Spawn } from "../../../../src/ui/compute/lane.ts";
import type { SolverApi } from "../../../../workers/solver.ts";

interface Call {
  method: keyof SolverApi;
  answer(): Promise<void>;
  die(reason: string): void;
}

/** Workers with real sessions, whose calls wait until the test lets them answer. Needs fake timers. */
export class HeldWorkers {
  waiting: Call[] = [];
  readonly asked: string[] = [];
  terminated = 0;

  readonly spawn: Spawn = ({ onDeath }) => {
    const session = new Session();
    const own = new Set<Call>();
    const hold = <Result>(method: keyof SolverApi, compute: () => Promise<Result>): Promise<Result> =>
      new Promise((resolve) => {
        const call = { method, answer: async () => resolve(await compute()), die: onDeath };
        own.add(call);
        this.waiting.push(call);
        this.asked.push(method);
      });
    return {
      api: {
        snapshot: (setup) => hold("snapshot", () => session.snapshot(setup)),
        freshSeconds: (setup) => hold("freshSeconds", () => session.freshSeconds(setup)),
        formulas: (setup, texts) => hold("formulas", () => session.formulas(setup, texts)),
        errorMap: (setup) => hold("errorMap", () => session.errorMap(setup)),
        conditionMap: (setup) => hold("conditionMap", () => session.conditionMap(setup)),
        quality: (setup) => hold("quality", () => session.quality(setup)),
        frontLog: (setup) => hold("frontLog", () => session.frontLog(setup)),
        volume: (setup) => hold("volume", () => session.volume(setup)),
        section: (setup, plane) => hold("section", () => session.section(setup, plane)),
        lattice: (setup) => hold("lattice", () => session.lattice(setup)),
        inspect: (setup, point) => hold("inspect", () => session.inspect(setup, point)),
        studyPoint: (...job) => hold("studyPoint", () => session.studyPoint(...job)),
      },
      terminate: () => {
        this.terminated++;
        this.waiting = this.waiting.filter((call) => !own.has(call));
      },
    };
  };

  async answerOne(): Promise<void> {
    await this.waiting.shift()?.answer();
    await vi.advanceTimersByTimeAsync(0);
  }

  async answerAll(): Promise<void> {
    while (this.waiting.length > 0) await this.answerOne();
  }
}
