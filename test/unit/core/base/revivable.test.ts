import { expect, test } from "vitest";
import { Revivable, WorkerDied } from "../../../../src/core/base/revivable.ts";

/** Its first `mortals` workers die at their first call. The others answer with their own number. */
function pool(mortals: number) {
  const log = { started: 0, terminated: 0 };
  const worker = new Revivable<() => Promise<number>>((onDeath) => {
    const own = ++log.started;
    const api = () =>
      new Promise<number>((resolve) => setTimeout(() => (own <= mortals ? onDeath("no memory") : resolve(own))));
    return { api, terminate: () => log.terminated++ };
  });
  return { worker, log };
}

test("all open calls of a dead worker go to one new worker", async () => {
  const { worker, log } = pool(1);
  expect(await Promise.all([worker.call((api) => api()), worker.call((api) => api())])).toEqual([2, 2]);
  expect(log).toEqual({ started: 2, terminated: 1 });
});

test("a call that outlives two workers fails, and the next call gets a third", async () => {
  const { worker } = pool(2);
  await expect(worker.call((api) => api())).rejects.toBeInstanceOf(WorkerDied);
  expect(await worker.call((api) => api())).toBe(3);
});

test("a job's own error costs no worker", async () => {
  const { worker, log } = pool(0);
  await expect(worker.call(() => Promise.reject(new RangeError("bad")))).rejects.toThrow("bad");
  expect(log).toEqual({ started: 1, terminated: 0 });
});
