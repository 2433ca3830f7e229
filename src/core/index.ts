import type { RunReport } from "./run/results.ts";
import { Session } from "./run/session.ts";
import { readSetup } from "./setup/read.ts";

export { type Diagnostic, InputError, NumericalError } from "./base/diagnostic.ts";
export type { RunReport };

/**
 * Solves a setup, given as parsed JSON, and reports what `meshless run --json` prints.
 * Rejects with an `InputError` or a `NumericalError`, whose `diagnostic` says where and what to try.
 */
export async function runSetup(setup: unknown): Promise<RunReport> {
  return new Session().report(readSetup(setup));
}
