import { BufferAttribute, BufferGeometry, DoubleSide, EdgesGeometry, ShaderMaterial } from "three";
import { LineSegmentsGeometry } from "three/addons/lines/LineSegmentsGeometry.js";
import { type Bounds, extentOf } from "../../core/base/points.ts";
import type { Patch } from "../../core/run/volume/patch.ts";
import type { CutPlane } from "../../core/run/volume.ts";
import { heightLevel } from "../scene/picking.ts";
import { beyondCut, type PaintedPatch } from "./solid-picture.ts";
import { inWorld } from "./space.ts";

const CREASE_DEGREES = 35;

const vertexShader = /* glsl */ `
  #include <clipping_planes_pars_vertex>
  attribute vec3 tint;
  varying vec3 vTint;
  varying vec3 vNormal;
  void main() {
    vTint = tint;
    vNormal = normalMatrix * normal;
    vec4 mvPosition = modelViewMatrix * vec4(position, 1.0);
    gl_Position = projectionMatrix * mvPosition;
    #include <clipping_planes_vertex>
  }`;

const fragmentShader = /* glsl */ `
  #include <clipping_planes_pars_fragment>
  uniform float cover;
  varying vec3 vTint;
  varying vec3 vNormal;
  void main() {
    #include <clipping_planes_fragment>
    vec3 normal = normalize(gl_FrontFacing ? vNormal : -vNormal);
    float light = 0.8 + 0.22 * max(dot(normal, normalize(vec3(-0.15, 0.45, 0.9))), 0.0);
    // Like glass, a faint surface shows most where it turns away.
    float grazing = 1.0 - abs(normal.z);
    gl_FragColor = vec4(light * vTint, min(1.0, cover * (1.0 + 2.0 * grazing * grazing)));
  }`;

/** For a surface that shows no field. `cover` is its opacity, seen head-on. */
export class TintMaterial extends ShaderMaterial {
  constructor(cover: number) {
    const transparent = cover < 1;
    super({ vertexShader, fragmentShader, side: DoubleSide, clipping: true, transparent, depthWrite: !transparent });
    Object.assign(this, { forceSinglePass: true, polygonOffset: true, polygonOffsetFactor: transparent ? 0 : 1 });
    this.uniforms = { cover: { value: cover } };
  }
}

function geometryOf(bounds: Bounds, { points, normals, triangles }: Patch): BufferGeometry {
  return new BufferGeometry()
    .setIndex(new BufferAttribute(triangles, 1))
    .setAttribute("position", new BufferAttribute(inWorld(bounds, points), 3))
    .setAttribute("normal", new BufferAttribute(normals, 3));
}

/** `tintOf` gives the red, green and blue of a label. */
export function tintedGeometry(bounds: Bounds, patch: Patch, tintOf: (label: number) => number[]): BufferGeometry {
  const byLabel = new Map(Array.from(new Set(patch.labels), (label) => [label, tintOf(label)]));
  const tints = new Float32Array(patch.points.length);
  patch.labels.forEach((label, vertex) => {
    tints.set(byLabel.get(label) ?? [], 3 * vertex);
  });
  return geometryOf(bounds, patch).setAttribute("tint", new BufferAttribute(tints, 3));
}

/** For a `FieldMaterial`. */
export function paintedGeometry(bounds: Bounds, { patch, levels, moved }: PaintedPatch): BufferGeometry {
  const readings = new Float32Array(2 * levels.length);
  levels.forEach((level, vertex) => {
    readings[2 * vertex] = heightLevel(level);
    readings[2 * vertex + 1] = Number(Number.isNaN(level));
  });
  const drawn = moved ? { ...patch, points: moved, normals: patch.normals.slice() } : patch;
  const geometry = geometryOf(bounds, drawn).setAttribute("reading", new BufferAttribute(readings, 2));
  if (!moved) return geometry;
  const shifts = Float32Array.from(moved, (value, i) => (value - patch.points[i]) / extentOf(bounds));
  geometry.computeVertexNormals();
  return geometry.setAttribute("shift", new BufferAttribute(shifts, 3));
}

/** The triangles with some labels only. */
export function labelledPatch(patch: Patch, labels: readonly number[]): Patch {
  const wanted = new Set(labels);
  return { ...patch, triangles: patch.triangles.filter((vertex) => wanted.has(patch.labels[vertex])) };
}

/** Without the triangles that are wholly cut away. Clipping hides them too, but only after paying for every pixel. */
export function keptPatch(patch: Patch, plane: CutPlane | undefined): Patch {
  if (!plane) return patch;
  const { points, triangles } = patch;
  const isKept = (slot: number): boolean => beyondCut(plane, points, triangles[slot]) <= 0;
  return {
    ...patch,
    triangles: triangles.filter((_, slot) => {
      const first = slot - (slot % 3);
      return isKept(first) || isKept(first + 1) || isKept(first + 2);
    }),
  };
}

export function segmentGeometry(ends: Float32Array): LineSegmentsGeometry | undefined {
  return ends.length > 0 ? new LineSegmentsGeometry().setPositions(ends) : undefined;
}

/** The body's sharp edges, and the rims of faces that do not share their vertices. */
export function creaseGeometry(bounds: Bounds, body: Patch): LineSegmentsGeometry | undefined {
  return segmentGeometry(
    new EdgesGeometry(geometryOf(bounds, body), CREASE_DEGREES).attributes.position.array as Float32Array,
  );
}
