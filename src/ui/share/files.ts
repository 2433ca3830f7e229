import { countOf, InputError, toFailure } from "../../core/base/diagnostic.ts";
import { studyKey } from "../../core/run/study.ts";
import { requireFileSize } from "../../io/import/limits.ts";
import { isSetupFile } from "../../io/import/sniff.ts";
import { mergeShards } from "../../io/merge-shards.ts";
import { readSetupFile, setupFileName, writeSetupFile } from "../../io/setup-file.ts";
import { isStudyFile, readStudyFile, type StudyPart } from "../../io/study-file.ts";
import { beginImport } from "../import/pending.ts";
import { openSetup } from "../state/edit.ts";
import { dismiss, notify } from "../state/notices.ts";
import { useWorkbench } from "../state/store.ts";
import { useOpenedStudy } from "../state/study.ts";

export function saveFile(): void {
  const { setup } = useWorkbench.getState();
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(new Blob([writeSetupFile(setup)], { type: "application/json" }));
  anchor.download = setupFileName(setup);
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
}

async function bytesOf(file: File): Promise<Uint8Array> {
  // A film dropped by mistake is not read into memory.
  requireFileSize(file.size);
  return new Uint8Array(await file.arrayBuffer());
}

function refuse(subject: string, error: unknown): void {
  const { message, hint } = error instanceof DOMException ? new InputError(error.message).diagnostic : toFailure(error);
  notify({ topic: "open", tone: "error", message: `${subject} not opened. ${message}`, hint });
}

/** Shows a finished study, from its one file or from all its shards. */
async function openStudy(files: readonly File[]): Promise<void> {
  try {
    const parts: StudyPart[] = [];
    for (const file of files) parts.push(...readStudyFile(await bytesOf(file), file.name));
    const { setup, points } = mergeShards(parts);
    useOpenedStudy.setState({ key: studyKey(setup), points });
    openSetup(setup);
    const origin = parts.length > 1 ? countOf(parts.length, "shard") : files[0].name;
    notify({
      topic: "open",
      tone: "success",
      message: `The study shows ${countOf(points.length, "run")} from ${origin}.`,
      hint: "An edit computes it anew here, and Undo brings these runs back. A link holds only the setup.",
    });
  } catch (error) {
    refuse("The study was", error);
  }
}

/**
 * Opens a setup or a study's results as one undo step, or offers any other file for import, with `op` as the first
 * choice of what to do with it. One that cannot be read changes nothing.
 */
async function openFile(file: File, op: "new" | "replace" = "new"): Promise<void> {
  try {
    const bytes = await bytesOf(file);
    if (isStudyFile(bytes)) return await openStudy([file]);
    if (isSetupFile(bytes, file.name)) openSetup(readSetupFile(bytes));
    else beginImport(file.name, bytes, op);
    dismiss("open");
  } catch (error) {
    refuse(`${file.name} was`, error);
  }
}

/** Shards open together. Of other files, only the first is opened. */
export async function openFiles(files: readonly File[]): Promise<void> {
  for (const file of files.length > 1 ? files : []) {
    // One that cannot be read is reported when its turn comes.
    if (await bytesOf(file).then(isStudyFile, () => false)) return openStudy(files);
  }
  if (files.length > 0) await openFile(files[0]);
}

/** Any file may be chosen, since its content tells its format. */
function pickFiles(multiple: boolean, onPick: (files: File[]) => void): void {
  const input = document.createElement("input");
  input.type = "file";
  input.multiple = multiple;
  input.addEventListener("change", () => input.files?.[0] && onPick([...input.files]));
  input.click();
}

export function chooseFile(): void {
  pickFiles(true, openFiles);
}

export function chooseDomainFile(): void {
  pickFiles(false, ([file]) => openFile(file, "replace"));
}
