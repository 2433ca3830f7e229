import { InputError, toFailure } from "../../core/base/diagnostic.ts";
import { requireFileSize } from "../../io/import/limits.ts";
import { isSetupFile } from "../../io/import/sniff.ts";
import { readSetupFile, setupFileName, writeSetupFile } from "../../io/setup-file.ts";
import { beginImport } from "../import/pending.ts";
import { openSetup } from "../state/edit.ts";
import { dismiss, notify } from "../state/notices.ts";
import { useWorkbench } from "../state/store.ts";

export function saveFile(): void {
  const { setup } = useWorkbench.getState();
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(new Blob([writeSetupFile(setup)], { type: "application/json" }));
  anchor.download = setupFileName(setup);
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
}

/**
 * Opens a setup as one undo step, or offers any other file for import, with `op` as the first choice of what to do with
 * it. One that cannot be read changes nothing.
 */
export async function openFile(file: File, op: "new" | "replace" = "new"): Promise<void> {
  try {
    // A film dropped by mistake is not read into memory.
    requireFileSize(file.size);
    const bytes = new Uint8Array(await file.arrayBuffer());
    if (isSetupFile(bytes, file.name)) openSetup(readSetupFile(bytes));
    else beginImport(file.name, bytes, op);
    dismiss("open");
  } catch (error) {
    const { message, hint } =
      error instanceof DOMException ? new InputError(error.message).diagnostic : toFailure(error);
    notify({ topic: "open", tone: "error", message: `${file.name} was not opened. ${message}`, hint });
  }
}

/** Any file may be chosen, since its content tells its format. */
function pickFile(onPick: (file: File) => void): void {
  const input = document.createElement("input");
  input.type = "file";
  input.addEventListener("change", () => input.files?.[0] && onPick(input.files[0]));
  input.click();
}

export function chooseFile(): void {
  pickFile((file) => openFile(file));
}

export function chooseDomainFile(): void {
  pickFile((file) => openFile(file, "replace"));
}
