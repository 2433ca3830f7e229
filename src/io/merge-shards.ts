import { formatPath, InputError, type SetupPath } from "../core/base/diagnostic.ts";
import type { StudyPoint } from "../core/run/results.ts";
import type { FinishedStudy, StudyPart } from "./study-file.ts";

const MOST_LISTED = 20;

/** The first place where two documents differ. */
function differenceOf(first: unknown, second: unknown, path: SetupPath = []): SetupPath | undefined {
  if (typeof first !== "object" || typeof second !== "object" || !first || !second) {
    return first === second ? undefined : path;
  }
  const [left, right] = [first, second].map((holder) => new Map(Object.entries(holder)));
  for (const key of new Set([...left.keys(), ...right.keys()])) {
    const found = differenceOf(left.get(key), right.get(key), [...path, Array.isArray(first) ? Number(key) : key]);
    if (found) return found;
  }
  return undefined;
}

function untitled({ setup }: StudyPart): object {
  return { ...setup, title: undefined, description: undefined };
}

function refuseMissing(present: ReadonlyMap<number, StudyPart>, count: number): never {
  const missing: number[] = [];
  for (let index = 1; index <= count && missing.length < MOST_LISTED; index++)
    if (!present.has(index)) missing.push(index);
  const more = count - present.size - missing.length;
  const listed = `${missing.join(", ")}${more > 0 ? ` and ${more} more` : ""}`;
  throw new InputError(
    missing.length === 1 ? `Shard ${listed} of ${count} is missing.` : `Shards ${listed} of ${count} are missing.`,
    {
      hint: `Give all the shards together. Run any that did not finish again, as with --shard ${missing[0]}/${count}.`,
    },
  );
}

/** The whole study, with its points in the order of one process. Every shard must be there once. */
export function mergeShards(parts: readonly StudyPart[]): FinishedStudy {
  const [first] = parts;
  const { count } = first.shard;
  const present = new Map<number, StudyPart>();
  for (const part of parts) {
    const both = `${first.name} and ${part.name}`;
    const difference = differenceOf(untitled(first), untitled(part));
    if (difference) {
      throw new InputError(`${both} belong to different setups: they differ in ${formatPath(difference)}.`, {
        hint: "Run every shard on the same setup, with the same options.",
      });
    }
    const share = ({ shard }: StudyPart): string => (shard.count === 1 ? "the whole study" : `one of ${shard.count}`);
    if (part.shard.count !== count) {
      throw new InputError(`${both} come from different splits: ${share(first)}, and ${share(part)}.`, {
        hint: "Leave out the files of the other run.",
      });
    }
    const earlier = present.get(part.shard.index);
    if (earlier) {
      const what = count === 1 ? "the whole study" : `shard ${part.shard.index}/${count}`;
      throw new InputError(`${earlier.name} and ${part.name} are both ${what}.`, { hint: "Leave one of them out." });
    }
    present.set(part.shard.index, part);
  }
  if (present.size < count) refuseMissing(present, count);
  const points: StudyPoint[] = [];
  for (const { shard, points: own } of parts) {
    own.forEach((point, turn) => {
      points[turn * count + shard.index - 1] = point;
    });
  }
  return { setup: first.setup, points };
}
