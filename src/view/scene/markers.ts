import { BufferAttribute, BufferGeometry, ShaderMaterial, Vector2, Vector3 } from "three";
import { type Cloud, NODE_KINDS } from "../../core/run/results.ts";
import { channelsOf, type MarkerShape, NODE_STYLES, SCENE_COLOURS, type Theme, WEIGHT_COLOURS } from "../colours.ts";
import { worldPositions } from "./field-mesh.ts";
import type { WorldFrame } from "./orbit.ts";
import type { DrawnStencil } from "./picture.ts";

/** A shape's number in the shader is its index here. */
const SHAPES: MarkerShape[] = [
  "disc",
  "square",
  "triangle",
  "diamond",
  "ring",
  "cross",
  "plus-disc",
  "minus-disc",
  "plus",
  "wedge",
];

/** A marker's diameter is `share` of the local spacing, kept between `least` and `most` pixels. */
export interface MarkerSizing {
  share: number;
  least: number;
  most: number;
}

export const NODE_SIZING: MarkerSizing = { share: 0.42, least: 1, most: 11 };
export const OVERLAID_NODE_SIZING: MarkerSizing = { share: 0.24, least: 0.6, most: 7 };
export const ALERT_SIZING: MarkerSizing = { share: 0.9, least: 8, most: 22 };
/** Of the largest weight. */
export const WEIGHT_SIZING: MarkerSizing = { share: 1.3, least: 10, most: 60 };

const WALL_MAGNIFICATION = 1.45;

const vertexShader = /* glsl */ `
  attribute vec3 tint;
  attribute vec3 marker; // shape, local spacing in world units, magnification
  uniform vec3 sizing;
  uniform float scale;
  uniform float pixelRatio;
  uniform float smallest;
  varying vec3 vTint;
  varying vec3 vMarker; // shape, radius and sprite width in device pixels
  void main() {
    float diameter = max(smallest, marker.z * clamp(sizing.x * marker.y * scale, sizing.y, sizing.z));
    gl_PointSize = (1.4 * diameter + 4.0) * pixelRatio;
    vTint = tint;
    vMarker = vec3(marker.x, 0.5 * diameter * pixelRatio, gl_PointSize);
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
    // Towards the eye, or a sloping surface would cut the marker in half.
    gl_Position.z += projectionMatrix[2][2] * diameter / scale;
  }`;

const fragmentShader = /* glsl */ `
  uniform vec3 haloColour;
  uniform vec2 halo; // the most it may be wide in device pixels, and its share of the radius
  varying vec3 vTint;
  varying vec3 vMarker;
  float box(vec2 p, vec2 sides) { vec2 d = abs(p) - sides; return max(d.x, d.y); }
  float plus(vec2 p, vec2 sides) { return min(box(p, sides), box(p, sides.yx)); }
  float cover(float distance) { return clamp(0.5 - distance, 0.0, 1.0); }
  void main() {
    vec2 p = (gl_PointCoord - 0.5) * vec2(1.0, -1.0) * vMarker.z;
    int shape = int(vMarker.x + 0.5);
    float r = vMarker.y;
    float edge = length(p) - r;
    if (shape == 1) edge = box(p, vec2(0.85 * r));
    if (shape == 2) edge = max(0.866 * abs(p.x) + 0.5 * p.y, -p.y) - 0.66 * r;
    if (shape == 3) edge = 0.707 * (abs(p.x) + abs(p.y)) - 0.85 * r;
    if (shape == 4) edge = abs(length(p) - 0.82 * r) - max(0.18 * r, 0.5);
    if (shape == 5) edge = plus(0.707 * vec2(p.x + p.y, p.x - p.y), vec2(1.15 * r, 0.3 * r));
    if (shape == 8) edge = plus(p, vec2(1.1 * r, 0.36 * r));
    if (shape == 9) edge = max(0.866 * abs(p.x) - 0.5 * p.y, p.y) - 0.66 * r;
    vec3 colour = vTint;
    if ((shape == 6 || shape == 7) && r > 2.8) {
      vec2 bar = vec2(0.58 * r, max(0.13 * r, 0.55));
      colour = mix(colour, vec3(1.0), cover(shape == 6 ? plus(p, bar) : box(p, bar)));
    }
    float width = min(halo.x, halo.y * r);
    float alpha = cover(edge - width);
    if (alpha <= 0.0) discard;
    gl_FragColor = vec4(mix(haloColour, colour, cover(edge) / alpha), alpha * min(1.0, 2.0 * r));
  }`;

export class MarkerMaterial extends ShaderMaterial {
  constructor(smallest = 0) {
    super({ vertexShader, fragmentShader, transparent: true, depthWrite: false });
    this.uniforms = {
      sizing: { value: new Vector3() },
      scale: { value: 1 },
      pixelRatio: { value: 1 },
      smallest: { value: smallest },
      haloColour: { value: new Vector3() },
      halo: { value: new Vector2() },
    };
  }

