import { type ReactElement, useEffect } from "react";
import { describePart, type Outline } from "../../core/geometry/domain.ts";
import { NODE_KINDS } from "../../core/run/results.ts";
import { NODE_STYLES } from "../../view/colours.ts";
import { formatValue } from "../../view/scene/tick-labels.ts";
import type { ScreenPoint, Size } from "../../view/scene/viewport.ts";
import { ROLE_TITLES } from "../canvas/part-kinds.ts";
import { hoverNode } from "../state/store.ts";
import type { Showing } from "./showing.ts";

/** A solution has a value between the nodes. The other maps exist only at nodes. */
export function valueRemark(
  { subject }: Showing,
  node: number | undefined,
  between: number | undefined,
): string | undefined {
  const { field, outOfDate } = subject;
  if (!field || outOfDate) return undefined;
  if (field.view === "solution") return between === undefined ? undefined : `${field.name} ≈ ${formatValue(between)}`;
  const value = node === undefined ? undefined : field.values[node];
  return value === undefined ? undefined : `${field.name} = ${formatValue(Math.abs(value), 3)}`;
}

export function nodeRemark({ picture: { cloud, stencil } }: Showing, node: number): string {
  const kind = NODE_KINDS[cloud?.kinds[node] ?? 0];
  const lead = kind === "interior" || kind === "unassigned" ? "Node" : `${NODE_STYLES[kind].label} node`;
  const weight = stencil?.weights[stencil.nodes.indexOf(node)];
  return weight === undefined ? `${lead}: click to inspect` : `${lead}: weight ${formatValue(weight)}`;
}

export function partRemark(outline: Outline, index: number): string {
  const part = outline.parts[index];
  const name = describePart(part, outline);
  return part.role ? `${ROLE_TITLES[part.role]}: ${name}` : `Boundary ${name}: click to edit`;
}

/** Tells the inspector when the node under the pointer is one of its stencil. */
export function useHoveredMember({ picture }: Showing, node: number | undefined): void {
  const member = node !== undefined && picture.stencil?.nodes.includes(node) ? node : undefined;
  useEffect(() => {
    if (member === undefined) return;
    hoverNode(member);
    return () => hoverNode(undefined);
  }, [member]);
}

interface TipProps {
  pointer: ScreenPoint;
  size: Size;
  heading?: string;
  lines: (string | false | undefined)[];
}

export function Tip({
  pointer: { left, top },
  size: { width, height },
  heading,
  lines,
}: TipProps): ReactElement | null {
  const text = lines.filter(Boolean).join("\n");
  if (!heading && !text) return null;
  const position = {
    ...(left < 0.6 * width ? { left: left + 16 } : { right: width - left + 12 }),
    ...(top < height - 70 ? { top: top + 18 } : { bottom: height - top + 12 }),
  };
  return (
    <div className="canvas-tip" role="tooltip" style={position}>
      {heading && <strong>{heading}</strong>}
      {text}
    </div>
  );
}
