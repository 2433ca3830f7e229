import { type ReactElement, useCallback } from "react";
import { toFailure } from "../../core/base/diagnostic.ts";
import { evaluateConstant } from "../../core/formula/index.ts";
import type { Convergence } from "../../core/run/extrapolate.ts";
import type { StudyPoint, StudyReport } from "../../core/run/results.ts";
import { exactAt, studyKind } from "../../core/run/study.ts";
import { variantsOf } from "../../core/run/study-plan.ts";
import { subjectsOf } from "../../core/run/subjects.ts";
import { parameterValues } from "../../core/setup/scope.ts";
import type { Setup, Study } from "../../core/setup/setup.ts";
import type { ChartStyle } from "../../view/charts/chart-style.ts";
import { linesFigure } from "../../view/charts/lines-figure.ts";
import { subjectLines } from "../../view/charts/subject-figure.ts";
import { Quantity, Select, TextField } from "../controls/index.ts";
import { parseNumber } from "../controls/numbers.ts";
import { unlessFaulty } from "../domain/traced-shapes.ts";
import { useResults } from "../state/results.ts";
import { useWorkbench } from "../state/store.ts";
import { changeStudy } from "./actions.ts";
import { PointsChart } from "./StudyChart.tsx";
import { sweepStyle, sweptValue } from "./sweep.ts";

export function subjectLabel(setup: Setup, { subject }: Study): string {
  return subjectsOf(setup).find(({ path }) => path === subject)?.label ?? subject ?? "";
}

/** Why a true value cannot be read, if it cannot. */
export function exactFault(setup: Setup, exact: Study["exact"]): string | undefined {
  try {
    if (exact !== undefined) evaluateConstant(exact, parameterValues(setup));
    return undefined;
  } catch (error) {
    return toFailure(error).message;
  }
}

interface SubjectChartProps {
  study: Study;
  points: StudyPoint[];
  convergence?: Convergence;
}

export function SubjectChart({ study, points, convergence }: SubjectChartProps): ReactElement {
  const setup = useWorkbench((state) => state.setup);
  const spacing = useResults(({ latest }) => latest?.snapshot.cloud?.meanSpacing);
  const figure = useCallback(
    (style: ChartStyle) => {
      const kind = studyKind(study);
      const { name, logarithmic } = sweepStyle(setup, study.sweep);
      const axes = {
        time: { xLabel: "seconds", logX: true, placeOf: (point: StudyPoint) => point.seconds },
        convergence: {
          xLabel: "mean spacing h",
          logX: true,
          current: spacing,
          placeOf: (point: StudyPoint) => point.spacing,
        },
        adaptive: { xLabel: "nodes", logX: true, placeOf: (point: StudyPoint) => point.nodes },
        other: {
          xLabel: name,
          logX: logarithmic && study.values.every((value) => value > 0),
          current: sweptValue(setup, study),
          placeOf: (point: StudyPoint) => point.value,
        },
      };
      const axis = study.against ?? (kind === "convergence" || kind === "adaptive" ? kind : "other");
      const second = study.second && sweepStyle(setup, study.second.sweep).name;
      const chart = subjectLines({
        ...axes[axis],
        label: subjectLabel(setup, study),
        points,
        curveOf: (point) =>
          [variantsOf(setup)[point.variant ?? -1]?.label, second && `${second} ${point.second}`]
            .filter(Boolean)
            .join(", "),
        exactOf: (point) => unlessFaulty(() => exactAt({ ...setup, study }, point)),
        // A parameter changes the answer itself. Any other setting only changes how well it is found.
        asError: study.exact !== undefined && !study.sweep.startsWith("parameters."),
        convergence: axis === "convergence" ? convergence : undefined,
      });
      return linesFigure(chart, style);
    },
    [setup, study, points, spacing, convergence],
  );
  return <PointsChart figure={figure} />;
}

/** As many digits as reach one past the first that is in doubt. */
function digitsFor(value: number, doubt: number): number {
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(doubt)) + 2;
  return Number.isFinite(digits) ? Math.max(2, Math.min(12, digits)) : 10;
}

function Verdict({ label, convergence }: { label?: string; convergence: Convergence }): ReactElement {
  const { finest, exact, limit, uncertainty, spread, order, orderUncertainty, note } = convergence;
  const error = exact === undefined ? undefined : Math.abs(finest - exact);
  const value = limit ?? finest;
  return (
    <div className="study-order study-best" data-testid="verdict">
      <span>
        {limit === undefined ? "Finest run" : "Extrapolated"}
        {label && `, ${label}`}
      </span>
      <b data-testid={limit === undefined ? "finest" : "limit"}>
        <Quantity value={value} digits={digitsFor(value, uncertainty ?? spread ?? error ?? 0)} />
      </b>
      {[uncertainty, spread, error].map(
        (doubt, kind) =>
          doubt !== undefined && (
            <span key={["±", "spread", "error"][kind]}>
              {["±", "The finest runs spread by", "Its error is"][kind]} <Quantity value={doubt} digits={2} />
            </span>
          ),
      )}
      {order !== undefined && (
        <span data-testid="observed-order">
          Observed order {order.toFixed(2)} ± {orderUncertainty?.toFixed(2)}
        </span>
      )}
      {note && <span>{note}</span>}
    </div>
  );
}

export function Verdicts({ convergence, variants = [] }: Pick<StudyReport, "convergence" | "variants">): ReactElement {
  return (
    <>
      {convergence && <Verdict convergence={convergence} />}
      {variants.map(
        (variant, index) =>
          // biome-ignore lint/suspicious/noArrayIndexKey: two variants may share a label
          variant.convergence && <Verdict key={index} label={variant.label} convergence={variant.convergence} />,
      )}
    </>
  );
}

/** Chooses between the field's error and the setup's numbers, where it has any. */
export function SubjectChoice({ study }: { study: Study }): ReactElement | null {
  const subjects = subjectsOf(useWorkbench(({ setup }) => setup));
  if (subjects.length === 0 && study.subject === undefined) return null;
  const options = [{ id: "", label: "The field's error" }, ...subjects.map(({ path, label }) => ({ id: path, label }))];
  return (
    <Select
      label="Subject of the study"
      placeholder="Choose a subject"
      value={options.find(({ id }) => id === (study.subject ?? ""))?.id}
      options={options}
      onChange={(path) => changeStudy(() => ({ subject: path || undefined, exact: undefined }))}
    />
  );
}

export function ExactValue({ study }: { study: Study }): ReactElement {
  function commit(text: string): string | undefined {
    const exact = text ? (parseNumber(text) ?? text) : undefined;
    return exactFault(useWorkbench.getState().setup, exact) ?? changeStudy(() => ({ exact }));
  }
  return (
    <TextField
      label="Exact value"
      placeholder="Exact value, if known"
      value={String(study.exact ?? "")}
      onCommit={commit}
    />
  );
}
