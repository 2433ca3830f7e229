import { atPath, InputError } from "../base/diagnostic.ts";
import { evaluateConstant } from "../formula/index.ts";
import { readSetup } from "../setup/read.ts";
import { parameterValues } from "../setup/scope.ts";
import type { Setup, Study } from "../setup/setup.ts";
import type { Changes, Variant } from "../setup/variant-schema.ts";
import { applyChanges, comparedSetup, withVariant } from "../setup/variants.ts";
import { findSubject } from "./subjects.ts";
import { ADAPT, findSweepable, type Sweepable, sweepablesOf } from "./sweeps.ts";

export const MOST_RUNS = 5000;

/** Where a run stands in a study, beside the swept value. Each key is absent unless the study varies it. */
export interface StudyPlace {
  /** An index into the study's variants. */
  variant?: number;
  /** The value of the second sweep. */
  second?: number;
  seed?: number;
}

export interface StudyJob extends StudyPlace {
  value: number;
}

/** One curve each; none where the study is of the setup alone. */
export function variantsOf({ study, compare }: Setup): Variant[] {
  return study?.variants ?? (study?.sweep === ADAPT ? undefined : compare?.variants) ?? [];
}

function curveSetup(setup: Setup, variant: number | undefined): Setup {
  if (variant === undefined) return setup;
  const own = setup.study?.variants;
  return own ? withVariant(setup, own[variant], ["study", "variants", variant]) : comparedSetup(setup, variant);
}

/** The setup of each curve. A faulty variant is left as far as it applies; its points report the fault. */
export function curveSetups(setup: Setup): Setup[] {
  const variants = variantsOf(setup);
  return variants.length === 0 ? [setup] : variants.map(({ set }) => applyChanges(setup, set).setup);
}

/** What at least one curve can vary. */
export function studySweepables(setup: Setup): Sweepable[] {
  const all = curveSetups(setup).flatMap(sweepablesOf);
  return all.filter(({ path }, index) => all.findIndex((other) => other.path === path) === index);
}

/** The settings that a job's place on the axes stands for. */
export function sweptChanges(study: Pick<Study, "sweep" | "second">, { value, second, seed }: StudyJob): Changes {
  return {
    ...(seed !== undefined && { "nodes.seed": seed }),
    ...(second !== undefined && study.second && { [study.second.sweep]: second }),
    [study.sweep]: value,
  };
}

/** The setup of one run. A variant that lacks a swept setting runs as it is, and so draws a level line. */
export function jobSetup(setup: Setup, sweep: string, job: StudyJob): Setup {
  const second = setup.study?.second;
  const curve = curveSetup(setup, job.variant);
  const known = job.variant === undefined ? sweepablesOf(setup) : studySweepables(setup);
  findSweepable(known, sweep);
  if (second && job.second !== undefined) findSweepable(known, second.sweep, ["study", "second", "sweep"]);
  if (job.seed !== undefined) requireSeed(known);
  return readSetup(applyChanges(curve, sweptChanges({ sweep, second }, job)).setup);
}

export function requireSeed(known: readonly Sweepable[]): void {
  if (known.some(({ path }) => path === "nodes.seed")) return;
  throw new InputError("These nodes are not random, so they have no seed.", {
    path: ["nodes", "type"],
    hint: "Choose the quasi-uniform nodes.",
  });
}

function checkStudy({ sweep, second, seeds, variants, against }: Study, runs: number): void {
  const refuse = (message: string, hint: string): never => {
    throw new InputError(message, { path: ["study"], hint });
  };
  if (sweep === ADAPT && (second || seeds || variants?.length || against))
    refuse("Rounds of refinement take no variants, seeds, timing or second sweep.", "Remove them.");
  if (second && against) refuse("A heat map has no axis for the time.", 'Remove "second" or "against".');
  const swept = [sweep, second?.sweep, seeds && "nodes.seed"].filter((path) => path !== undefined);
  if (new Set(swept).size < swept.length) refuse("This study varies one setting twice.", "Choose another setting.");
  if (runs > MOST_RUNS) refuse(`This study has ${runs} runs, and the most is ${MOST_RUNS}.`, "Use fewer values.");
}

/** The true value of the study's subject under this setup's parameters, if it is given. */
export function exactSubject(setup: Setup): number | undefined {
  const exact = setup.study?.exact;
  return exact === undefined
    ? exact
    : atPath(["study", "exact"], () => evaluateConstant(exact, parameterValues(setup)));
}

function checkSubject(setup: Setup, { subject, exact }: Study): void {
  if (subject !== undefined) findSubject(setup, subject);
  else if (exact !== undefined) {
    throw new InputError("This study has an exact value, but no subject that it is the value of.", {
      path: ["study", "exact"],
      hint: 'Name one, such as "subject": "probes[0].u". The exact solution of a field belongs in problem.exact.',
    });
  }
}

export function runCount(setup: Setup): number {
  const { values = [], second, seeds } = setup.study ?? {};
  return (variantsOf(setup).length || 1) * (second?.values.length ?? 1) * (seeds?.length ?? 1) * values.length;
}

/** Every run of the open study: by variant, then second value, then seed, then value. */
export function studyJobs(setup: Setup): StudyJob[] {
  const { study } = setup;
  if (!study) return [];
  checkStudy(study, runCount(setup));
  checkSubject(setup, study);
  const axes: [keyof StudyJob, number[]][] = [
    ["variant", variantsOf(setup).map((_, index) => index)],
    ["second", study.second?.values ?? []],
    ["seed", study.seeds ?? []],
    ["value", study.values],
  ];
  return axes.reduce<StudyJob[]>(
    (jobs, [key, values]) =>
      values.length === 0 ? jobs : jobs.flatMap((job) => values.map((value) => ({ ...job, [key]: value }))),
    [{ value: 0 }],
  );
}
