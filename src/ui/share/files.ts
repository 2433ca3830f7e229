import { InputError, toFailure } from "../../core/base/diagnostic.ts";
import { readSetupFile, setupFileName, writeSetupFile } from "../../io/setup-file.ts";
import { openSetup } from "../state/edit.ts";
import { dismiss, notify } from "../state/notices.ts";
import { useWorkbench } from "../state/store.ts";

/** Far above any setup; a film dropped by mistake is not read into memory. */
const MOST_BYTES = 20e6;

export function saveFile(): void {
  const { setup } = useWorkbench.getState();
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(new Blob([writeSetupFile(setup)], { type: "application/json" }));
  anchor.download = setupFileName(setup);
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
}

/** Opens a file as one undo step. One that cannot be read changes nothing. */
export async function openFile(file: File): Promise<void> {
  try {
    if (file.size > MOST_BYTES)
      throw new InputError("It is too large to be a setup.", { hint: "Choose a .json file." });
    openSetup(readSetupFile(new Uint8Array(await file.arrayBuffer())));
    dismiss("open");
  } catch (error) {
    const { message, hint } =
      error instanceof DOMException ? new InputError(error.message).diagnostic : toFailure(error);
    notify({ topic: "open", tone: "error", message: `${file.name} was not opened. ${message}`, hint });
  }
}

export function chooseFile(): void {
  const input = document.createElement("input");
  input.type = "file";
  input.accept = ".json,application/json";
  input.addEventListener("change", () => input.files?.[0] && openFile(input.files[0]));
  input.click();
}
