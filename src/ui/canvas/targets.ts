import { NODE_KINDS } from "../../core/run/results.ts";
import { NODE_SIZING } from "../../view/scene/markers.ts";
import { type Location, locate, locateOnSurface, nearestNode, nodePoint } from "../../view/scene/picking.ts";
import { nodeFacing } from "../../view/scene/twins.ts";
import { type DomainPoint, pixelsPerUnit, screenDistance, toDomain, toScreen } from "../../view/scene/viewport.ts";
import { wrappedMembers } from "../../view/scene/wrapped.ts";
import { evaluatePoint, type Handle, handlesOf, midpoint } from "../domain/handles.ts";
import { verticesOf } from "../domain/shape-edits.ts";
import { unlessFaulty } from "../domain/traced-shapes.ts";
import type { Pointer } from "./canvas-store.ts";
import { encloses, footOn, nearest } from "./polylines.ts";
import { projectionOf, type Stage } from "./stage.ts";

/** The middle of an edge, where a new vertex can be pulled out. */
export interface Bud {
  edge: number;
  point: DomainPoint;
}

/** What a click would act on. Hovering shows the same target, so a click holds no surprise. */
export type Target =
  | { type: "node"; node: number }
  | { type: "part"; part: number; point: DomainPoint }
  | { type: "handle"; shape: number; handle: Handle }
  | { type: "bud"; shape: number; bud: Bud }
  | { type: "shape"; shape: number };

/** On a shorter edge, in pixels, a bud would crowd the vertices. */
const SHORTEST_BUDDING_EDGE = 44;

/** In pixels. */
export function reachOf({ coarse }: Pointer): number {
  return coarse ? 16 : 8;
}

export function locationUnder(stage: Stage, pointer: Pointer): Location | undefined {
  const { cloud, field } = stage.picture;
  const projection = projectionOf(stage);
  if (!cloud) return undefined;
  if (projection && field) return locateOnSurface(cloud, field.levels, projection, pointer);
  return locate(cloud, toDomain(stage.viewport, pointer));
}

export function partUnder(
  { picture, viewport }: Stage,
  pointer: Pointer,
): Extract<Target, { type: "part" }> | undefined {
  const point = toDomain(viewport, pointer);
  const feet = picture.outline?.pieces.map(({ part, points }) => ({ part, ...footOn(points, point) })) ?? [];
  // The sides of a slit are equally near. The one that faces the pointer has it on its left.
  const foot = nearest(
    feet,
    ({ distance, isLeft }) => distance * pixelsPerUnit(viewport) + (isLeft ? 0 : 0.01),
    reachOf(pointer) - 1,
  );
  return foot && { type: "part", part: foot.part, point: foot.point };
}

/** A visible node right under the pointer, else the boundary if it is close, else the nearest node. */
export function inspectTarget(stage: Stage, pointer: Pointer): Target | undefined {
  const { picture, viewport } = stage;
  const { cloud } = picture;
  if (!cloud) return partUnder(stage, pointer);
  const location = locationUnder(stage, pointer);
  const point = picture.surface ? location?.point : toDomain(viewport, pointer);
  const showsGhosts = picture.nodes && !picture.surface;
  const closest = point && nearestNode(cloud, point, (candidate) => showsGhosts || candidate < cloud.count);
  if (!point || closest === undefined) return undefined;
  const node = nodeFacing(cloud, closest, point);
  if (picture.surface) return { type: "node", node };
  const image = nearest(
    wrappedMembers(picture),
    ({ image }) => screenDistance(pointer, toScreen(viewport, image)),
    reachOf(pointer),
  );
  if (image) return { type: "node", node: image.node };

  const pixels = screenDistance(pointer, toScreen(viewport, nodePoint(cloud, node)));
  const marker = Math.min(NODE_SIZING.most, NODE_SIZING.share * cloud.spacing[node] * pixelsPerUnit(viewport));
  // A node that lacks a condition has no row to inspect, and its boundary part is where to mend that.
  const hasRow = !["unassigned", "wall"].includes(NODE_KINDS[cloud.kinds[node]]);
  if (picture.nodes && hasRow && pixels <= 0.75 * marker) return { type: "node", node };
  return partUnder(stage, pointer) ?? (location || pixels < reachOf(pointer) ? { type: "node", node } : undefined);
}

export function budsOf({ drawing, viewport }: Stage, index: number): Bud[] {
  const { shape, edges } = drawing.shapes[index];
  const points = unlessFaulty(() => verticesOf(shape).map((vertex) => evaluatePoint(vertex, drawing.parameters))) ?? [];
  return points.flatMap((from, edge) => {
    const to = points[(edge + 1) % points.length];
    if (shape.type === "slit" && edge === points.length - 1) return [];
    if (screenDistance(toScreen(viewport, from), toScreen(viewport, to)) < SHORTEST_BUDDING_EDGE) return [];
    const middle = evaluatePoint(midpoint(from, to), drawing.parameters);
    return [{ edge, point: shape.type === "spline" && edges[0] ? footOn(edges[0], middle).point : middle }];
  });
}

/** A handle, the selected shape's first; else a bud; else the shape whose outline is close or that lies on top. */
export function editTarget(stage: Stage, pointer: Pointer, selected: number | undefined): Target | undefined {
  const { drawing, viewport } = stage;
  const reach = reachOf(pointer);
  const pixelsTo = ({ point }: { point: DomainPoint }): number => screenDistance(pointer, toScreen(viewport, point));
  const fromTop = Array.from(drawing.shapes.keys()).reverse();
  const chosen = fromTop.filter((shape) => shape === selected);
  for (const shape of [...chosen, ...fromTop]) {
    const handle = nearest(handlesOf(drawing.shapes[shape].shape, drawing.parameters), pixelsTo, reach);
    if (handle) return { type: "handle", shape, handle };
    const bud = shape === selected ? nearest(budsOf(stage, shape), pixelsTo, reach) : undefined;
    if (bud) return { type: "bud", shape, bud };
  }
  const point = toDomain(viewport, pointer);
  const pixelsToOutline = (shape: number): number =>
    pixelsPerUnit(viewport) * Math.min(...drawing.shapes[shape].edges.map((edge) => footOn(edge, point).distance));
  const shape =
    nearest(fromTop, pixelsToOutline, reach) ?? fromTop.find((index) => encloses(drawing.shapes[index].edges, point));
  return shape === undefined ? undefined : { type: "shape", shape };
}
