import { type ReactElement, useCallback } from "react";
import { countOf } from "../../core/base/diagnostic.ts";
import type { SolveHistory } from "../../core/run/results.ts";
import type { ChartStyle } from "../../view/charts/chart-style.ts";
import { linesFigure } from "../../view/charts/lines-figure.ts";
import { residualChart } from "../../view/charts/residual-chart.ts";
import { Quantity, Section } from "../controls/index.ts";
import { showSeconds } from "../shell/stages.ts";
import { ChartView } from "../study/ChartView.tsx";

export function showBytes(bytes: number): string {
  const [size, unit] = bytes < 2 ** 20 ? [bytes / 2 ** 10, "KiB"] : [bytes / 2 ** 20, "MiB"];
  return `${size.toLocaleString("en-US", { maximumFractionDigits: size < 10 ? 1 : 0 })} ${unit}`;
}

export function SolverHistory({ history }: { history: SolveHistory }): ReactElement {
  const { outcome, steps, residual, setupSeconds, solveSeconds, bytes } = history;
  const figure = useCallback((style: ChartStyle) => linesFigure(residualChart(history), style), [history]);
  return (
    <Section title="Convergence">
      <p data-testid="solver-verdict">
        {outcome === "converged" ? "Converged in" : "Not converged after"} {countOf(steps, "step")}.
      </p>
      {steps > 0 && <ChartView className="history-plot" label="The residual against the step" figure={figure} />}
      <dl className="facts">
        <dt>True residual</dt>
        <dd>
          <Quantity value={residual} digits={2} />
        </dd>
        <dt>Set-up</dt>
        <dd>{showSeconds(setupSeconds)}</dd>
        <dt>Iteration</dt>
        <dd>{showSeconds(solveSeconds)}</dd>
        <dt>Memory, beside the matrix</dt>
        <dd>{showBytes(bytes)}</dd>
      </dl>
    </Section>
  );
}
