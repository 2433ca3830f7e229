import { expect, test, vi } from "vitest";
import { Memo } from "../../../../src/core/run/memo.ts";
import { Session } from "../../../../src/core/run/session.ts";
import { StudyDealer } from "../../../../src/core/run/study-dealer.ts";
import { studyJobs } from "../../../../src/core/run/study-plan.ts";
import { DISC, SMOOTH, setupOf } from "../../setups.ts";

/** What tells those four results apart. */
const STAGE_KEYS = [["nodes", "spacing"], ["offsets", "indices"], ["frontStarts"], ["facts", "solve"]];

/** How often a study made nodes, stencils, symbolic factorisations and numerical ones. */
async function stagesRun(study: object, workers: number): Promise<number[]> {
  const options = { problem: SMOOTH, nodes: { count: 150 }, method: { kernel: "gaussian" }, study };
  const setup = setupOf([DISC], "lap(u) = 0", { "*": "u = 0" }, options);
  const jobs = studyJobs(setup);
  const sessions = Array.from({ length: workers }, () => new Session());
  // Every stage is computed through this method of its cache.
  const computed = vi.spyOn(Memo.prototype, "replace");
  await new StudyDealer(setup, jobs).deal(workers, async (worker, index) => {
    const { value, ...place } = jobs[index];
    expect((await sessions[worker].studyPoint(setup, setup.study.sweep, value, place)).failure).toBeUndefined();
  });
  const made = await Promise.all(computed.mock.results.map(async ({ value }) => Object(await value)));
  computed.mockRestore();
  return STAGE_KEYS.map((keys) => made.filter((value) => keys.every((key) => key in value)).length);
}

test("a shape sweep makes its nodes, stencils and symbolic factorisation once", async () => {
  const values = Array.from({ length: 40 }, (_, index) => 10 * 1e-3 ** (index / 39));
  expect(await stagesRun({ sweep: "method.shape", values }, 1)).toEqual([1, 1, 1, 40]);
});

test("two workers share a heat map by stencil size, whichever axis that is", async () => {
  const shapes = { sweep: "method.shape", values: [1, 2, 3] };
  const sizes = { sweep: "method.stencil", values: [20, 25, 30, 35] };
  expect(await stagesRun({ ...shapes, second: sizes }, 2)).toEqual([2, 4, 4, 12]);
  expect(await stagesRun({ ...sizes, second: shapes }, 2)).toEqual([2, 4, 4, 12]);
});

test("the variants of a convergence study share each node set", async () => {
  const variants = [{ label: "A" }, { label: "B", set: { "method.degree": 2 } }];
  expect(await stagesRun({ sweep: "nodes.count", values: [100, 150], seeds: [1, 2], variants }, 2)).toEqual([
    4, 8, 8, 8,
  ]);
});
