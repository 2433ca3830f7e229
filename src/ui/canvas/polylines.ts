import { type DomainPoint, pixelsPerUnit, toScreen, type Viewport } from "../../view/scene/viewport.ts";

// A polyline is x0, y0, x1, y1, ...

export interface Foot {
  point: DomainPoint;
  distance: number;
  /** The point lies to the left of the polyline, looking along it. */
  isLeft: boolean;
}

/** The point of a polyline that is nearest to (x, y). */
export function footOn(points: Float64Array, [x, y]: DomainPoint): Foot {
  let best: Foot = { point: [x, y], distance: Number.POSITIVE_INFINITY, isLeft: true };
  for (let i = 0; i + 3 < points.length; i += 2) {
    const [alongX, alongY] = [points[i + 2] - points[i], points[i + 3] - points[i + 1]];
    const share = ((x - points[i]) * alongX + (y - points[i + 1]) * alongY) / (alongX ** 2 + alongY ** 2) || 0;
    const clamped = Math.min(1, Math.max(0, share));
    const point: DomainPoint = [points[i] + clamped * alongX, points[i + 1] + clamped * alongY];
    const distance = Math.hypot(point[0] - x, point[1] - y);
    if (distance < best.distance)
      best = { point, distance, isLeft: alongX * (y - point[1]) >= alongY * (x - point[0]) };
  }
  return best;
}

/** Whether polylines that join into closed loops enclose a point, by the even-odd rule. */
export function encloses(polylines: readonly Float64Array[], [x, y]: DomainPoint): boolean {
  let inside = false;
  for (const points of polylines) {
    for (let i = 0; i + 3 < points.length; i += 2) {
      const [x0, y0, x1, y1] = points.subarray(i, i + 4);
      if (y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0)) inside = !inside;
    }
  }
  return inside;
}

export function lengthOf(points: Float64Array): number {
  let length = 0;
  for (let i = 0; i + 3 < points.length; i += 2) {
    length += Math.hypot(points[i + 2] - points[i], points[i + 3] - points[i + 1]);
  }
  return length;
}

/** The `d` of an SVG path. With `joined`, each polyline goes on from the last, so that the whole can be filled. */
export function pathOf(viewport: Viewport, polylines: readonly ArrayLike<number>[], joined = false): string {
  let path = "";
  for (const points of polylines) {
    for (let i = 0; i < points.length; i += 2) {
      const { left, top } = toScreen(viewport, [points[i], points[i + 1]]);
      path += `${i === 0 && !(joined && path) ? "M" : "L"}${left.toFixed(1)} ${top.toFixed(1)}`;
    }
  }
  return path;
}

/** The `d` of an SVG path that runs `pixels` to the left of each polyline. */
export function pathBeside(viewport: Viewport, polylines: readonly Float64Array[], pixels: number): string {
  const shifted = polylines.map((points) => {
    const line: number[] = [];
    for (let i = 0; i + 3 < points.length; i += 2) {
      const [x0, y0, x1, y1] = points.subarray(i, i + 4);
      const share = pixels / pixelsPerUnit(viewport) / Math.hypot(x1 - x0, y1 - y0);
      const [acrossX, acrossY] = [share * (y0 - y1), share * (x1 - x0)];
      if (Number.isFinite(share)) line.push(x0 + acrossX, y0 + acrossY, x1 + acrossX, y1 + acrossY);
    }
    return line;
  });
  return pathOf(viewport, shifted);
}

/** The item at the least distance, if that is within `reach`. */
export function nearest<Item>(
  items: readonly Item[],
  distanceOf: (item: Item) => number,
  reach: number,
): Item | undefined {
  let [best, least]: [Item | undefined, number] = [undefined, reach];
  for (const item of items) {
    const distance = distanceOf(item);
    if (distance < least) [best, least] = [item, distance];
  }
  return best;
}
