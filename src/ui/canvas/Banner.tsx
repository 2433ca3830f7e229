import type { ReactElement } from "react";
import type { Stage } from "./stage.ts";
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

/** Why the picture is not the one that was asked for. */
export function Banner({ stage: { subject } }: { stage: Stage }): ReactElement | null {
  const { obstacle, outOfDate, run } = subject;
  if (!obstacle) return null;
  const lead = outOfDate ? "Out of date." : run?.snapshot.failure ? "No solution." : "No map.";
  return (
    <p className="canvas-banner">
      <strong>{lead}</strong> {obstacle.message} <span>{obstacle.hint}</span>
    </p>
  );
}
