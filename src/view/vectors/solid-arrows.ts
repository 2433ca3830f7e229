import { Vector3 } from "three";
import { extentOf } from "../../core/base/points.ts";
import type { Outline } from "../../core/geometry/domain.ts";
import { PointTree } from "../../core/geometry/point-tree.ts";
import type { CutPlane } from "../../core/run/volume.ts";
import { beyondCut, type PaintedPatch } from "../solid/solid-picture.ts";
import { inWorld, type SpaceView } from "../solid/space.ts";
import { fullSize, LONGEST } from "./arrows.ts";

/** The least distance between two arrows, as a share of the body's size. It is also the full length of one. */
export const ARROW_GAP = 1 / 17;

export interface SolidArrows {
  /** x, y, z in turn, of each arrow's middle, its vector, and the normal of the face that it stands on. */
  points: number[];
  vectors: number[];
  normals: number[];
  full: number;
  clips: boolean;
}

/** A face of the body, and each component of the vector at its vertices. */
export interface VectorFace extends Pick<PaintedPatch, "patch" | "moved"> {
  components: Float64Array[];
  /** What lies beyond it is cut away. */
  plane?: CutPlane;
}

/** Evenly thinned, at vertices of the faces. */
export function solidArrows({ bounds }: Outline, faces: readonly VectorFace[]): SolidArrows {
  const gap = ARROW_GAP * extentOf(bounds);
  const taken = new PointTree(bounds);
  const [points, vectors, normals, sizes]: number[][] = [[], [], [], []];
  for (const { patch, moved = patch.points, components, plane } of faces) {
    for (let vertex = 0; vertex < patch.labels.length; vertex++) {
      const vector = components.map((values) => values[vertex]);
      const isKept = !plane || beyondCut(plane, patch.points, vertex) < -gap / 2;
      if (!isKept || !vector.every(Number.isFinite) || taken.within(patch.points, vertex, 0.9 * gap) > 0) continue;
      taken.insert(patch.points, vertex);
      points.push(...moved.subarray(3 * vertex, 3 * vertex + 3));
      normals.push(...patch.normals.subarray(3 * vertex, 3 * vertex + 3));
      vectors.push(...vector);
      sizes.push(Math.hypot(...vector));
    }
  }
  const full = fullSize(sizes);
  return { points, vectors, normals, full, clips: sizes.some((size) => size > LONGEST * full) };
}

/**
 * The ends of the segments that draw the arrows on faces that look at the eye. Each is lifted along the line of sight,
 * which leaves its place on the screen and keeps it from sinking into its own face. One that is cut off ends in a bar.
 */
export function arrowSegments({ points, vectors, normals, full }: SolidArrows, view: SpaceView): Float32Array {
  const { towardsEye } = view;
  const world = inWorld(view.bounds, points);
  const ends: number[] = [];
  for (let at = 0; full > 0 && at < points.length; at += 3) {
    if (new Vector3().fromArray(normals, at).dot(towardsEye) < 0.15) continue;
    const shaft = new Vector3().fromArray(vectors, at).divideScalar(full);
    const isCut = shaft.length() > LONGEST;
    shaft.clampLength(0, LONGEST).projectOnPlane(towardsEye).multiplyScalar(ARROW_GAP);
    if (shaft.length() < 0.04 * ARROW_GAP) continue;
    const middle = new Vector3().fromArray(world, at).addScaledVector(towardsEye, 1.5 * ARROW_GAP);
    const tip = middle.clone().addScaledVector(shaft, 0.5);
    const back = shaft.clone().setLength(-Math.min(0.4 * shaft.length(), 0.25 * ARROW_GAP));
    const aside = new Vector3().crossVectors(back, towardsEye).multiplyScalar(0.5);
    const barbs = [1, -1].map((side) =>
      tip
        .clone()
        .addScaledVector(back, isCut ? 0 : 1)
        .addScaledVector(aside, side),
    );
    for (const end of [tip.clone().sub(shaft), ...barbs]) ends.push(...tip.toArray(), ...end.toArray());
  }
  return Float32Array.from(ends);
}
