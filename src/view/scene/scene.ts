import { Color } from "three";
import { channelsOf, SCENE_COLOURS } from "../colours.ts";
import type { Loupe } from "./loupe.ts";
import type { Orbit, WorldFrame } from "./orbit.ts";
import type { Picture } from "./picture.ts";
import { flatProjection, PictureLayers, projectionFor } from "./picture-layers.ts";
import { Screen } from "./screen.ts";
import type { Viewport } from "./viewport.ts";

/** A picture, and how it is looked at. */
export interface Shot {
  picture: Picture;
  viewport: Viewport;
  orbit: Orbit;
  loupe?: Loupe;
}

/** One picture of a planar domain, with its loupe. */
export class WorkbenchScene extends Screen<Shot> {
  private readonly drawn = new PictureLayers();
  protected readonly layers = this.drawn.layers;

  protected draw({ picture, viewport, orbit, loupe }: Shot): void {
    const projection = projectionFor(picture, viewport, orbit);
    this.drawn.update(picture, projection.frame);
    this.aim(projection);
    this.renderer.setClearColor(0, 0);
    this.render();
    if (loupe) this.drawLoupe(loupe, picture, projection.frame);
  }

  /** The weights stand on plain paper there: their red and blue would be lost on a colour map. */
  private drawLoupe({ inset, viewport }: Loupe, { theme, deformation }: Picture, frame: WorldFrame): void {
    const { renderer } = this;
    const { field, nodes, outline } = this.layers;
    // The outline is the body's at rest, and is no wall of a stencil that has moved.
    const hidden = [field, nodes, ...(deformation ? [outline] : [])]
      .map((layer) => layer.object)
      .filter((object) => object.visible);
    this.aim(flatProjection(frame, viewport));
    renderer.setScissor(inset.left, viewport.size.height - inset.top - inset.side, inset.side, inset.side);
    renderer.setScissorTest(true);
    renderer.setClearColor(new Color(...channelsOf(SCENE_COLOURS.paper[theme])), 1);
    for (const object of hidden) object.visible = false;
    this.render();
    for (const object of hidden) object.visible = true;
    renderer.setScissorTest(false);
  }
}
