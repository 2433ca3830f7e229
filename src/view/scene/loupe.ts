import { boundsOf } from "../../core/base/points.ts";
import { pixelsPerUnit, type ScreenPoint, toScreen, type Viewport } from "./viewport.ts";

export interface Square extends ScreenPoint {
  side: number;
}

/** A magnified inset of a stencil that is too small to read. */
export interface Loupe {
  /** Where it lies on the plot. */
  inset: Square;
  /** The part of the plot that it shows. */
  source: Square;
  /** Of the whole plot's size, and so placed that the stencil falls within the inset. */
  viewport: Viewport;
}

const CORNER_GAP = 8;
/** Room to click the nodes next to the stencil. */
const CLEARANCE = 36;
const LEAST_MAGNIFICATION = 1.6;

export function isWithin({ left, top, side }: Square, point: ScreenPoint): boolean {
  return point.left >= left && point.left <= left + side && point.top >= top && point.top <= top + side;
}

/** In the nearest corner that is clear of the stencil. Undefined if the stencil is large enough as it is, or out of view. */
export function loupeFor(viewport: Viewport, stencil: Float64Array): Loupe | undefined {
  const { width, height } = viewport.size;
  const { min, max } = boundsOf(stencil, 2);
  const middle = [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2];
  const span = 1.16 * Math.max(max[0] - min[0], max[1] - min[1]);
  const side = Math.round(Math.min(280, 0.38 * width, 0.45 * height));
  const sourceSide = span * pixelsPerUnit(viewport);
  const at = toScreen(viewport, middle);
  const isInView = at.left > 0 && at.left < width && at.top > 0 && at.top < height;
  if (!isInView || !(span > 0) || side < LEAST_MAGNIFICATION * sourceSide) return undefined;

  const corners = [CORNER_GAP, Math.round(width - side - CORNER_GAP)].flatMap((left) =>
    [1, Math.round(height - side - CORNER_GAP)].map((top) => ({ left, top })),
  );
  const gapTo = ({ left, top }: ScreenPoint): number =>
    Math.max(Math.abs(left + side / 2 - at.left), Math.abs(top + side / 2 - at.top)) - (side + sourceSide) / 2;
  const clear = corners.filter((corner) => gapTo(corner) > CLEARANCE);
  if (clear.length === 0) return undefined;
  const { left, top } = clear.reduce((best, corner) => (gapTo(corner) < gapTo(best) ? corner : best));
  const unitsPerPixel = span / side;
  const center = [
    middle[0] + (width / 2 - left - side / 2) * unitsPerPixel,
    middle[1] - (height / 2 - top - side / 2) * unitsPerPixel,
  ];
  return {
    inset: { left, top, side },
    source: { left: at.left - sourceSide / 2, top: at.top - sourceSide / 2, side: sourceSide },
    viewport: { size: viewport.size, camera: { center, height: height * unitsPerPixel } },
  };
}
