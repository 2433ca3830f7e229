import { BufferGeometry, FrontSide, type Material, Mesh, Plane, Vector3 } from "three";
import { extentOf, gatherPoints } from "../../core/base/points.ts";
import { NODE_KINDS } from "../../core/run/results.ts";
import { channelsOf, NODE_STYLES, SCENE_COLOURS, type ThemedColour } from "../colours.ts";
import { FieldMaterial } from "../scene/field-mesh.ts";
import { Layer } from "../scene/layer.ts";
import { spokeGeometry } from "../scene/lines.ts";
import { ALERT_SIZING, MarkerList, type MarkerSizing, styleOf, weightMarkers } from "../scene/markers.ts";
import { lineLayer, MOST_SPOKES, markerLayer, Screen } from "../scene/screen.ts";
import { arrowSegments } from "../vectors/solid-arrows.ts";
import {
  creaseGeometry,
  keptPatch,
  labelledPatch,
  paintedGeometry,
  segmentGeometry,
  TintMaterial,
  tintedGeometry,
} from "./body-mesh.ts";
import { facesEye, type SolidPicture } from "./solid-picture.ts";
import { inWorld, type SpaceView } from "./space.ts";

export interface SolidShot {
  picture: SolidPicture;
  view: SpaceView;
}

// Smaller than in the plane, since foreshortening crowds them.
const NODE_SIZING: MarkerSizing = { share: 0.3, least: 1.5, most: 10 };
const SMALL_NODE_SIZING: MarkerSizing = { share: 0.19, least: 1, most: 7 };
const WEIGHT_SIZING: MarkerSizing = { share: 1, least: 14, most: 44 };
const WALL_MAGNIFICATION = 1.2;

const BODY: ThemedColour = { light: "#f1f4f9", dark: "#343f50" };
const GLASS: ThemedColour = { light: "#66758a", dark: "#b7c4d8" };
const HIGHLIGHT: ThemedColour = { light: "#ffb000", dark: "#ffd166" };

function meshLayer<Drawn extends Material>(material: Drawn): Layer<Mesh<BufferGeometry, Drawn>> {
  return new Layer(new Mesh(new BufferGeometry(), material));
}

function mix(first: string, second: string, share: number): number[] {
  const other = channelsOf(second);
  return channelsOf(first).map((channel, index) => channel + share * (other[index] - channel));
}

function nodeGeometry(
  { cloud, outline, theme, field }: SolidPicture,
  nodes: readonly number[],
  isAlert = false,
): BufferGeometry | undefined {
  if (!cloud || nodes.length === 0) return undefined;
  const styles = NODE_KINDS.map((kind) => {
    const { shape, colour } = NODE_STYLES[kind];
    if (isAlert) return styleOf("ring", SCENE_COLOURS.alert[theme]);
    return styleOf(shape, (field && kind === "interior" ? SCENE_COLOURS.ink : colour)[theme]);
  });
  const extent = extentOf(outline.bounds);
  const list = new MarkerList(inWorld(outline.bounds, gatherPoints(cloud.coordinates, 3, nodes)), nodes.length);
  nodes.forEach((node, index) => {
    const kind = cloud.kinds[node];
    list.add(
      index,
      styles[kind],
      cloud.spacing[node] / extent,
      NODE_KINDS[kind] === "interior" ? 1 : WALL_MAGNIFICATION,
    );
  });
  return list.geometry();
}

export class SolidScene extends Screen<SolidShot> {
  /** From back to front. */
  protected readonly layers = {
    body: meshLayer(new TintMaterial(1)),
    plainFace: meshLayer(new TintMaterial(1)),
    skin: meshLayer(new FieldMaterial()),
    face: meshLayer(new FieldMaterial()),
    shells: meshLayer(new FieldMaterial()),
    creases: lineLayer({ linewidth: 1.1, transparent: true, opacity: 0.6 }),
    rim: lineLayer({ linewidth: 1.5, transparent: true, opacity: 0.9 }),
    glass: meshLayer(new TintMaterial(0.06)),
    interfaces: meshLayer(new TintMaterial(0.12)),
    litParts: meshLayer(new TintMaterial(0.3)),
    arrowHalos: lineLayer({ transparent: true, linewidth: 3, opacity: 0.5, color: "#ffffff" }),
    arrows: lineLayer({ transparent: true, linewidth: 1.3, color: "#10151d" }),
    bodyNodes: markerLayer(),
    cutNodes: markerLayer(),
    alerts: markerLayer(),
    spokeHalos: lineLayer({ transparent: true, depthTest: false, linewidth: 2, opacity: 0.2 }),
    spokes: lineLayer({ transparent: true, depthTest: false, linewidth: 1, opacity: 0.3 }),
    weights: markerLayer(4),
  };
  /** Without a cut it stands clear of the body, so that no shader has to be compiled again. */
  private readonly clip = new Plane();
  private built?: SolidPicture;

  protected override prepare(): void {
    const { body, skin, shells, creases, glass, interfaces, litParts, alerts, weights } = this.layers;
    this.renderer.localClippingEnabled = true;
    for (const { object } of [body, skin, shells, creases, glass, interfaces, litParts]) {
      Object.assign(object.material, { clipping: true, clippingPlanes: [this.clip] });
    }
    // The cut face closes the body, so its inner side is never seen.
    for (const { object } of [body, skin]) object.material.side = FrontSide;
    for (const { object } of [alerts, weights]) object.material.depthTest = false;
  }

