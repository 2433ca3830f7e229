import type { ReactElement } from "react";
import { DrawButtons } from "./ToolRail.tsx";

export function EmptyDomain(): ReactElement {
  return (
    <section className="canvas-empty floating" aria-label="Draw a domain">
      <h2>Draw a domain</h2>
      <p className="help">Pick a shape and draw it here. Further shapes add to it or cut holes in it.</p>
      <DrawButtons />
    </section>
  );
}
