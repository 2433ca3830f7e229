import type { PolePicture } from "../../core/run/poles.ts";
import type { ColourScale } from "../colour-scale.ts";
import type { Size } from "../scene/viewport.ts";

/** The plane of complex shape parameters, as the largest square at the left of `size`. Its quadrants mirror each other. */
export function drawPoles(
  context: CanvasRenderingContext2D,
  size: Size,
  picture: PolePicture,
  scale: ColourScale,
): void {
  const { side, conditions, extent, radius, shape, poles, singularFrom } = picture;
  const half = Math.min(size.width, size.height) / 2;
  const pixels = half / extent;
  const cell = half / side;
  context.save();
  context.translate(half, half);
  context.beginPath();
  context.rect(-half, -half, 2 * half, 2 * half);
  context.clip();
  conditions.forEach((condition, index) => {
    context.fillStyle = scale.colourAt(
      Number.isFinite(condition) ? Math.min(1, Math.max(0, scale.levelOf(condition))) : 1,
    );
    const [column, row] = [index % side, Math.floor(index / side)];
    for (const left of [column, -column - 1])
      for (const top of [row, -row - 1]) context.fillRect(left * cell, top * cell, cell + 0.7, cell + 0.7);
  });
  // White on a dark halo reads on every colour of the map, in either theme.
  const stroke = (path: Path2D, width: number): void => {
    for (const [colour, extra] of [
      ["#000a", 2],
      ["#fff", 0],
    ] as const) {
      Object.assign(context, { strokeStyle: colour, lineWidth: width + extra, lineCap: "round" });
      context.stroke(path);
    }
  };
  const circle = (x: number, length: number): Path2D =>
    new Path2D(`M${x + length} 0a${length} ${length} 0 1 0 0 0.01z`);
  stroke(circle(0, radius * pixels), 1.25);
  if (singularFrom && singularFrom < extent)
    stroke(new Path2D([1, -1].map((sign) => `M0 ${sign * singularFrom * pixels}V${sign * half}`).join("")), 2.5);
  stroke(circle(shape * pixels, 3.5), 1.5);
  stroke(
    new Path2D(poles.map(([re, im]) => `M${re * pixels - 3.5} ${-im * pixels - 3.5}l7 7m-7 0l7 -7`).join("")),
    1.75,
  );
  context.restore();
}
