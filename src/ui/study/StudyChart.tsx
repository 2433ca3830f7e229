import { type ReactElement, useCallback } from "react";
import type { StudyPoint } from "../../core/run/results.ts";
import { studyKind } from "../../core/run/study.ts";
import type { Study } from "../../core/setup/setup.ts";
import type { ChartStyle } from "../../view/charts/chart-style.ts";
import { studyFigure } from "../../view/charts/study-figure.ts";
import { useResults } from "../state/results.ts";
import { useWorkbench } from "../state/store.ts";
import { loadPointAt } from "./actions.ts";
import { ChartView } from "./ChartView.tsx";
import { sweepStyle, sweptValue } from "./sweep.ts";

interface StudyChartProps {
  study: Study;
  points: StudyPoint[];
  order?: number;
}

export function StudyChart({ study, points, order }: StudyChartProps): ReactElement {
  const bySpacing = studyKind(study) === "convergence";
  const spacing = useResults(({ latest }) => (bySpacing ? latest?.snapshot.cloud?.meanSpacing : undefined));
  const value = useWorkbench(({ setup }) => (bySpacing ? undefined : sweptValue(setup, study)));
  const current = spacing ?? value;
  const figure = useCallback(
    (style: ChartStyle) => {
      const { name, logarithmic } = sweepStyle(study.sweep);
      return studyFigure({
        points,
        values: study.values,
        bySpacing,
        axisTitle: bySpacing ? "mean spacing h" : name,
        logarithmic: bySpacing || (logarithmic && study.values.every((value) => value > 0)),
        withCondition: studyKind(study) === "shape",
        order,
        current,
        ...style,
      });
    },
    [study, points, order, bySpacing, current],
  );
  return (
    <ChartView
      className="study-chart"
      label="Chart of the study; the table has the same numbers"
      figure={figure}
      onPick={loadPointAt}
    />
  );
}
