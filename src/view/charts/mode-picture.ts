import { interpolateRdBu } from "d3-scale-chromatic";
import { boundsOf } from "../../core/base/points.ts";
import type { Cloud } from "../../core/run/results.ts";
import { channelsOf } from "../colours.ts";

export type ModeCloud = Pick<Cloud, "dimension" | "coordinates" | "count" | "spacing" | "triangles">;

/** For each pixel, row by row from the top: three nodes and their shares. Outside the domain the first node is -1. */
export interface Raster {
  width: number;
  height: number;
  nodes: Int32Array;
  shares: Float32Array;
}

const LONGEST_SIDE = 160;
/** A solid is cut well above its middle, where symmetric modes do not vanish. */
const CUT = 0.85;
const SHADES = 64;
const PALETTE = Array.from({ length: 2 * SHADES + 1 }, (_, i) => [
  ...channelsOf(interpolateRdBu(1 - i / (2 * SHADES))).map((channel) => Math.round(255 * channel)),
  255,
]);

/** Of a 2-D cloud's triangles, or of a solid's nodes as seen from above a cut. It serves for every mode. */
export function rasterOf({ dimension, coordinates, count, spacing, triangles }: ModeCloud): Raster {
  const { min, max } = boundsOf(coordinates.subarray(0, count * dimension), dimension);
  const scale = LONGEST_SIDE / Math.max(max[0] - min[0], max[1] - min[1]);
  const [width, height] = [0, 1].map((axis) => Math.max(1, Math.round(scale * (max[axis] - min[axis]))));
  const nodes = new Int32Array(3 * width * height).fill(-1);
  const shares = new Float32Array(nodes.length);
  const left = (node: number): number => scale * (coordinates[node * dimension] - min[0]) - 0.5;
  const top = (node: number): number => scale * (max[1] - coordinates[node * dimension + 1]) - 0.5;
  const cover = (corners: number[], reach: number, sharesAt: (x: number, y: number) => number[] | undefined): void => {
    const [xs, ys] = [corners.map(left), corners.map(top)];
    for (
      let y = Math.max(0, Math.ceil(Math.min(...ys) - reach));
      y <= Math.min(height - 1, Math.max(...ys) + reach);
      y++
    ) {
      for (
        let x = Math.max(0, Math.ceil(Math.min(...xs) - reach));
        x <= Math.min(width - 1, Math.max(...xs) + reach);
        x++
      ) {
        const own = sharesAt(x, y);
        if (!own) continue;
        nodes.set(corners, 3 * (y * width + x));
        shares.set(own, 3 * (y * width + x));
      }
    }
  };
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [triangles[at], triangles[at + 1], triangles[at + 2]];
    const area = (from: number, to: number, x: number, y: number): number =>
      (left(from) - x) * (top(to) - y) - (left(to) - x) * (top(from) - y);
    cover([a, b, c], 0, (x, y) => {
      const parts = [area(b, c, x, y), area(c, a, x, y), area(a, b, x, y)];
      const own = parts.map((part) => part / (parts[0] + parts[1] + parts[2]));
      return own.every((share) => share > -1e-9) ? own : undefined;
    });
  }
  if (dimension < 3) return { width, height, nodes, shares };
  const depthOf = (node: number): number => min[2] + CUT * (max[2] - min[2]) - coordinates[3 * node + 2];
  const below = [...new Array(count).keys()].filter((node) => depthOf(node) >= 0 && depthOf(node) < 3 * spacing[node]);
  for (const node of below.sort((a, b) => depthOf(b) - depthOf(a))) {
    const reach = 0.7 * scale * spacing[node];
    cover([node, node, node], reach, (x, y) =>
      Math.hypot(x - left(node), y - top(node)) <= reach ? [1, 0, 0] : undefined,
    );
  }
  return { width, height, nodes, shares };
}

/** Red where a mode of size one is positive, and blue where it is negative. */
export function modePixels({ width, height, nodes, shares }: Raster, values: Float32Array): ImageData {
  const image = new ImageData(width, height);
  for (let at = 0; at < nodes.length; at += 3) {
    if (nodes[at] < 0) continue;
    let value = 0;
    for (let corner = at; corner < at + 3; corner++) value += shares[corner] * values[nodes[corner]];
    image.data.set(PALETTE[Math.round(SHADES * (1 + Math.max(-1, Math.min(1, value || 0))))], (4 * at) / 3);
  }
  return image;
}

/** The points of a 1-D mode's graph, in a box from 0 to 1 each way. */
export function modeCurve({ coordinates, count }: ModeCloud, values: Float32Array): string {
  const order = [...new Array(count).keys()].sort((a, b) => coordinates[a] - coordinates[b]);
  const [from, to] = [coordinates[order[0]], coordinates[order[count - 1]]];
  const stride = Math.ceil(count / (2 * LONGEST_SIDE));
  return order
    .filter((_, i) => i % stride === 0)
    .map((node) => `${((coordinates[node] - from) / (to - from)).toFixed(4)},${(0.5 - 0.47 * values[node]).toFixed(4)}`)
    .join(" ");
}
