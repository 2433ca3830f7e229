import { formatNumber, InputError } from "../core/base/diagnostic.ts";
import type { StudyPoint, StudyReport } from "../core/run/results.ts";
import { defaultStudy, STUDIES, type StudyKind, summariseStudy } from "../core/run/study.ts";
import type { Invocation } from "./command.ts";
import { CommandFailure, forJson, print, printDiagnostic, printJson, printMessage, printTable } from "./output.ts";
import { withSession } from "./session.ts";
import { loadSetup } from "./source.ts";

function readShard(text = "1/1"): { index: number; count: number } {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return { index: index - 1, count };
  throw new InputError(`--shard must be I/N with I from 1 to N, not "${text}".`, {
    hint: "For two machines, use 1/2 and 2/2.",
  });
}

function readKind(text: string | undefined): StudyKind | undefined {
  const kinds = STUDIES.map(({ id }) => id as StudyKind);
  const kind = kinds.find((candidate) => candidate === text);
  if (kind || text === undefined) return kind;
  throw new InputError(`--kind must be one of ${kinds.join(", ")}, not "${text}".`);
}

function printStudy({ sweep, points, order }: StudyReport): void {
  const fields = Object.keys(points.find((point) => point.error)?.error ?? {});
  const probed = (points.find((point) => point.probes)?.probes ?? []).flatMap((values, probe) =>
    Object.keys(values).map((name) => ({ name, probe })),
  );
  const columns: [string, (point: StudyPoint) => string | undefined][] = [
    [sweep, (point) => formatNumber(point.value)],
    ["nodes", (point) => point.nodes?.toString()],
    ["spacing", (point) => point.spacing?.toPrecision(3)],
  ];
  for (const field of fields) {
    for (const norm of ["max", "rms"] as const) {
      columns.push([`${norm} error ${field}`, (point) => point.error?.[field][norm].toExponential(2)]);
    }
  }
  for (const field of points.some((point) => point.uniform) ? fields : []) {
    columns.push([`max error ${field}, even nodes`, (point) => point.uniform?.error?.[field].max.toExponential(2)]);
  }
  for (const { name, probe } of probed) {
    columns.push([`${name} at probe ${probe + 1}`, (point) => point.probes?.[probe][name].toPrecision(8)]);
  }
  columns.push(
    ["condition", (point) => point.condition?.toExponential(1)],
    ["seconds", (point) => point.seconds.toFixed(2)],
    ["", (point) => (point.failure ? "failed" : point.reliable ? "" : "unreliable")],
  );
  printTable([
    columns.map(([heading]) => heading),
    ...points.map((point) => columns.map(([, cell]) => cell(point) ?? "-")),
  ]);
  if (points.some((point) => point.estimated)) {
    print("\nThere is no exact solution, so the errors are estimates from a run of higher degree.");
  }
  const orders = Object.entries(order ?? {}).map(([field, { max, rms }]) => [field, max.toFixed(2), rms.toFixed(2)]);
  if (orders.length > 0) printTable([["fitted order", "max error", "rms error"], ...orders]);
}

export async function study(invocation: Invocation): Promise<void> {
  const shard = readShard(invocation.options.get("shard"));
  const kind = readKind(invocation.options.get("kind"));
  const { setup } = await loadSetup(invocation.source);

  const report = await withSession(invocation, setup, async (session) => {
    const { sweep, values } = kind || !setup.study ? defaultStudy(setup, kind ?? "convergence") : setup.study;
    // Dealing the points in turn gives every shard a like share of the large runs.
    const ours = values.filter((_, index) => index % shard.count === shard.index);
    const points: StudyPoint[] = [];
    for (const value of ours) {
      printMessage(`${points.length + 1}/${ours.length}  ${sweep} = ${formatNumber(value)}`);
      points.push(await session.studyPoint(setup, sweep, value));
    }
    // An order fitted to part of a sweep would pass for that of the whole.
    return shard.count > 1 ? { sweep, points } : summariseStudy(sweep, points);
  });

  const { sweep, points } = report;
  const firstFailure = points[0]?.failure;
  const allFailed = firstFailure && points.every((point) => point.failure);
  for (const { failure, value } of allFailed ? [] : points) {
    if (!failure) continue;
    printDiagnostic("warning", { ...failure, message: `${sweep} = ${formatNumber(value)}: ${failure.message}` }, setup);
  }
  if (allFailed) throw new CommandFailure(firstFailure, setup);

  if (invocation.options.has("json")) {
    const trimmed = points.map(({ failure, ...point }) => ({
      ...point,
      failure: failure && { kind: failure.kind, ...forJson(failure) },
    }));
    printJson({ ...report, points: trimmed });
  } else {
    print(setup.title);
    printStudy(report);
  }
}
