import { range } from "d3-array";
import { PictureInPicture2, ScanSearch } from "lucide-react";
import { type PropsWithChildren, type ReactElement, useMemo } from "react";
import { boundsOf } from "../../core/base/points.ts";
import { type Cloud, NODE_KINDS } from "../../core/run/results.ts";
import type { ColourScale } from "../../view/colour-scale.ts";
import { type MarkerShape, NODE_STYLES, SCENE_COLOURS, type Theme, WEIGHT_COLOURS } from "../../view/colours.ts";
import { formatValue } from "../../view/scene/tick-labels.ts";
import { wrappedMembers } from "../../view/scene/wrapped.ts";
import { IconButton } from "../controls/index.ts";
import { flyToBounds } from "./camera.ts";
import { toggleMagnify, useCanvas } from "./canvas-store.ts";
import type { Stage } from "./stage.ts";

function circle(radius: number): string {
  return `M${-radius} 0a${radius} ${radius} 0 0 0 ${2 * radius} 0a${radius} ${radius} 0 0 0 ${-2 * radius} 0`;
}

/** Filled by the even-odd rule, in a box from -7 to 7. */
export const GLYPHS: Record<MarkerShape, string> = {
  disc: circle(3.6),
  square: "M-4.5-4.5h9v9h-9z",
  triangle: "M0-6.2 6 4.2H-6z",
  diamond: "M0-6.2 6.2 0 0 6.2-6.2 0z",
  ring: circle(5.4) + circle(3.5),
  cross: "M-5.5-3.5l2-2L0-2l3.5-3.5 2 2L2 0l3.5 3.5-2 2L0 2l-3.5 3.5-2-2L-2 0z",
  plus: "M-2-6h4v4h4v4H2v4h-4V2h-4v-4h4z",
  wedge: "M0 6.2 6-4.2H-6z",
  "plus-disc": `${circle(7)}M-4-1h3v-3h2v3h3v2h-3v3h-2v-3h-3z`,
  "minus-disc": `${circle(7)}M-4-1h8v2h-8z`,
};

export function Glyph({ shape, colour }: { shape: MarkerShape; colour: string }): ReactElement {
  return (
    <svg className="glyph" viewBox="-7 -7 14 14" aria-hidden>
      <path d={GLYPHS[shape]} fill={colour} fillRule="evenodd" />
    </svg>
  );
}

export function NodeLegend({ cloud, theme }: { cloud: Cloud; theme: Theme }): ReactElement {
  const counts = useMemo(() => {
    const tally = NODE_KINDS.map(() => 0);
    for (const kind of cloud.kinds) tally[kind]++;
    return tally;
  }, [cloud]);
  return (
    <ul className="key-list key-nodes" aria-label="Kinds of node">
      {NODE_KINDS.map(
        (kind, index) =>
          counts[index] > 0 && (
            <li key={kind}>
              <Glyph shape={NODE_STYLES[kind].shape} colour={NODE_STYLES[kind].colour[theme]} />
              {NODE_STYLES[kind].label}
              <small>{counts[index].toLocaleString("en-US")}</small>
            </li>
          ),
      )}
    </ul>
  );
}

export function ColourBar({
  scale,
  theme,
  children,
}: PropsWithChildren<{ scale: ColourScale; theme: Theme }>): ReactElement {
  const gradient = useMemo(() => range(33).map((stop) => scale.colourAt(stop / 32)), [scale]).join();
  return (
    <figure className="colour-bar" aria-label="Colour bar" data-kind={scale.kind}>
      {scale.notFinite > 0 && (
        <figcaption>
          <Glyph shape="square" colour={SCENE_COLOURS.notFinite[theme]} /> not finite
        </figcaption>
      )}
      <div className="colour-ramp" style={{ background: `linear-gradient(to top, ${gradient})` }}>
        {scale.ticks.map(({ level, label }) => (
          <span key={label} style={{ bottom: `${100 * level}%` }}>
            {label}
          </span>
        ))}
        {children}
      </div>
      {scale.kind === "constant" && scale.ticks.length > 0 && <figcaption>everywhere</figcaption>}
      {scale.clipped && <figcaption>≤ {formatValue(scale.range[0], 2)}</figcaption>}
    </figure>
  );
}

/** What the colours and marks mean. */
export function Key({ stage, children }: PropsWithChildren<{ stage: Stage }>): ReactElement {
  const { field, cloud, stencil, theme } = stage.picture;
  const magnify = useCanvas((state) => state.magnify);
  return (
    <div className="canvas-key" data-out-of-date={stage.subject.outOfDate ? "" : undefined}>
      {field ? <ColourBar scale={field.scale} theme={theme} /> : cloud && <NodeLegend cloud={cloud} theme={theme} />}
      {children}
      {stencil && (
        <div className="key-stencil" title="The area of a disc shows the size of its weight.">
          <span>
            Weights
            <Glyph shape="plus-disc" colour={WEIGHT_COLOURS.positive[theme]} />
            <Glyph shape="minus-disc" colour={WEIGHT_COLOURS.negative[theme]} />
          </span>
          {wrappedMembers(stage.picture).length > 0 && (
            <span title="The stencil uses images of these nodes, one period away.">
              <Glyph shape="ring" colour={SCENE_COLOURS.ink[theme]} /> True nodes
            </span>
          )}
          <span>
            <IconButton
              icon={PictureInPicture2}
              label="Magnify a small stencil in an inset"
              aria-pressed={magnify}
              onClick={toggleMagnify}
            />
            <IconButton
              icon={ScanSearch}
              label="Zoom to the stencil"
              onClick={() => flyToBounds(stage, boundsOf(stencil.coordinates, 2))}
            />
          </span>
        </div>
      )}
    </div>
  );
}
