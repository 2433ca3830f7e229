import { interpolateInferno } from "d3-scale-chromatic";
import type { ReactElement } from "react";
import type { StudyPoint } from "../../core/run/results.ts";
import { variantsOf } from "../../core/run/study-plan.ts";
import type { Study } from "../../core/setup/setup.ts";
import { spreadsOf } from "../../view/charts/seed-spread.ts";
import { isDrawable, shortNumber, worstError } from "../../view/charts/study-figure.ts";
import { type ColourScale, conditionScale } from "../../view/colour-scale.ts";
import { ColourBar } from "../canvas/Key.tsx";
import { useWorkbench } from "../state/store.ts";
import { loadPoint } from "./actions.ts";
import { sweepStyle, sweptValue } from "./sweep.ts";
import "./heat-map.css";

/** About how many labels fit along the foot of all the maps together, and up their side. */
const FOOT_LABELS = 8;
const SIDE_LABELS = 9;

interface HeatMapProps {
  study: Study;
  second: NonNullable<Study["second"]>;
  points: StudyPoint[];
}

const rising = (values: number[]): number[] => [...new Set(values)].sort((first, second) => first - second);

function describe(point: StudyPoint): string {
  const error = worstError(point, "max")?.toExponential(1);
  return point.failure
    ? `failed. ${point.failure.message}`
    : `max error ${error}${point.reliable ? "" : ", unreliable"}`;
}

function scaleOf(cells: StudyPoint[]): ColourScale {
  const errors = cells.map((point) => worstError(point, "max")).filter(isDrawable);
  return { ...conditionScale(Float64Array.from(errors)), colourAt: interpolateInferno };
}

/** The max error over two settings: one map for each variant, on one colour scale. */
export function HeatMap({ study, second, points }: HeatMapProps): ReactElement {
  const setup = useWorkbench((state) => state.setup);
  const theme = useWorkbench((state) => state.theme);
  const variants = variantsOf(setup);
  const [columns, rows] = [rising(study.values), rising(second.values).reverse()];
  const [across, up] = [study, second].map(({ sweep }) => sweepStyle(setup, sweep).name);
  const current = [study, second].map((sweep) => sweptValue(setup, sweep));
  const maps = (variants.length > 0 ? variants : [undefined]).map((variant, index) => ({
    label: variant?.label,
    cells: spreadsOf(points, variant && index)
      .map(({ point }) => point)
      .filter((point) => columns.includes(point.value) && rows.includes(point.second ?? Number.NaN)),
  }));
  const scale = scaleOf(maps.flatMap(({ cells }) => cells));
  const footStride = Math.ceil((columns.length * maps.length) / FOOT_LABELS);
  const sideStride = Math.ceil(rows.length / SIDE_LABELS);

  function cellOf(point: StudyPoint): ReactElement {
    const error = worstError(point, "max");
    const text = `${across} ${point.value}, ${up} ${point.second}: ${describe(point)}`;
    return (
      <button
        key={`${point.value} ${point.second}`}
        type="button"
        aria-label={text}
        title={text}
        aria-current={point.value === current[0] && point.second === current[1]}
        data-unreliable={point.reliable || point.failure ? undefined : ""}
        style={{
          gridArea: `${rows.indexOf(point.second ?? 0) + 1} / ${columns.indexOf(point.value) + 1}`,
          backgroundColor: error === undefined ? undefined : scale.colourAt(scale.levelOf(error)),
        }}
        onClick={() => loadPoint(point)}
      >
        {point.failure && "×"}
      </button>
    );
  }

  return (
    <figure className="heat" aria-label="Heat map of the study">
      <span className="heat-up">{up}</span>
      <div className="heat-side">
        {rows.map((value, row) => (
          <span key={value}>{row % sideStride === 0 && value}</span>
        ))}
      </div>
      {maps.map(({ label, cells }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: two variants may share a label
        <div key={index} className="heat-map">
          <b title={label}>
            {label ?? (points.some((point) => point.estimated) ? "Estimated max error" : "Max error")}
          </b>
          <div
            className="heat-cells"
            style={{ gridTemplate: `repeat(${rows.length}, 1fr) / repeat(${columns.length}, 1fr)` }}
          >
            {cells.map(cellOf)}
          </div>
          <div className="heat-foot">
            {columns.map((value, column) => (
              <span key={value}>{column % footStride === 0 && shortNumber(value)}</span>
            ))}
          </div>
          <span>{across}</span>
        </div>
      ))}
      <div className="canvas-key">
        <ColourBar scale={scale} theme={theme} />
      </div>
    </figure>
  );
}
