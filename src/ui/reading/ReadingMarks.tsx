import type { CSSProperties, ReactElement } from "react";
import { formatValue } from "../../view/scene/tick-labels.ts";
import type { ScreenPoint } from "../../view/scene/viewport.ts";
import { useCanvas } from "../canvas/canvas-store.ts";
import { Ring } from "../canvas/Marks.tsx";
import type { Subject } from "../canvas/subject.ts";
import { useWorkbench } from "../state/store.ts";
import "./reading.css";

/** A cut is drawn in this many pieces, since it bends with a deformed body. */
const PIECES = 48;

interface ReadingMarksProps {
  subject: Subject;
  place(point: number[]): ScreenPoint;
  style?: CSSProperties;
}

function Tag({ at, text }: { at: ScreenPoint; text: string }): ReactElement {
  return (
    <text className="reading-tag" x={at.left + 7} y={at.top - 6}>
      {text}
    </text>
  );
}

/** The probes and the cuts, by their numbers. While they are being placed, the probes show their values too. */
export function ReadingMarks({ subject: { run, field }, place, style }: ReadingMarksProps): ReactElement | null {
  const probes = useWorkbench(({ setup }) => setup.probes);
  const cuts = useWorkbench(({ setup }) => setup.cuts) ?? [];
  const isReading = useCanvas(({ tool }) => tool === "read");
  const fits = (point: number[]): boolean => point.length === run?.snapshot.outline?.dimension;
  if (!isReading && field?.view !== "solution") return null;
  function tagOf(point: number[], index: number): string {
    const isKnown = isReading && field && String(run?.setup.probes[index]) === String(point);
    const values = isKnown ? run?.snapshot.report?.probes?.[index] : undefined;
    if (!field || !values || !Object.hasOwn(values, field.name)) return String(index + 1);
    return `${index + 1}: ${formatValue(values[field.name])}`;
  }
  return (
    <svg className="canvas-overlay" aria-hidden style={style}>
      {cuts.map(({ from, to }, index) => {
        if (!fits(from) || !fits(to)) return null;
        const line = Array.from({ length: PIECES + 1 }, (_, step) =>
          place(from.map((value, axis) => value + ((to[axis] - value) * step) / PIECES)),
        );
        const path = `M${line.map(({ left, top }) => `${left} ${top}`).join("L")}`;
        return (
          // biome-ignore lint/suspicious/noArrayIndexKey: a cut is known by its number
          <g key={index} className="cut-line" data-testid="cut-line">
            <path className="halo" d={path} />
            <path d={path} />
            <Ring at={line[0]} radius={3} />
            <Ring at={line[PIECES]} radius={1.5} />
            <Tag at={line[0]} text={`cut ${index + 1}`} />
          </g>
        );
      })}
      {probes.map(
        (point, index) =>
          fits(point) && (
            // biome-ignore lint/suspicious/noArrayIndexKey: a probe is known by its number
            <g key={index} className="probe-mark">
              <Ring at={place(point)} radius={2.5} />
              <Tag at={place(point)} text={tagOf(point, index)} />
            </g>
          ),
      )}
    </svg>
  );
}
