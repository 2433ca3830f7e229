import { range, ticks } from "d3-array";
import type { ReactElement } from "react";
import { type Projection, project } from "../../view/scene/orbit.ts";
import { formatTicks } from "../../view/scene/tick-labels.ts";
import {
  roundStep,
  roundTo,
  type ScreenPoint,
  screenDistance,
  toScreen,
  type Viewport,
  visibleBounds,
} from "../../view/scene/viewport.ts";
import type { Stage } from "./stage.ts";

interface Tick {
  value: number;
  label: string;
}

function labelled(values: number[]): Tick[] {
  const labels = formatTicks(values);
  return values.map((value, index) => ({ value, label: labels[index] }));
}

function multiplesBetween(min: number, max: number, step: number): Tick[] {
  return labelled(range(Math.ceil(min / step), Math.floor(max / step) + 1).map((count) => roundTo(count * step, step)));
}

function segment(from: ScreenPoint, to: ScreenPoint): string {
  return `M${from.left} ${from.top}L${to.left} ${to.top}`;
}

export function FlatAxes({ viewport }: { viewport: Viewport }): ReactElement {
  const { width, height } = viewport.size;
  const { min, max } = visibleBounds(viewport);
  const ticksAt = (pixels: number): Tick[][] =>
    [0, 1].map((axis) => multiplesBetween(min[axis], max[axis], roundStep(viewport, pixels)));
  const longest = (list: Tick[]): number => Math.max(0, ...list.map(({ label }) => label.length));
  const [xTicks, yTicks] = ticksAt(Math.max(48, 9 * longest(ticksAt(48).flat()) + 12));
  const columns = xTicks.map(({ value }) => Math.round(toScreen(viewport, [value, 0]).left) + 0.5);
  const rows = yTicks.map(({ value }) => Math.round(toScreen(viewport, [0, value]).top) + 0.5);
  // Long labels would not fit in the margin lying down.
  const upright = longest(yTicks) > 5;
  const lines = (columnPath: string, rowPath: string): string =>
    [...columns.map((left) => `M${left} ${height}${columnPath}`), ...rows.map((top) => `M0 ${top}${rowPath}`)].join("");
  return (
    <svg className="canvas-axes" aria-hidden>
      <path className="axis-grid" d={lines("V0", `H${width}`)} />
      <path className="axis-line" d={`M-0.5 0V${height + 0.5}H${width}${lines("v5", "h-5")}`} />
      {xTicks.map(({ value, label }, index) => (
        <text key={value} x={columns[index]} y={height + 15}>
          {label}
        </text>
      ))}
      {yTicks.map(({ value, label }, index) => (
        <text
          key={value}
          visibility={upright && rows[index] < 4 * label.length ? "hidden" : undefined}
          textAnchor={upright ? "middle" : "end"}
          transform={`translate(${upright ? -16 : -8} ${rows[index]}) rotate(${upright ? -90 : 0})`}
        >
          {label}
        </text>
      ))}
      <text className="axis-name" x={width - 9} y={height - 12}>
        x
      </text>
      <text className="axis-name" x={11} y={7}>
        y
      </text>
    </svg>
  );
}

/** A floor with the x and y scales on its two near sides, and the scale of heights at its leftmost corner. */
export function SurfaceAxes({ stage, projection }: { stage: Stage; projection: Projection }): ReactElement | null {
  const { outline, field } = stage.picture;
  if (!outline || !field) return null;
  const { min, max } = outline.bounds;
  const at = (axis: number, along: number, across: number): ScreenPoint =>
    axis === 0 ? project(projection, along, across, 0) : project(projection, across, along, 0);
  const eye = [projection.towardsEye.x, projection.towardsEye.y];

  const sides = [0, 1].map((axis) => {
    const [near, far] = eye[1 - axis] > 0 ? [max[1 - axis], min[1 - axis]] : [min[1 - axis], max[1 - axis]];
    const [from, to, behind] = [at(axis, min[axis], near), at(axis, max[axis], near), at(axis, min[axis], far)];
    const depth = screenDistance(from, behind) || 1;
    const outside = (along: number, pixels: number): ScreenPoint => {
      const { left, top } = at(axis, along, near);
      return {
        left: left + (1.3 * pixels * (from.left - behind.left)) / depth,
        top: top + (pixels * (from.top - behind.top)) / depth + 0.25 * pixels,
      };
    };
    const marks = labelled(ticks(min[axis], max[axis], Math.min(6, Math.floor(screenDistance(from, to) / 60))));
    const grid = marks.map(({ value }) => segment(at(axis, value, near), at(axis, value, far))).join("");
    const rim = segment(behind, at(axis, max[axis], far));
    const name = outside((min[axis] + max[axis]) / 2, 42);
    return (
      <g key={axis}>
        <path className="axis-floor" d={grid + rim} />
        <path className="axis-line" d={segment(from, to)} />
        {marks.map(({ value, label }) => (
          <text key={value} x={outside(value, 17).left} y={outside(value, 17).top}>
            {label}
          </text>
        ))}
        <text className="axis-name" x={name.left} y={name.top}>
          {"xy"[axis]}
        </text>
      </g>
    );
  });

  const [x, y] = [projection.right.x, projection.right.y].map(
    (towardsRight, axis) => (towardsRight > 0 ? min : max)[axis],
  );
  const [foot, head] = [0, 1].map((level) => project(projection, x, y, level));
  const heights = field.scale.ticks.map(({ level, label }) => ({ label, top: project(projection, x, y, level).top }));
  const stride = Math.ceil((18 * heights.length) / Math.max(1, foot.top - head.top));
  return (
    <svg className="canvas-axes canvas-axes-clipped" aria-hidden>
      {sides}
      <path
        className="axis-line"
        d={segment(foot, head) + heights.map(({ top }) => `M${foot.left} ${top}h-5`).join("")}
      />
      {heights
        .filter(({ top }, index) => index % stride === 0 && foot.top - top > 8)
        .map(({ label, top }) => (
          <text key={label} x={foot.left - 8} y={top} textAnchor="end">
            {label}
          </text>
        ))}
    </svg>
  );
}
