import { LineSegmentsGeometry } from "three/addons/lines/LineSegmentsGeometry.js";
import type { Outline } from "../../core/geometry/domain.ts";
import { channelsOf, NODE_STYLES, SCENE_COLOURS } from "../colours.ts";
import { worldPositions } from "./field-mesh.ts";
import type { WorldFrame } from "./orbit.ts";
import type { Picture } from "./picture.ts";

/** The boundary, each part in the colour of its condition. */
export function outlineGeometry(
  frame: WorldFrame,
  outline: Outline,
  { partKinds, theme }: Picture,
): LineSegmentsGeometry | undefined {
  const ends: number[] = [];
  const colours: number[] = [];
  for (const { part, points } of outline.pieces) {
    const kind = partKinds[part];
    const colour = channelsOf((kind ? NODE_STYLES[kind].colour : SCENE_COLOURS.ink)[theme]);
    const positions = worldPositions(frame, points);
    for (let start = 0; start + 6 <= positions.length; start += 3) {
      ends.push(...positions.subarray(start, start + 6));
      colours.push(...colour, ...colour);
    }
  }
  return ends.length > 0 ? new LineSegmentsGeometry().setPositions(ends).setColors(colours) : undefined;
}

/** From the first of the world positions to each of the others. */
export function spokeGeometry(positions: Float32Array): LineSegmentsGeometry | undefined {
  const ends = new Float32Array(2 * Math.max(0, positions.length - 3));
  for (let start = 3; start < positions.length; start += 3) {
    ends.set(positions.subarray(0, 3), 2 * (start - 3));
    ends.set(positions.subarray(start, start + 3), 2 * (start - 3) + 3);
  }
  return ends.length > 0 ? new LineSegmentsGeometry().setPositions(ends) : undefined;
}
