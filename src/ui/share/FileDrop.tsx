import { lazy, type ReactElement, Suspense, useEffect, useState } from "react";
import { usePendingImport } from "../import/pending.ts";
import { ErrorBoundary } from "../shell/ErrorBoundary.tsx";
import { openFiles } from "./files.ts";

const ImportDialog = lazy(async () => ({ default: (await import("../import/ImportDialog.tsx")).ImportDialog }));

/** Lets a file be dropped anywhere on the page, and shows the dialog of one that is to be imported. */
export function FileDrop(): ReactElement {
  const pending = usePendingImport((state) => state.file);
  const [hovering, setHovering] = useState(false);

  useEffect(() => {
    function onDrag(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      // Leaving one element for another has a related target; leaving the window has none.
      setHovering(event.type === "dragover" || (event.type === "dragleave" && event.relatedTarget !== null));
      if (event.type === "drop") void openFiles([...event.dataTransfer.files]);
    }
    const listening = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      addEventListener(type, onDrag, { signal: listening.signal });
    }
    return () => listening.abort();
  }, []);

  return (
    <>
      {hovering && (
        <div className="file-drop">Drop a setup, a drawing, a mesh, a table of nodes or a study's results</div>
      )}
      <ErrorBoundary name="The import">
        <Suspense>{pending && <ImportDialog key={pending.serial} file={pending} />}</Suspense>
      </ErrorBoundary>
    </>
  );
}
