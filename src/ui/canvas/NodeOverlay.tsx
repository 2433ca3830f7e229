import type { CSSProperties, ReactElement } from "react";
import { pixelsPerUnit, toScreen } from "../../view/scene/viewport.ts";
import { useWorkbench } from "../state/store.ts";
import { useCanvas } from "./canvas-store.ts";
import { Ring } from "./Marks.tsx";
import type { Stage } from "./stage.ts";

function Dabs({ stage: { viewport } }: { stage: Stage }): ReactElement {
  const dabs = useWorkbench((state) => state.setup.nodes.brush);
  const pointer = useCanvas((state) => state.pointer);
  const brushRadius = useCanvas((state) => state.brushRadius);
  const discs = (isFiner: boolean): string =>
    (dabs ?? [])
      .filter((dab) => dab.length === 4 && dab[3] < 1 === isFiner)
      .map((dab) => {
        const { left, top } = toScreen(viewport, dab);
        const radius = dab[2] * pixelsPerUnit(viewport);
        return `M${left - radius} ${top}a${radius} ${radius} 0 0 0 ${2 * radius} 0a${radius} ${radius} 0 0 0 ${-2 * radius} 0`;
      })
      .join("");
  return (
    <>
      <path className="dabs" data-finer="" d={discs(true)} />
      <path className="dabs" d={discs(false)} />
      <Ring at={pointer} radius={brushRadius} />
    </>
  );
}

function HandEdits({ stage: { viewport } }: { stage: Stage }): ReactElement {
  const added = useWorkbench((state) => state.setup.nodes.added);
  const removed = useWorkbench((state) => state.setup.nodes.removed);
  const crosses = (removed ?? []).map((point) => {
    const { left, top } = toScreen(viewport, point);
    return `M${left - 3} ${top - 3}l6 6m0-6l-6 6`;
  });
  return (
    <>
      <path className="removed-node" d={crosses.join("")} />
      {added?.map((point, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a file may list a point twice
        <Ring key={index} at={toScreen(viewport, point)} radius={6} className="mark-added" />
      ))}
    </>
  );
}

/** What the brush or the node tool has done, as the setup has it now, ahead of the solver. */
export function NodeOverlay({ stage, style }: { stage: Stage; style?: CSSProperties }): ReactElement {
  const tool = useCanvas((state) => state.tool);
  return (
    <svg className="canvas-overlay" aria-hidden style={style}>
      {tool === "brush" ? <Dabs stage={stage} /> : <HandEdits stage={stage} />}
    </svg>
  );
}
