import { range } from "d3-array";
import { type ReactElement, useCallback } from "react";
import { countOf } from "../../core/base/diagnostic.ts";
import type { StudyPoint } from "../../core/run/results.ts";
import type { Study } from "../../core/setup/setup.ts";
import type { ChartStyle } from "../../view/charts/chart-style.ts";
import { linesFigure, type Series } from "../../view/charts/lines-figure.ts";
import { worstError } from "../../view/charts/study-figure.ts";
import { Button, NumberField, Quantity } from "../controls/index.ts";
import { tryEdit } from "../state/edit.ts";
import { useResults } from "../state/results.ts";
import { loadPoint, loadPointAt } from "./actions.ts";
import { bestRound } from "./adaptive.ts";
import { ChartView } from "./ChartView.tsx";
import { Cell } from "./StudyTable.tsx";

const MOST_ROUNDS = 20;

function errorName(points: StudyPoint[]): string {
  return points.some((point) => point.estimated) ? "estimated max error" : "max error";
}

function seriesOf(label: string, runs: StudyPoint["uniform"][]): Series {
  const picks = range(runs.length).filter((index) => runs[index]?.nodes && runs[index].error);
  const drawn = picks.map((index) => runs[index] ?? {});
  return {
    label,
    style: "both",
    x: drawn.map((run) => run.nodes ?? 0),
    y: drawn.map((run) => worstError(run, "max") ?? 0),
    picks,
  };
}

export function AdaptiveChart({ points }: { points: StudyPoint[] }): ReactElement {
  const current = useResults(({ latest }) => latest?.snapshot.cloud?.count);
  const figure = useCallback(
    (style: ChartStyle) => {
      const uniform = seriesOf(
        "uniform",
        points.map((point) => point.uniform),
      );
      const series = [seriesOf("adaptive", points), { ...uniform, picks: undefined }];
      return linesFigure(
        { xLabel: "number of nodes", yLabel: errorName(points), logX: true, logY: true, series, current },
        style,
      );
    },
    [points, current],
  );
  return (
    <ChartView
      className="study-chart"
      label="Chart of the rounds; the table has the same numbers"
      figure={figure}
      onPick={loadPointAt}
    />
  );
}

export function AdaptiveTable({ points }: { points: StudyPoint[] }): ReactElement {
  return (
    <div className="study-table">
      <table className="table" aria-label="Points of the study">
        <thead>
          <tr>
            {["round", "N", errorName(points), "uniform N", "its error"].map((heading) => (
              <th key={heading}>{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {points.map((point, index) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: a file may repeat a round
            <tr key={index} data-unreliable={point.reliable ? undefined : ""}>
              <td>
                <Button variant="link" aria-label={`Load round ${point.value}`} onClick={() => loadPoint(point)}>
                  {point.value}
                </Button>
              </td>
              {point.failure ? (
                <td colSpan={4} className="study-failure">
                  {point.failure.message}
                </td>
              ) : (
                <>
                  <td>{point.nodes?.toLocaleString("en-US")}</td>
                  <Cell value={worstError(point, "max")} />
                  <td>{point.uniform?.nodes?.toLocaleString("en-US") ?? "–"}</td>
                  <Cell value={point.uniform && worstError(point.uniform, "max")} />
                </>
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function AdaptiveNotes({ study, points }: { study: Study; points: StudyPoint[] }): ReactElement {
  const best = bestRound(points);
  const error = best && worstError(best, "max");
  const uniform = best?.uniform && worstError(best.uniform, "max");
  return (
    <>
      {best && error !== undefined && (
        <div className="study-order study-best" data-testid="best-round">
          <span>
            Best: round {best.value}, {countOf(best.nodes ?? 0, "node")}
          </span>
          <span className="study-order-max">
            <b>
              <Quantity value={error} digits={2} />
            </b>{" "}
            adaptive
          </span>
          {uniform !== undefined && (
            <span className="study-order-uniform">
              <b>
                <Quantity value={uniform} digits={2} />
              </b>{" "}
              uniform
            </span>
          )}
        </div>
      )}
      <div className="field-head study-rounds">
        Rounds
        <NumberField
          label="Number of rounds"
          value={study.values.at(-1)}
          integer
          min={1}
          max={MOST_ROUNDS}
          onChange={(last) => tryEdit((draft) => ({ ...draft, study: { ...study, values: range(last + 1) } }))?.message}
        />
      </div>
    </>
  );
}
