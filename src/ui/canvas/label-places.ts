import { type Bounds, boundsOf, extentOf } from "../../core/base/points.ts";
import { conditionKey, type Outline, type OutlinePiece } from "../../core/geometry/domain.ts";
import type { Shape } from "../../core/geometry/shapes.ts";
import { type DomainPoint, type ScreenPoint, toScreen, type Viewport } from "../../view/scene/viewport.ts";
import { lengthOf } from "./polylines.ts";

/** A point of the boundary, with the outward unit normal there. */
export interface Anchor {
  part: number;
  point: DomainPoint;
  normal: DomainPoint;
  /** Of the piece, if it is the whole rim of a hole. */
  hole?: Bounds;
}

/** The middle of a straight piece. On a curve, the place that faces up, where a label can lie level. */
export function anchorOf({ part, points }: OutlinePiece): Anchor {
  let best: Anchor = { part, point: [points[0], points[1]], normal: [0, 1] };
  let bestScore = Number.NEGATIVE_INFINITY;
  const total = lengthOf(points);
  const isLoop = points[0] === points.at(-2) && points[1] === points.at(-1);
  let travelled = 0;
  for (let i = 0; i + 3 < points.length; i += 2) {
    const [alongX, alongY] = [points[i + 2] - points[i], points[i + 3] - points[i + 1]];
    const length = Math.hypot(alongX, alongY);
    const share = Math.min(1, Math.max(0, (total / 2 - travelled) / length));
    const score = isLoop ? points[i + 1] : -Math.abs(travelled + share * length - total / 2);
    travelled += length;
    if (!(length > 0 && score > bestScore)) continue;
    const offset = isLoop ? 0 : share;
    const point: DomainPoint = [points[i] + offset * alongX, points[i + 1] + offset * alongY];
    // The domain is on the left.
    [best, bestScore] = [{ part, point, normal: [alongY / length, -alongX / length] }, score];
  }
  return isLoop && best.normal[1] < 0 ? { ...best, hole: boundsOf(points, 2) } : best;
}

export interface ConditionAnchors {
  /** Tells the groups apart. */
  id: string;
  /** Of the condition, or of the region within an interface. */
  name: string | undefined;
  /** On the longest pieces first. */
  anchors: Anchor[];
}

/** A side of a slit has its label within the domain: outwards lies the other side. */
function anchorBeside(piece: OutlinePiece, isSlit: boolean): Anchor {
  const anchor = anchorOf(piece);
  return isSlit ? { ...anchor, normal: [-anchor.normal[0], -anchor.normal[1]] } : anchor;
}

/** A group for each condition, each region's interface, and each side of a periodic cell. */
export function anchorsByCondition(
  outline: Outline,
  boundary: Readonly<Record<string, unknown>>,
  shapes: readonly Shape[],
): ConditionAnchors[] {
  const groups = new Map<string, ConditionAnchors>();
  // Short pieces are the facets of a curve. They rank alike, and the highest comes first.
  const short = extentOf(outline.bounds) / 10;
  const ranked = outline.pieces
    .map((piece) => ({
      anchor: anchorBeside(piece, shapes[outline.parts[piece.part].shape].type === "slit"),
      length: Math.max(short, lengthOf(piece.points)),
    }))
    .sort((a, b) => b.length - a.length || (a.length === short ? b.anchor.point[1] - a.anchor.point[1] : 0));
  for (const { anchor } of ranked) {
    const part = outline.parts[anchor.part];
    const name = part.role === "seam" ? undefined : part.role ? part.shapeName : conditionKey(part, boundary);
    const id = JSON.stringify([part.role, name, part.role === "seam" && anchor.normal.map(Math.round)]);
    const group = groups.get(id) ?? { id, name: name === "*" ? undefined : name, anchors: [] };
    group.anchors.push(anchor);
    groups.set(id, group);
  }
  return [...groups.values()];
}

export interface LabelPlace extends ScreenPoint {
  /** Turned to run up a steep wall. */
  upright?: boolean;
  /** In two lines, to fit in a hole. */
  stacked?: boolean;
  width: number;
  height: number;
}

const LABEL_HEIGHT = 20;
const LABEL_PADDING = 26;
const PIXELS_PER_LETTER = 7;
/** Clear of the band in which a click means the boundary itself, and of most ghost nodes. */
const LABEL_GAP = 11;

/** Beside the anchor and outside the domain, unless that is a hole too small for it. */
export function placeLabel(viewport: Viewport, { point, normal, hole }: Anchor, words: string[]): LabelPlace {
  const lengths = words.map((word) => PIXELS_PER_LETTER * word.length);
  const length = LABEL_PADDING + lengths.reduce((sum, part) => sum + part);
  if (hole) {
    const [low, high] = [toScreen(viewport, hole.min), toScreen(viewport, hole.max)];
    const left = (low.left + high.left) / 2;
    const [width, height] = [LABEL_PADDING + Math.max(...lengths), words.length * LABEL_HEIGHT];
    const fits = high.left - low.left > width + 10 && low.top - high.top > height + 30;
    if (fits) return { left, top: (low.top + high.top) / 2, stacked: true, width, height };
    return { left, top: high.top - LABEL_GAP - LABEL_HEIGHT / 2, width: length, height: LABEL_HEIGHT };
  }
  const upright = Math.abs(normal[0]) > 0.8;
  const [width, height] = upright ? [LABEL_HEIGHT, length] : [length, LABEL_HEIGHT];
  const distance = LABEL_GAP + (Math.abs(normal[0]) * width + Math.abs(normal[1]) * height) / 2;
  const { left, top } = toScreen(viewport, point);
  return { left: left + distance * normal[0], top: top - distance * normal[1], upright, width, height };
}

export function fitsAmong(place: LabelPlace, others: readonly LabelPlace[], { size }: Viewport): boolean {
  const isInside =
    Math.abs(place.left - size.width / 2) < (size.width - place.width) / 2 + 4 &&
    Math.abs(place.top - size.height / 2) < (size.height - place.height) / 2 + 4;
  const overlaps = (other: LabelPlace): boolean =>
    Math.abs(place.left - other.left) < (place.width + other.width) / 2 &&
    Math.abs(place.top - other.top) < (place.height + other.height) / 2;
  return isInside && !others.some(overlaps);
}