  protected draw({ picture, view }: SolidShot): void {
    const { layers } = this;
    if (picture !== this.built) {
      this.buildSurfaces(picture);
      this.buildMarks(picture);
      this.paint(picture);
      this.built = picture;
    }
    const { arrows } = picture;
    for (const layer of [layers.arrowHalos, layers.arrows])
      layer.update([arrows, view], () => arrows && segmentGeometry(arrowSegments(arrows, view)));
    const plane = picture.section?.plane;
    this.clip.set(new Vector3(1, 0, 0), 100);
    if (plane) {
      const position = inWorld(view.bounds, [0, 0, 0].fill(plane.position))[plane.axis];
      this.clip.set(new Vector3().setComponent(plane.axis, -plane.outward), plane.outward * position);
    }
    layers.cutNodes.object.material.depthTest = !(plane && facesEye(plane, view));
    this.aim(view);
    this.render();
  }

  private buildSurfaces(picture: SolidPicture): void {
    const { outline, body, interfaces, isFaint, section, skin, face, partKinds, litParts, theme } = picture;
    const { bounds } = outline;
    const { layers } = this;
    const partTint = (part: number): number[] =>
      mix(BODY[theme], NODE_STYLES[partKinds[part] ?? "wall"].colour[theme], 0.16);
    const regionTint = (region: number): number[] =>
      mix(BODY[theme], NODE_STYLES.interface.colour[theme], region < 0 ? 0 : 0.2);
    const plane = section?.plane;
    const plain = isFaint || skin ? undefined : body;
    const plainFace = isFaint || face ? undefined : section?.face;
    layers.body.update(
      [plain, plane, partKinds, theme],
      () => plain && tintedGeometry(bounds, keptPatch(plain, plane), partTint),
    );
    layers.plainFace.update([plainFace, theme], () => plainFace && tintedGeometry(bounds, plainFace, regionTint));
    for (const key of ["skin", "face", "shells"] as const) {
      const painted = picture[key];
      const cut = key === "face" ? undefined : plane;
      layers[key].update(
        [painted, cut],
        () => painted && paintedGeometry(bounds, { ...painted, patch: keptPatch(painted.patch, cut) }),
      );
    }
    layers.creases.update([body], () => creaseGeometry(bounds, body));
    layers.rim.update([section], () => section && segmentGeometry(inWorld(bounds, section.rim)));
    layers.glass.update([body, isFaint, theme], () =>
      isFaint ? tintedGeometry(bounds, body, () => channelsOf(GLASS[theme])) : undefined,
    );
    layers.interfaces.update([interfaces, isFaint, theme], () => {
      return isFaint
        ? tintedGeometry(bounds, interfaces, () => channelsOf(NODE_STYLES.interface.colour[theme]))
        : undefined;
    });
    layers.litParts.update([body, String(litParts), theme], () => {
      if (litParts.length === 0) return undefined;
      return tintedGeometry(bounds, labelledPatch(body, litParts), () => channelsOf(HIGHLIGHT[theme]));
    });
  }

  private buildMarks(picture: SolidPicture): void {
    const { outline, cloud, stencil, marked, theme, field } = picture;
    const { layers } = this;
    for (const key of ["bodyNodes", "cutNodes"] as const) {
      layers[key].update([cloud, picture[key], theme, !field], () => nodeGeometry(picture, picture[key]));
    }
    layers.alerts.update([cloud, marked, theme], () => nodeGeometry(picture, marked, true));
    const positions = stencil && inWorld(outline.bounds, stencil.coordinates);
    for (const layer of [layers.spokeHalos, layers.spokes]) {
      layer.update([outline, stencil], () =>
        positions && positions.length <= 3 * MOST_SPOKES ? spokeGeometry(positions) : undefined,
      );
    }
    layers.weights.update([outline, stencil, theme], () => {
      const frame = { origin: [0, 0] as [number, number], extent: extentOf(outline.bounds) };
      return cloud && stencil && weightMarkers({ frame, cloud, theme }, stencil, positions);
    });
  }

  private paint(picture: SolidPicture): void {
    const { skin, face, shells, creases, rim, bodyNodes, cutNodes, alerts, spokeHalos, spokes, weights } = this.layers;
    const { theme, field, isFaint } = picture;
    const paper = SCENE_COLOURS.paper[theme];
    // The cut is not lit, so that its colours are the colour bar's.
    face.object.material.paint({ ...picture, surface: false });
    skin.object.material.paint({ ...picture, surface: true });
    shells.object.material.paint({ ...picture, surface: true, contours: false });
    bodyNodes.object.material.paint(field || isFaint ? SMALL_NODE_SIZING : NODE_SIZING, paper, field ? 0.35 : 0);
    cutNodes.object.material.paint(field ? SMALL_NODE_SIZING : NODE_SIZING, paper, field ? 0.35 : 0);
    alerts.object.material.paint(ALERT_SIZING, paper, 0.15);
    weights.object.material.paint(WEIGHT_SIZING, paper, 0.5);
    spokeHalos.object.material.color.setRGB(...channelsOf(paper));
    for (const { object } of [creases, rim, spokes])
      object.material.color.setRGB(...channelsOf(SCENE_COLOURS.ink[theme]));
  }
}
