import type { ReactElement } from "react";
import { boundsOf } from "../../core/base/points.ts";
import { type Theme, WEIGHT_COLOURS } from "../../view/colours.ts";
import type { DrawnStencil } from "../../view/scene/picture.ts";
import { formatValue } from "../../view/scene/tick-labels.ts";
import type { LineLayout } from "./line-layout.ts";

/** Pixels for a weight's label. */
const LABEL = { width: 74, height: 17 };

/** Where each member's stem stands. The stencil is magnified until its weights have room for their labels. */
export function stemLefts({ coordinates }: DrawnStencil, { leftOf, size }: LineLayout): number[] {
  const { min, max } = boundsOf(coordinates, 1);
  const [first, last] = [leftOf(min[0]), leftOf(max[0])];
  const width = Math.min(size.width - LABEL.width, Math.max(last - first, LABEL.width * (coordinates.length - 1)));
  const start = Math.max(LABEL.width / 2, Math.min(size.width - LABEL.width / 2 - width, (first + last - width) / 2));
  return Array.from(coordinates, (x) => start + ((x - min[0]) / (max[0] - min[0]) || 0) * width);
}

interface StemsProps {
  stencil: DrawnStencil;
  layout: LineLayout;
  theme: Theme;
  hoveredNode?: number;
}

export function Stems({ stencil, layout, theme, hoveredNode }: StemsProps): ReactElement {
  const { weights, nodes, coordinates } = stencil;
  const { stems, leftOf, axisTop, size } = layout;
  const lefts = stemLefts(stencil, layout);
  const { min, max } = boundsOf([0, ...weights], 1);
  const room = stems.foot - stems.top - 2 * LABEL.height - 10;
  const topOf = (weight: number): number =>
    stems.top + LABEL.height + 5 + room * ((max[0] - weight) / (max[0] - min[0]) || 0);
  const isFew = lefts.length < size.width / 12;
  // Large weights first, so that theirs are the labels that stay.
  const labelled: number[] = [];
  for (const index of Array.from(lefts.keys()).sort((a, b) => Math.abs(weights[b]) - Math.abs(weights[a]))) {
    const clashes = (other: number): boolean =>
      weights[other] < 0 === weights[index] < 0 && Math.abs(lefts[other] - lefts[index]) < 0.9 * LABEL.width;
    if (isFew && !labelled.some(clashes)) labelled.push(index);
  }
  return (
    <g className="line-stems">
      <rect x={0.5} y={stems.top} width={size.width - 1} height={stems.foot - stems.top} rx={6} />
      <path className="axis-line" d={`M8 ${topOf(0)}H${size.width - 8}`} />
      {isFew && (
        <path
          className="axis-line"
          d={lefts.map((left, index) => `M${left} ${stems.foot}L${leftOf(coordinates[index])} ${axisTop - 8}`).join("")}
        />
      )}
      {Array.from(weights, (weight, index) => (
        <g
          key={`${nodes[index]} ${coordinates[index]}`}
          color={weight === 0 ? undefined : WEIGHT_COLOURS[weight > 0 ? "positive" : "negative"][theme]}
        >
          <path className="line-stem" d={`M${lefts[index]} ${topOf(0)}V${topOf(weight)}`} />
          <circle cx={lefts[index]} cy={topOf(weight)} r={nodes[index] === hoveredNode ? 6 : isFew ? 4 : 1.5} />
        </g>
      ))}
      {labelled.map((index) => (
        <text
          key={index}
          className="line-label"
          x={lefts[index]}
          y={topOf(weights[index]) + (weights[index] < 0 ? 13 : -13)}
        >
          {formatValue(weights[index], 3)}
        </text>
      ))}
    </g>
  );
}
