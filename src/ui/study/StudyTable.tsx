import type { ReactElement } from "react";
import type { StudyPoint } from "../../core/run/results.ts";
import { exactAt } from "../../core/run/study.ts";
import { variantsOf } from "../../core/run/study-plan.ts";
import type { Study } from "../../core/setup/setup.ts";
import { worstError } from "../../view/charts/study-figure.ts";
import { Button, Quantity } from "../controls/index.ts";
import { unlessFaulty } from "../domain/traced-shapes.ts";
import { useWorkbench } from "../state/store.ts";
import { loadPoint } from "./actions.ts";
import { subjectLabel } from "./SubjectStudy.tsx";
import { sweepStyle } from "./sweep.ts";

export function Cell({ value, digits }: { value: number | undefined; digits?: number }): ReactElement {
  return <td>{value === undefined ? "–" : <Quantity value={value} digits={digits} />}</td>;
}

export function StudyTable({ study, points }: { study: Study; points: StudyPoint[] }): ReactElement {
  const setup = useWorkbench((state) => state.setup);
  const { name } = sweepStyle(setup, study.sweep);
  const variants = variantsOf(setup);
  const places: [string, (point: StudyPoint) => string | number | undefined][] = [];
  if (variants.length > 0) places.push(["variant", ({ variant = 0 }) => variants[variant]?.label]);
  if (study.second) places.push([sweepStyle(setup, study.second.sweep).name, ({ second }) => second]);
  if (study.seeds) places.push(["seed", ({ seed }) => seed]);
  const error = points.some((point) => point.estimated) ? "estimate" : "error";
  const errorOf = (point: StudyPoint): number =>
    Number(point.subject) - Number(unlessFaulty(() => exactAt({ ...setup, study }, point)));
  const measures: { heading: string; read: (point: StudyPoint) => number | undefined; digits?: number }[] =
    study.subject
      ? [
          { heading: subjectLabel(setup, study), read: ({ subject }) => subject, digits: 9 },
          ...(study.exact === undefined ? [] : [{ heading: "its error", read: errorOf }]),
        ]
      : (["max", "rms"] as const).map((norm) => ({
          heading: `${norm} ${error}`,
          read: (point) => worstError(point, norm),
        }));
  const last = study.against ? "seconds" : "condition";
  return (
    <div className="study-table">
      <table className="table" aria-label="Points of the study">
        <thead>
          <tr>
            {[
              ...places.map(([heading]) => heading),
              name,
              "N",
              "h",
              ...measures.map(({ heading }) => heading),
              last,
            ].map((heading, column) => (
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
              {places.map(([heading, read]) => (
                <td key={heading}>{read(point)}</td>
              ))}
              <td>
                <Button variant="link" aria-label={`Load ${name} ${point.value}`} onClick={() => loadPoint(point)}>
                  {point.value}
                </Button>
              </td>
              {point.failure ? (
                <td colSpan={3 + measures.length} className="study-failure">
                  {point.failure.message}
                </td>
              ) : (
                <>
                  <td>{point.nodes?.toLocaleString("en-US")}</td>
                  <Cell value={point.spacing} />
                  {measures.map(({ heading, read, digits }) => (
                    <Cell key={heading} value={read(point)} digits={digits} />
                  ))}
                  <Cell value={study.against ? point.seconds : point.condition} />
                </>
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
