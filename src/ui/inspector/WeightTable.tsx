import type { CSSProperties, ReactElement } from "react";
import { squaredDistance } from "../../core/base/points.ts";
import { typesetName } from "../../core/formula/index.ts";
import type { InspectedRow, Inspection } from "../../core/run/results.ts";
import { WEIGHT_COLOURS } from "../../view/colours.ts";
import { Quantity, Tex } from "../controls/index.ts";
import { hoverNode, useWorkbench } from "../state/store.ts";

/** A global method's stencil is the whole cloud. */
const MOST_ROWS = 120;

interface MemberProps {
  node: number;
  distance?: number;
  /** One per field. */
  weights: { field: string; value: number }[];
  largest: number;
}

function Member({ node, distance, weights, largest }: MemberProps): ReactElement {
  const isHovered = useWorkbench((state) => state.hoveredNode === node);
  const theme = useWorkbench((state) => state.theme);
  // Length goes with the square root, or the centre's weight would flatten all the others.
  const bar = (value: number): CSSProperties => ({
    width: `${50 * Math.sqrt(Math.abs(value) / largest) || 0}%`,
    [value < 0 ? "right" : "left"]: "50%",
    background: WEIGHT_COLOURS[value < 0 ? "negative" : "positive"][theme],
  });
  return (
    <tr data-hovered={isHovered ? "" : undefined} onPointerEnter={() => hoverNode(node)}>
      <td>{node}</td>
      {distance !== undefined && (
        <td>
          <Quantity value={distance} />
        </td>
      )}
      {weights.map(({ field, value }) => (
        <td key={field} title={String(value)}>
          <span className="weight">
            <Quantity value={value} digits={4} />
            <span className="weight-bar">
              <span style={bar(value)} />
            </span>
          </span>
        </td>
      ))}
    </tr>
  );
}

export function WeightTable({ inspection, row }: { inspection: Inspection; row: InspectedRow }): ReactElement {
  const { stencil, coordinates, point } = inspection;
  const members = Array.from(stencil, (node, index) => ({
    node,
    index,
    distance: Math.sqrt(squaredDistance(coordinates, index, coordinates, 0, point.length)),
  }));
  const nearest = members.sort((first, second) => first.distance - second.distance).slice(0, MOST_ROWS);
  const largest = Math.max(
    ...row.weights.map(({ values }) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0)),
  );
  // With several fields the inspector has no room for the distance.
  const isWide = row.weights.length > 1;
  return (
    <div className="weights-scroll">
      <table
        className="table weights"
        data-wide={isWide ? "" : undefined}
        aria-label="Weights"
        onPointerLeave={() => hoverNode(undefined)}
      >
        <thead>
          <tr>
            <th>Node</th>
            {!isWide && <th>Distance</th>}
            {row.weights.map(({ field }) => (
              <th key={field}>
                {isWide ? (
                  <>
                    on <Tex tex={typesetName(field)} />
                  </>
                ) : (
                  "Weight"
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {nearest.map(({ node, index, distance }) => (
            <Member
              key={index}
              node={node}
              distance={isWide ? undefined : distance}
              weights={row.weights.map(({ field, values }) => ({ field, value: values[index] }))}
              largest={largest}
            />
          ))}
        </tbody>
      </table>
      {stencil.length > MOST_ROWS && <p className="help">The nearest {MOST_ROWS} are listed.</p>}
    </div>
  );
}
