import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { completeSettings } from "../../src/core/base/choice.ts";
import { runSetup } from "../../src/core/index.ts";
import { GENERATORS } from "../../src/core/nodes/generators.ts";
import { ITERATIONS } from "../../src/core/solve/iterations.ts";
import { METHODS } from "../../src/core/weights/methods.ts";

const table = (head, rows) => [head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");

function describeEntry(entry) {
  const defaults = completeSettings(entry, {}, 2);
  const rows = entry.settings.map((setting) => [
    `\`${setting.key}\``,
    setting.kind === "choice"
      ? `See [${setting.key}](#${setting.key})`
      : setting.limits
          .map((limit) =>
            limit.toLocaleString("en-US", {
              notation: Math.abs(Math.log10(limit || 1)) > 11 ? "scientific" : "standard",
            }),
          )
          .join(" to "),
    defaults[setting.key] ?? "–",
    setting.advice,
  ]);
  const settings = rows.length > 0 ? `\n\n${table(["Key", "Values", "Default", "Meaning"], rows)}` : "";
  const scope = entry.dimensions ? ` For ${entry.dimensions.map((dimension) => `${dimension}-D`).join(", ")}.` : "";
  return `### \`${entry.id}\`: ${entry.label}\n\n${entry.advice}${scope}${settings}`;
}

function describeChoices(entries) {
  const choices = new Map();
  for (const { key, options } of entries.flatMap((entry) => entry.settings)) {
    const known = choices.get(key) ?? [];
    if (options) choices.set(key, [...known, ...options.filter(({ id }) => !known.some((other) => other.id === id))]);
  }
  return [...choices].map(
    ([key, options]) =>
      `### ${key}\n\n${table(
        ["Value", "Name", "Advice"],
        options.map(({ id, label, advice }) => [`\`${id}\``, label, advice]),
      )}`,
  );
}

it("keeps the settings reference equal to the tables", async () => {
  const section = (name, entries) => [`## ${name}`, ...entries.map(describeEntry), ...describeChoices(entries)];
  const page = [
    "# Settings reference",
    "Generated from the tables in `src/core`. The first `type` of each section is its default, and defaults are those of 2-D.",
    ...section("nodes", GENERATORS),
    ...section("method", METHODS),
    ...section("iteration", ITERATIONS),
  ];
  await expect(`${page.join("\n\n")}\n`).toMatchFileSnapshot("../../docs/settings.md");
});

it("solves the example of the setup format", async () => {
  const [, example] = readFileSync("docs/setup.md", "utf8").match(/```json\n(.*?)```/s);
  const { probes, warnings } = await runSetup(JSON.parse(example));
  expect(warnings).toEqual([]);
  // With no hole the plate would reach (4x - x^2) / 2k; cooling can only lower that.
  expect(probes[0].u).toBeGreaterThan(0);
  expect(probes[0].u).toBeLessThan((4 * 1.5 - 1.5 ** 2) / 4);
});
