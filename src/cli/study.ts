import { formatNumber, InputError } from "../core/base/diagnostic.ts";
import type { Convergence } from "../core/run/extrapolate.ts";
import type { StudyPoint, StudyReport } from "../core/run/results.ts";
import { defaultStudy, exactAt, FURTHER_STUDIES, reportStudy, STUDIES, type StudyKind } from "../core/run/study.ts";
import { defaultSweep } from "../core/run/study-defaults.ts";
import { exactSubject, type StudyJob, sweptChanges, variantsOf } from "../core/run/study-plan.ts";
import type { Setup, Study } from "../core/setup/setup.ts";
import { type FinishedStudy, jobsOfShard, type Shard } from "../io/study-file.ts";
import type { Invocation } from "./command.ts";
import {
  CommandFailure,
  forJson,
  forSetup,
  print,
  printDiagnostic,
  printJson,
  printMessage,
  printTable,
} from "./output.ts";
import { loadSetup } from "./source.ts";
import { runJobs } from "./study-pool.ts";

function readShard(text = "1/1"): Shard {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count && Number.isSafeInteger(count)) return { index, count };
  throw new InputError(`--shard must be I/N with I from 1 to N, not "${text}".`, {
    hint: "For two machines, use 1/2 and 2/2.",
  });
}

function readKind(text: string | undefined): StudyKind | undefined {
  const kinds = [...STUDIES, ...FURTHER_STUDIES].map(({ id }) => id as StudyKind);
  const kind = kinds.find((candidate) => candidate === text);
  if (kind || text === undefined) return kind;
  throw new InputError(`--kind must be one of ${kinds.join(", ")}, not "${text}".`);
}

function describeConvergence(convergence: Convergence): string[] {
  const { finest, exact, order, orderUncertainty = 0, limit, uncertainty = 0, spread, note } = convergence;
  const lines = [
    `finest run      ${finest.toPrecision(10)}`,
    exact !== undefined && `exact value     ${exact.toPrecision(10)}`,
    limit !== undefined && `extrapolated    ${limit.toPrecision(10)} +- ${uncertainty.toExponential(1)}`,
    order !== undefined && `observed order  ${order.toFixed(2)} +- ${orderUncertainty.toFixed(2)}`,
    spread !== undefined && `spread          ${spread.toExponential(1)} among the finest runs, which is no bound`,
    note,
  ];
  return lines.filter((line) => typeof line === "string");
}

function printStudy(setup: Setup & { study: Study }, report: StudyReport): void {
  const { sweep, second, seeds, variants, points, order, subject } = report;
  const fields = Object.keys(points.find((point) => point.error)?.error ?? {});
  const probed = (points.find((point) => point.probes)?.probes ?? []).flatMap((values, probe) =>
    Object.keys(values).map((name) => ({ name, probe })),
  );
  const columns: [string, (point: StudyPoint) => string | undefined][] = [
    [sweep, (point) => formatNumber(point.value)],
    ["nodes", (point) => point.nodes?.toString()],
    ["spacing", (point) => point.spacing?.toPrecision(3)],
  ];
  if (seeds) columns.unshift(["seed", (point) => point.seed?.toString()]);
  if (second) columns.unshift([second, (point) => formatNumber(point.second ?? Number.NaN)]);
  if (variants) columns.unshift(["variant", (point) => variants[point.variant ?? 0].label]);
  if (subject) columns.push([subject, (point) => point.subject?.toPrecision(10)]);
  if (setup.study.exact !== undefined) {
    columns.push([
      "its error",
      (point) =>
        point.subject === undefined ? undefined : (point.subject - Number(exactAt(setup, point))).toExponential(2),
    ]);
  }
  for (const field of fields) {
    for (const norm of ["max", "rms"] as const) {
      columns.push([`${norm} error ${field}`, (point) => point.error?.[field]?.[norm].toExponential(2)]);
    }
  }
  for (const field of points.some((point) => point.uniform) ? fields : []) {
    columns.push([`max error ${field}, even nodes`, (point) => point.uniform?.error?.[field]?.max.toExponential(2)]);
  }
  for (const { name, probe } of probed) {
    columns.push([`${name} at probe ${probe + 1}`, (point) => point.probes?.[probe]?.[name]?.toPrecision(8)]);
  }
  columns.push(
    ["condition", (point) => point.condition?.toExponential(1)],
    ["seconds", (point) => point.seconds.toFixed(3)],
    ["", (point) => (point.failure ? "failed" : point.reliable ? "" : "unreliable")],
  );
  printTable([
    columns.map(([heading]) => heading),
    ...points.map((point) => columns.map(([, cell]) => cell(point) ?? "-")),
  ]);
  if (points.some((point) => point.estimated)) {
    print("\nThere is no exact solution, so the errors are estimates from a run of higher degree.");
  }
  const orders = (variants ?? [{ label: "", order }]).flatMap((curve) =>
    Object.entries(curve.order ?? {}).map(([field, { max, rms }]) => [
      variants ? `${field}, ${curve.label}` : field,
      max.toFixed(2),
      rms.toFixed(2),
    ]),
  );
  if (orders.length > 0) printTable([["fitted order", "max error", "rms error"], ...orders]);
  for (const { label, convergence } of variants ?? [{ ...report, label: subject }]) {
    if (convergence) print([`\n${label}`, ...describeConvergence(convergence)].join("\n  "));
  }
}

