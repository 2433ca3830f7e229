import type { Outline } from "../../core/geometry/domain.ts";
import { type Cloud, NODE_KINDS } from "../../core/run/results.ts";
import type { Patch } from "../../core/run/volume/patch.ts";
import type { CutPlane, Section } from "../../core/run/volume.ts";
import type { Picture } from "../scene/picture.ts";
import type { SolidArrows } from "../vectors/solid-arrows.ts";
import type { SpaceView } from "./space.ts";

export interface PaintedPatch {
  patch: Patch;
  /** Per vertex: its place on the colour scale, and its value if the field has one between the nodes. */
  levels: Float32Array;
  values?: Float64Array;
  /** On a deformed body: where its vertices are drawn. */
  moved?: Float64Array;
}

/** All that the 3-D scene shows. Its members are compared by identity. */
export interface SolidPicture extends Picture {
  outline: Outline;
  /** The boundary in as few triangles as it has. It is drawn where there is no `skin`. */
  body: Patch;
  /** Seen through a faint body. */
  interfaces: Patch;
  isFaint: boolean;
  section?: Section;
  skin?: PaintedPatch;
  face?: PaintedPatch;
  shells?: PaintedPatch;
  arrows?: SolidArrows;
  /** The nodes to draw, besides those at the cut. The body may hide some. */
  bodyNodes: readonly number[];
  /** A layer of nodes at the cut. They are drawn over it, also those just behind. */
  cutNodes: readonly number[];
  /** Parts that are tinted, because they are selected or a diagnostic points at them. */
  litParts: readonly number[];
}

const GHOST = NODE_KINDS.indexOf("ghost");

/** How far a point lies on the side that is cut away. */
export function beyondCut({ axis, position, outward }: CutPlane, points: ArrayLike<number>, index = 0): number {
  return outward * (points[3 * index + axis] - position);
}

export function facesEye({ axis, outward }: CutPlane, { towardsEye }: SpaceView): boolean {
  return outward * towardsEye.getComponent(axis) > 0;
}

/** Ghosts would bury the boundary, so they show at the cut only. */
export function sortNodes(
  cloud: Cloud,
  plane: CutPlane | undefined,
  showsInterior: boolean,
): { body: number[]; cut: number[] } {
  const [body, cut]: number[][] = [[], []];
  // Backwards, so that wall nodes lie on top.
  for (let node = cloud.kinds.length - 1; node >= 0; node--) {
    const beyond = plane ? beyondCut(plane, cloud.coordinates, node) : Number.NEGATIVE_INFINITY;
    if (Math.abs(beyond) <= cloud.spacing[node] / 2) cut.push(node);
    else if (beyond < 0 && cloud.kinds[node] !== GHOST && (showsInterior || node < cloud.wallCount)) body.push(node);
  }
  return { body, cut };
}
