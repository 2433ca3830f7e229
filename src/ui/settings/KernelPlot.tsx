import { memo, type ReactElement, useDeferredValue } from "react";
import { formatNumber } from "../../core/base/diagnostic.ts";
import type { MethodOptions } from "../../core/weights/method.ts";
import { useResults } from "../state/results.ts";
import { useWorkbench } from "../state/store.ts";
import { kernelCurve } from "./kernel-curve.ts";
import "./kernel-plot.css";

const [LEFT, RIGHT, TOP, BOTTOM] = [34, 168, 6, 42];
const MIDDLE = (LEFT + RIGHT) / 2;
const UNIT_BALLS = [2, Math.PI, (4 * Math.PI) / 3];

const Drawing = memo(function Drawing({
  method,
  radius,
}: {
  method: MethodOptions;
  radius?: number;
}): ReactElement | null {
  if (method.kernel === undefined) return null;
  const { values, end, caption } = kernelCurve(method, radius);
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  const heightOf = (value: number): number => BOTTOM - ((BOTTOM - TOP) * (value - low)) / (high - low || 1);
  const mirrored = [...values.slice(1).reverse(), ...values];
  const points = mirrored.map(
    (value, i) => `${LEFT + ((RIGHT - LEFT) * i) / (mirrored.length - 1)},${heightOf(value)}`,
  );
  return (
    <figure className="kernel-plot">
      <svg viewBox="0 0 170 56" role="img" aria-label="Plot of the kernel">
        <path d={`M${LEFT} ${heightOf(0)}H${RIGHT}M${MIDDLE} ${TOP}V${BOTTOM}`} />
        <polyline points={points.join(" ")} />
        {[...new Set([low, high])].map((value) => (
          <text key={value} x={LEFT - 6} y={heightOf(value) + 4} textAnchor="end">
            {formatNumber(Number(value.toPrecision(2))).replaceAll("-", "−")}
          </text>
        ))}
        <text x={LEFT} y={54}>{`−${end}`}</text>
        <text x={MIDDLE} y={54} textAnchor="middle">
          0
        </text>
        <text x={RIGHT} y={54} textAnchor="end">
          {end}
        </text>
      </svg>
      <figcaption className="help">{caption}</figcaption>
    </figure>
  );
});

/** It is drawn after whatever else an edit changes, so a slider never waits for it. */
export function KernelPlot(): ReactElement {
  const method = useDeferredValue(useWorkbench((state) => state.setup.method));
  const radius = useResults(({ latest }) => {
    const cloud = latest?.snapshot.cloud;
    if (!cloud || method.scaling !== "absolute" || method.stencil === undefined) return undefined;
    const { dimension, meanSpacing } = cloud;
    const spacings = Math.max(
      method.radius ?? method.rings ?? 0,
      (method.stencil / UNIT_BALLS[dimension - 1]) ** (1 / dimension),
    );
    return Number((spacings * meanSpacing).toPrecision(2));
  });
  return <Drawing method={method} radius={radius} />;
}
