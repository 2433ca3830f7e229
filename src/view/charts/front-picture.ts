import type { Bounds } from "../../core/base/points.ts";
import type { Outline } from "../../core/geometry/domain.ts";
import { type MarkerShape, NODE_STYLES, SCENE_COLOURS, type Theme, type ThemedColour } from "../colours.ts";
import { pixelsPerUnit, type Size, toScreen, type Viewport } from "../scene/viewport.ts";
import type { FrontReplay } from "./front-replay.ts";

export const FRONT_STYLES = {
  node: { label: "accepted", shape: "disc", colour: NODE_STYLES.interior.colour },
  front: { label: "the front", shape: "disc", colour: NODE_STYLES.dirichlet.colour },
  circle: { label: "newest node's circle", shape: "ring", colour: SCENE_COLOURS.ink },
  removed: { label: "removed", shape: "cross", colour: SCENE_COLOURS.alert },
  inserted: { label: "new candidates", shape: "disc", colour: NODE_STYLES.neumann.colour },
} satisfies Record<string, { label: string; shape: MarkerShape; colour: ThemedColour }>;

export interface FrontScene {
  replay: FrontReplay;
  step: number;
  /** Show only the surroundings of the newest node. */
  closeUp: boolean;
  outline?: Outline;
  theme: Theme;
}

/** The close-up reaches this many radii from the newest node. */
const CLOSE_UP_RADII = 2.6;

function viewportOver({ min, max }: Bounds, size: Size): Viewport {
  const height = 1.06 * Math.max(max[1] - min[1], ((max[0] - min[0]) * size.height) / size.width);
  return { size, camera: { center: [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2], height } };
}

export function drawFront(
  context: CanvasRenderingContext2D,
  size: Size,
  { replay, step, closeUp, outline, theme }: FrontScene,
): void {
  const { log, points } = replay;
  const { front, removed, inserted } = replay.seek(step);
  const newest = 3 * Math.max(0, step - 1);
  const [x = 0, y = 0, radius = 1] = log.nodes.subarray(newest, newest + 3);
  const reach = CLOSE_UP_RADII * radius;
  const viewport = viewportOver(closeUp ? { min: [x - reach, y - reach], max: [x + reach, y + reach] } : log.box, size);
  const scale = pixelsPerUnit(viewport);
  const place = (source: ArrayLike<number>, start: number): [number, number] => {
    const { left, top } = toScreen(viewport, [source[start], source[start + 1]]);
    return [left, top];
  };
  const dotSize = (spacing: number): number => Math.max(0.7, Math.min(closeUp ? 7 : 4, 0.2 * spacing * scale));
  function disc([left, top]: [number, number], pixels: number): void {
    if (left < -pixels || top < -pixels || left > size.width + pixels || top > size.height + pixels) return;
    context.moveTo(left + pixels, top);
    context.arc(left, top, pixels, 0, 2 * Math.PI);
  }
  /** With no width, the path is filled. */
  function paint(colour: ThemedColour, width: number | undefined, trace: () => void): void {
    Object.assign(context, {
      fillStyle: colour[theme],
      strokeStyle: colour[theme],
      lineWidth: width ?? 1,
      lineJoin: "round",
    });
    context.beginPath();
    trace();
    if (width) context.stroke();
    else context.fill();
  }

  const [corner, opposite] = [place(log.box.min, 0), place(log.box.max, 0)];
  paint(SCENE_COLOURS.domain, undefined, () =>
    context.rect(...corner, opposite[0] - corner[0], opposite[1] - corner[1]),
  );
  paint(FRONT_STYLES.node.colour, 1.25, () => {
    for (const { points: line } of outline?.pieces ?? []) {
      context.moveTo(...place(line, 0));
      for (let i = 2; i < line.length; i += 2) context.lineTo(...place(line, i));
    }
  });
  paint(FRONT_STYLES.node.colour, undefined, () => {
    for (let i = 0; i < 3 * step; i += 3) disc(place(log.nodes, i), dotSize(log.nodes[i + 2]));
  });
  paint(FRONT_STYLES.front.colour, closeUp ? 1.25 : 1.75, () => {
    for (const candidate of front) context.lineTo(...place(points, 2 * candidate));
  });
  const candidateSize = closeUp ? 3.5 : Math.min(2, 0.5 * dotSize(radius));
  paint(FRONT_STYLES.front.colour, undefined, () => {
    for (const candidate of front) disc(place(points, 2 * candidate), candidateSize);
  });
  if (step === 0) return;

  const centre = place(log.nodes, newest);
  paint(FRONT_STYLES.circle.colour, 1.75, () => disc(centre, Math.max(3, radius * scale)));
  paint(FRONT_STYLES.removed.colour, 1.75, () => {
    for (const [left, top] of closeUp ? removed.map((candidate) => place(points, 2 * candidate)) : []) {
      for (const lean of [-4, 4]) {
        context.moveTo(left - 4, top - lean);
        context.lineTo(left + 4, top + lean);
      }
    }
  });
  paint(FRONT_STYLES.circle.colour, undefined, () => disc(centre, 1.15 * dotSize(radius)));
  paint(FRONT_STYLES.inserted.colour, undefined, () => {
    for (const candidate of inserted) disc(place(points, 2 * candidate), closeUp ? 6 : 1.5 * candidateSize);
  });
}
