import type { BufferGeometry, Material, Object3D } from "three";

type Drawable = Object3D & { geometry: BufferGeometry; material: Material };

/** One object of the scene. Its material lasts, so shaders compile once; its geometry is replaced and freed. */
export class Layer<Drawn extends Drawable> {
  readonly object: Drawn;
  private inputs: readonly unknown[] = [];

  constructor(object: Drawn) {
    this.object = object;
    object.frustumCulled = false;
    object.visible = false;
  }

  /** Builds the geometry again if any input is another than last time. Without a geometry, nothing is drawn. */
  update(inputs: readonly unknown[], build: () => Drawn["geometry"] | undefined): void {
    if (inputs.length === this.inputs.length && inputs.every((input, index) => input === this.inputs[index])) return;
    this.inputs = inputs;
    this.object.geometry.dispose();
    const geometry = build();
    if (geometry) this.object.geometry = geometry;
    this.object.visible = geometry !== undefined;
  }

  dispose(): void {
    this.object.geometry.dispose();
    this.object.material.dispose();
  }
}
