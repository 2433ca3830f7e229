import { type ReactElement, useEffect } from "react";
import { countOf } from "../../core/base/diagnostic.ts";
import { findPreset } from "../../presets/index.ts";
import { PAPERS } from "../../presets/papers.ts";
import { Dialog } from "../controls/index.ts";
import { openSetup } from "../state/edit.ts";
import { dismiss } from "../state/notices.ts";
import { CheckCard } from "./CheckCard.tsx";
import { CheckQueue, checkKey, useChecks } from "./check-queue.ts";
import { spawnChecks } from "./spawn-checks.ts";
import "./papers.css";

export interface GalleryProps {
  paperId: string;
  /** Undefined closes the gallery. */
  onChoose: (paperId: string | undefined) => void;
}

const queue = new CheckQueue(spawnChecks);

/** The surname after the first initials. An unsigned source has none. */
function firstAuthor(citation: string): string | undefined {
  return citation.match(/^(?:\p{Lu}\. )+([^\s,]+)/u)?.[1];
}

export function Gallery({ paperId, onChoose }: GalleryProps): ReactElement {
  const paper = PAPERS.find(({ id }) => id === paperId) ?? PAPERS[0];

  useEffect(() => {
    for (const { check, slow } of paper.checks) {
      if (!slow && !useChecks.getState()[checkKey(paper.id, check)]) queue.request(paper.id, check);
    }
    return () => queue.clear();
  }, [paper]);

  function openPreset(id: string): void {
    dismiss("open");
    openSetup(findPreset(id));
    onChoose(undefined);
  }

  return (
    <Dialog
      title="Papers"
      summary="Published results, computed again here and now."
      onClose={() => onChoose(undefined)}
    >
      <div className="gallery">
        <nav aria-label="Papers">
          {PAPERS.map(({ id, title, citation, checks }) => (
            <button
              key={id}
              type="button"
              aria-current={id === paper.id ? "page" : undefined}
              onClick={() => onChoose(id)}
            >
              {title}
              <span className="help">
                {[firstAuthor(citation), countOf(checks.length, "check")].filter(Boolean).join(" · ")}
              </span>
            </button>
          ))}
        </nav>
        <article key={paper.id} className="paper">
          <header>
            <h3>{paper.title}</h3>
            <cite>{paper.citation}</cite>
            <p>{paper.summary}</p>
          </header>
          {paper.checks.map((entry) => (
            <CheckCard
              key={entry.check}
              paperId={paper.id}
              entry={entry}
              onRun={() => queue.request(paper.id, entry.check)}
              onCancel={() => queue.cancel(paper.id, entry.check)}
              onOpen={() => openPreset(entry.preset)}
            />
          ))}
        </article>
      </div>
    </Dialog>
  );
}
