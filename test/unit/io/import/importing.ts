import { expect } from "vitest";
import { buildDomain } from "../../../../src/core/geometry/build-domain.ts";
import type { Domain } from "../../../../src/core/geometry/domain.ts";
import { runSetup } from "../../../../src/core/index.ts";
import type { Setup } from "../../../../src/core/setup/setup.ts";
import { type ImportOutcome, type ImportResult, importFile } from "../../../../src/io/import/index.ts";
import type { ImportOptions } from "../../../../src/io/import/options.ts";

type Content = string | Uint8Array;
type Extras = ImportOptions & { name?: string; present?: Setup };

export function attempt(content: Content, { name = "file", present, ...options }: Extras = {}): ImportOutcome {
  return importFile({
    bytes: typeof content === "string" ? new TextEncoder().encode(content) : content,
    name,
    options,
    present,
  });
}

export function load(content: Content, extras?: Extras): ImportResult & { domain: Domain; said: string } {
  const { result, failure } = attempt(content, extras);
  if (!result) throw new Error(failure.message);
  return { ...result, domain: buildDomain(result.setup.domain, new Map()), said: result.notes.join("\n") };
}

export function refusal(content: Content, extras?: Extras): string {
  return attempt(content, extras).failure?.message ?? "It was accepted.";
}

/** The outline's chords stray from its curves, which costs up to 3e-4 of the area. */
export function expectMeasure({ domain }: { domain: Domain }, exact: number): void {
  expect(Math.abs(domain.measure / exact - 1)).toBeLessThan(1e-3);
}

export function partNames({ outline }: ImportResult): string[] {
  return [...new Set(outline.parts.flatMap((part) => part.edgeName ?? part.shapeName ?? []))].sort();
}

/** Every default method reproduces a quadratic, on any nodes that are sound. */
export async function expectSolves(setup: Setup, exact = "x^2 + x*y"): Promise<void> {
  const { error } = await runSetup({ ...setup, problem: { ...setup.problem, exact: { u: exact }, manufacture: true } });
  expect(error?.u.max).toBeLessThan(1e-7);
}

export function grid(columns: number, rows: number, step = 1): number[][] {
  return Array.from({ length: columns * rows }, (_, i) => [step * (i % columns), step * Math.floor(i / columns)]);
}

export function tableOf(rows: readonly (readonly (number | string)[])[], delimiter = " "): string {
  return `${rows.map((row) => row.join(delimiter)).join("\n")}\n`;
}
