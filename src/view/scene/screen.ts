import {
  BufferGeometry,
  LinearSRGBColorSpace,
  type Material,
  type Object3D,
  OrthographicCamera,
  Points,
  Scene,
  ShaderMaterial,
  WebGLRenderer,
} from "three";
import { LineMaterial } from "three/addons/lines/LineMaterial.js";
import { LineSegments2 } from "three/addons/lines/LineSegments2.js";
import { Layer } from "./layer.ts";
import { MarkerMaterial } from "./markers.ts";
import type { Projection } from "./orbit.ts";

export type SceneStatus = "ready" | "lost" | "unavailable";

/** Beyond this many nodes a stencil is a global one, whose spokes would hide everything else. */
export const MOST_SPOKES = 200;

let liveContext: WebGL2RenderingContext | null = null;

/** Ends the context of any earlier canvas first. A browser keeps them until they are collected, and allows few. */
export function openContext(canvas: HTMLCanvasElement): WebGL2RenderingContext | null {
  if (liveContext?.canvas !== canvas) liveContext?.getExtension("WEBGL_lose_context")?.loseContext();
  liveContext = canvas.getContext("webgl2", { alpha: true, antialias: true });
  return liveContext;
}

export function lineLayer(parameters: ConstructorParameters<typeof LineMaterial>[0]): Layer<LineSegments2> {
  return new Layer(new LineSegments2(undefined, new LineMaterial({ depthWrite: false, ...parameters })));
}

export function markerLayer(smallest?: number): Layer<Points<BufferGeometry, MarkerMaterial>> {
  return new Layer(new Points(new BufferGeometry(), new MarkerMaterial(smallest)));
}

/** Draws shots on a transparent canvas, one frame for each change and none while nothing changes. */
export abstract class Screen<Shot> {
  protected readonly renderer: WebGLRenderer;
  /** From back to front. */
  protected abstract readonly layers: Record<string, { object: Object3D & { material: Material }; dispose(): void }>;
  private readonly scene = new Scene();
  private readonly camera = new OrthographicCamera();
  private readonly listening = new AbortController();
  private wanted?: Shot;
  private pendingFrame = 0;

  constructor(canvas: HTMLCanvasElement, context: WebGL2RenderingContext, onStatus: (status: SceneStatus) => void) {
    this.renderer = new WebGLRenderer({ canvas, context, alpha: true });
    // Colours are given as the screen should show them, so that they match the colour bar and the legend.
    this.renderer.outputColorSpace = LinearSRGBColorSpace;
    this.renderer.sortObjects = false;

    // three.js uploads every buffer again by itself; it only needs a new frame.
    const { signal } = this.listening;
    const restored = (): void => {
      onStatus("ready");
      this.requestFrame();
    };
    canvas.addEventListener("webglcontextlost", () => onStatus("lost"), { signal });
    canvas.addEventListener("webglcontextrestored", restored, { signal });
  }

  show(shot: Shot): void {
    if (!this.wanted) {
      this.scene.add(...Object.values(this.layers).map((layer) => layer.object));
      this.prepare();
    }
    this.wanted = shot;
    this.requestFrame();
  }

  dispose(): void {
    cancelAnimationFrame(this.pendingFrame);
    this.listening.abort();
    for (const layer of Object.values(this.layers)) layer.dispose();
    this.renderer.dispose();
  }

  /** Called once, before the first frame. */
  protected prepare(): void {}

  protected abstract draw(shot: Shot): void;

  /** Draws the objects that were put on that layer of three.js; by default, all. */
  protected render(group = 0): void {
    this.camera.layers.set(group);
    this.renderer.render(this.scene, this.camera);
  }

  /** `whole` is the canvas's size, where the projection fills only a part of it. */
  protected aim({ size, target, up, towardsEye, scale }: Omit<Projection, "frame">, whole = size): void {
    const { renderer, camera } = this;
    const pixelRatio = Math.min(devicePixelRatio, 2);
    const canvas = renderer.domElement;
    // Setting a canvas's size allocates its buffers anew, even if the size is the same.
    if (
      canvas.width !== Math.floor(whole.width * pixelRatio) ||
      canvas.height !== Math.floor(whole.height * pixelRatio)
    ) {
      renderer.setDrawingBufferSize(whole.width, whole.height, pixelRatio);
    }
    const [halfWidth, halfHeight] = [size.width / (2 * scale), size.height / (2 * scale)];
    // Markers are pulled towards the eye by their own size, which is large in the world when zoomed far out.
    const depth = Math.max(2, halfHeight);
    Object.assign(camera, { left: -halfWidth, right: halfWidth, top: halfHeight, bottom: -halfHeight });
    Object.assign(camera, { near: 0, far: 2 * depth });
    camera.position.copy(target).addScaledVector(towardsEye, depth);
    camera.up.copy(up);
    camera.lookAt(target);
    camera.updateProjectionMatrix();
    for (const { object } of Object.values(this.layers)) {
      const uniforms = object.material instanceof ShaderMaterial ? object.material.uniforms : {};
      if (uniforms.pixelRatio) uniforms.pixelRatio.value = pixelRatio;
      if (object.material instanceof MarkerMaterial) uniforms.scale.value = scale;
    }
  }

  private requestFrame(): void {
    this.pendingFrame ||= requestAnimationFrame(() => {
      this.pendingFrame = 0;
      if (this.wanted) this.draw(this.wanted);
    });
  }
}
