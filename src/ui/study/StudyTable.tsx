import type { ReactElement } from "react";
import type { StudyPoint } from "../../core/run/results.ts";
import { worstError } from "../../view/charts/study-figure.ts";
import { Button, Quantity } from "../controls/index.ts";
import { loadPoint } from "./actions.ts";
import { sweepStyle } from "./sweep.ts";

export function Cell({ value }: { value: number | undefined }): ReactElement {
  return <td>{value === undefined ? "–" : <Quantity value={value} />}</td>;
}

export function StudyTable({ sweep, points }: { sweep: string; points: StudyPoint[] }): ReactElement {
  const { name } = sweepStyle(sweep);
  const error = points.some((point) => point.estimated) ? "estimate" : "error";
  return (
    <div className="study-table">
      <table className="table" aria-label="Points of the study">
        <thead>
          <tr>
            {[name, "N", "h", `max ${error}`, `rms ${error}`, "condition"].map((heading, column) => (
              // biome-ignore lint/suspicious/noArrayIndexKey: a parameter may share its name with another column
              <th key={column}>{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {points.map((point, index) => (
            <tr
              // biome-ignore lint/suspicious/noArrayIndexKey: a sweep may repeat a value
              key={index}
              data-unreliable={point.reliable ? undefined : ""}
              title={point.reliable ? undefined : "Unreliable"}
            >
              <td>
                <Button variant="link" aria-label={`Load ${name} ${point.value}`} onClick={() => loadPoint(point)}>
                  {point.value}
                </Button>
              </td>
              {point.failure ? (
                <td colSpan={5} className="study-failure">
                  {point.failure.message}
                </td>
              ) : (
                <>
                  <td>{point.nodes?.toLocaleString("en-US")}</td>
                  <Cell value={point.spacing} />
                  <Cell value={worstError(point, "max")} />
                  <Cell value={worstError(point, "rms")} />
                  <Cell value={point.condition} />
                </>
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
