import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Scheduler, SHORT_JOB_MILLISECONDS } from "../../../../src/ui/compute/scheduler.ts";
import { edit, openSetup, setView, undo } from "../../../../src/ui/state/edit.ts";
import { useResults } from "../../../../src/ui/state/results.ts";
import { resetStores, smallDisc } from "../sheet.ts";
import { HeldWorkers } from "./held-workers.ts";

let workers: HeldWorkers;
let scheduler: Scheduler;
let stop: () => void;

const setSource = (k: number | string): void => edit((draft) => ({ ...draft, parameters: { k } }));
/** The k of the solution on screen, read from its value at the centre. */
const shownSource = (): number => 4 * (useResults.getState().latest?.snapshot.report?.probes?.[0].u ?? Number.NaN);

beforeEach(async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  resetStores();
  workers = new HeldWorkers();
  scheduler = new Scheduler(workers.spawn);
  stop = scheduler.start();
  await workers.answerAll();
  workers.asked.length = 0;
});

afterEach(() => {
  stop();
  vi.useRealTimers();
});

test("edits during a short job become one more job, in the same worker", async () => {
  performance.clearMeasures();
  for (const k of [2, 3, 4, 5]) setSource(k);
  await workers.answerOne();
  expect(shownSource()).toBeCloseTo(2, 6);
  await workers.answerAll();
  expect(shownSource()).toBeCloseTo(5, 6);
  expect(workers.asked).toEqual(["snapshot", "snapshot"]);
  expect(workers.terminated).toBe(0);
  expect(useResults.getState().activity).toBe("idle");
  expect(performance.getEntriesByName("edit-to-picture")).toHaveLength(2);
});

test("a long job is ended only once it is outdated", async () => {
  setSource(2);
  await vi.advanceTimersByTimeAsync(5 * SHORT_JOB_MILLISECONDS);
  setView({ show: "nodes" });
  expect(workers.terminated).toBe(0);
  setSource(3);
  expect(workers.terminated).toBe(1);
  await workers.answerOne();
  expect(shownSource()).toBeCloseTo(3, 6);
});

test("an edit that is undone before its answer never reaches the picture", async () => {
  setSource(2);
  undo();
  await workers.answerAll();
  expect(shownSource()).toBeCloseTo(1, 6);
  expect(workers.asked).toEqual(["snapshot"]);
});

test("the title and the camera cost nothing, and a map is computed only while it is shown", async () => {
  edit((draft) => ({ ...draft, title: "Other" }));
  setView({ camera: { center: [0, 0], height: 1 } });
  expect(workers.asked).toEqual([]);
  setView({ show: "condition" });
  await workers.answerAll();
  setView({ show: "solution" });
  setSource(2);
  await workers.answerAll();
  expect(workers.asked).toEqual(["conditionMap", "snapshot"]);
  expect(useResults.getState().latest?.conditionMap).toBeUndefined();
});

test("a new cloud arrives together with its own map and inspection", async () => {
  setView({ show: "error", selected: [0.3, 0.2] });
  await workers.answerAll();
  const counts = new Set<number>();
  const unsubscribe = useResults.subscribe(({ latest }) => {
    const count = latest?.snapshot.cloud?.count ?? 0;
    counts.add(count);
    expect(latest?.errorMap?.value?.fields[0].values).toHaveLength(count);
    expect(latest?.inspection?.value).toBeDefined();
  });
  edit((draft) => ({ ...draft, nodes: { ...draft.nodes, count: 300 } }));
  await workers.answerAll();
  unsubscribe();
  expect(counts.size).toBe(2);
  setView({ selected: undefined });
  expect(useResults.getState().latest?.inspection).toBeUndefined();
});

test("a cancelled job stays cancelled through changes of view, until it is asked for again", async () => {
  setSource(2);
  scheduler.cancel();
  setView({ show: "nodes" });
  await workers.answerAll();
  expect(useResults.getState().activity).toBe("cancelled");
  scheduler.runAgain();
  await workers.answerAll();
  expect(shownSource()).toBeCloseTo(2, 6);
});

test("a dead worker is reported, not retried unasked, and replaced", async () => {
  setSource(2);
  workers.waiting[0].die("out of memory");
  await vi.advanceTimersByTimeAsync(0);
  expect(useResults.getState().crash?.message).toContain("out of memory");
  expect(workers.waiting).toEqual([]);
  setSource(3);
  await workers.answerAll();
  expect(shownSource()).toBeCloseTo(3, 6);
  expect(useResults.getState().crash).toBeUndefined();
});

test("the last solution outlives a typing error, but not the opening of another sheet", async () => {
  setSource("2 +");
  await workers.answerAll();
  expect(useResults.getState().latest?.snapshot.failure?.path).toEqual(["parameters", "k"]);
  expect(useResults.getState().lastGood?.setup.parameters.k).toBe(1);
  openSetup(smallDisc({ domain: { shapes: [] } }));
  await workers.answerAll();
  expect(useResults.getState().lastGood).toBeUndefined();
});
