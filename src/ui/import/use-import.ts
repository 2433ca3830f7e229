import { type Remote, wrap } from "comlink";
import { useEffect, useRef, useState } from "react";
import type { Setup } from "../../core/setup/setup.ts";
import type { ImportOutcome, importFile } from "../../io/import/index.ts";
import type { ImportOptions } from "../../io/import/options.ts";
import type { PendingFile } from "./pending.ts";

interface Answer {
  outcome: ImportOutcome;
  options: ImportOptions;
  present: Setup;
}

/** Imports in a worker. The last outcome stays on show, marked as not current, until that of the new options is there. */
export function useImport(
  file: PendingFile,
  options: ImportOptions,
  present: Setup,
): { outcome?: ImportOutcome; isCurrent: boolean } {
  const [answer, setAnswer] = useState<Answer>();
  const [death, setDeath] = useState<string>();
  const importer = useRef<Remote<typeof importFile>>(undefined);

  useEffect(() => {
    const worker = new Worker(new URL("../../../workers/importer.ts", import.meta.url), { type: "module" });
    worker.addEventListener("error", (event) => setDeath(event.message || "its script could not be loaded"));
    importer.current = wrap<typeof importFile>(worker);
    return () => worker.terminate();
  }, []);

  useEffect(() => {
    let isWanted = true;
    importer.current?.({ bytes: file.bytes, name: file.name, options, present }).then(
      (outcome) => isWanted && setAnswer({ outcome, options, present }),
      (error: Error) => setDeath(error.message),
    );
    return () => {
      isWanted = false;
    };
  }, [file, options, present]);

  if (death) {
    return {
      outcome: { offers: [], failure: { kind: "input", message: `The importer stopped: ${death}.` } },
      isCurrent: true,
    };
  }
  return { outcome: answer?.outcome, isCurrent: answer?.options === options && answer.present === present };
}
