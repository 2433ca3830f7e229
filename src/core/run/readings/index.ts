import type { Diagnostic } from "../../base/diagnostic.ts";
import { namedQuantities, readProbes } from "../measures.ts";
import type { RunReport } from "../results.ts";
import type { SolvedRun } from "../run.ts";
import { readCuts } from "./cuts.ts";
import { readIntegrals } from "./integrals.ts";

export type Readings = Pick<RunReport, "probes" | "cuts" | "integrals"> & { warnings: Diagnostic[] };

/** An integral with no meaning is bad input. The page is `lenient`, and keeps the solution while one is half typed. */
export function readingsOf(run: SolvedRun, lenient: boolean): Readings {
  const { probes, warnings: onProbes } = readProbes(run);
  const { cuts, warnings: onCuts } = readCuts(run, namedQuantities(run));
  const { integrals, faults, warnings: onIntegrals } = readIntegrals(run);
  if (!lenient && faults.length > 0) throw faults[0];
  return {
    ...(probes && { probes }),
    ...(cuts && { cuts }),
    ...(integrals && { integrals }),
    warnings: [...onProbes, ...onCuts, ...faults.map(({ diagnostic }) => diagnostic), ...onIntegrals],
  };
}
