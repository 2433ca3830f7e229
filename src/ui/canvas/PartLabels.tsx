import { type ReactElement, useMemo } from "react";
import { NODE_STYLES } from "../../view/colours.ts";
import { useCanvas } from "./canvas-store.ts";
import { openOutlinePart } from "./inspect-tool.ts";
import { Glyph } from "./Key.tsx";
import { anchorsByCondition, fitsAmong, type LabelPlace, placeLabel } from "./label-places.ts";
import type { Stage } from "./stage.ts";

const LONGEST_NAME = 16;
const PIXELS_PER_LETTER = 7;

function shortened(name: string): string {
  return name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;
}

/** One label for each condition, beside the longest stretch of its boundary that has room for it. */
export function PartLabels({ stage }: { stage: Stage }): ReactElement {
  const tool = useCanvas((state) => state.tool);
  const { outline, partKinds, theme } = stage.picture;
  const boundary = stage.subject.run?.setup.problem.boundary;
  const groups = useMemo(() => (outline && boundary ? anchorsByCondition(outline, boundary) : []), [outline, boundary]);

  const taken: LabelPlace[] = [];
  const labels = groups.map(({ key, anchors }) => {
    const kind = partKinds[anchors[0].part];
    const style = kind && NODE_STYLES[kind];
    const name = key === undefined || key === "*" ? "" : shortened(key);
    const length = 26 + PIXELS_PER_LETTER * (name.length + (style?.label.length ?? 0));
    const anchor = anchors.find((candidate) =>
      fitsAmong(placeLabel(stage.viewport, candidate, length), taken, stage.viewport),
    );
    if (!anchor || !style) return null;
    const place = placeLabel(stage.viewport, anchor, length);
    taken.push(place);
    return (
      <button
        key={key ?? ""}
        type="button"
        className="part-label"
        title="Name this boundary or change its condition"
        style={{ left: place.left, top: place.top, rotate: place.upright ? "-90deg" : undefined }}
        onClick={() => openOutlinePart(stage, anchor.part, anchor.point)}
      >
        <Glyph shape={style.shape} colour={style.colour[theme]} />
        {name && <b>{name}</b>} {style.label}
      </button>
    );
  });
  return (
    <div className="part-labels" inert={tool !== "inspect"}>
      {labels}
    </div>
  );
}
