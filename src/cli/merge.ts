import { mergeShards } from "../io/merge-shards.ts";
import { readStudyFile, type StudyPart } from "../io/study-file.ts";
import type { Invocation } from "./command.ts";
import { readSource } from "./source.ts";
import { printResult } from "./study.ts";

export async function merge(invocation: Invocation): Promise<void> {
  const parts: StudyPart[] = [];
  for (const source of invocation.sources) {
    parts.push(...readStudyFile(await readSource(source), source === "-" ? "Standard input" : source));
  }
  printResult(invocation, mergeShards(parts));
}
