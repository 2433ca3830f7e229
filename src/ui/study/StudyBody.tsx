import { type ReactElement, useMemo } from "react";
import { countOf } from "../../core/base/diagnostic.ts";
import type { ErrorNorms, StudyPoint, StudyReport } from "../../core/run/results.ts";
import { reportStudy, studyKind } from "../../core/run/study.ts";
import type { Study } from "../../core/setup/setup.ts";
import { VariantMark } from "../compare/VariantMark.tsx";
import { Message } from "../controls/index.ts";
import { useWorkbench } from "../state/store.ts";
import { useStudy } from "../state/study.ts";
import { AdaptiveChart, AdaptiveNotes, AdaptiveTable } from "./AdaptiveRounds.tsx";
import { HeatMap } from "./HeatMap.tsx";
import { StudyChart } from "./StudyChart.tsx";
import { StudyOptions } from "./StudyOptions.tsx";
import { StudyTable } from "./StudyTable.tsx";
import { ExactValue, exactFault, SubjectChart, SubjectChoice, Verdicts } from "./SubjectStudy.tsx";

const show = (order: number): string => (Number.isFinite(order) ? order.toFixed(2).replace("-", "−") : "–");

function lowestOrder(order: StudyReport["order"]): number | undefined {
  return order && Math.min(...Object.values(order).map(({ max }) => max));
}

function VariantKey({ variants = [] }: Pick<StudyReport, "variants">): ReactElement {
  const hasOrders = variants.some(({ order }) => order);
  return (
    <div className="study-order study-variant-orders">
      <span>{hasOrders ? "Fitted order of the max error" : "Variants"}</span>
      {variants.map(({ label, order }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: two variants may share a label
        <span key={index} title={label}>
          <VariantMark index={index} />{" "}
          {hasOrders && <b data-testid="fitted-order">{show(lowestOrder(order) ?? Number.NaN)}</b>} {label}
        </span>
      ))}
    </div>
  );
}

function Orders({ orders }: { orders: [string, ErrorNorms][] }): ReactElement[] {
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

function Caveats({ points, unreliable }: { points: StudyPoint[]; unreliable: string }): ReactElement {
  // That the direct basis has no value at ε = 0 is the study's point, not a fault.
  const isLimit = ({ value, variant, failure }: StudyPoint): boolean =>
    value === 0 && variant !== undefined && String(failure?.path) === "method,shape";
  const failed = points.filter((point) => point.failure && !isLimit(point));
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
      {points.some((point) => !point.reliable && !point.failure) && <p className="help">{unreliable}</p>}
      {points.some(isLimit) && <p className="help">Cross: that basis cannot reach ε = 0.</p>}
    </>
  );
}

interface StudyBodyProps {
  study: Study;
  asTable: boolean;
  isUnfolded: boolean;
}

export function StudyBody({ study: given, asTable, isUnfolded }: StudyBodyProps): ReactElement {
  const setup = useWorkbench((state) => state.setup);
  const { points, outdated, crash } = useStudy();
  const fault = exactFault(setup, given.exact);
  const study = useMemo(() => (fault ? { ...given, exact: undefined } : given), [given, fault]);
  const { order, variants, convergence } = useMemo(
    () => reportStudy({ ...setup, study }, points),
    [setup, study, points],
  );
  const hasSubject = study.subject !== undefined;
  const isAdaptive = studyKind(study) === "adaptive";
  const second = hasSubject ? undefined : study.second;

  function drawn(): ReactElement {
    if (hasSubject && !asTable) return <SubjectChart study={study} points={points} convergence={convergence} />;
    if (isAdaptive && !hasSubject)
      return asTable ? <AdaptiveTable points={points} /> : <AdaptiveChart points={points} />;
    if (asTable) return <StudyTable study={study} points={points} />;
    if (second) return <HeatMap study={study} second={second} points={points} />;
    return <StudyChart study={study} points={points} order={lowestOrder(order)} />;
  }
  const unreliable =
    isAdaptive || hasSubject
      ? `Round-off may dominate some ${isAdaptive ? "rounds" : "runs"}; the table marks them.`
      : `${second && !asTable ? "Hatched" : "Shaded"}: round-off may dominate.`;

  return (
    <div className="study-body" data-outdated={outdated ? "" : undefined}>
      <div className="study-points">{drawn()}</div>
      <div className="study-notes">
        <SubjectChoice study={study} />
        <Orders orders={Object.entries(order ?? {})} />
        <Verdicts convergence={convergence} variants={variants} />
        {hasSubject && <ExactValue study={given} />}
        {fault && <Message message={fault} />}
        {variants && !second && !hasSubject && <VariantKey variants={variants} />}
        {isAdaptive ? (
          <AdaptiveNotes study={study} points={points} />
        ) : (
          <StudyOptions study={study} isUnfolded={isUnfolded} />
        )}
        {crash && <Message message={crash.message} hint={crash.hint} />}
        <Caveats points={points} unreliable={unreliable} />
        {study.seeds && !hasSubject && (
          <p className="help">
            The median of {countOf(study.seeds.length, "seed")}
            {second ? "." : ", in a band from the best to the worst."}
          </p>
        )}
        {study.against && <p className="help">Each time is of a run on one thread that reuses nothing.</p>}
        <p className="help">
          {second
            ? "Click a cell to load its setup."
            : `Click a point to load its setup.${study.against ? "" : " An upright line marks the one on screen."}`}
        </p>
      </div>
    </div>
  );
}
