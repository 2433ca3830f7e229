import { type ReactElement, useCallback } from "react";
import { useShallow } from "zustand/react/shallow";
import type { StudyPoint } from "../../core/run/results.ts";
import { studyKind } from "../../core/run/study.ts";
import { variantsOf } from "../../core/run/study-plan.ts";
import type { Study } from "../../core/setup/setup.ts";
import type { Figure } from "../../view/charts/chart.ts";
import type { ChartStyle } from "../../view/charts/chart-style.ts";
import { curvesFigure } from "../../view/charts/curves-figure.ts";
import { studyFigure } from "../../view/charts/study-figure.ts";
import { useResults } from "../state/results.ts";
import { useWorkbench } from "../state/store.ts";
import { loadPointAt } from "./actions.ts";
import { ChartView } from "./ChartView.tsx";
import { sweepStyle, sweptValue } from "./sweep.ts";

/** A chart of the open study, whose points load their setups. */
export function PointsChart({ figure }: { figure: (style: ChartStyle) => Figure }): ReactElement {
  return (
    <ChartView
      className="study-chart"
      label="Chart of the study; the table has the same numbers"
      figure={figure}
      onPick={loadPointAt}
    />
  );
}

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
  const setup = useWorkbench((state) => state.setup);
  const { name, logarithmic } = sweepStyle(setup, study.sweep);
  const variants = useWorkbench(useShallow((state) => variantsOf(state.setup)));
  const figure = useCallback(
    (style: ChartStyle) => {
      const chart = {
        points,
        values: study.values,
        bySpacing,
        axisTitle: bySpacing ? "mean spacing h" : name,
        logarithmic: bySpacing || (logarithmic && study.values.every((value) => value >= 0)),
        withCondition: studyKind(study) === "shape",
        order,
        current,
        ...style,
      };
      if (variants.length === 0 && !study.seeds && !study.against) return studyFigure(chart);
      return curvesFigure({ ...chart, labels: variants.map(({ label }) => label), byTime: study.against === "time" });
    },
    [study, points, order, bySpacing, current, name, logarithmic, variants],
  );
  return <PointsChart figure={figure} />;
}
