import { type MouseEvent, type ReactElement, useCallback, useMemo, useState } from "react";
import { concatenate } from "../../core/base/arrays.ts";
import type { CardinalFigure, CardinalPanel } from "../../presets/cardinal-checks.ts";
import { cardinalNear, drawCardinals, placeUnder } from "../../view/charts/cardinal-picture.ts";
import { type ColourScale, fieldScale, lebesgueScale } from "../../view/colour-scale.ts";
import { formatValue } from "../../view/scene/tick-labels.ts";
import type { Size } from "../../view/scene/viewport.ts";
import { ColourBar } from "../canvas/Key.tsx";
import { PaintedCanvas, Slider } from "../controls/index.ts";
import { useWorkbench } from "../state/store.ts";
import "./cardinals.css";

interface PanelProps {
  panel: CardinalPanel;
  scale: ColourScale;
  /** The node nearest to it shows its cardinal function. */
  at?: number[];
  onPick: (at: number[] | undefined) => void;
}

function Panel({ panel, scale, at, onPick }: PanelProps): ReactElement {
  const theme = useWorkbench((state) => state.theme);
  const values = useMemo(() => (at ? cardinalNear(panel, at) : panel.lebesgue), [panel, at]);
  const own = useMemo(() => fieldScale(values), [values]);
  const paint = useCallback(
    (context: CanvasRenderingContext2D, size: Size) =>
      drawCardinals(context, size, { panel, values, scale: at ? own : scale, isSurface: at !== undefined, theme }),
    [panel, values, at, own, scale, theme],
  );
  function pick({ currentTarget, nativeEvent }: MouseEvent): void {
    const size = { width: currentTarget.clientWidth, height: currentTarget.clientHeight };
    onPick(at ? undefined : placeUnder(panel, size, nativeEvent.offsetX, nativeEvent.offsetY));
  }
  const [least, most] = own.range.map((value) => formatValue(value, 3));
  const reading = at ? `least ψ = ${least}` : `largest Λ = ${most}`;
  return (
    <div className="cardinal-panel">
      <PaintedCanvas className="paper-plot" label={`${panel.label}: ${reading}`} paint={paint} onClick={pick} />
      <p>
        <strong>{panel.label}</strong> {reading}
      </p>
    </div>
  );
}

/** Lebesgue functions side by side, on one scale for every panel and degree. */
export function CardinalPanels({ frames }: CardinalFigure): ReactElement {
  const theme = useWorkbench((state) => state.theme);
  const [index, setIndex] = useState(frames.length - 1);
  const [picks, setPicks] = useState(frames[0].panels.map(({ at }) => at));
  const scale = useMemo(
    () => lebesgueScale(concatenate(frames.flatMap(({ panels }) => panels.map(({ lebesgue }) => lebesgue)))),
    [frames],
  );
  const { degree, stencil, panels } = frames[index];
  const degrees = frames.map((frame) => frame.degree);
  return (
    <>
      <div className="cardinal-panels">
        {panels.map((panel, i) => (
          <Panel
            key={panel.label}
            panel={panel}
            scale={scale}
            at={picks[i]}
            onPick={(at) => setPicks(picks.with(i, at))}
          />
        ))}
        <div className="cardinal-key" style={{ visibility: picks.every(Boolean) ? "hidden" : undefined }}>
          <i>Λ</i>
          <ColourBar scale={scale} theme={theme} />
        </div>
      </div>
      <div className="cardinal-controls">
        <span>
          Degree {degree}, stencils of {stencil}
        </span>
        {frames.length > 1 && (
          <Slider
            label="Degree"
            value={degree}
            min={degrees[0]}
            max={degrees[degrees.length - 1]}
            step={degrees[1] - degrees[0]}
            onChange={(value) => setIndex(Math.max(0, degrees.indexOf(value)))}
          />
        )}
        <span className="help">
          Click a node for its cardinal function ψ, and a surface for the Lebesgue function Λ.
        </span>
      </div>
    </>
  );
}
