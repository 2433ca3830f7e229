import { describe, expect, it } from "vitest";
import { findPreset } from "../../src/presets/index.ts";
import { PAPERS } from "../../src/presets/papers.ts";
import { judge, runCheck } from "../../src/presets/reproduce.ts";

describe.each(PAPERS.map((paper) => [paper.id, paper]))("%s", (id, paper) => {
  it("has presets that can be read", () => {
    for (const preset of Object.keys(paper.presets)) expect(findPreset(preset).title).not.toBe("Untitled");
  });

  it.each(paper.checks.filter(({ slow }) => !slow).map((check) => [check.check, check]))(
    "check %i holds",
    async (number, check) => {
      const { rows, figures } = await runCheck(id, number);
      expect(rows.filter((row) => row.status !== "holds")).toEqual([]);
      expect([rows.length, figures.length]).toEqual([check.quantities.length, check.figures.length]);
    },
  );
});

it.each([
  ["within", 0.1, 2.09, 1.89],
  ["share", 0.1, 1.81, 2.21],
  ["factor", 3, 0.7, 6.1],
  ["least", 0.5, 1.5, 1.49],
  ["most", 0, -7, 2.01],
])("the test %s tells a value that holds from one that differs", (type, margin, good, bad) => {
  const statuses = [good, bad, Number.NaN].map(
    (computed) => judge({ expected: 2, test: { type, margin } }, computed).status,
  );
  expect(statuses).toEqual(["holds", "differs", "differs"]);
});
