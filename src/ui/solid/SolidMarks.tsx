import type { ReactElement } from "react";
import { pointAt } from "../../core/base/points.ts";
import type { Picture } from "../../view/scene/picture.ts";
import { type ScreenPoint, screenDistance } from "../../view/scene/viewport.ts";
import { type Hit, hitUnder, markerUnder, nodeNearest } from "../../view/solid/solid-picking.ts";
import type { SolidPicture } from "../../view/solid/solid-picture.ts";
import { projectPoint, type SpaceView } from "../../view/solid/space.ts";
import { Ring } from "../canvas/Marks.tsx";
import { nodeRemark, partRemark, Tip, useHoveredMember, valueRemark } from "../plot/Remarks.tsx";
import type { Showing } from "../plot/showing.ts";
import { useWorkbench } from "../state/store.ts";

/** What is under the pointer. A click inspects `node`, or else opens `part`. */
export interface Aim {
  pointer: ScreenPoint;
  hit?: Hit;
  node?: number;
  part?: number;
}

/** The stencil is drawn over everything, so its members come first. */
function memberUnder({ stencil }: SolidPicture, view: SpaceView, pointer: ScreenPoint): number | undefined {
  let [member, least]: [number | undefined, number] = [undefined, 5];
  for (let index = 0; stencil && index < stencil.nodes.length; index++) {
    const distance = screenDistance(pointer, projectPoint(view, pointAt(stencil.coordinates, 3, index)));
    if (distance < least) [member, least] = [stencil.nodes[index], distance];
  }
  return member;
}

export function aimAt(picture: SolidPicture, view: SpaceView, pointer: ScreenPoint): Aim {
  const { outline } = picture;
  const cloud = picture.deformation?.rest ?? picture.cloud;
  const hit = hitUnder(picture, view, pointer);
  const marked = memberUnder(picture, view, pointer) ?? markerUnder(picture, view, pointer, hit);
  if (marked !== undefined || !hit) return { pointer, hit, node: marked };
  if (hit.on === "boundary" && !outline.isSurface) return { pointer, hit, part: hit.label };
  return { pointer, hit, node: cloud && nodeNearest(cloud, hit.point, cloud.count) };
}

/** On a deformed body a point moves with the nearest node. */
export function placeInView({ deformation }: Picture, view: SpaceView, point: number[]): ScreenPoint {
  if (!deformation) return projectPoint(view, point);
  const { rest, displacement, factor } = deformation;
  const node = nodeNearest(rest, point, rest.count);
  return projectPoint(
    view,
    point.map((value, axis) => value + factor * displacement[axis].values[node]),
  );
}

interface SolidMarksProps {
  showing: Showing;
  view: SpaceView;
  aim?: Aim;
}

/** Rings round what diagnostics and the pointer point at, and the value there. The body does not hide them. */
export function SolidMarks({ showing, view, aim }: SolidMarksProps): ReactElement {
  const { diagnostics, inspection, subject } = showing;
  const { cloud, outline } = showing.picture;
  const hoveredNode = useWorkbench((state) => state.hoveredNode);
  useHoveredMember(showing, aim?.node);
  const placeOf = (node: number | undefined): ScreenPoint | undefined =>
    cloud && node !== undefined && node < cloud.kinds.length
      ? projectPoint(view, pointAt(cloud.coordinates, 3, node))
      : undefined;
  const placed = diagnostics.flatMap((diagnostic) =>
    diagnostic.at ? [{ diagnostic, at: placeInView(showing.picture, view, diagnostic.at) }] : [],
  );
  const rest = subject.run?.snapshot.cloud;
  const valued = aim?.node ?? (rest && aim?.hit && nodeNearest(rest, aim.hit.point, rest.count));
  return (
    <>
      <svg className="canvas-overlay" aria-hidden>
        {placed.map(({ diagnostic, at }) => (
          <Ring
            key={diagnostic.message}
            at={at}
            radius={13}
            className={diagnostic === subject.run?.snapshot.failure ? "mark-error" : "mark-warning"}
          />
        ))}
        {inspection && inspection.node !== inspection.centre && <Ring at={placeOf(inspection.node)} radius={9} />}
        <Ring at={placeOf(hoveredNode)} radius={9} />
        {aim?.node !== hoveredNode && <Ring at={placeOf(aim?.node)} radius={5} />}
      </svg>
      {aim && (
        <Tip
          pointer={aim.pointer}
          size={view.size}
          heading={valueRemark(showing, valued, aim.hit?.value)}
          lines={[
            aim.node !== undefined && nodeRemark(showing, aim.node),
            outline && aim.part !== undefined && partRemark(outline, aim.part),
            placed.find(({ at }) => screenDistance(at, aim.pointer) < 14)?.diagnostic.message,
          ]}
        />
      )}
    </>
  );
}
