import { type ReactElement, useEffect, useRef, useState } from "react";
import type { StudyPoint } from "../../core/run/results.ts";
import { studyKind } from "../../core/run/study.ts";
import type { Study } from "../../core/setup/setup.ts";
import { type Chart, createChart } from "../../view/charts/chart.ts";
import { type ChartColours, studyFigure } from "../../view/charts/study-figure.ts";
import { Message } from "../controls/index.ts";
import { useResults } from "../state/results.ts";
import { useWorkbench } from "../state/store.ts";
import { useStudy } from "../state/study.ts";
import { themeColour } from "../state/theme.ts";
import { loadPoint } from "./actions.ts";
import { sweepStyle, sweptValue } from "./sweep.ts";

function chartColours(): ChartColours {
  return {
    text: themeColour("--text"),
    muted: themeColour("--text-muted"),
    grid: themeColour("--line"),
    paper: themeColour("--raised"),
    max: themeColour("--series-1"),
    rms: themeColour("--series-2"),
    condition: themeColour("--series-3"),
    failure: themeColour("--error"),
  };
}

function loadPointAt(index: number): void {
  const point = useStudy.getState().points.at(index);
  if (point) loadPoint(point.value);
}

interface StudyChartProps {
  study: Study;
  points: StudyPoint[];
  order?: number;
}

export function StudyChart({ study, points, order }: StudyChartProps): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const [chart, setChart] = useState<Chart | "unavailable">();
  const theme = useWorkbench((state) => state.theme);
  const bySpacing = studyKind(study) === "convergence";
  const spacing = useResults(({ latest }) => (bySpacing ? latest?.snapshot.cloud?.meanSpacing : undefined));
  const value = useWorkbench(({ setup }) => (bySpacing ? undefined : sweptValue(setup, study)));
  const current = spacing ?? value;

  useEffect(() => {
    let isWanted = true;
    const creation = createChart(element.current as HTMLElement, loadPointAt).catch(() => "unavailable" as const);
    void creation.then((created) => isWanted && setChart(created));
    return () => {
      isWanted = false;
      void creation.then((created) => created !== "unavailable" && created.dispose());
    };
  }, []);

  // biome-ignore lint/correctness/useExhaustiveDependencies: the colours are read from the theme's variables
  useEffect(() => {
    if (typeof chart !== "object") return;
    const { name, logarithmic } = sweepStyle(study.sweep);
    chart.draw(
      studyFigure({
        points,
        values: study.values,
        bySpacing,
        axisTitle: bySpacing ? "mean spacing h" : name,
        logarithmic: bySpacing || (logarithmic && study.values.every((value) => value > 0)),
        withCondition: studyKind(study) === "shape",
        order,
        current,
        colours: chartColours(),
        font: getComputedStyle(document.body).fontFamily,
      }),
    );
  }, [chart, study, points, order, bySpacing, current, theme]);

  if (chart === "unavailable") {
    return (
      <Message
        message="The chart library could not be loaded."
        hint="The table has the same numbers; a reload tries again."
      />
    );
  }
  return (
    <div
      ref={element}
      className="study-chart"
      role="img"
      aria-label="Chart of the study; the table has the same numbers"
    />
  );
}
