import { extent, nice, ticks } from "d3-array";
import { type ReactElement, useMemo } from "react";
import { countOf } from "../../core/base/diagnostic.ts";
import { binned } from "../../view/charts/histogram.ts";
import type { ColourScale } from "../../view/colour-scale.ts";
import { formatTicks, formatValue } from "../../view/scene/tick-labels.ts";
import "./quality.css";

const BIN_COUNT = 40;

function roundRange(values: Float64Array): [number, number] {
  const [min = 0, max = 1] = extent(values.filter(Number.isFinite));
  const margin = max - min > 1e-6 * Math.abs(max) ? 0 : 0.1 * Math.abs(max) || 1;
  return nice(min - margin, max + margin, 8);
}

interface HistogramProps {
  values: Float64Array;
  label: string;
  /** Gives the range and the bars' colours. */
  scale?: ColourScale;
}

export function Histogram({ values, label, scale }: HistogramProps): ReactElement {
  const { range, counts } = useMemo(
    () => binned(values, scale?.range ?? roundRange(values), BIN_COUNT),
    [values, scale],
  );
  const [low, high] = range;
  const [, top] = nice(0, Math.max(1, ...counts), 4);
  const marks = ticks(low, high, 5);
  const labels = formatTicks(marks);
  const edge = (bin: number): string => formatValue(low + ((high - low) * bin) / BIN_COUNT, 3);
  const percent = (share: number): string => `${100 * share}%`;
  return (
    <figure className="histogram" aria-label={`Histogram: ${label}`}>
      <div className="histogram-plot">
        {ticks(0, top, 3)
          .filter(Number.isInteger)
          .map((count) => (
            <span key={count} className="histogram-level" style={{ bottom: percent(count / top) }}>
              <span>{count.toLocaleString("en-US")}</span>
            </span>
          ))}
        {counts.map((count, bin) => (
          <span
            // biome-ignore lint/suspicious/noArrayIndexKey: a bin is known by its place
            key={bin}
            className="histogram-bin"
            title={`${edge(bin)} to ${edge(bin + 1)}: ${countOf(count, "node")}`}
          >
            {count > 0 && (
              <span style={{ height: percent(count / top), background: scale?.colourAt((bin + 0.5) / BIN_COUNT) }} />
            )}
          </span>
        ))}
        {marks.map((value, index) => (
          <span key={value} className="histogram-tick" style={{ left: percent((value - low) / (high - low)) }}>
            {labels[index]}
          </span>
        ))}
      </div>
      <figcaption>{label}</figcaption>
    </figure>
  );
}
