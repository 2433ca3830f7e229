import { type ReactElement, useMemo } from "react";
import { boundsOf } from "../../core/base/points.ts";
import { NODE_STYLES } from "../../view/colours.ts";
import { toScreen } from "../../view/scene/viewport.ts";
import { useCanvas } from "./canvas-store.ts";
import { openOutlinePart } from "./inspect-tool.ts";
import { Glyph } from "./Key.tsx";
import { anchorsByCondition, fitsAmong, type LabelPlace, placeLabel } from "./label-places.ts";
import { wallLabel } from "./part-kinds.ts";
import type { Stage } from "./stage.ts";

const LONGEST_NAME = 16;

function shortened(name: string): string {
  return name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;
}

/** One label for each condition, beside the longest stretch of its boundary that has room for it. */
export function PartLabels({ stage }: { stage: Stage }): ReactElement {
  const tool = useCanvas((state) => state.tool);
  const { outline, partKinds, theme, stencil, cloud } = stage.picture;
  const setup = stage.subject.run?.setup;
  const boundary = setup?.problem.boundary;
  const shapes = setup?.domain.shapes;
  const groups = useMemo(
    () => (outline && boundary && shapes ? anchorsByCondition(outline, boundary, shapes) : []),
    [outline, boundary, shapes],
  );
  const wallLabels = useMemo(
    () => groups.map(({ anchors }) => setup && outline && wallLabel(setup, outline.parts[anchors[0].part])),
    [groups, setup, outline],
  );

  const covered = stage.loupe ? [stage.loupe.inset] : [];
  const taken = covered.map(({ left, top, side }): LabelPlace => {
    return { left: left + side / 2, top: top + side / 2, width: side, height: side };
  });
  // A stencil at a wall reaches beyond it, to ghosts or across a periodic side. A global one would leave no room at all.
  if (stencil && stencil.nodes.length < (cloud?.count ?? 0)) {
    const { min, max } = boundsOf(stencil.coordinates, 2);
    const [low, high] = [toScreen(stage.viewport, min), toScreen(stage.viewport, max)];
    taken.push({
      left: (low.left + high.left) / 2,
      top: (low.top + high.top) / 2,
      width: high.left - low.left,
      height: low.top - high.top,
    });
  }
  const labels = groups.map(({ id, name: fullName, anchors }, index) => {
    const kind = partKinds[anchors[0].part];
    if (!kind || kind === "wall") return null;
    const style = NODE_STYLES[kind];
    const name = shortened(fullName ?? "");
    const label = wallLabels[index] ?? style.label;
    const words = [name, label].filter(Boolean);
    const anchor = anchors.find((candidate) =>
      fitsAmong(placeLabel(stage.viewport, candidate, words), taken, stage.viewport),
    );
    if (!anchor) return null;
    const place = placeLabel(stage.viewport, anchor, words);
    taken.push(place);
    return (
      <button
        key={id}
        type="button"
        className="part-label"
        data-stacked={place.stacked ? "" : undefined}
        title={
          outline?.parts[anchor.part].role ? "It takes no condition" : "Name this boundary or change its condition"
        }
        style={{ left: place.left, top: place.top, rotate: place.upright ? "-90deg" : undefined }}
        onClick={() => openOutlinePart(stage, anchor.part, anchor.point)}
      >
        {name && <b>{name}</b>}
        <span>
          <Glyph shape={style.shape} colour={style.colour[theme]} /> {label}
        </span>
      </button>
    );
  });
  return (
    <div className="part-labels" inert={tool !== "inspect"}>
      {labels}
    </div>
  );
}
