import { type ReactElement, useLayoutEffect, useMemo, useRef } from "react";
import { modulus } from "../../core/linalg/spans.ts";
import type { Eigenvalue } from "../../core/run/modes.ts";
import { type ModeCloud, modeCurve, modePixels, type Raster, rasterOf } from "../../view/charts/mode-picture.ts";
import { formatValue } from "../../view/scene/tick-labels.ts";
import "./modes.css";

/** As shares of the largest eigenvalue listed: round-off, and an imaginary part too small to print. */
const ZERO = 1e-8;
const REAL = 1e-3;

/** `list` sets the scale by which round-off is told. */
export function eigenvalueTexts(value: Eigenvalue, list: readonly Eigenvalue[]): { whole: string; root?: string } {
  const re = Math.abs(value.re) < ZERO * Math.max(...list.map(modulus)) ? 0 : value.re;
  if (re === 0 && value.im === 0) return { whole: "0", root: "0" };
  if (Math.abs(value.im) > REAL * Math.abs(re))
    return { whole: `${formatValue(re, 3)} ${value.im < 0 ? "−" : "+"} ${formatValue(Math.abs(value.im), 2)}i` };
  return { whole: formatValue(re, 5), root: re < 0 ? undefined : formatValue(Math.sqrt(re), 5) };
}

function Pixels({ raster, values }: { raster: Raster; values: Float32Array }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(
    () => canvas.current?.getContext("2d")?.putImageData(modePixels(raster, values), 0, 0),
    [raster, values],
  );
  return <canvas ref={canvas} className="mode-picture" width={raster.width} height={raster.height} />;
}

interface ModeCardsProps {
  cloud: ModeCloud;
  eigenvalues: readonly Eigenvalue[];
  values: readonly Float32Array[];
  chosen?: number;
  /** Without it the cards are pictures only. */
  onChoose?: (mode: number) => void;
}

export function ModeCards({ cloud, eigenvalues, values, chosen, onChoose }: ModeCardsProps): ReactElement {
  const raster = useMemo(() => (cloud.dimension > 1 ? rasterOf(cloud) : undefined), [cloud]);
  const cards = eigenvalues.map((eigenvalue, mode) => ({
    eigenvalue,
    mode,
    ...eigenvalueTexts(eigenvalue, eigenvalues),
  }));
  const Card = onChoose ? "button" : "div";
  return (
    <div className="mode-cards">
      {cards.map(({ eigenvalue: { spurious, residual }, mode, whole, root }) => (
        <Card
          key={mode}
          className="mode-card"
          data-spurious={spurious ? "" : undefined}
          title={`Relative residual ${formatValue(residual, 2)}`}
          {...(onChoose && { type: "button", "aria-pressed": mode === chosen, onClick: () => onChoose(mode) })}
        >
          <span className="mode-number">{mode + 1}</span>
          {raster ? (
            <Pixels raster={raster} values={values[mode]} />
          ) : (
            <svg className="mode-picture" viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden>
              <polyline points={modeCurve(cloud, values[mode])} />
            </svg>
          )}
          <span>λ = {whole}</span>
          <span className="mode-root">{spurious ? "spurious" : root && `√λ = ${root}`}</span>
        </Card>
      ))}
    </div>
  );
}
