import type { CSSProperties, ReactElement } from "react";
import type { Loupe, Square } from "../../view/scene/loupe.ts";

function squarePath({ left, top, side }: Square): string {
  return `M${left} ${top}h${side}v${side}h${-side}z`;
}

/** Keeps an overlay of the whole plot within the square. */
export function clippedTo(square: Square): CSSProperties {
  return { clipPath: `path("${squarePath(square)}")` };
}

/** Keeps an overlay of the whole plot off the loupe. */
export function clippedAround({ inset, viewport: { size } }: Loupe): CSSProperties {
  return { clipPath: `path(evenodd, "M0 0h${size.width}v${size.height}H0z${squarePath(inset)}")` };
}

/** The scene draws what is inside the loupe; this is its rim, and the line to what it magnifies. */
export function LoupeFrame({ loupe: { inset, source } }: { loupe: Loupe }): ReactElement {
  const nearestIn = ({ left, top, side }: Square, x: number, y: number): [number, number] => [
    Math.min(left + side, Math.max(left, x)),
    Math.min(top + side, Math.max(top, y)),
  ];
  const from = nearestIn(inset, source.left + source.side / 2, source.top + source.side / 2);
  const path = `${squarePath(inset)}${squarePath(source)}M${from}L${nearestIn(source, ...from)}`;
  return (
    <svg className="canvas-overlay loupe-frame" aria-hidden>
      <path className="halo" d={path} />
      <path d={path} />
    </svg>
  );
}
