import { type ReactElement, useEffect, useState } from "react";
import { openFile } from "./files.ts";

/** Lets a setup file be dropped anywhere on the page. */
export function FileDrop(): ReactElement | null {
  const [hovering, setHovering] = useState(false);

  useEffect(() => {
    function onDrag(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      // Leaving one element for another has a related target; leaving the window has none.
      setHovering(event.type === "dragover" || (event.type === "dragleave" && event.relatedTarget !== null));
      if (event.type === "drop" && event.dataTransfer.files[0]) void openFile(event.dataTransfer.files[0]);
    }
    const listening = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      addEventListener(type, onDrag, { signal: listening.signal });
    }
    return () => listening.abort();
  }, []);

  return hovering ? <div className="file-drop">Drop a setup file to open it</div> : null;
}