  /** The halo sets a marker off from whatever colour lies behind it. */
  paint({ share, least, most }: MarkerSizing, haloColour: string, haloShare: number): void {
    this.uniforms.sizing.value.set(share, least, most);
    this.uniforms.haloColour.value.set(...channelsOf(haloColour));
    this.uniforms.halo.value.set(1.4, haloShare);
  }
}

interface MarkerStyle {
  shape: number;
  tint: number[];
}

export function styleOf(shape: MarkerShape, colour: string): MarkerStyle {
  return { shape: SHAPES.indexOf(shape), tint: channelsOf(colour) };
}

/** Markers are drawn in the order in which they are added. */
export class MarkerList {
  private readonly positions: Float32Array;
  private readonly tints: Float32Array;
  private readonly markers: Float32Array;
  private readonly source: Float32Array;
  private length = 0;

  constructor(source: Float32Array, count: number) {
    this.source = source;
    this.positions = new Float32Array(3 * count);
    this.tints = new Float32Array(3 * count);
    this.markers = new Float32Array(3 * count);
  }

  add(point: number, style: MarkerStyle, spacing: number, magnification: number): void {
    const start = 3 * this.length++;
    for (let i = 0; i < 3; i++) {
      this.positions[start + i] = this.source[3 * point + i];
      this.tints[start + i] = style.tint[i];
    }
    this.markers[start] = style.shape;
    this.markers[start + 1] = spacing;
    this.markers[start + 2] = magnification;
  }

  geometry(): BufferGeometry {
    return new BufferGeometry()
      .setAttribute("position", new BufferAttribute(this.positions, 3))
      .setAttribute("tint", new BufferAttribute(this.tints, 3))
      .setAttribute("marker", new BufferAttribute(this.markers, 3));
  }
}

/** What every set of markers is placed by. `heights` lifts them onto the surface. */
export interface Placement {
  frame: WorldFrame;
  cloud: Cloud;
  heights?: Float32Array;
  theme: Theme;
}

function cloudPositions({ frame, cloud, heights }: Placement): Float32Array {
  return worldPositions(frame, cloud.coordinates, heights && ((node) => heights[node] ?? 0));
}

/** Ghosts have no value to stand at, so the surface shows none. */
export function nodeMarkers(placement: Placement, overField: boolean): BufferGeometry {
  const { frame, cloud, heights, theme } = placement;
  const styles = NODE_KINDS.map((kind) => {
    const { shape, colour } = NODE_STYLES[kind];
    return styleOf(shape, overField && kind === "interior" ? SCENE_COLOURS.ink[theme] : colour[theme]);
  });
  const magnifications = NODE_KINDS.map((kind) => (kind === "interior" ? 1 : WALL_MAGNIFICATION));
  const count = heights ? cloud.count : cloud.kinds.length;
  const list = new MarkerList(cloudPositions(placement), count);
  // Backwards, so that wall nodes lie on top.
  for (let node = count - 1; node >= 0; node--) {
    const kind = cloud.kinds[node];
    // Markers that grew with the spacing without limit would make sparse parts look as dark as dense ones.
    const spacing = Math.min(cloud.spacing[node], 1.3 * cloud.meanSpacing);
    list.add(node, styles[kind], spacing / frame.extent, magnifications[kind]);
  }
  return list.geometry();
}

export function alertMarkers(placement: Placement, nodes: readonly number[]): BufferGeometry {
  const { frame, cloud, theme } = placement;
  const style = styleOf("ring", SCENE_COLOURS.alert[theme]);
  const list = new MarkerList(cloudPositions(placement), nodes.length);
  for (const node of nodes) list.add(node, style, cloud.spacing[node] / frame.extent, 1);
  return list.geometry();
}

/** Ghosts stand at the height of the centre. */
export function stencilPositions({ frame, heights }: Placement, { nodes, coordinates }: DrawnStencil): Float32Array {
  return worldPositions(frame, coordinates, heights && ((index) => heights[nodes[index]] ?? heights[nodes[0]]));
}

/** Discs whose areas are as the sizes of the weights, small ones on top. A weight of zero is a ring. */
export function weightMarkers(
  placement: Placement,
  stencil: DrawnStencil,
  positions = stencilPositions(placement, stencil),
): BufferGeometry {
  const { frame, cloud, theme } = placement;
  const sizes = stencil.weights.map(Math.abs);
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
  const positive = styleOf("plus-disc", WEIGHT_COLOURS.positive[theme]);
  const negative = styleOf("minus-disc", WEIGHT_COLOURS.negative[theme]);
  const zero = styleOf("ring", SCENE_COLOURS.ink[theme]);
  const spacing = (cloud.spacing[stencil.nodes[0]] ?? cloud.meanSpacing) / frame.extent;
  const list = new MarkerList(positions, sizes.length);
  for (const index of Array.from(sizes.keys()).sort((first, second) => sizes[second] - sizes[first])) {
    const weight = stencil.weights[index];
    const style = weight > 0 ? positive : weight < 0 ? negative : zero;
    list.add(index, style, spacing, Math.sqrt(sizes[index] / largest) || 0);
  }
  return list.geometry();
}
