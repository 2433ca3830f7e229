import { BookOpen } from "lucide-react";
import { type ComponentType, type ReactElement, useEffect, useState } from "react";
import { Button } from "../controls/index.ts";
import { notify } from "../state/notices.ts";
import type { GalleryProps } from "./Gallery.tsx";

/** The open paper is kept in the address's query, since the fragment holds the setup. */
const QUERY_KEY = "paper";

function writeAddress(paper: string | undefined): void {
  const address = new URL(location.href);
  if (paper === undefined) address.searchParams.delete(QUERY_KEY);
  else address.searchParams.set(QUERY_KEY, paper);
  try {
    history.replaceState(null, "", address);
  } catch {
    // A sandboxed frame may forbid it; the gallery then closes at a reload.
  }
}

export function PapersButton(): ReactElement {
  /** Undefined while the gallery is closed. An id that names no paper stands for the first. */
  const [paper, setPaper] = useState(() => new URLSearchParams(location.search).get(QUERY_KEY) ?? undefined);
  const [loaded, setLoaded] = useState<{ Gallery: ComponentType<GalleryProps> }>();
  const isOpen = paper !== undefined;

  useEffect(() => writeAddress(paper), [paper]);
  useEffect(() => {
    if (!isOpen) return;
    import("./Gallery.tsx").then(setLoaded, () => {
      setPaper(undefined);
      notify({
        topic: "papers",
        tone: "error",
        message: "The gallery could not be loaded.",
        hint: "Reload to try again; your work is kept.",
      });
    });
  }, [isOpen]);

  return (
    <>
      <Button variant="quiet" icon={BookOpen} onClick={() => setPaper("")}>
        Papers
      </Button>
      {isOpen && loaded && <loaded.Gallery paperId={paper} onChoose={setPaper} />}
    </>
  );
}
