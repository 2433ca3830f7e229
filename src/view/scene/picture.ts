import type { Outline } from "../../core/geometry/domain.ts";
import type { Cloud, NodeKind } from "../../core/run/results.ts";
import type { ColourScale } from "../colour-scale.ts";
import type { Theme } from "../colours.ts";
import type { Deformation } from "../vectors/deformation.ts";

export interface PaintedField {
  scale: ColourScale;
  /** Per node in the domain; NaN where the value is not finite. */
  levels: Float32Array;
}

export interface DrawnStencil {
  /** Node numbers, the centre first. */
  nodes: Int32Array;
  coordinates: Float64Array;
  weights: Float64Array;
}

/** All that the scene shows. Its members are compared by identity, and only layers that changed are built again. */
export interface Picture {
  theme: Theme;
  outline?: Outline;
  /** The kind of condition on each part of the outline; undefined where it cannot be told. */
  partKinds: readonly (NodeKind | undefined)[];
  cloud?: Cloud;
  /** With one, `cloud` and `stencil` have moved, and the outline has not. */
  deformation?: Deformation;
  /** Without one, the domain is a plain tint. */
  field?: PaintedField;
  surface: boolean;
  contours: boolean;
  nodes: boolean;
  stencil?: DrawnStencil;
  /** Nodes that a diagnostic points at. */
  marked: readonly number[];
}
