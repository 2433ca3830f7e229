import type { Camera, Size } from "../../view/scene/viewport.ts";
import type { Curve } from "./line-data.ts";

/** From the top: the curve, the inspected stencil's stems if there is one, and the nodes on the axis. In pixels. */
export interface LineLayout {
  size: Size;
  /** The visible values of x. */
  from: number;
  to: number;
  leftOf(x: number): number;
  xAt(left: number): number;
  /** Of a level from 0 to 1 on the curve's scale. */
  topOf(level: number): number;
  curveFoot: number;
  stems: { top: number; foot: number };
  axisTop: number;
}

const PADDING = 12;
const AXIS_LANE = 20;

/** In 1-D a camera's height is the length that it shows. */
export function lineLayout(
  { center: [center = 0], height: length }: Camera,
  size: Size,
  hasStems: boolean,
): LineLayout {
  const from = center - length / 2;
  const axisTop = size.height - AXIS_LANE;
  const foot = Math.max(3 * PADDING, axisTop - (hasStems ? 34 : AXIS_LANE));
  const curveFoot = hasStems ? foot - Math.min(150, 0.4 * foot) : foot;
  return {
    size,
    from,
    to: from + length,
    leftOf: (x) => ((x - from) / length) * size.width,
    xAt: (left) => from + (left / size.width) * length,
    topOf: (level) => curveFoot - PADDING - level * (curveFoot - 2 * PADDING),
    curveFoot,
    stems: { top: curveFoot + 8, foot },
    axisTop,
  };
}

/** The part of a curve that is on screen, with the point beyond each side. */
export function visiblePart({ xs, ys }: Curve, { from, to }: LineLayout): Curve {
  const kept = Array.from(xs, (_, index) => index).filter(
    (index) => (xs[index + 1] ?? xs[index]) >= from && (xs[index - 1] ?? xs[index]) <= to,
  );
  return { xs: kept.map((index) => xs[index]), ys: kept.map((index) => ys[index]) };
}

/** An SVG path. Of many points in one column of pixels it keeps the highest and the lowest. It breaks where a value is not finite. */
export function pathOf({ xs, ys }: Curve, { leftOf }: LineLayout, topOf: (value: number) => number): string {
  let path = "";
  let command = "M";
  for (let index = 0; index < xs.length; ) {
    const left = leftOf(xs[index]);
    const tops: number[] = [];
    for (; index < xs.length && leftOf(xs[index]) < left + 0.5; index++) {
      if (Number.isFinite(ys[index])) tops.push(topOf(ys[index]));
    }
    const extremes =
      tops.length > 2 ? [tops.reduce((a, b) => Math.min(a, b)), tops.reduce((a, b) => Math.max(a, b))] : tops;
    if (tops.length > 0) path += command + extremes.map((top) => `${left.toFixed(1)} ${top.toFixed(1)}`).join("L");
    command = tops.length > 0 ? "L" : "M";
  }
  return path;
}
