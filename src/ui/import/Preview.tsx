import { type ReactElement, useEffect, useRef } from "react";
import type { ImportResult } from "../../io/import/index.ts";
import { legendOf, paintPreview } from "./paint-preview.ts";

const MOST_NAMES = 12;

/** The domain as it will be, with the file's nodes and the names of its boundary parts. */
export function Preview({ result: { outline, setup } }: { result: ImportResult }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const element = canvas.current;
    if (!element) return;
    const nodes = (setup.nodes.type === "given" && setup.nodes.points) || [];
    const observer = new ResizeObserver(() => paintPreview(element, outline, nodes));
    observer.observe(element);
    return () => observer.disconnect();
  }, [outline, setup]);

  const legend = [...legendOf(outline).colours];
  return (
    <figure className="import-preview">
      <canvas ref={canvas} role="img" aria-label="Preview of the domain" />
      {legend.length > 0 && (
        <ul aria-label="Boundary names">
          {legend.slice(0, MOST_NAMES).map(([name, colour]) => (
            <li key={name}>
              <span style={{ background: colour }} />
              {name}
            </li>
          ))}
          {legend.length > MOST_NAMES && <li>and {legend.length - MOST_NAMES} more</li>}
        </ul>
      )}
    </figure>
  );
}
