import { countOf, InputError } from "../../core/base/diagnostic.ts";
import { decodeLeniently, numberOf } from "./decode.ts";
import { countWere, type ImportJob, quoted, type Reading } from "./job.ts";
import { requireCount } from "./limits.ts";
import { mergeEqual, mergeNear } from "./merge.ts";
import { partNameOf } from "./names.ts";
import { edgesOf, type Facet, surfaceShape } from "./surface.ts";

const HEADER_BYTES = 84;
const FACET_BYTES = 50;
/** As a share of the vertices' spacing: well below the thickness of a thin plate. */
const WELD_TOLERANCE = 1e-4;

/** Three corners to a triangle, and the name of each triangle's solid. */
interface Soup {
  corners: number[][];
  names: (string | undefined)[];
}

function declaredCount(bytes: Uint8Array): number {
  return bytes.length < HEADER_BYTES ? 0 : new DataView(bytes.buffer, bytes.byteOffset).getUint32(80, true);
}

/** By its length, since many binary files begin with "solid" too. */
export function isBinaryStl(bytes: Uint8Array): boolean {
  return bytes.length === HEADER_BYTES + FACET_BYTES * declaredCount(bytes);
}

function readBinary(bytes: Uint8Array): Soup {
  const count = declaredCount(bytes);
  const room = Math.max(0, Math.floor((bytes.length - HEADER_BYTES) / FACET_BYTES));
  if (count > room) {
    throw new InputError(
      `The STL file announces ${countOf(count, "triangle")} but holds ${room.toLocaleString("en-US")}.`,
      {
        hint: "It may be cut short. Export it again.",
      },
    );
  }
  requireCount(count, "triangle");
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const corners = Array.from({ length: 3 * count }, (_, i) => {
    const offset = HEADER_BYTES + FACET_BYTES * Math.floor(i / 3) + 12 * (1 + (i % 3));
    const corner = [0, 4, 8].map((axis) => view.getFloat32(offset + axis, true));
    if (corner.every(Number.isFinite)) return corner;
    throw new InputError(`Triangle ${Math.floor(i / 3) + 1} has a coordinate that is not finite.`);
  });
  return { corners, names: [] };
}

function readText(text: string): Soup {
  const soup: Soup = { corners: [], names: [] };
  let name: string | undefined;
  for (const [, keyword, rest] of text.matchAll(
    /(?<!\S)(solid|endsolid|vertex|endloop)\b((?<=solid).*|(?<=vertex)(?:\s+\S+){0,3}|)/gi,
  )) {
    const triangle = `Triangle ${soup.names.length + 1}`;
    if (/^solid/i.test(keyword)) name = partNameOf(rest);
    if (/vertex/i.test(keyword)) {
      // Some exporters write the decimal comma of their locale.
      const corner = rest.trim().replaceAll(",", ".").split(/\s+/).map(numberOf);
      if (corner.length < 3 || corner.some(Number.isNaN))
        throw new InputError(`${triangle} has the vertex ${quoted(rest.trim())}.`);
      soup.corners.push(corner);
    }
    if (/endloop/i.test(keyword) && 3 * soup.names.push(name) !== soup.corners.length) {
      throw new InputError(`${triangle} does not have three vertices.`);
    }
  }
  if (3 * soup.names.length !== soup.corners.length)
    throw new InputError("The STL file is cut short inside a triangle.");
  requireCount(soup.names.length, "triangle");
  return soup;
}

export function readStl(bytes: Uint8Array, job: ImportJob): Reading {
  const opening = new TextDecoder().decode(bytes.subarray(0, 1000)).replaceAll("\0", "");
  const isBinary = isBinaryStl(bytes) || (bytes.includes(0) && !/facet\s+normal/i.test(opening));
  const { corners, names } = isBinary ? readBinary(bytes) : readText(decodeLeniently(bytes, job));
  const isNamed = new Set(names).size > 1;
  let { points, numbers } = mergeEqual(corners);
  const facets = (): Facet[] =>
    Array.from({ length: numbers.length / 3 }, (_, i) => ({
      corners: numbers.slice(3 * i, 3 * i + 3),
      name: isNamed ? names[i] : undefined,
    }));
  if ([...edgesOf(facets()).values()].some((along) => along.length === 1)) {
    const welded = mergeNear(points, WELD_TOLERANCE);
    const count = points.length - welded.points.length;
    if (count > 0) job.note(`${countWere(count, "vertex", "vertices")} welded to a near one, to close cracks.`);
    numbers = numbers.map((number) => welded.numbers[number]);
    points = welded.points;
  }
  // Single precision holds seven digits.
  return {
    format: `STL, ${isBinary ? "binary" : "text"}`,
    shapes: [surfaceShape(points, facets(), job, true)],
    digits: 7,
  };
}
