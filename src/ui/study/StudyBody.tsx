import type { ReactElement } from "react";
import { countOf } from "../../core/base/diagnostic.ts";
import type { ErrorNorms, StudyPoint } from "../../core/run/results.ts";
import { studyKind, summariseStudy } from "../../core/run/study.ts";
import type { Study } from "../../core/setup/setup.ts";
import { Message, NumberField } from "../controls/index.ts";
import { tryEdit } from "../state/edit.ts";
import { useStudy } from "../state/study.ts";
import { AdaptiveChart, AdaptiveNotes, AdaptiveTable } from "./AdaptiveRounds.tsx";
import { StudyChart } from "./StudyChart.tsx";
import { StudyTable } from "./StudyTable.tsx";
import { MOST_POINTS, spreadValues, sweepStyle } from "./sweep.ts";

function Range({ study: { sweep, values } }: { study: Study }): ReactElement {
  const style = sweepStyle(sweep);
  const [first, last, length] = [values[0], values[values.length - 1], Math.max(2, values.length)];
  function change(from: number, to: number, count: number): string | undefined {
    if (style.logarithmic && (from <= 0 || to <= 0)) return "It must be above 0.";
    return tryEdit((draft) => ({ ...draft, study: { sweep, values: spreadValues(from, to, count, style) } }))?.message;
  }
  return (
    <fieldset className="study-range">
      <legend>Range of {style.name}</legend>
      <span>from</span>
      <span>to</span>
      <span>points</span>
      <NumberField
        label="Study from"
        value={first}
        integer={style.integer}
        onChange={(from) => change(from, last, length)}
      />
      <NumberField label="Study to" value={last} integer={style.integer} onChange={(to) => change(first, to, length)} />
      <NumberField
        label="Number of points"
        value={values.length}
        integer
        min={2}
        max={MOST_POINTS}
        onChange={(count) => change(first, last, count)}
      />
    </fieldset>
  );
}

function Orders({ orders }: { orders: [string, ErrorNorms][] }): ReactElement[] {
  const show = (order: number): string => (Number.isFinite(order) ? order.toFixed(2).replace("-", "−") : "–");
  return orders.map(([field, { max, rms }]) => (
    <div key={field} className="study-order">
      <span>Fitted order{orders.length > 1 && ` of ${field}`}</span>
      <span className="study-order-max">
        <b data-testid="fitted-order">{show(max)}</b> max
      </span>
      <span className="study-order-rms">
        <b>{show(rms)}</b> rms
      </span>
    </div>
  ));
}

function Caveats({ points, isShaded }: { points: StudyPoint[]; isShaded: boolean }): ReactElement {
  const failed = points.filter((point) => point.failure);
  const first = failed.at(0);
  return (
    <>
      {first?.failure && (
        <Message
          message={`${countOf(failed.length, "point")} failed. At ${first.value}: ${first.failure.message}`}
          hint={failed.length > 1 ? "The table has each reason." : first.failure.hint}
        />
      )}
      {points.some((point) => point.estimated) && (
        <p className="help">No exact solution: errors are estimated from a higher degree.</p>
      )}
      {points.some((point) => !point.reliable && !point.failure) && (
        <p className="help">
          {isShaded ? "Shaded: round-off may dominate." : "Round-off may dominate some rounds; the table marks them."}
        </p>
      )}
    </>
  );
}

export function StudyBody({ study, asTable }: { study: Study; asTable: boolean }): ReactElement {
  const { points, outdated, crash } = useStudy();
  const orders = Object.entries(summariseStudy(study.sweep, points).order ?? {});
  const lowest = orders.length > 0 ? Math.min(...orders.map(([, { max }]) => max)) : undefined;
  const isAdaptive = studyKind(study) === "adaptive";
  const table = isAdaptive ? <AdaptiveTable points={points} /> : <StudyTable sweep={study.sweep} points={points} />;
  const chart = isAdaptive ? (
    <AdaptiveChart points={points} />
  ) : (
    <StudyChart study={study} points={points} order={lowest} />
  );
  return (
    <div className="study-body" data-outdated={outdated ? "" : undefined}>
      <div className="study-points">{asTable ? table : chart}</div>
      <div className="study-notes">
        <Orders orders={orders} />
        {isAdaptive ? <AdaptiveNotes study={study} points={points} /> : <Range study={study} />}
        {crash && <Message message={crash.message} hint={crash.hint} />}
        <Caveats points={points} isShaded={!isAdaptive} />
        <p className="help">Click a point to load its setup. An upright line marks the one on screen.</p>
      </div>
    </div>
  );
}
