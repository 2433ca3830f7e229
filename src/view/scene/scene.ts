import {
  BufferGeometry,
  Color,
  LinearSRGBColorSpace,
  Mesh,
  OrthographicCamera,
  Scene,
  Vector3,
  WebGLRenderer,
} from "three";
import { channelsOf, SCENE_COLOURS } from "../colours.ts";
import { FieldMaterial, fieldGeometry } from "./field-mesh.ts";
import { Layer } from "./layer.ts";
import { outlineGeometry, spokeGeometry } from "./lines.ts";
import type { Loupe } from "./loupe.ts";
import {
  ALERT_SIZING,
  alertMarkers,
  NODE_SIZING,
  nodeMarkers,
  OVERLAID_NODE_SIZING,
  stencilPositions,
  WEIGHT_SIZING,
  weightMarkers,
} from "./markers.ts";
import { frameOf, type Orbit, orbitProjection, type Projection, toWorld, type WorldFrame } from "./orbit.ts";
import type { Picture } from "./picture.ts";
import { lineLayer, MOST_SPOKES, markerLayer, openContext, type SceneStatus } from "./screen.ts";
import { pixelsPerUnit, type Viewport } from "./viewport.ts";

export type { SceneStatus };

/** A picture, and how it is looked at. */
export interface Shot {
  picture: Picture;
  viewport: Viewport;
  orbit: Orbit;
  loupe?: Loupe;
}

function flatProjection(frame: WorldFrame, viewport: Viewport): Projection {
  const [x, y] = viewport.camera.center;
  return {
    frame,
    size: viewport.size,
    target: toWorld(frame, x, y, 0),
    right: new Vector3(1, 0, 0),
    up: new Vector3(0, 1, 0),
    towardsEye: new Vector3(0, 0, 1),
    scale: pixelsPerUnit(viewport) * frame.extent,
  };
}

/** Draws pictures on a transparent canvas, one frame for each change and none while nothing changes. */
export class WorkbenchScene {
  private readonly renderer: WebGLRenderer;
  private readonly scene = new Scene();
  private readonly camera = new OrthographicCamera();
  private readonly listening = new AbortController();
  /** From back to front. */
  private readonly layers = {
    field: new Layer(new Mesh(new BufferGeometry(), new FieldMaterial())),
    outline: lineLayer({ vertexColors: true }),
    nodes: markerLayer(),
    alerts: markerLayer(),
    spokeHalos: lineLayer({ transparent: true, depthTest: false, linewidth: 2.5, opacity: 0.45 }),
    spokes: lineLayer({ transparent: true, depthTest: false, linewidth: 1, opacity: 0.4 }),
    weights: markerLayer(3),
  };
  private wanted?: Shot;
  private built?: Picture;
  private pendingFrame = 0;

  /** Undefined where the browser offers no WebGL 2. */
  static create(canvas: HTMLCanvasElement, onStatus: (status: SceneStatus) => void): WorkbenchScene | undefined {
    const context = openContext(canvas);
    onStatus(context ? "ready" : "unavailable");
    return context ? new WorkbenchScene(canvas, context, onStatus) : undefined;
  }

  private constructor(
    canvas: HTMLCanvasElement,
    context: WebGL2RenderingContext,
    onStatus: (status: SceneStatus) => void,
  ) {
    this.renderer = new WebGLRenderer({ canvas, context, alpha: true });
    // Colours are given as the screen should show them, so that they match the colour bar and the legend.
    this.renderer.outputColorSpace = LinearSRGBColorSpace;
    this.renderer.sortObjects = false;
    this.scene.add(...Object.values(this.layers).map((layer) => layer.object));
    this.layers.weights.object.material.depthTest = false;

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
    this.wanted = shot;
    this.requestFrame();
  }

  dispose(): void {
    cancelAnimationFrame(this.pendingFrame);
    this.listening.abort();
    for (const layer of Object.values(this.layers)) layer.dispose();
    this.renderer.dispose();
  }

  private requestFrame(): void {
    this.pendingFrame ||= requestAnimationFrame(() => {
      this.pendingFrame = 0;
      this.draw();
    });
  }

