import { type ReactElement, useCallback, useMemo } from "react";
import { countOf, formatNumber } from "../../core/base/diagnostic.ts";
import type { PolePicture } from "../../core/run/poles.ts";
import { drawPoles } from "../../view/charts/pole-picture.ts";
import { conditionScale } from "../../view/colour-scale.ts";
import type { Size } from "../../view/scene/viewport.ts";
import { PaintedCanvas } from "../controls/index.ts";
import "./flat.css";

/** Above this a condition number computed in doubles is noise. */
const SATURATED = 1e17;

export function PoleMap({ picture }: { picture: PolePicture }): ReactElement {
  const { extent, radius, poles, conditions, singularFrom } = picture;
  const scale = useMemo(() => conditionScale(conditions.map((value) => Math.min(value, SATURATED))), [conditions]);
  const paint = useCallback(
    (context: CanvasRenderingContext2D, size: Size) => drawPoles(context, size, picture, scale),
    [picture, scale],
  );
  const ramp = Array.from({ length: 11 }, (_, step) => scale.colourAt(step / 10));
  return (
    <div className="pole-map">
      <div className="pole-plot">
        <PaintedCanvas label="Condition number over the plane of complex shape parameters" paint={paint} />
        <div className="pole-ramp" style={{ background: `linear-gradient(to top, ${ramp.join()})` }}>
          {scale.ticks.map(({ level, label }) => (
            <span key={label} style={{ bottom: `${100 * level}%` }}>
              {label}
            </span>
          ))}
        </div>
      </div>
      <p className="help" data-testid="pole-count">
        Condition number over complex ε, out to ±{Number(extent.toPrecision(2))}. The circle |ε| ={" "}
        {formatNumber(Number(radius.toPrecision(2)))} holds{" "}
        <b>{poles.length > 0 ? `${countOf(poles.length, "pole")} (×)` : "no pole"}</b>; ○ marks ε itself.
        {singularFrom !== undefined && singularFrom < extent && " On the bars the kernel itself is singular."}
      </p>
    </div>
  );
}
