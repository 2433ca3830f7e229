import {
  BufferAttribute,
  BufferGeometry,
  DataTexture,
  DoubleSide,
  LinearFilter,
  ShaderMaterial,
  Vector2,
  Vector3,
} from "three";
import type { Cloud } from "../../core/run/results.ts";
import { channelsOf, SCENE_COLOURS } from "../colours.ts";
import { SURFACE_HEIGHT, type WorldFrame } from "./orbit.ts";
import { heightLevel } from "./picking.ts";
import type { Picture } from "./picture.ts";

const MAP_SIZE = 256;

const vertexShader = /* glsl */ `
  #include <clipping_planes_pars_vertex>
  attribute vec2 reading; // the level, and 1 where the value is not finite
  attribute vec3 shift; // how far the vertex has moved from the body at rest, which is what a plane cuts
  varying vec2 vReading;
  varying vec3 vNormal;
  void main() {
    vReading = reading;
    vNormal = normalMatrix * normal;
    vec4 mvPosition = modelViewMatrix * vec4(position - shift, 1.0);
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
    #include <clipping_planes_vertex>
  }`;

// The level is interpolated and then looked up. Interpolated colours would leave the colour map.
const fragmentShader = /* glsl */ `
  #include <clipping_planes_pars_fragment>
  uniform sampler2D colourMap;
  uniform vec3 notFinite;
  uniform vec2 contours; // the first level and the step, which is 0 for none
  uniform float pixelRatio;
  uniform bool lit;
  varying vec2 vReading;
  varying vec3 vNormal;
  vec3 colourAt(float level) {
    return textureLod(colourMap, vec2((0.5 + level * ${MAP_SIZE - 1}.0) / ${MAP_SIZE}.0, 0.5), 0.0).rgb;
  }
  void main() {
    float level = clamp(vReading.x, 0.0, 1.0);
    vec3 colour = colourAt(level);
    float slope = length(vec2(dFdx(vReading.x), dFdy(vReading.x)));
    if (contours.y > 0.0 && slope > 1e-6) {
      float contour = contours.x + contours.y * floor((level - contours.x) / contours.y + 0.5);
      float pixels = abs(level - contour) / slope;
      float line = clamp(0.55 * pixelRatio + 0.5 - pixels, 0.0, 1.0);
      // Leave out contours at the extremes, which are whole walls or plateaus, and those too close to tell apart.
      line *= step(0.002, contour) * step(contour, 0.998) * smoothstep(2.0, 5.0, contours.y / slope);
      float brightness = dot(colourAt(contour), vec3(0.3, 0.59, 0.11));
      colour = mix(colour, vec3(brightness < 0.42 ? 1.0 : 0.0), 0.45 * line);
    }
    if (vReading.y > 0.4) colour = notFinite;
    if (lit) {
      vec3 normal = normalize(gl_FrontFacing ? vNormal : -vNormal);
      vec3 light = normalize(vec3(-0.4, 0.65, 0.65));
      float gloss = pow(max(dot(normal, normalize(light + vec3(0.0, 0.0, 1.0))), 0.0), 40.0);
      colour = colour * (0.62 + 0.4 * max(dot(normal, light), 0.0)) + 0.07 * gloss;
    }
    #include <clipping_planes_fragment>
    gl_FragColor = vec4(colour, 1.0);
  }`;

export class FieldMaterial extends ShaderMaterial {
  private readonly texels = new Uint8Array(4 * MAP_SIZE).fill(255);
  private readonly colourMap = new DataTexture(this.texels, MAP_SIZE, 1);

  constructor() {
    // The offset keeps lines that lie on the surface in front of it.
    super({ vertexShader, fragmentShader, side: DoubleSide, polygonOffset: true, polygonOffsetFactor: 1 });
    Object.assign(this.defaultAttributeValues, { shift: [0, 0, 0] });
    this.colourMap.magFilter = LinearFilter;
    this.colourMap.minFilter = LinearFilter;
    this.uniforms = {
      colourMap: { value: this.colourMap },
      notFinite: { value: new Vector3() },
      contours: { value: new Vector2() },
      pixelRatio: { value: 1 },
      lit: { value: false },
    };
  }

  paint({ field, theme, contours, surface }: Picture): void {
    for (let i = 0; i < MAP_SIZE; i++) {
      const colour = field ? field.scale.colourAt(i / (MAP_SIZE - 1)) : SCENE_COLOURS.domain[theme];
      const bytes = channelsOf(colour).map((channel) => Math.round(255 * channel));
      this.texels.set(bytes, 4 * i);
    }
    this.colourMap.needsUpdate = true;
    const lines = contours ? field?.scale.contours : undefined;
    this.uniforms.contours.value.set(lines?.first ?? 0, lines?.step ?? 0);
    this.uniforms.notFinite.value.set(...channelsOf(SCENE_COLOURS.notFinite[theme]));
    this.uniforms.lit.value = surface;
  }

  override dispose(): void {
    this.colourMap.dispose();
    super.dispose();
  }
}

/** World positions (x, y, z) of interleaved points. */
export function worldPositions(
  { origin, extent }: WorldFrame,
  coordinates: Float64Array,
  levelAt?: (index: number) => number,
): Float32Array {
  const positions = new Float32Array(1.5 * coordinates.length);
  for (let i = 0; 2 * i < coordinates.length; i++) {
    positions[3 * i] = (coordinates[2 * i] - origin[0]) / extent;
    positions[3 * i + 1] = (coordinates[2 * i + 1] - origin[1]) / extent;
    if (levelAt) positions[3 * i + 2] = SURFACE_HEIGHT * heightLevel(levelAt(i));
  }
  return positions;
}

export function fieldGeometry(
  frame: WorldFrame,
  cloud: Cloud,
  levels: Float32Array | undefined,
  surface: boolean,
): BufferGeometry {
  const readings = new Float32Array(2 * cloud.count);
  for (let node = 0; levels && node < cloud.count; node++) {
    readings[2 * node] = heightLevel(levels[node]);
    readings[2 * node + 1] = Number.isNaN(levels[node]) ? 1 : 0;
  }
  const inside = cloud.coordinates.subarray(0, 2 * cloud.count);
  const positions = worldPositions(frame, inside, surface ? (node) => readings[2 * node] : undefined);
  const geometry = new BufferGeometry()
    .setIndex(new BufferAttribute(cloud.triangles, 1))
    .setAttribute("position", new BufferAttribute(positions, 3))
    .setAttribute("reading", new BufferAttribute(readings, 2));
  if (surface) geometry.computeVertexNormals();
  return geometry;
}
