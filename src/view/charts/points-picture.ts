import { boundsOf } from "../../core/base/points.ts";
import { NODE_STYLES, SCENE_COLOURS, type Theme } from "../colours.ts";
import type { Size } from "../scene/viewport.ts";

export interface PointsScene {
  dimension: 2 | 3;
  coordinates: Float64Array;
  /** The first so many are wall nodes. */
  marked?: number;
  /** In degrees; only points in 3-D are turned. */
  angles: { azimuth: number; elevation: number };
  theme: Theme;
}

/** Points in 3-D are drawn in this many layers of depth, the far ones fainter. */
const LAYERS = 8;

export function drawPoints(context: CanvasRenderingContext2D, { width, height }: Size, scene: PointsScene): void {
  const { dimension, coordinates, marked = 0, angles, theme } = scene;
  const count = coordinates.length / dimension;
  const { min, max } = boundsOf(coordinates, dimension);
  const [azimuth, elevation] = (dimension === 3 ? [angles.azimuth, angles.elevation] : [0, 90]).map(
    (degrees) => (degrees * Math.PI) / 180,
  );
  const offset = (point: number, axis: number): number =>
    axis < dimension ? coordinates[dimension * point + axis] - (min[axis] + max[axis]) / 2 : 0;
  /** Across, up and towards the eye, for each point. */
  const seen = new Float64Array(3 * count);
  let reach = 0;
  for (let point = 0; point < count; point++) {
    const [x, y, z] = [offset(point, 0), offset(point, 1), offset(point, 2)];
    const away = y * Math.cos(azimuth) - x * Math.sin(azimuth);
    seen[3 * point] = x * Math.cos(azimuth) + y * Math.sin(azimuth);
    seen[3 * point + 1] = away * Math.sin(elevation) + z * Math.cos(elevation);
    seen[3 * point + 2] = z * Math.sin(elevation) - away * Math.cos(elevation);
    reach = Math.max(reach, Math.hypot(x, y, z));
  }
  const [across, up] = dimension === 3 ? [2 * reach, 2 * reach] : [max[0] - min[0], max[1] - min[1]];
  const scale = Math.min((width - 12) / across, (height - 12) / up);
  const radius = Math.max(0.5, Math.min(2.2, (0.18 * scale * Math.sqrt(across * (up || across))) / Math.sqrt(count)));
  const layers = dimension === 3 ? LAYERS : 1;
  const layerOf = (point: number): number =>
    Math.min(layers - 1, Math.floor((layers * (seen[3 * point + 2] / reach + 1)) / 2));

  for (let layer = 0; layer < layers; layer++) {
    context.globalAlpha = Math.max(0.08, ((layer + 1) / layers) ** 2);
    for (const [from, to, kind] of [
      [marked, count, "interior"],
      [0, marked, "dirichlet"],
    ] as const) {
      const pixels = kind === "interior" ? radius : 1.1 * radius;
      context.fillStyle = (kind === "interior" ? SCENE_COLOURS.ink : NODE_STYLES[kind].colour)[theme];
      context.beginPath();
      for (let point = from; point < to; point++) {
        if (layerOf(point) !== layer) continue;
        const [left, top] = [width / 2 + scale * seen[3 * point], height / 2 - scale * seen[3 * point + 1]];
        context.moveTo(left + pixels, top);
        context.arc(left, top, pixels, 0, 2 * Math.PI);
      }
      context.fill();
    }
  }
  context.globalAlpha = 1;
}
