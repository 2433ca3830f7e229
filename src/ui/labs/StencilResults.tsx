import { memo, type ReactElement, useCallback } from "react";
import { countOf, formatPoint } from "../../core/base/diagnostic.ts";
import type { StencilAnswer } from "../../core/lab/stencil-lab.ts";
import type { TruncationCurve } from "../../core/lab/truncation.ts";
import type { ChartStyle } from "../../view/charts/chart-style.ts";
import { linesFigure, type Series } from "../../view/charts/lines-figure.ts";
import { Message, Quantity, Section } from "../controls/index.ts";
import { ChartView } from "../study/ChartView.tsx";

type Truncation = NonNullable<StencilAnswer["truncation"]["value"]>;

function describeOrder({ order, isExact }: TruncationCurve): string {
  if (isExact) return "exact";
  return order === undefined ? "unsettled" : (Math.round(10 * order) / 10).toFixed(1).replace("-", "−");
}

function TruncationChart({ truncation }: { truncation: Truncation }): ReactElement {
  const figure = useCallback(
    (style: ChartStyle) => {
      const { method, classical } = truncation;
      const series: Series[] = [
        { label: "method", x: method.radii, y: method.errors, style: "line" },
        ...(classical ? [{ label: "classical", x: classical.radii, y: classical.errors, style: "line" } as const] : []),
        { label: "round-off", x: method.radii, y: method.floors, style: "guide" },
      ];
      const { data, layout } = linesFigure(
        { xLabel: "stencil radius", yLabel: "error", logX: true, logY: true, series },
        style,
      );
      // The two formulas often coincide, and dots let the one below show through.
      if (classical) Object.assign(data[1], { line: { color: style.colours.condition, width: 3, dash: "dot" } });
      return {
        data,
        layout: { ...layout, legend: { ...layout.legend, xref: "container" as const, font: { size: 12 } } },
      };
    },
    [truncation],
  );
  return <ChartView className="lab-chart" label="Truncation error as the stencil shrinks" figure={figure} />;
}

export const TruncationReport = memo(function TruncationReport({ answer }: { answer: StencilAnswer }): ReactElement {
  const { value, failure } = answer.truncation;
  if (failure) {
    return (
      <Section title="Truncation error">
        <Message message={failure.message} hint={failure.hint} />
      </Section>
    );
  }
  const curves = Object.entries({ Method: value.method, Classical: value.classical });
  const exact = (
    <span className="help">
      true value <Quantity value={value.exact} digits={4} />
    </span>
  );
  return (
    <Section title="Truncation error" aside={exact}>
      <table className="table" aria-label="Truncation error">
        <thead>
          <tr>
            <td />
            <th>At this size</th>
            <th title="The last steady slope above round-off">Order as it shrinks</th>
          </tr>
        </thead>
        <tbody>
          {curves.map(
            ([name, curve]) =>
              curve && (
                <tr key={name}>
                  <td>{name}</td>
                  <td>
                    <Quantity value={curve.errors[0]} />
                  </td>
                  <td data-testid={`${name.toLowerCase()}-order`}>
                    <b>{describeOrder(curve)}</b>
                  </td>
                </tr>
              ),
          )}
        </tbody>
      </table>
      <TruncationChart truncation={value} />
    </Section>
  );
});

function Weight({ weights, node }: { weights: Float64Array; node: number }): ReactElement {
  const isNoise = weights.some((weight) => Math.abs(weights[node]) < 1e-13 * Math.abs(weight));
  return (
    <td title={String(weights[node])}>
      <Quantity value={isNoise ? 0 : weights[node]} digits={5} />
    </td>
  );
}

interface WeightReportProps {
  answer: StencilAnswer;
  points: number[][];
  chosen: number;
}

export const WeightReport = memo(function WeightReport({ answer, points, chosen }: WeightReportProps): ReactElement {
  const { weights, classical, exactDegree, isUntested, condition, notes } = answer;
  return (
    <Section title="Weights" aside={<span className="help">{countOf(points.length, "node")}</span>}>
      {notes.map(({ tone, message, hint }) => (
        <Message key={message} tone={tone} message={message} hint={hint} />
      ))}
      <p className="help">
        {exactDegree < 0
          ? "Not exact even on a constant."
          : `Exact on polynomials up to degree ${exactDegree}${isUntested ? " at least" : ""}.`}{" "}
        {condition !== undefined && (
          <>
            Condition number <Quantity value={condition} digits={2} />.
          </>
        )}{" "}
        {classical ? `Classical: ${classical.label.toLowerCase()}.` : "These nodes hold no classical formula for it."}
      </p>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a scrolling list must be reachable by keyboard */}
      <div className="lab-weights" tabIndex={0}>
        <table className="table" aria-label="Weights of the stencil">
          <thead>
            <tr>
              <th>Node</th>
              <th>At</th>
              <th>Weight</th>
              {classical && <th>Classical</th>}
            </tr>
          </thead>
          <tbody>
            {points.map((point, node) => (
              <tr key={String(point)} data-chosen={node === chosen ? "" : undefined}>
                <td>{node}</td>
                <td>{formatPoint(point).replaceAll("-", "−")}</td>
                <Weight weights={weights} node={node} />
                {classical && <Weight weights={classical.weights} node={node} />}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Section>
  );
});
