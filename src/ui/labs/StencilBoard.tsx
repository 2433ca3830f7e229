import { ticks } from "d3-array";
import { type KeyboardEvent, type MouseEvent, type PointerEvent, type ReactElement, useEffect, useRef } from "react";
import { formatNumber } from "../../core/base/diagnostic.ts";
import type { Frame } from "../../core/lab/stencil-lab.ts";
import { MOST_LAB_POINTS } from "../../core/setup/lab.ts";
import { beginGesture, endGesture, inBurst } from "../state/edit.ts";
import { CardinalPicture } from "./CardinalPicture.tsx";
import { snapped, stepOf } from "./frame.ts";
import { changeLab, deletePoint } from "./lab-edits.ts";

/** The side of the drawing, in its own units. */
const SIDE = 560;
/** In 1-D: the heights of the values 0 and 1. */
const [ZERO, ONE] = [360, 160];
const MOST_LABELS = 21;
const DRAG_PIXELS = 4;
const ARROWS: Readonly<Record<string, number[]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

interface BoardProps {
  points: number[][];
  chosen: number;
  frame: Frame;
  weights?: Float64Array;
  cardinal?: { side: number; values: Float64Array };
  onDragging: (isDragging: boolean) => void;
}

function signed(value: number): string {
  return formatNumber(value).replaceAll("-", "−");
}

function across({ centre, halfWidth }: Frame, value: number, axis: number): number {
  return (SIDE / 2) * (1 + ((axis === 0 ? 1 : -1) * (value - centre[axis])) / halfWidth);
}

function Grid({ frame }: { frame: Frame }): ReactElement {
  const [columns, rows] = frame.centre.map((middle, axis) =>
    ticks(middle - 0.9 * frame.halfWidth, middle + 0.9 * frame.halfWidth, 5).map((value) => ({
      label: String(value).replaceAll("-", "−"),
      at: across(frame, value, axis),
    })),
  );
  const levels = [0, 1].map((value) => ({ label: String(value), at: ZERO + value * (ONE - ZERO) }));
  return (
    <g className="board-grid">
      {columns.map(({ label, at }) => (
        <g key={label}>
          <path d={`M${at} 0V${SIDE}`} />
          <text x={at + 4} y={SIDE - 6}>
            {label}
          </text>
        </g>
      ))}
      {(rows ?? levels).map(({ label, at }) => (
        <g key={label}>
          <path d={`M0 ${at}H${SIDE}`} />
          <text x={5} y={at - 5}>
            {label}
          </text>
        </g>
      ))}
    </g>
  );
}

function curveOf(values: Float64Array): string {
  const heightOf = (value: number): number => Math.max(-SIDE, Math.min(2 * SIDE, ZERO + value * (ONE - ZERO)));
  return Array.from(values, (value, i) => `${(SIDE * (i + 0.5)) / values.length},${heightOf(value)}`).join(" ");
}

/** The nodes, to be dragged, added and deleted, over the chosen one's cardinal function. */
export function StencilBoard({ points, chosen, frame, weights, cardinal, onDragging }: BoardProps): ReactElement {
  const board = useRef<SVGSVGElement>(null);
  const press = useRef<{ x: number; y: number; hasMoved: boolean }>(undefined);
  const isLine = frame.centre.length === 1;
  const largest = weights && Math.max(...weights.map(Math.abs));
  useEffect(() => endGesture, []);

  function placeOf({ clientX, clientY }: MouseEvent): number[] {
    const { left, top, width, height } = (board.current as SVGSVGElement).getBoundingClientRect();
    const shares = [(2 * (clientX - left)) / width - 1, 1 - (2 * (clientY - top)) / height];
    const inside = (share: number): number => Math.max(-0.97, Math.min(0.97, share));
    return snapped(
      frame.centre.map((middle, axis) => middle + inside(shares[axis]) * frame.halfWidth),
      frame,
    );
  }

  /** A place that another node holds is passed over. */
  function put(node: number, place: number[]): void {
    if (node >= MOST_LAB_POINTS || points.some((point) => String(point) === String(place))) return;
    changeLab({ points: Object.assign([...points], { [node]: place }), chosen: node });
  }

  function begin(event: PointerEvent, node: number): void {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    press.current = { x: event.clientX, y: event.clientY, hasMoved: false };
    beginGesture();
    onDragging(true);
    if (node !== chosen) changeLab({ chosen: node });
  }

  function drag(event: PointerEvent, node: number): void {
    if (!press.current) return;
    press.current.hasMoved ||=
      Math.hypot(event.clientX - press.current.x, event.clientY - press.current.y) > DRAG_PIXELS;
    if (press.current.hasMoved) put(node, placeOf(event));
  }

  function end(): void {
    press.current = undefined;
    endGesture();
    onDragging(false);
  }

  function type(event: KeyboardEvent, node: number): void {
    const { key } = event;
    if (key === "Delete" || key === "Backspace") deletePoint(points, node);
    else if (key === "Enter" || key === " ") changeLab({ chosen: node });
    else if (Object.hasOwn(ARROWS, key)) {
      const place = points[node].map((value, axis) => value + ARROWS[key][axis] * stepOf(frame));
      inBurst("lab node", () => put(node, snapped(place, frame)));
    } else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div className="board">
      {cardinal && !isLine && <CardinalPicture {...cardinal} />}
      <svg
        ref={board}
        viewBox={`0 0 ${SIDE} ${SIDE}`}
        aria-label="Nodes of the stencil"
        onDoubleClick={(event) => event.target === board.current && put(points.length, placeOf(event))}
      >
        <Grid frame={frame} />
        {cardinal && isLine && <polyline className="board-curve" points={curveOf(cardinal.values)} />}
        {points.map((point, node) => {
          const share = weights && largest ? weights[node] / largest : 0;
          const sign = Math.abs(share) < 1e-12 ? 0 : Math.sign(share);
          const radius = 6 + (points.length > 60 ? 5 : 11) * Math.sqrt(Math.abs(share));
          return (
            // biome-ignore lint/a11y/useSemanticElements: a drawing has no button element
            <g
              // biome-ignore lint/suspicious/noArrayIndexKey: a node is known by its number, and keeps it while it moves
              key={node}
              className="board-node"
              role="button"
              tabIndex={0}
              aria-label={`Node ${node}`}
              aria-pressed={node === chosen}
              data-sign={sign}
              transform={`translate(${across(frame, point[0], 0)} ${isLine ? ZERO : across(frame, point[1], 1)})`}
              onPointerDown={(event) => begin(event, node)}
              onPointerMove={(event) => drag(event, node)}
              onLostPointerCapture={end}
              onKeyDown={(event) => type(event, node)}
            >
              <circle className="board-ring" r={radius + 5} />
              <circle className="board-disc" r={radius} />
              {node === 0 && <path d="M-4 -4L4 4M-4 4L4 -4" />}
              {weights && (points.length <= MOST_LABELS || node === chosen) && (
                <text y={radius + 22}>{signed(sign === 0 ? 0 : weights[node])}</text>
              )}
            </g>
          );
        })}
      </svg>
    </div>
  );
}
