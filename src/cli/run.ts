import { countOf, formatPoint } from "../core/base/diagnostic.ts";
import type { RunReport } from "../core/run/results.ts";
import type { Setup } from "../core/setup/setup.ts";
import type { Invocation } from "./command.ts";
import { printModes } from "./modes.ts";
import { forJson, print, printDiagnostic, printJson, printTable } from "./output.ts";
import { reproductionWarnings, showProgress, withSession } from "./session.ts";
import { loadSetup } from "./source.ts";

function printReport(
  setup: Setup,
  {
    nodes,
    fingerprint,
    error,
    probes,
    cuts,
    integrals,
    iterations,
    solver,
    fallback,
    quality,
    seconds,
    eigenvalues,
    bands,
  }: RunReport,
  claimed?: string,
): void {
  print(setup.title);
  print(`${countOf(nodes, "node")}, fingerprint ${fingerprint}${claimed === fingerprint ? ", as in the link" : ""}`);
  printModes({ eigenvalues, bands });
  if (iterations) print(`Nonlinear: converged in ${countOf(iterations.length, "step")}`);
  if (fallback) print(fallback);
  if (solver)
    print(`${solver.label}: ${countOf(solver.steps, "step")}, true residual ${solver.residual.toExponential(1)}`);
  if (error) {
    const rows = Object.entries(error).map(([field, { max, rms }]) => [
      field,
      max.toExponential(2),
      rms.toExponential(2),
    ]);
    printTable([["field", "max error", "rms error"], ...rows]);
  }
  if (probes?.length) {
    const rows = probes.map((values, index) => [
      formatPoint(setup.probes[index]),
      ...Object.values(values).map((value) => value.toPrecision(8)),
    ]);
    printTable([["probe", ...Object.keys(probes[0])], ...rows]);
  }
  if (cuts) {
    const rows = cuts.flatMap(({ min, max, minAt, maxAt }, index) =>
      Object.keys(min).map((name) => [
        `${name} on cut ${index + 1}`,
        ...[min[name].toPrecision(8), formatPoint(minAt[name]), max[name].toPrecision(8), formatPoint(maxAt[name])],
      ]),
    );
    printTable([["cut", "min", "at", "max", "at"], ...rows]);
  }
  if (integrals) {
    const rows = Object.entries(integrals).map(([name, value]) => [
      name,
      setup.integrals?.[name].over ?? "the domain",
      value.toPrecision(8),
    ]);
    printTable([["integral", "over", "value"], ...rows]);
  }
  if (quality)
    printTable([["quality", "value"], ...Object.entries(quality).map(([name, value]) => [name, value.toPrecision(4)])]);
  printTable([["stage", "seconds"], ...Object.entries(seconds).map(([stage, time]) => [stage, time.toFixed(3)])]);
}

export async function run(invocation: Invocation): Promise<void> {
  const { setup, fingerprint } = await loadSetup(invocation.source);
  const report = await withSession(invocation, setup, (session) => session.report(setup, showProgress));
  const warnings = [...reproductionWarnings(fingerprint, report.fingerprint), ...report.warnings];
  for (const warning of warnings) printDiagnostic("warning", warning, setup);
  if (invocation.options.has("json")) printJson({ ...report, warnings: warnings.map(forJson) });
  else printReport(setup, report, fingerprint);
}