  private draw(): void {
    if (!this.wanted) return;
    const { picture, viewport, orbit, loupe } = this.wanted;
    const bounds = picture.outline?.bounds ?? { min: [0, 0], max: [1, 1] };
    const projection = picture.surface
      ? orbitProjection(bounds, orbit, viewport.size)
      : flatProjection(frameOf(bounds), viewport);
    if (picture !== this.built) {
      this.build(picture, projection.frame);
      this.paint(picture);
      this.built = picture;
    }
    this.aim(projection);
    this.renderer.setClearColor(0, 0);
    this.renderer.render(this.scene, this.camera);
    if (loupe) this.drawLoupe(loupe, picture, projection.frame);
  }

  /** The weights stand on plain paper there: their red and blue would be lost on a colour map. */
  private drawLoupe({ inset, viewport }: Loupe, { theme }: Picture, frame: WorldFrame): void {
    const { renderer } = this;
    const hidden = [this.layers.field.object, this.layers.nodes.object].filter((object) => object.visible);
    this.aim(flatProjection(frame, viewport));
    renderer.setScissor(inset.left, viewport.size.height - inset.top - inset.side, inset.side, inset.side);
    renderer.setScissorTest(true);
    renderer.setClearColor(new Color(...channelsOf(SCENE_COLOURS.paper[theme])), 1);
    for (const object of hidden) object.visible = false;
    renderer.render(this.scene, this.camera);
    for (const object of hidden) object.visible = true;
    renderer.setScissorTest(false);
  }

  private build(picture: Picture, frame: WorldFrame): void {
    const { outline, cloud, field, surface, theme, stencil, marked } = picture;
    const { layers } = this;
    const heights = surface ? field?.levels : undefined;
    const placement = cloud && { frame, cloud, heights, theme };
    const placed = [outline, cloud, heights, theme];
    layers.field.update([outline, cloud, field, surface], () => {
      const isFine = field && cloud?.fine?.count === field.levels.length;
      return cloud && fieldGeometry(frame, isFine ? { ...cloud, ...cloud.fine } : cloud, field?.levels, surface);
    });
    layers.outline.update([outline, picture.partKinds, theme], () => {
      return outline && outlineGeometry(frame, outline, picture);
    });
    layers.nodes.update([...placed, picture.nodes, !field], () => {
      return placement && picture.nodes ? nodeMarkers(placement, field !== undefined) : undefined;
    });
    layers.alerts.update([...placed, marked], () => {
      return placement && marked.length > 0 ? alertMarkers(placement, marked) : undefined;
    });
    for (const layer of [layers.spokeHalos, layers.spokes]) {
      layer.update([...placed, stencil], () => {
        if (!placement || !stencil || stencil.nodes.length > MOST_SPOKES) return undefined;
        return spokeGeometry(stencilPositions(placement, stencil));
      });
    }
    layers.weights.update([...placed, stencil], () => placement && stencil && weightMarkers(placement, stencil));
  }

  private paint(picture: Picture): void {
    const { field, outline, nodes, alerts, spokeHalos, spokes, weights } = this.layers;
    const paper = SCENE_COLOURS.paper[picture.theme];
    field.object.material.paint(picture);
    outline.object.material.linewidth = picture.surface || !picture.field ? 1.5 : 3;
    nodes.object.material.paint(picture.field ? OVERLAID_NODE_SIZING : NODE_SIZING, paper, picture.field ? 0.35 : 0);
    alerts.object.material.paint(ALERT_SIZING, paper, 0.15);
    weights.object.material.paint(WEIGHT_SIZING, paper, 0.5);
    spokeHalos.object.material.color.setRGB(...channelsOf(paper));
    spokes.object.material.color.setRGB(...channelsOf(SCENE_COLOURS.ink[picture.theme]));
  }

  private aim({ size, target, up, towardsEye, scale }: Projection): void {
    const { renderer, camera, layers } = this;
    const pixelRatio = Math.min(devicePixelRatio, 2);
    const canvas = renderer.domElement;
    // Setting a canvas's size allocates its buffers anew, even if the size is the same.
    if (
      canvas.width !== Math.floor(size.width * pixelRatio) ||
      canvas.height !== Math.floor(size.height * pixelRatio)
    ) {
      renderer.setDrawingBufferSize(size.width, size.height, pixelRatio);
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
    layers.field.object.material.uniforms.pixelRatio.value = pixelRatio;
    for (const { object } of [layers.nodes, layers.alerts, layers.weights]) {
      object.material.uniforms.pixelRatio.value = pixelRatio;
      object.material.uniforms.scale.value = scale;
    }
  }
}
