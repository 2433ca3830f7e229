import { expect, test, vi } from "vitest";
import { CheckQueue, checkKey, useChecks } from "../../../../src/ui/papers/check-queue.ts";

test("checks run in turn; a cancelled one stops its worker and lets the next begin", async () => {
  const answers: (() => void)[] = [];
  const terminate = vi.fn();
  const queue = new CheckQueue(() => ({
    api: { run: () => new Promise((resolve) => answers.push(() => resolve({ value: { rows: [], figures: [] } }))) },
    terminate,
  }));
  const activities = (): unknown[] =>
    [1, 2, 3].map((check) => useChecks.getState()[checkKey("paper", check)]?.activity);
  for (const check of [1, 2, 3]) queue.request("paper", check);
  expect(activities()).toEqual(["running", "waiting", "waiting"]);

  queue.cancel("paper", 1);
  expect(terminate).toHaveBeenCalledOnce();
  for (const answer of [...answers]) answer();
  await vi.waitFor(() => expect(activities()).toEqual(["cancelled", "done", "running"]));
  queue.clear();
  expect(activities()).toEqual(["cancelled", "done", undefined]);
});
