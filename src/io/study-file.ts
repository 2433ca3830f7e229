import { createScanner } from "jsonc-parser";
import * as z from "zod/mini";
import { countOf, formatPath, InputError } from "../core/base/diagnostic.ts";
import type { StudyPoint } from "../core/run/results.ts";
import { type StudyJob, studyJobs } from "../core/run/study-plan.ts";
import { parseJson } from "../core/setup/json.ts";
import { readSetup } from "../core/setup/read.ts";
import type { Setup, Study } from "../core/setup/setup.ts";
import { decodeText, encodingOf } from "./text.ts";

/** Shard `index` of `count` runs every `count`th job, starting with job `index`. Both count from 1. */
export interface Shard {
  index: number;
  count: number;
}

export interface FinishedStudy {
  setup: Setup & { study: Study };
  points: StudyPoint[];
}

/** What one `meshless study --json` printed. A whole study is shard 1 of 1. */
export interface StudyPart extends FinishedStudy {
  /** For messages. */
  name: string;
  shard: Shard;
}

/** Dealing the jobs in turn gives every shard a like share of the large runs. */
export function jobsOfShard(setup: Setup, { index, count }: Shard): StudyJob[] {
  return studyJobs(setup).filter((_, job) => job % count === index - 1);
}

/** JSON has only null for what is not finite. */
const orNull = (meaning: number): z.ZodMiniType<number> =>
  z.pipe(
    z.nullable(z.number()),
    z.transform((value) => value ?? meaning),
  );
const measured = orNull(Number.NaN);
const accuracy = {
  nodes: z.optional(z.int()),
  spacing: z.optional(z.number()),
  error: z.optional(z.record(z.string(), z.object({ max: measured, rms: measured }))),
};
// Loose, so that the keys of a later version pass through a merge.
const pointSchema = z.looseObject({
  variant: z.optional(z.int()),
  second: z.optional(z.number()),
  seed: z.optional(z.number()),
  value: z.number(),
  reliable: z.boolean(),
  seconds: z.number(),
  ...accuracy,
  condition: z.optional(orNull(Number.POSITIVE_INFINITY)),
  subject: z.optional(measured),
  probes: z.optional(z.array(z.record(z.string(), measured))),
  estimated: z.optional(z.boolean()),
  spots: z.optional(z.array(z.array(z.number()))),
  uniform: z.optional(z.object(accuracy)),
  failure: z.optional(
    z.object({
      kind: z.enum(["input", "numerical"]),
      message: z.string(),
      hint: z.optional(z.string()),
      at: z.optional(z.array(z.number())),
      path: z.optional(z.array(z.union([z.string(), z.number()]))),
    }),
  ),
});
const partSchema = z.object({
  sweep: z.string(),
  points: z.array(pointSchema),
  shard: z.optional(z.object({ index: z.int(), count: z.int() })),
  setup: z.optional(z.unknown()),
});

const WRITE_AGAIN =
  "It must hold the standard output of meshless study --json, and nothing else. Run that shard again.";

/** Each token with its place, and the depth of braces after it. */
function* tokensOf(text: string): Generator<{ token: string; end: number; depth: number }> {
  const scanner = createScanner(text, true);
  let depth = 0;
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const token = text.slice(scanner.getTokenOffset(), scanner.getPosition());
    depth += Number(token === "{") - Number(token === "}");
    yield { token, end: scanner.getPosition(), depth };
  }
}

/** Whether the file is meant as results, even if it is cut short: no setup has `sweep` at its top. */
export function isStudyFile(bytes: Uint8Array): boolean {
  const decoder = new TextDecoder(encodingOf(bytes));
  if (!/^[\s\ufeff[]*\{/.test(decoder.decode(bytes.subarray(0, 256)))) return false;
  for (const { token, depth } of tokensOf(decoder.decode(bytes))) if (depth === 1 && token === '"sweep"') return true;
  return false;
}

/** One object, several in a row as `cat` and GNU parallel leave them, or an array of them. */
function documentsIn(text: string): unknown[] {
  const ends: number[] = [];
  if (text.trimStart().startsWith("{")) {
    for (const { token, end, depth } of tokensOf(text)) if (token === "}" && depth === 0) ends.push(end);
  }
  if (text.slice(ends.at(-1)).trim() !== "") ends.push(text.length);
  return ends.flatMap((end, index) => {
    const start = ends[index - 1] ?? 0;
    try {
      return parseJson(text.slice(start, end));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const fault = error.message.replace("The setup", "It");
      throw new InputError(index > 0 ? `In its result ${index + 1}: ${fault}` : fault, { hint: WRITE_AGAIN });
    }
  });
}

function checkPoints({ setup, shard, points }: StudyPart): void {
  const refuse = (message: string): never => {
    throw new InputError(message, { hint: WRITE_AGAIN });
  };
  if (shard.index < 1 || shard.index > shard.count) refuse(`There is no shard ${shard.index}/${shard.count}.`);
  const jobs = jobsOfShard(setup, shard);
  if (points.length !== jobs.length)
    refuse(`It has ${countOf(points.length, "point")}, and should have ${jobs.length}.`);
  const axes = ["variant", "second", "seed", "value"] as const;
  const stray = points.findIndex((point, i) => axes.some((axis) => point[axis] !== jobs[i][axis]));
  if (stray >= 0) refuse(`Its point ${stray + 1} is not the one that its study has in that place.`);
  const empty = points.findIndex(({ failure, error, subject }) => !failure && !error && subject === undefined);
  if (empty >= 0) refuse(`Its point ${empty + 1} has neither a result nor a failure.`);
  const isForeign = ({ error = {} }: StudyPoint): boolean =>
    Object.keys(error).some((field) => !setup.problem.fields.includes(field));
  const foreign = points.findIndex(isForeign);
  if (foreign >= 0) refuse(`Its point ${foreign + 1} has the error of a field that its setup lacks.`);
}

function readPart(document: unknown, name: string): StudyPart {
  const parsed = partSchema.safeParse(document);
  if (!parsed.success) {
    const where = formatPath(parsed.error.issues[0].path as (string | number)[]);
    const isOther = where === "" || where === "sweep";
    throw new InputError(isOther ? "It is not the result of a study." : `${where} is missing or of the wrong kind.`, {
      hint: WRITE_AGAIN,
    });
  }
  const { points, shard = { index: 1, count: 1 } } = parsed.data;
  if (parsed.data.setup === undefined) {
    throw new InputError("It does not say which setup it belongs to, so an earlier version wrote it.", {
      hint: "Run the study again with this version.",
    });
  }
  const { study, ...rest } = readSetup(parsed.data.setup);
  if (!study) throw new InputError("Its setup has no study.", { hint: WRITE_AGAIN });
  const part = { name, shard, points, setup: { ...rest, study } };
  checkPoints(part);
  return part;
}

/** Its errors name the file. */
export function readStudyFile(bytes: Uint8Array, name: string): StudyPart[] {
  try {
    const documents = documentsIn(decodeText(bytes));
    if (documents.length === 0)
      throw new InputError("It is empty.", { hint: `Its job may have been ended. ${WRITE_AGAIN}` });
    return documents.map((document, i) =>
      readPart(document, documents.length > 1 ? `${name} (result ${i + 1})` : name),
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${name}: ${error.message}`, { hint: error.diagnostic.hint });
  }
}
