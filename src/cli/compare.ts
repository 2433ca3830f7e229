import { type Failure, InputError, toFailure } from "../core/base/diagnostic.ts";
import type { RunReport } from "../core/run/results.ts";
import type { Session } from "../core/run/session.ts";
import { freshSeconds } from "../core/run/timing.ts";
import type { Setup } from "../core/setup/setup.ts";
import { comparedSetup } from "../core/setup/variants.ts";
import type { Invocation } from "./command.ts";
import { CommandFailure, forJson, print, printDiagnostic, printJson, printTable } from "./output.ts";
import { withSession } from "./session.ts";
import { loadSetup } from "./source.ts";

interface Side extends Partial<Omit<RunReport, "seconds">> {
  estimated?: boolean;
  seconds?: number;
  failure?: Failure;
}

async function measure(session: Session, base: Setup, index: number): Promise<Side> {
  try {
    const setup = comparedSetup(base, index);
    const report = await session.report(setup);
    const { value: map, failure } = await session.errorMap(setup);
    return {
      ...report,
      error: map && Object.fromEntries(map.fields.map(({ name, max, rms }) => [name, { max, rms }])),
      estimated: map?.estimatedFrom ? true : undefined,
      warnings: [...report.warnings, ...(failure ? [failure] : [])],
      seconds: await freshSeconds(setup),
    };
  } catch (error) {
    return { failure: toFailure(error) };
  }
}

function printSides(sides: (Side & { label: string })[]): void {
  const fields = Object.keys(sides.find((side) => side.error)?.error ?? {});
  const norms = fields.flatMap((field) => (["max", "rms"] as const).map((norm) => ({ field, norm })));
  printTable([
    ["variant", "nodes", ...norms.map(({ field, norm }) => `${norm} error ${field}`), "seconds", ""],
    ...sides.map(({ label, nodes, error, seconds, failure }) => [
      label,
      nodes?.toString() ?? "-",
      ...norms.map(({ field, norm }) => error?.[field][norm].toExponential(2) ?? "-"),
      seconds?.toFixed(3) ?? "-",
      failure ? "failed" : "",
    ]),
  ]);
  if (sides.some((side) => side.estimated))
    print("\nThere is no exact solution, so the errors are estimates from a run of higher degree.");
}

export async function compare(invocation: Invocation): Promise<void> {
  const { setup } = await loadSetup(invocation.source);
  const sides = await withSession(invocation, setup, async (session) => {
    if (!setup.compare) {
      throw new InputError("This setup has no variants to compare.", {
        hint: 'Add "compare": { "variants": [{ "label": "A" }, { "label": "B", "set": { "method.degree": 6 } }] }.',
      });
    }
    const measured = [];
    for (const [index, variant] of setup.compare.variants.entries())
      measured.push({ ...variant, ...(await measure(session, setup, index)) });
    return measured;
  });
  if (sides[0].failure && sides.every((side) => side.failure)) throw new CommandFailure(sides[0].failure, setup);
  for (const { label, failure, warnings = [] } of sides) {
    for (const warning of failure ? [failure] : warnings)
      printDiagnostic("warning", { ...warning, message: `${label}: ${warning.message}` }, setup);
  }
  if (new Set(sides.flatMap((side) => side.fingerprint ?? [])).size > 1)
    printDiagnostic(
      "warning",
      { message: "The variants' nodes differ: an unfitted layout has its own, and a parameter can move them." },
      setup,
    );
  if (invocation.options.has("json")) {
    const variants = sides.map(({ failure, warnings, ...side }) => ({
      ...side,
      warnings: warnings?.map(forJson),
      failure: failure && { kind: failure.kind, ...forJson(failure) },
    }));
    printJson({ variants });
  } else {
    print(setup.title);
    printSides(sides);
  }
}
