import { type Dimension, extentOf, type MultiIndex, nearestImage, orderOf, squaredDistance } from "../base/points.ts";
import type { Outline } from "../geometry/domain.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import { type BasisSampler, GlobalBasis } from "./global-basis.ts";
import { KernelOperator } from "./kernel-operator.ts";
import { KERNELS } from "./kernels.ts";
import type { GlobalMethod, MethodOptions } from "./method.ts";
import { boundarySetting, checkKernel, kernelOf, kernelSetting } from "./settings.ts";

/** O'Brien, PhD thesis, Southampton (2012), chapter 6. Its basis is `CellBasis`, and its rows are `WeakStrongRows`. */
export const WEAK_STRONG: GlobalMethod = {
  id: "weak-strong",
  label: "Weak-strong hybrid",
  advice:
    "Compact kernels that ignore interfaces: Galerkin rows in and near regions, collocation elsewhere. Dense, so for a few hundred nodes.",
  reach: "global",
  needsSecondOpinion: true,
  settings: [
    { ...kernelSetting("wu-c4"), options: KERNELS.filter(({ id }) => /^(wu|wendland)-c/.test(id)) },
    {
      kind: "number",
      key: "support",
      label: "Support radius",
      advice:
        "Of each kernel, as a share of the cell's shortest period, or of twice the size of a domain that has none.",
      limits: [0.05, 0.5],
      slider: [0.1, 0.5],
      scale: "linear",
      initial: () => 0.5,
    },
    {
      kind: "number",
      key: "margin",
      label: "Weak margin δ",
      advice: "Nodes in a region or nearer to one than this get Galerkin rows. It is a share of the same length.",
      limits: [0, 1],
      slider: [0, 0.6],
      scale: "linear",
      initial: () => 0.3,
    },
    {
      kind: "number",
      key: "cells",
      label: "Quadrature cells per node",
      advice: "Each has two Gauss points along each axis, at which the materials are sampled.",
      limits: [0.5, 16],
      slider: [0.75, 4],
      scale: "linear",
      folded: true,
      initial: () => 2,
    },
    { ...boundarySetting("global"), folded: true },
  ],
  check: checkKernel,
};

export function isWeakStrong({ type }: MethodOptions): boolean {
  return type === WEAK_STRONG.id;
}

/** What the method's lengths are shares of. */
export function cellLength({ periods, bounds }: Outline): number {
  return periods ? Math.min(...periods.filter((period) => period > 0)) : 2 * extentOf(bounds);
}

/**
 * A compact kernel on each node, wrapped round a periodic cell and smooth across interfaces. A copy on a far seam has a
 * spike at its own place instead, whose coefficient the copy's row sets to zero; so there is still a function per node.
 */
export class CellBasis extends GlobalBasis {
  /** Of the kernels' support. */
  readonly reach: number;
  private readonly periods: readonly number[];
  private readonly masters: Int32Array;
  private readonly axes: Dimension;

  constructor(options: MethodOptions, outline: Outline, nodes: NodeSet) {
    const reach = (options.support ?? 0.5) * cellLength(outline);
    super({ ...options, shape: 1 / reach, scaling: "absolute" }, nodes, 1);
    this.reach = reach;
    this.periods = outline.periods ?? [0, 0, 0];
    this.masters = nodes.wall.masters;
    this.axes = nodes.dimension;
  }

  override sampler(derivatives: readonly MultiIndex[]): BasisSampler {
    const { size, places, periods, masters, axes, reach } = this;
    const operator = new KernelOperator(kernelOf(this.options), derivatives);
    const offset = new Float64Array(axes);
    const samples = new Float64Array(derivatives.length * size);
    const spike = derivatives.map((derivative) => Number(orderOf(derivative) === 0));
    return (points, index) => {
      samples.fill(0);
      for (let centre = 0; centre < size; centre++) {
        const isCopy = centre < masters.length && masters[centre] >= 0;
        let squared = 0;
        for (let axis = 0; axis < axes; axis++) {
          offset[axis] = nearestImage(points[index * axes + axis] - places[centre * axes + axis], periods[axis]);
          squared += offset[axis] * offset[axis];
        }
        if (isCopy ? squaredDistance(points, index, places, centre, axes) > 0 : squared >= reach * reach) continue;
        const values = isCopy ? spike : operator.evaluate(offset, 1 / reach);
        for (let i = 0; i < values.length; i++) samples[i * size + centre] = values[i];
      }
      return samples;
    };
  }
}
