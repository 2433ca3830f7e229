import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { commonScale } from "../../../../src/ui/compare/panes.ts";
import { addVariant, changeVariant, renameVariant } from "../../../../src/ui/compare/variant-edits.ts";
import { CompareRunner } from "../../../../src/ui/compute/compare-runner.ts";
import { StudyRunner } from "../../../../src/ui/compute/study-runner.ts";
import { useCompare } from "../../../../src/ui/state/compare.ts";
import { edit } from "../../../../src/ui/state/edit.ts";
import { useStudy } from "../../../../src/ui/state/study.ts";
import { HeldWorkers } from "../compute/held-workers.ts";
import { resetStores, smallDisc } from "../sheet.ts";

let workers: HeldWorkers;
let stop: (() => void) | undefined;

beforeEach(() => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  workers = new HeldWorkers();
});

afterEach(() => {
  stop?.();
  vi.useRealTimers();
});

test("an edit drops what no longer applies, and the label follows until it is written", () => {
  const gaussian = changeVariant(addVariant(addVariant(smallDisc())), 2, "method.shape", 2);
  expect(gaussian.compare?.variants[2].label).toBe("RBF-FD, Gaussian, ε 2");
  const variant = changeVariant(renameVariant(gaussian, 2, "Mine"), 2, "method.type", "gfdm").compare?.variants[2];
  expect(variant).toEqual({ label: "Mine", set: { "method.type": "gfdm" } });
});

test("one colour scale spans every variant", () => {
  const side = (...values: number[]) => ({
    label: "",
    field: { view: "solution" as const, name: "u", values: Float64Array.from(values) },
  });
  expect(commonScale([side(1, 2), { label: "failed" }, side(2, 7)])?.range).toEqual([1, 7]);
});

test("variants are solved on the same nodes, and an edit of one leaves the other alone", async () => {
  const centres = () => useCompare.getState().sides.map(({ run }) => run?.snapshot.report?.probes?.[0].u.toFixed(6));
  resetStores(addVariant(smallDisc()));
  stop = new CompareRunner(workers.spawn).start();
  await workers.answerAll();
  const [first, second] = useCompare.getState().sides;
  expect(second.run?.snapshot.cloud?.coordinates).toEqual(first.run?.snapshot.cloud?.coordinates);

  edit((draft) => changeVariant(draft, 1, "parameters.k", 2));
  edit((draft) => changeVariant(draft, 1, "parameters.k", 4));
  expect(useCompare.getState().sides.map(({ outdated }) => outdated)).toEqual([false, true]);
  await workers.answerAll();
  expect(centres()).toEqual(["0.250000", "1.000000"]);
  expect(useCompare.getState().sides[0].run).toBe(first.run);
});

test("a pool's points keep the study's order, however they arrive, and it resumes with those missing", async () => {
  const values = () => useStudy.getState().points.map(({ value }) => value);
  resetStores(smallDisc({ study: { sweep: "parameters.k", values: [1, 2, 3, 4] } }));
  const runner = new StudyRunner(workers.spawn, 2);
  stop = runner.start();
  workers.waiting.reverse();
  await workers.answerOne();
  runner.cancel();
  expect(values()).toEqual([2]);
  runner.resume();
  await workers.answerAll();
  expect(values()).toEqual([1, 2, 3, 4]);
  expect(useStudy.getState().activity).toBe("idle");
});