function chosenStudy(setup: Setup, kind: StudyKind | undefined, sweep: string | undefined): Study {
  if (sweep !== undefined && !kind && !setup.study) return defaultSweep(setup, sweep);
  const study = kind || !setup.study ? defaultStudy(setup, kind ?? "convergence") : setup.study;
  return sweep === undefined ? study : { ...study, ...defaultSweep({ ...setup, study }, sweep) };
}

/** Another subject does not inherit the exact value. */
function withSubject(study: Study, { options }: Invocation): Study {
  const subject = options.get("subject") ?? study.subject;
  return { ...study, subject, exact: options.get("exact") ?? (subject === study.subject ? study.exact : undefined) };
}

function describeJob(setup: Setup & { study: Study }, job: StudyJob): string {
  const swept = Object.entries(sweptChanges(setup.study, job)).map(
    ([path, value]) => `${path} = ${formatNumber(Number(value))}`,
  );
  return [...(job.variant === undefined ? [] : [variantsOf(setup)[job.variant].label]), ...swept].join(", ");
}

export async function study(invocation: Invocation): Promise<void> {
  const shard = readShard(invocation.options.get("shard"));
  const kind = readKind(invocation.options.get("kind"));
  const { setup: given } = await loadSetup(invocation.source);
  const { setup, jobs } = forSetup(given, () => {
    const study = withSubject(chosenStudy(given, kind, invocation.options.get("sweep")), invocation);
    const setup = { ...given, study };
    // A fault in the exact value should not wait for the runs.
    exactSubject(setup);
    return { setup, jobs: jobsOfShard(setup, shard) };
  });

  let started = 0;
  const points = await runJobs(invocation, setup, jobs, (job) =>
    printMessage(`${++started}/${jobs.length}  ${describeJob(setup, job)}`),
  );
  printResult(invocation, { setup, points }, shard.count > 1 ? shard : undefined);
}

/** Of a whole study, or of one shard. */
export function printResult({ options }: Invocation, { setup, points }: FinishedStudy, shard?: Shard): void {
  const report = reportStudy(setup, points, !shard);
  const trimmed = points.map(({ failure, ...point }) => ({
    ...point,
    failure: failure && { kind: failure.kind, ...forJson(failure), path: failure.path },
  }));
  const document = { ...report, points: trimmed, shard, setup };

  const firstFailure = points[0]?.failure;
  if (firstFailure && points.every((point) => point.failure)) {
    // The other shards may succeed, and their merge needs these points too.
    if (shard && options.has("json")) printJson(document);
    throw new CommandFailure(firstFailure, setup);
  }
  for (const point of points) {
    const { failure } = point;
    if (!failure) continue;
    printDiagnostic("warning", { ...failure, message: `${describeJob(setup, point)}: ${failure.message}` }, setup);
  }

  if (options.has("json")) printJson(document);
  else {
    print(setup.title);
    printStudy(setup, report);
  }
}
