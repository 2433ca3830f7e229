import { ticks } from "d3-array";
import type { ReactElement } from "react";
import { formatTicks } from "../../view/scene/tick-labels.ts";
import { type ScreenPoint, screenDistance } from "../../view/scene/viewport.ts";
import { projectPoint, type SpaceView } from "../../view/solid/space.ts";

function pathThrough(view: SpaceView, points: number[][]): string {
  return `M${points
    .map((point) => projectPoint(view, point))
    .map(({ left, top }) => `${left} ${top}`)
    .join("L")}`;
}

/** One scale, on an edge of the bounding box's silhouette, and its grid lines on the far walls. */
function Axis({ view, axis }: { view: SpaceView; axis: number }): ReactElement {
  const { min, max } = view.bounds;
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
  const [far, near] = [min, max].map((own, side) =>
    own.map((value, index) => (view.towardsEye.getComponent(index) >= 0 ? value : [max, min][side][index])),
  );
  const flanks = [u, v].map((other) => far.with(other, near[other]));
  const middleOf = (edge: number[]): ScreenPoint => projectPoint(view, edge.with(axis, (min[axis] + max[axis]) / 2));
  const [first, second] = flanks.map(middleOf);
  const [from, to] = [min, max].map((end) => projectPoint(view, far.with(axis, end[axis])));
  const length = screenDistance(from, to);
  // The left of two upright edges, else the lower.
  const isUpright = Math.abs(from.left - to.left) < 1;
  const chosen = (isUpright ? first.left < second.left : first.top > second.top) ? 0 : 1;
  const edge = flanks[chosen];
  const across = [(from.top - to.top) / length, (to.left - from.left) / length];
  const away =
    Math.sign(across[0] * (first.left - second.left) + across[1] * (first.top - second.top)) * (chosen ? -1 : 1);
  const beside = (value: number, pixels: number, wide = 0): { x: number; y: number } => {
    const { left, top } = projectPoint(view, edge.with(axis, value));
    return { x: left + away * across[0] * (pixels + wide), y: top + away * across[1] * pixels };
  };

  const values = ticks(min[axis], max[axis], Math.max(1, Math.min(6, Math.round(length / (isUpright ? 45 : 65)))));
  const labels = formatTicks(values);
  const halfLabel = 3.7 * Math.max(1, ...labels.map((label) => label.length));
  // Labels at the ends step in a little, or two axes would write on one corner.
  const inset = ((isUpright ? 4 : 7) * (max[axis] - min[axis])) / length;
  const grid = [min[axis], ...values, max[axis]].map((value) =>
    pathThrough(
      view,
      [flanks[0], far, flanks[1]].map((corner) => corner.with(axis, value)),
    ),
  );
  return (
    <g>
      <path className="axis-floor" d={grid.join("")} />
      {length > 24 && (
        <>
          <path className="axis-line" d={pathThrough(view, [edge.with(axis, min[axis]), edge.with(axis, max[axis])])} />
          {values.map((value, index) => (
            <text
              key={value}
              {...beside(Math.max(min[axis] + inset, Math.min(max[axis] - inset, value)), 13, halfLabel - 3)}
            >
              {labels[index]}
            </text>
          ))}
          <text className="axis-name" {...beside((min[axis] + max[axis]) / 2, 33, 2 * halfLabel - 12)}>
            {"xyz"[axis]}
          </text>
        </>
      )}
    </g>
  );
}

/** The axes' directions, for a close view that has lost the box. */
export function Compass({ view: { right, up, size } }: { view: SpaceView }): ReactElement {
  return (
    <svg className="canvas-axes" aria-hidden>
      <g className="solid-compass" transform={`translate(42 ${size.height - 42})`}>
        <circle r={36} />
        {(["x", "y", "z"] as const).map((name) => (
          <g key={name}>
            <path d={`M0 0L${19 * right[name]} ${-19 * up[name]}`} />
            <text className="axis-name" x={27 * right[name]} y={-27 * up[name] - 2}>
              {name}
            </text>
          </g>
        ))}
      </g>
    </svg>
  );
}

export function BoxAxes({ view }: { view: SpaceView }): ReactElement {
  return (
    <svg className="canvas-axes solid-axes" aria-hidden>
      {[0, 1, 2].map((axis) => (
        <Axis key={axis} view={view} axis={axis} />
      ))}
    </svg>
  );
}
