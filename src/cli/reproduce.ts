import { countOf } from "../core/base/diagnostic.ts";
import { PAPERS } from "../presets/papers.ts";
import { checkRows, findPaper, type ReproductionRow } from "../presets/reproduce.ts";
import type { Invocation } from "./command.ts";
import { print, printJson, printTable } from "./output.ts";

function shown(value: number): string {
  return value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential(2) : String(Number(value.toPrecision(6)));
}

/** A value that differs is a finding, not a failure: the exit status stays 0. */
export async function reproduce({ source, options }: Invocation): Promise<void> {
  const isJson = options.has("json");
  const all: ReproductionRow[] = [];
  for (const paper of source ? [findPaper(source)] : PAPERS) {
    if (!isJson) print(`${paper.id}\n${paper.citation}`);
    for (const check of paper.checks.filter(({ slow }) => !(slow && options.has("quick")))) {
      const rows = await checkRows(paper, check);
      all.push(...rows);
      if (isJson) continue;
      printTable([
        [`${check.check}. ${check.title}`, "expected", "source", "computed", "criterion", "status"],
        ...rows.map((row) => [
          row.quantity,
          shown(row.expected),
          row.source,
          shown(row.computed),
          row.criterion,
          row.status,
        ]),
      ]);
      for (const { quantity, note } of rows) if (note) print(`Note on ${quantity}: ${note}`);
    }
    if (!isJson) print("");
  }
  if (isJson) printJson(all);
  else
    print(
      `Of ${countOf(all.length, "quantity", "quantities")}, ${all.filter(({ status }) => status === "differs").length} differ.`,
    );
}
