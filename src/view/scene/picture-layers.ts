import { BufferGeometry, Mesh, Vector3 } from "three";
import { channelsOf, SCENE_COLOURS } from "../colours.ts";
import { FieldMaterial, fieldGeometry } from "./field-mesh.ts";
import { Layer } from "./layer.ts";
import { outlineGeometry, spokeGeometry } from "./lines.ts";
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
import { lineLayer, MOST_SPOKES, markerLayer } from "./screen.ts";
import { pixelsPerUnit, type Viewport } from "./viewport.ts";

export function flatProjection(frame: WorldFrame, viewport: Viewport): Projection {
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

export function projectionFor(picture: Picture, viewport: Viewport, orbit: Orbit): Projection {
  const bounds = picture.outline?.bounds ?? { min: [0, 0], max: [1, 1] };
  return picture.surface ? orbitProjection(bounds, orbit, viewport.size) : flatProjection(frameOf(bounds), viewport);
}

/** The objects that draw one picture. */
export class PictureLayers {
  /** From back to front. */
  readonly layers = {
    field: new Layer(new Mesh(new BufferGeometry(), new FieldMaterial())),
    outline: lineLayer({ vertexColors: true }),
    nodes: markerLayer(),
    alerts: markerLayer(),
    spokeHalos: lineLayer({ transparent: true, depthTest: false, linewidth: 2.5, opacity: 0.45 }),
    spokes: lineLayer({ transparent: true, depthTest: false, linewidth: 1, opacity: 0.4 }),
    weights: markerLayer(3),
  };
  private built?: Picture;

  constructor() {
    this.layers.weights.object.material.depthTest = false;
  }

  update(picture: Picture, frame: WorldFrame): void {
    if (picture === this.built) return;
    this.build(picture, frame);
    this.paint(picture);
    this.built = picture;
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
    outline.object.material.linewidth = picture.surface || picture.deformation || !picture.field ? 1.5 : 3;
    nodes.object.material.paint(picture.field ? OVERLAID_NODE_SIZING : NODE_SIZING, paper, picture.field ? 0.35 : 0);
    alerts.object.material.paint(ALERT_SIZING, paper, 0.15);
    weights.object.material.paint(WEIGHT_SIZING, paper, 0.5);
    spokeHalos.object.material.color.setRGB(...channelsOf(paper));
    spokes.object.material.color.setRGB(...channelsOf(SCENE_COLOURS.ink[picture.theme]));
  }
}
