import { extentOf, squaredDistance } from "../../core/base/points.ts";
import type { Cloud } from "../../core/run/results.ts";
import type { Patch } from "../../core/run/volume/patch.ts";
import type { CutPlane } from "../../core/run/volume.ts";
import type { ScreenPoint } from "../scene/viewport.ts";
import { beyondCut, facesEye, type PaintedPatch, type SolidPicture } from "./solid-picture.ts";
import { projectAll, type SpaceView } from "./space.ts";

/** Where a line of sight meets a patch. */
export interface Hit {
  on: "boundary" | "cut" | "isosurface";
  /** In the body at rest. */
  point: number[];
  depth: number;
  /** The patch's label there. */
  label: number;
  value?: number;
}

/** Projections last while the view does, so that moving the pointer only compares. */
const projections = new WeakMap<Float64Array, { view: SpaceView; screen: Float32Array }>();

function onScreen(view: SpaceView, points: Float64Array): Float32Array {
  const known = projections.get(points);
  if (known?.view === view) return known.screen;
  const screen = projectAll(view, points);
  projections.set(points, { view, screen });
  return screen;
}

function hitOn(
  on: Hit["on"],
  { patch, values, moved }: Partial<PaintedPatch> & { patch: Patch },
  view: SpaceView,
  { left, top }: ScreenPoint,
  plane?: CutPlane,
): Hit | undefined {
  const { points, triangles, labels } = patch;
  const screen = onScreen(view, moved ?? points);
  const turn = (from: number, to: number): number =>
    (screen[3 * from] - left) * (screen[3 * to + 1] - top) - (screen[3 * to] - left) * (screen[3 * from + 1] - top);
  let first: Hit | undefined;
  for (let at = 0; at < triangles.length; at += 3) {
    const a = triangles[at];
    const b = triangles[at + 1];
    const c = triangles[at + 2];
    const u = turn(b, c);
    const v = turn(c, a);
    const w = turn(a, b);
    if (u * v < 0 || v * w < 0 || w * u < 0 || u + v + w === 0) continue;
    const mean = (read: (vertex: number) => number): number => (u * read(a) + v * read(b) + w * read(c)) / (u + v + w);
    const depth = mean((vertex) => screen[3 * vertex + 2]);
    const point = [0, 1, 2].map((axis) => mean((vertex) => points[3 * vertex + axis]));
    if ((first && first.depth >= depth) || (plane && beyondCut(plane, point) > 0)) continue;
    first = { on, point, depth, label: labels[a], value: values && mean((vertex) => values[vertex]) };
  }
  return first;
}

/** What the pointer is on. An isosurface counts before the faint body in front of it. */
export function hitUnder(picture: SolidPicture, view: SpaceView, pointer: ScreenPoint): Hit | undefined {
  const { shells, section, skin, face, body, isFaint } = picture;
  const shell = shells && hitOn("isosurface", shells, view, pointer, section?.plane);
  if (shell) return shell;
  const isOpen = section && !isFaint && facesEye(section.plane, view);
  const cut = isOpen ? hitOn("cut", face ?? { patch: section.face }, view, pointer) : undefined;
  return cut ?? hitOn("boundary", skin ?? { patch: body }, view, pointer, section?.plane);
}

/** The drawn node whose marker is under the pointer, unless the body hides it. */
export function markerUnder(
  picture: SolidPicture,
  view: SpaceView,
  pointer: ScreenPoint,
  hit: Hit | undefined,
): number | undefined {
  const { cloud, section, bodyNodes, cutNodes, isFaint } = picture;
  if (!cloud) return undefined;
  const screen = onScreen(view, cloud.coordinates);
  const pixels = view.scale / extentOf(view.bounds);
  const cover = hit && (!isFaint || hit.on === "isosurface") ? hit.depth : Number.NEGATIVE_INFINITY;
  let best: { node: number; distance: number } | undefined;
  const consider = (node: number, isOnTop: boolean): void => {
    const spacing = pixels * cloud.spacing[node];
    const distance = Math.hypot(screen[3 * node] - pointer.left, screen[3 * node + 1] - pointer.top);
    const isSeen = isOnTop || screen[3 * node + 2] > cover - 0.6 * spacing;
    // Between the markers of a face there must be room to click the face.
    if (isSeen && distance < (best?.distance ?? Math.min(8, Math.max(2.5, 0.28 * spacing)))) best = { node, distance };
  };
  for (const node of bodyNodes) consider(node, false);
  for (const node of cutNodes) consider(node, section !== undefined && facesEye(section.plane, view));
  return best?.node;
}

/** Among the first `count` nodes. Wall nodes count at their lookouts, which tell the sides of an interface apart. */
export function nodeNearest({ coordinates, lookouts, wallCount }: Cloud, point: number[], count: number): number {
  let [nearest, least] = [0, Number.POSITIVE_INFINITY];
  for (let node = 0; node < count; node++) {
    const squared = squaredDistance(node < wallCount ? lookouts : coordinates, node, point, 0, 3);
    if (squared < least) [nearest, least] = [node, squared];
  }
  return nearest;
}
