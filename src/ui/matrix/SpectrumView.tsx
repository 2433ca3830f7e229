import { type ReactElement, useCallback, useState } from "react";
import { countOf } from "../../core/base/diagnostic.ts";
import type { Complex } from "../../core/linalg/eigenvalues.ts";
import type { Spectrum } from "../../core/run/spectrum.ts";
import type { ChartStyle } from "../../view/charts/chart-style.ts";
import { spectrumFigure } from "../../view/charts/spectrum-figure.ts";
import { Message, Quantity, Segmented } from "../controls/index.ts";
import { ChartView } from "../study/ChartView.tsx";

const NEAR_ZERO = 20;
const LISTED = 6;
const RANGES = [
  { id: "whole", label: "Whole" },
  { id: "near", label: "Near zero" },
] as const;

function Eigenvalue({ re, im }: Complex): ReactElement {
  return (
    <span>
      <Quantity value={re} digits={4} />
      {Math.abs(im) > 1e-8 * Math.abs(re) && (
        <>
          {im < 0 ? " − " : " + "}
          <Quantity value={Math.abs(im)} digits={2} /> i
        </>
      )}
    </span>
  );
}

function Verdict({ spectrum: { eigenvalues, side, found } }: { spectrum: Spectrum }): ReactElement {
  if (side === 0) return <p className="help">The second derivatives call for no particular side of the axis.</p>;
  const wrong = eigenvalues.filter((value) => value.wrong).length;
  const sign = side > 0 ? "positive" : "negative";
  if (wrong === 0) {
    return (
      <p>
        None{found === "all" ? "" : " of these"} is on the wrong side: the second derivatives call for {sign} real
        parts.
      </p>
    );
  }
  return (
    <Message
      tone="warning"
      message={`${countOf(wrong, "eigenvalue is", "eigenvalues are")} on the wrong side: the second derivatives call for ${sign} real parts.`}
      hint="Such a mode would grow in a diffusion in time. Ghost nodes, a larger stencil, or a larger ε for a flat kernel, often cure it."
    />
  );
}

function coverage({ eigenvalues, size, found, limit }: Spectrum): string {
  if (found === "all") return `All ${countOf(eigenvalues.length, "eigenvalue")}.`;
  const which = found === "smallest" ? "the smallest" : "the smallest and the outermost";
  return `${eigenvalues.length} of ${size.toLocaleString("en-US")} eigenvalues: ${which}. All are found for up to ${limit} unknowns.`;
}

export function SpectrumView({ spectrum }: { spectrum: Spectrum }): ReactElement {
  const { eigenvalues, notes } = spectrum;
  const [range, setRange] = useState<(typeof RANGES)[number]["id"]>("whole");
  const build = useCallback(
    (style: ChartStyle) => spectrumFigure(range === "near" ? eigenvalues.slice(0, NEAR_ZERO) : eigenvalues, style),
    [eigenvalues, range],
  );
  return (
    <>
      <div className="matrix-row">
        <p>{coverage(spectrum)}</p>
        <Segmented label="Range" value={range} options={RANGES} onChange={setRange} />
      </div>
      <ChartView className="matrix-plot" label="Eigenvalues in the complex plane" figure={build} />
      <Verdict spectrum={spectrum} />
      <p className="matrix-smallest">
        <span className="help">Smallest</span>
        {eigenvalues.slice(0, LISTED).map((value, rank) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: equal eigenvalues differ only in rank
          <Eigenvalue key={rank} {...value} />
        ))}
      </p>
      <p className="help">
        They solve Lu = λu, where Lu is the equation's left side less its right. The conditions, with zero data,
        eliminate the boundary and ghost unknowns. {notes.join(" ")}
      </p>
    </>
  );
}
