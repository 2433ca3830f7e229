import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { QUIET_MILLISECONDS, StudyRunner } from "../../../../src/ui/compute/study-runner.ts";
import { openFiles } from "../../../../src/ui/share/files.ts";
import { edit, undo } from "../../../../src/ui/state/edit.ts";
import { useStudy } from "../../../../src/ui/state/study.ts";
import { closeStudy, loadPointAt } from "../../../../src/ui/study/actions.ts";
import { presentSetup, resetStores, smallDisc } from "../sheet.ts";
import { HeldWorkers } from "./held-workers.ts";

let workers: HeldWorkers;
let runner: StudyRunner;
let stop: () => void;

const values = (): number[] => useStudy.getState().points.map(({ value }) => value);

beforeEach(() => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  resetStores(smallDisc({ study: { sweep: "nodes.count", values: [100, 200, 300] } }));
  workers = new HeldWorkers();
  runner = new StudyRunner(workers.spawn);
  stop = runner.start();
});

afterEach(() => {
  stop();
  vi.useRealTimers();
});

test("points arrive one by one, and a cancelled study resumes where it stopped", async () => {
  await workers.answerOne();
  runner.cancel();
  await workers.answerAll();
  expect(values()).toEqual([100]);
  runner.resume();
  await workers.answerAll();
  expect(values()).toEqual([100, 200, 300]);
  expect(useStudy.getState().activity).toBe("idle");
});

test("loading a point keeps the chart; another edit reruns it; closing clears it", async () => {
  await workers.answerAll();
  loadPointAt(useStudy.getState().points.findIndex(({ value }) => value === 200));
  expect(presentSetup().nodes.count).toBe(200);
  expect(useStudy.getState()).toMatchObject({ outdated: false, activity: "idle" });

  edit((draft) => ({ ...draft, parameters: { k: 8 } }));
  expect(useStudy.getState().outdated).toBe(true);
  await vi.advanceTimersByTimeAsync(QUIET_MILLISECONDS);
  await workers.answerOne();
  expect(values()).toEqual([100]);
  expect(useStudy.getState().points[0].probes?.[0].u).toBeCloseTo(2, 6);

  closeStudy();
  expect(values()).toEqual([]);
  expect(workers.waiting).toEqual([]);
});

test("a worker that dies is replaced, and only a second death at that point stops the study", async () => {
  const setup = presentSetup();
  await workers.answerOne();
  workers.waiting[0].die("out of memory");
  await vi.advanceTimersByTimeAsync(0);
  await workers.answerOne();
  expect(values()).toEqual([100, 200]);
  for (let death = 0; death < 2; death++) {
    workers.waiting[0].die("out of memory");
    await vi.advanceTimersByTimeAsync(0);
  }
  expect(useStudy.getState().crash?.message).toContain("out of memory");
  expect(presentSetup()).toBe(setup);
  runner.resume();
  await workers.answerAll();
  expect(values()).toEqual([100, 200, 300]);
});

test("opened results are shown with no run, and come back when an edit is undone", async () => {
  const setup = smallDisc({ study: { sweep: "nodes.count", values: [50_000] } });
  const result = { sweep: "nodes.count", points: [{ value: 50_000, reliable: true, seconds: 7, error: {} }], setup };
  await openFiles([new File([JSON.stringify(result)], "result.json")]);
  expect([values(), workers.waiting, useStudy.getState().activity]).toEqual([[50_000], [], "idle"]);
  edit((draft) => ({ ...draft, parameters: { k: 8 } }));
  expect(useStudy.getState().outdated).toBe(true);
  undo();
  await vi.advanceTimersByTimeAsync(QUIET_MILLISECONDS);
  expect(useStudy.getState()).toMatchObject({ points: result.points, outdated: false });
  expect(workers.waiting).toEqual([]);
});
