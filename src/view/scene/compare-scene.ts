import { MOST_COMPARED } from "../../core/setup/variant-schema.ts";
import type { Orbit } from "./orbit.ts";
import type { Picture } from "./picture.ts";
import { PictureLayers, projectionFor } from "./picture-layers.ts";
import { Screen } from "./screen.ts";
import type { ScreenPoint, Size, Viewport } from "./viewport.ts";

/** Pictures in panes of one size, all seen through one camera. */
export interface CompareShot {
  /** Of the canvas. */
  size: Size;
  panes: { picture: Picture; corner: ScreenPoint }[];
  viewport: Viewport;
  orbit: Orbit;
}

/** Draws every pane on one canvas, since a browser allows few WebGL contexts. */
export class CompareScene extends Screen<CompareShot> {
  private readonly panes = Array.from({ length: MOST_COMPARED }, () => new PictureLayers());
  protected readonly layers = Object.fromEntries(
    this.panes.flatMap(({ layers }, pane) => Object.entries(layers).map(([name, layer]) => [`${name} ${pane}`, layer])),
  );

  protected override prepare(): void {
    this.panes.forEach(({ layers }, pane) => {
      for (const { object } of Object.values(layers)) object.layers.set(pane);
    });
  }

  protected draw({ size, panes, viewport, orbit }: CompareShot): void {
    const { renderer } = this;
    const { width, height } = viewport.size;
    renderer.setClearColor(0, 0);
    renderer.setScissorTest(false);
    renderer.clear();
    renderer.setScissorTest(true);
    panes.forEach(({ picture, corner }, pane) => {
      const projection = projectionFor(picture, viewport, orbit);
      this.panes[pane].update(picture, projection.frame);
      this.aim(projection, size);
      const bottom = size.height - corner.top - height;
      renderer.setViewport(corner.left, bottom, width, height);
      renderer.setScissor(corner.left, bottom, width, height);
      this.render(pane);
    });
  }
}
