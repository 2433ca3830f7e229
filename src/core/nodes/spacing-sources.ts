import { InputError } from "../base/diagnostic.ts";
import { nearestWord } from "../base/nearest-word.ts";
import type { Bounds } from "../base/points.ts";
import type { Domain, SpacingFunction } from "../geometry/domain.ts";
import type { NodeOptions } from "./options.ts";

const BRIGHTNESS = "brightness";

/** The names that a spacing formula may use beside the coordinates and the parameters. */
export function spacingNames({ distances = {}, image }: NodeOptions): string[] {
  return [...Object.keys(distances), ...(image ? [BRIGHTNESS] : [])];
}

function distanceFunction(domain: Domain, name: string, key: string): SpacingFunction {
  const { parts } = domain.outline;
  const wanted = [...parts.keys()].filter((part) =>
    key === "*" ? parts[part].role !== "seam" : parts[part].edgeName === key || parts[part].shapeName === key,
  );
  if (wanted.length > 0) return domain.distanceTo(wanted);
  const nearest = nearestWord(
    key,
    parts.flatMap(({ edgeName, shapeName }) => [edgeName ?? [], shapeName ?? []].flat()),
  );
  throw new InputError(`"${name}" is the distance to "${key}", but no part of the boundary has that name.`, {
    path: ["nodes", "distances", name],
    hint: nearest ? `Did you mean "${nearest}"?` : 'Name a shape or an edge, or use "*" for the whole boundary.',
  });
}

/** The nearest pixel's, from 0 to 1. Beyond the picture its rim carries on. */
function brightnessFunction(
  { width, height, pixels }: NonNullable<NodeOptions["image"]>,
  { min, max }: Bounds,
): SpacingFunction {
  const bytes = /^[A-Za-z\d+/]*={0,2}$/.test(pixels) && pixels.length % 4 !== 1 ? atob(pixels.replace(/=+$/, "")) : "";
  if (bytes.length !== width * height) {
    throw new InputError(`The image must hold ${width} x ${height} bytes in base64.`, {
      path: ["nodes", "image"],
      hint: "Load it again.",
    });
  }
  const indexOf = (point: Float64Array, axis: number, size: number): number =>
    axis < min.length
      ? Math.max(0, Math.min(size - 1, Math.floor((size * (point[axis] - min[axis])) / (max[axis] - min[axis]))))
      : size >> 1;
  return (point) => bytes.charCodeAt((height - 1 - indexOf(point, 1, height)) * width + indexOf(point, 0, width)) / 255;
}

/** The function behind one of `spacingNames`. */
export function spacingSource(name: string, { distances = {}, image }: NodeOptions, domain: Domain): SpacingFunction {
  if (image && name === BRIGHTNESS) return brightnessFunction(image, domain.outline.bounds);
  return distanceFunction(domain, name, distances[name]);
}
