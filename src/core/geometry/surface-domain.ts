import { atPath, formatNumber, InputError } from "../base/diagnostic.ts";
import { boundsOf } from "../base/points.ts";
import { length2, unitVector } from "../base/portable-math.ts";
import { evaluateConstant } from "../formula/index.ts";
import { type Domain, partOfShape } from "./domain.ts";
import type { SurfaceShape } from "./shapes.ts";

export type Surface = NonNullable<Domain["surface"]>;

const RINGS = 48;
const SECTORS = 96;

/** The nearest point of the surface. */
export function projectOnto({ type, scale }: Surface, point: ArrayLike<number>): number[] {
  const [x, y, z] = [point[0], point[1], point[2]];
  // A torus is a sphere about the nearest point of its core circle.
  const toCore = type === "torus" ? (Math.SQRT2 * scale) / length2(x, y) : 0;
  const [dx, dy] = [x - toCore * x, y - toCore * y];
  const stretch = scale / Math.sqrt(dx * dx + dy * dy + z * z);
  return [toCore * x + stretch * dx, toCore * y + stretch * dy, stretch * z];
}

function displayMesh({ type, scale }: Surface): { points: Float64Array; triangles: Uint32Array } {
  const points: number[] = [];
  const triangles: number[] = [];
  for (let ring = 0; ring <= RINGS; ring++) {
    const [outward, up] = unitVector(type === "torus" ? ring / RINGS : ring / (2 * RINGS) - 0.25);
    const reach = scale * (outward + (type === "torus" ? Math.SQRT2 : 0));
    for (let sector = 0; sector < SECTORS; sector++) {
      const [cos, sin] = unitVector(sector / SECTORS);
      points.push(reach * cos, reach * sin, scale * up);
      const [here, next] = [ring * SECTORS + sector, ring * SECTORS + ((sector + 1) % SECTORS)];
      if (ring < RINGS) triangles.push(here, next, next + SECTORS, here, next + SECTORS, here + SECTORS);
    }
  }
  return { points: Float64Array.from(points), triangles: Uint32Array.from(triangles) };
}

/** A closed surface has no wall, and holds no point of space. */
export function buildSurfaceDomain(shapes: readonly SurfaceShape[], parameters: ReadonlyMap<string, number>): Domain {
  const [shape] = shapes;
  if (shapes.length > 1 || shape.op !== "add") {
    throw new InputError(`A ${shape.type} is a surface, and must be the only shape.`, {
      path: ["domain", "shapes"],
      hint: "For a solid body, use a ball or an implicit shape.",
    });
  }
  const [key, given] = shape.type === "sphere" ? ["radius", shape.radius] : ["scale", shape.scale];
  const path = ["domain", "shapes", 0, key];
  const scale = atPath(path, () => evaluateConstant(given, parameters));
  if (!(scale > 0)) throw new InputError(`The ${key} must be positive, but it is ${formatNumber(scale)}.`, { path });
  const surface = { type: shape.type, scale };
  const piece = { part: 0, ...displayMesh(surface) };
  return {
    outline: {
      dimension: 3,
      bounds: boundsOf(piece.points, 3),
      parts: [partOfShape(shapes, 0, 0)],
      pieces: [piece],
      isSurface: true,
    },
    surface,
    measure: 4 * Math.PI * scale * scale * (shape.type === "torus" ? Math.PI * Math.SQRT2 : 1),
    boundaryMeasure: 0,
    convex: true,
    warnings: [],
    contains: () => false,
    distance: (_, limit) => limit,
    distanceTo: () => () => 0,
    regionAt: () => -1,
    sees: () => true,
    clearView: (_, limit) => limit,
    placeWallNodes: () => ({ nodes: [], links: [], warnings: [] }),
    adoptWallNodes: (_, tolerances) => ({
      nodes: [],
      links: [],
      warnings: [],
      adopted: new Uint8Array(tolerances.length),
    }),
  };
}
